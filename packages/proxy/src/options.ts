import type { FastifyReplyFromOptions } from '@fastify/reply-from'
import type { Duration } from '@modcache/core'
import { read } from '@modcache/core/internal'

export interface CacheProxyOptions {
  /** An http or https URL, which may end in a path. The members of a list take turns. */
  upstream: string | readonly string[]
  /** The path to serve, which is replaced by the upstream's path. Default `'/'`. */
  prefix?: string
  /** Send the client's Host to the upstream instead of the upstream's own. Default false. */
  preserveHost?: boolean
  /** The longest wait for the upstream, or for a client that is sending or reading a body. Default 60. */
  timeout?: Duration
  /** Tunnel WebSockets, after the app's request hooks. Default false. */
  websocket?: boolean
  /** Passed on to @fastify/reply-from. */
  replyFrom?: Omit<FastifyReplyFromOptions, 'base'>
}

export type ClientName = 'undici' | 'http' | 'http2'

export interface ProxySettings {
  readonly upstreams: readonly URL[]
  /** Unescaped and without a final slash, so the root is empty. */
  readonly prefix: string
  readonly preserveHost: boolean
  readonly timeoutMs: number
  readonly websocket: boolean
  readonly client: ClientName
  readonly replyFrom: FastifyReplyFromOptions
}

export function readOptions(options: unknown): ProxySettings {
  const given = read.pluginOptions(
    'proxy',
    options,
    {
      upstream: readUpstreams,
      prefix: readPrefix,
      preserveHost: read.boolean,
      timeout: read.timeout,
      websocket: read.boolean,
      replyFrom: readReplyFrom,
    },
    ['upstream'],
  )
  const { http, http2, undici } = given.replyFrom ?? {}
  return {
    client: http2 ? 'http2' : http || (undici as unknown) === false ? 'http' : 'undici',
    upstreams: given.upstream,
    prefix: given.prefix ?? '',
    preserveHost: given.preserveHost ?? false,
    timeoutMs: Math.ceil(given.timeout ?? 60_000),
    websocket: given.websocket ?? false,
    replyFrom: given.replyFrom ?? {},
  }
}

function readUpstreams(value: unknown, name: string): URL[] {
  if (!Array.isArray(value)) return [readUpstream(value, name)]
  if (value.length === 0) return read.fail(name, 'a URL, or a list of at least one', value)
  return read.list(readUpstream)(value, name)
}

function readUpstream(value: unknown, name: string): URL {
  const url = typeof value === 'string' && /^https?:\/\/[^?#]+$/i.test(value) ? URL.parse(value) : null
  if (url !== null && url.username === '' && url.password === '') return url
  // The message goes to logs, and a password must not.
  const shown = typeof value === 'string' ? value.replace(/[^/]*@/, '***@') : value
  const expected =
    "an http or https URL with no credentials, query or fragment, such as 'http://127.0.0.1:9000'"
  return read.fail(name, expected, value instanceof URL ? 'a URL object' : shown)
}

function readPrefix(value: unknown, name: string): string {
  const path = typeof value === 'string' && value.startsWith('/') ? unescaped(value) : undefined
  if (path === undefined || /[?#*;\\]|%[\da-f]{2}|\/\/|\/\.\.?(\/|$)/i.test(path)) {
    return read.fail(name, "a plain path such as '/api', with no wildcard, query or dot segment", value)
  }
  return path.replace(/\/$/, '')
}

/** As the router unescapes a request's path. */
export function unescaped(path: string): string | undefined {
  try {
    return decodeURI(path)
  } catch {
    return undefined
  }
}

function readReplyFrom(value: unknown, name: string): FastifyReplyFromOptions {
  const options = read.record(value, name)
  if (options.base !== undefined) read.fail(`${name}.base`, 'left out, since upstream sets it', options.base)
  return options
}

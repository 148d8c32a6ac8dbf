/** The headers that the upstream is sent. */

import { hopByHopNames, isForwardingHeader } from '@modcache/core/internal'
import type { FastifyRequest } from 'fastify'
import { BadRequestError } from './errors.js'
import type { Settings } from './options.js'

export type HeaderMap = Record<string, string | string[] | undefined>

export interface UpstreamHeaders {
  /** All but Host. */
  readonly headers: HeaderMap
  /** The Host to send, or undefined for the upstream's own. */
  readonly host: string | undefined
  /** Headers that the upstream sees differently from a cache in front of the proxy. */
  readonly altered: readonly string[]
}

/** The proxy sets these from what the cache has in its key. */
const KEYED = new Set(['x-forwarded-host', 'x-forwarded-proto'])

const ALWAYS_HOP_BY_HOP = hopByHopNames(undefined)

/** Node has answered Expect, and the others are set below or by the HTTP client. */
const CONSUMED = new Set(['expect', 'http2-settings', 'host', 'content-length'])

/** A prototype with no names of its own. V8 keeps an object that has no prototype at all in a slower form. */
const NO_NAMES: object = Object.create(null)

export function upstreamHeadersOf(request: FastifyRequest, settings: Settings): UpstreamHeaders {
  const given = request.headers
  const hopByHop = hopByHopNames(given.connection)
  const headers: HeaderMap = Object.create(NO_NAMES)
  const altered = ['x-forwarded-for']

  let sent: Map<string, string[]> | undefined
  let isTrusted: boolean | undefined

  /** A client's own header can end here. One that a hook of the app has set is not the client's to remove. */
  function isDropped(name: string, value: string | string[]): boolean {
    if (ALWAYS_HOP_BY_HOP.has(name)) return true
    const isForwarding = isForwardingHeader(name)
    if (!isForwarding && !hopByHop.has(name)) return false
    sent ??= linesByName(request.raw.rawHeaders)
    const lines = sent.get(name)
    if (lines === undefined) return false
    isTrusted ??= isFromTrustedProxy(request)
    return (isForwarding && !isTrusted) || (hopByHop.has(name) && isMergeOf(lines, value))
  }

  for (const name of Object.keys(given)) {
    const value = given[name]
    if (name.startsWith(':') || value === undefined || CONSUMED.has(name)) continue
    if (isDropped(name, value)) {
      altered.push(name)
    } else {
      headers[name] = value
      if (name.includes('_')) altered.push(name.replaceAll('_', '-'))
    }
  }

  // These two are what Fastify reports, and so what the cache has in its key.
  const protocol = (request.protocol ?? 'http').toLowerCase()
  const host = normalHost(protocol, request.host ?? '')
  headers['x-forwarded-proto'] = protocol
  if (host === undefined) delete headers['x-forwarded-host']
  else headers['x-forwarded-host'] = host
  // A listener on every interface reports an IPv4 peer in IPv6 form, which an upstream's lists would not match.
  const peer = request.socket?.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? 'unknown'
  headers['x-forwarded-for'] = appended(headers['x-forwarded-for'], peer)
  const { httpVersion } = request.raw
  headers.via = appended(headers.via, `${httpVersion === '2.0' ? '2' : httpVersion} modcache`)
  return { headers, host: settings.preserveHost ? host : undefined, altered }
}

/** The forwarding headers that will be dropped. They must not select what was stored for a trusted sender. */
export function untrustedHeaders(request: FastifyRequest): string[] {
  const names = Object.keys(request.headers).filter((name) => isForwardingHeader(name) && !KEYED.has(name))
  if (names.length === 0 || isFromTrustedProxy(request)) return []
  const sent = linesByName(request.raw.rawHeaders)
  return names.filter((name) => sent.has(name))
}

export function appended(list: HeaderMap[string] | number, member: string): string {
  return list === undefined || list === '' ? member : [list, member].flat().join(', ')
}

/** Nearly every request names the host of the one before it, and parsing a URL is slow. */
let lastHost = { protocol: '', host: '', normal: '' }

/** One spelling for all that share a cache key. Undefined when an HTTP/1.0 client names no host. */
function normalHost(protocol: string, host: string): string | undefined {
  if (host === '') return undefined
  if (host === lastHost.host && protocol === lastHost.protocol) return lastHost.normal
  const scheme = protocol === 'https' ? 'https' : 'http'
  const url = /^[\w.~:[\]-]+$/.test(host) ? URL.parse(`${scheme}://${host}`) : null
  if (url === null) throw new BadRequestError('its host is not a host name with an optional port')
  lastHost = { protocol, host, normal: url.host }
  return lastHost.normal
}

function linesByName(rawHeaders: readonly string[]): Map<string, string[]> {
  const lines = new Map<string, string[]>()
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const name = (rawHeaders[at] as string).toLowerCase()
    if (!lines.has(name)) lines.set(name, [])
    lines.get(name)?.push(rawHeaders[at + 1] as string)
  }
  return lines
}

/** Whether `value` is these lines, in any of the ways that Node merges them. */
function isMergeOf(lines: readonly string[], value: string | string[]): boolean {
  return [lines[0], lines.join(', '), lines.join('; ')].includes([value].flat().join(', '))
}

/**
 * Fastify does not expose `trustProxy`, but `ips` goes past the peer only if that is trusted. It is asked
 * about a stand-in, since a trusted proxy need not have sent X-Forwarded-For.
 */
function isFromTrustedProxy(request: FastifyRequest): boolean {
  const standIn = { raw: { socket: request.socket, headers: { 'x-forwarded-for': '192.0.2.1' } } }
  const hops: string[] | undefined = Reflect.get(request, 'ips', standIn)
  return hops !== undefined && hops.length > 1
}

/** The headers that the upstream is sent. */

import type { IncomingHttpHeaders, IncomingMessage } from 'node:http'
import { hopByHopNames, isForwardingHeader, parseOrigin, rawField } from '@modcache/core/internal'
import { BadRequestError, NotImplementedError } from './errors.js'

export type HeaderMap = Record<string, string | string[] | undefined>

/** What these rules read of a request. A FastifyRequest is one. */
export interface ProxiedRequest {
  readonly raw: IncomingMessage
  /** As the app's hooks left them. */
  readonly headers: IncomingHttpHeaders
  /** These two are what the cache has in its key. */
  readonly protocol: string | undefined
  readonly host: string | undefined
}

/** Whether the request's peer is a proxy whose forwarding headers count. */
export type TrustTest<Request> = (request: Request) => boolean

export interface UpstreamHeaders {
  /** They have no Host if the upstream is to get its own, and no Content-Length. */
  readonly headers: HeaderMap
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

export const newHeaderMap = (): HeaderMap => Object.create(NO_NAMES)

export function upstreamHeadersOf<Request extends ProxiedRequest>(
  request: Request,
  isTrusted: TrustTest<Request>,
  preserveHost: boolean,
): UpstreamHeaders {
  const { rawHeaders, socket, httpVersion } = request.raw
  const given = request.headers
  const hopByHop = hopByHopNames(given.connection)
  const headers = newHeaderMap()
  const altered = ['x-forwarded-for']

  /** A client's own header can end here. One that a hook of the app has set is not the client's to remove. */
  function isDropped(name: string, value: string | string[]): boolean {
    if (ALWAYS_HOP_BY_HOP.has(name)) return true
    const isForwarding = isForwardingHeader(name)
    if (!isForwarding && !hopByHop.has(name)) return false
    if (rawField(rawHeaders, name) === undefined) return false
    return (
      (isForwarding && !isTrusted(request)) || (hopByHop.has(name) && isMergeOfLines(value, rawHeaders, name))
    )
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

  const protocol = (request.protocol ?? 'http').toLowerCase()
  const host = normalHost(protocol, request.host ?? '')
  headers['x-forwarded-proto'] = protocol
  if (host === undefined) delete headers['x-forwarded-host']
  else headers['x-forwarded-host'] = host
  // A listener on every interface reports an IPv4 peer in IPv6 form, which an upstream's lists would not match.
  const peer = socket?.remoteAddress?.replace(/^::ffff:(?=\d+\.)/, '') ?? 'unknown'
  headers['x-forwarded-for'] = appended(headers['x-forwarded-for'], peer)
  headers.via = appended(headers.via, `${httpVersion === '2.0' ? '2' : httpVersion} modcache`)
  if (preserveHost) headers.host = host
  return { headers, altered }
}

/** The forwarding headers that will be dropped. They must not select what was stored for a trusted sender. */
export function untrustedHeaders<Request extends ProxiedRequest>(
  request: Request,
  isTrusted: TrustTest<Request>,
): string[] {
  const names = Object.keys(request.headers).filter((name) => isForwardingHeader(name) && !KEYED.has(name))
  if (names.length === 0 || isTrusted(request)) return []
  return names.filter((name) => rawField(request.raw.rawHeaders, name) !== undefined)
}

/** Counts Max-Forwards down (RFC 9110 §7.6.2). True for an OPTIONS that the proxy has to answer itself. */
export function isLastHop(method: string, headers: HeaderMap): boolean {
  if ((method !== 'OPTIONS' && method !== 'TRACE') || !/^\d{1,9}$/.test(String(headers['max-forwards'])))
    return false
  const hopsLeft = Number(headers['max-forwards'])
  if (hopsLeft === 0 && method === 'TRACE') throw new NotImplementedError('TRACE as its final recipient')
  headers['max-forwards'] = String(hopsLeft - 1)
  return hopsLeft === 0
}

export function appended(list: HeaderMap[string] | number, member: string): string {
  return list === undefined || list === '' ? member : [list, member].flat().join(', ')
}

/** The spelling that the cache key has. Undefined when an HTTP/1.0 client names no host. */
function normalHost(protocol: string, host: string): string | undefined {
  if (host === '') return undefined
  const scheme = protocol === 'https' ? 'https' : 'http'
  const parsed = parseOrigin(scheme, host)
  if (!parsed?.hostname || parsed.port > 65_535)
    throw new BadRequestError('its host is not a host name with an optional port')
  return parsed.origin.slice(`${scheme}://`.length)
}

/** Whether `value` is the lines that the client sent under this name, in any of the ways that Node merges them. */
function isMergeOfLines(value: string | string[], rawHeaders: readonly string[], name: string): boolean {
  const lines = rawField(rawHeaders, name, '\n')?.split('\n') ?? []
  return [lines[0], lines.join(', '), lines.join('; ')].includes([value].flat().join(', '))
}

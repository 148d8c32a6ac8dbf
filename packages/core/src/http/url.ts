/** The parts and spellings of a URL (RFC 3986, RFC 9110 §4.2). */

import { Buffer } from 'node:buffer'

export interface UrlOrigin {
  /** In lower case, without a default port. */
  readonly origin: string
  readonly hostname: string
  readonly port: number
}

const AUTHORITY = /^([\w.~-]{0,255}|\[[\da-f:.]{2,45}\])(?::(\d{0,5}))?$/

/** Undefined unless the scheme is http or https and the host is only a host and a port. */
export function parseOrigin(scheme: string, host: string): UrlOrigin | undefined {
  const protocol = scheme.toLowerCase()
  const [, hostname, digits] = AUTHORITY.exec(host.toLowerCase()) ?? []
  if (hostname === undefined || (protocol !== 'http' && protocol !== 'https')) return undefined
  const defaultPort = protocol === 'http' ? 80 : 443
  const port = digits ? Number(digits) : defaultPort
  return { origin: `${protocol}://${hostname}${port === defaultPort ? '' : `:${port}`}`, hostname, port }
}

/** Splits an absolute URL. Unlike `new URL`, this keeps the path as it was written. */
export function splitAbsoluteUrl(url: string): { scheme: string; host: string; rest: string } | undefined {
  const [, scheme, host = '', rest = ''] = /^(https?):\/\/([^/?#]+)(.*)$/is.exec(url) ?? []
  return scheme === undefined ? undefined : { scheme, host, rest: rest.startsWith('/') ? rest : `/${rest}` }
}

/**
 * The host that an absolute target or an `:authority` names. Where there is one, Host does not count
 * (RFC 9112 §3.2.2, RFC 9113 §8.3.1).
 */
export function targetAuthorityOf(request: RequestTarget): string | undefined {
  if (request.httpVersionMajor === 2) return request.headers[':authority'] as string | undefined
  const { url = '/', originalUrl = url } = request
  return originalUrl.startsWith('/') ? undefined : splitAbsoluteUrl(originalUrl)?.host
}

interface RequestTarget {
  readonly httpVersionMajor: number
  readonly headers: Readonly<Record<string, unknown>>
  readonly url?: string | undefined
  /** What the client sent, where Fastify's `rewriteUrl` is in use. */
  readonly originalUrl?: string | undefined
}

export function withoutQuery(url: string): string {
  const at = url.indexOf('?')
  return at === -1 ? url : url.slice(0, at)
}

/**
 * Replaces the start of a reference by a path, as ProxyPassReverse does. Neither `from` nor `to` ends in a slash.
 * Undefined unless the reference starts with the whole segments of `from`. The result can start with two slashes.
 */
export function movePath(reference: string, from: string, to: string): string | undefined {
  const tail = reference.slice(from.length)
  return reference.startsWith(from) && /^([/?#]|$)/.test(tail)
    ? (to + tail).replace(/^(?!\/)/, '/')
    : undefined
}

/** Text as Node reports it when a client sends it as UTF-8: one character for each byte. */
export function asSentBytes(text: string): string {
  return Buffer.from(text).toString('latin1')
}

function unescapeBytes(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))
}

const NOT_CANONICAL = /[^\x21-\x24\x26-\x2a\x2c-\x7e]/

/**
 * One printable spelling for all the ways to escape a path and query. It is for purging, where taking two
 * URLs for one does no harm, and never for keys.
 */
export function canonicalPath(url: string): string {
  if (!NOT_CANONICAL.test(url)) return url
  const bytes = unescapeBytes(url)
  const path = withoutQuery(bytes)
  return (path + bytes.slice(path.length).replaceAll('+', ' ')).replace(
    /[^\x21-\x24\x26-\x7e]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )
}

const NOT_PLAIN = /[%;#\\\x80-\xff]|\/[/.]/

/** Whether every router and server reads this path just as it is written. */
export function isPlainPath(path: string): boolean {
  return !NOT_PLAIN.test(path)
}

/** The path as text. An escaped slash stays escaped unless `slashes` is set, since it splits no segment. */
export function decodePath(path: string, slashes: boolean): string {
  return Buffer.from(unescapeBytes(slashes ? path : path.replace(/%2f/gi, '%252F')), 'latin1').toString()
}

/** The path without dot segments, doubled slashes, backslashes, `;parameters` or a fragment. */
export function resolvePath(path: string): string {
  const segments: string[] = []
  let last = ''
  for (const part of path.replace(/#.*/s, '').split(/[/\\]/)) {
    last = part.replace(/;.*/s, '')
    if (last === '..') segments.pop()
    else if (last !== '' && last !== '.') segments.push(last)
  }
  const isDirectory = segments.length > 0 && (last === '' || last === '.' || last === '..')
  return `/${segments.join('/')}${isDirectory ? '/' : ''}`
}

/** Applies Header, RequestHeader and the Expires directives. Hits pass through here too, so nothing of it is stored. */

import type { FastifyReply, FastifyRequest } from 'fastify'
import type { Expiry, HeaderRule, SectionRules } from '../httpd/types.js'

type Value = string | string[] | undefined

function applied({ action, name, value = '' }: HeaderRule, current: Value): Value {
  if (action === 'unset') return undefined
  if (action === 'set' || current === undefined) return value
  if (action === 'setifempty') return current
  const lines = [current].flat()
  if (name === 'set-cookie') return [...lines, value]
  if (action === 'merge' && membersOf(lines.join()).includes(value)) return current
  return [...lines, value].join(name === 'cookie' ? '; ' : ', ')
}

function membersOf(list: string): string[] {
  return (list.match(/(?:[^,"]|"[^"]*"?)+/g) ?? []).map((member) => member.trim())
}

export function editRequest(request: FastifyRequest, sections: readonly SectionRules[]): void {
  const { headers, rawHeaders } = request.raw
  for (const rule of sections.flatMap((section) => section.requestHeaders ?? [])) {
    const { action, name } = rule
    if (name === 'x-forwarded-proto' && action === 'set') {
      // The proxy writes this header itself, from the scheme that is in the cache's key.
      Object.defineProperty(request, 'protocol', { value: rule.value?.toLowerCase(), configurable: true })
      continue
    }
    const value = applied(rule, Object.hasOwn(headers, name) ? headers[name] : undefined)
    if (value === undefined) delete headers[name]
    else headers[name] = value
    // Node builds this when it is first read, from as many lines as it had received. So it is read before any goes.
    const { headersDistinct = {} } = request.raw as Partial<typeof request.raw>
    if (value === undefined) delete headersDistinct[name]
    else headersDistinct[name] = [value].flat()
    if (action !== 'set' && action !== 'unset') continue
    // The cache and the proxy judge a request by its lines as sent, and these no longer reach the origin.
    for (let at = rawHeaders.length - 2; at >= 0; at -= 2) {
      if (rawHeaders[at]?.toLowerCase() === name) rawHeaders.splice(at, 2)
    }
  }
}

export interface ResponseKind {
  /** An error or a redirect that no upstream and no file supplied. Only `always` rules apply to it. */
  readonly isServersOwn: boolean
  readonly isFile: boolean
}

/** Each header is written once, with its final value: the cache obeys every `private` that a hook ever sets. */
export function editResponse(
  reply: FastifyReply,
  sections: readonly SectionRules[],
  kind: ResponseKind,
): void {
  const edits = new Map<string, Value>(kind.isServersOwn ? [] : expiryHeaders(reply, sections, kind.isFile))
  const rules = sections.flatMap((section) => section.headers ?? [])
  const ordinary = kind.isServersOwn ? [] : rules.filter((rule) => !rule.always)
  for (const rule of [...ordinary, ...rules.filter((one) => one.always)]) {
    edits.set(
      rule.name,
      applied(rule, edits.has(rule.name) ? edits.get(rule.name) : headerOf(reply, rule.name)),
    )
  }
  for (const [name, value] of edits) {
    reply.removeHeader(name)
    if (value !== undefined) reply.header(name, value)
  }
}

function headerOf(reply: FastifyReply, name: string): Value {
  const value = reply.getHeader(name)
  return typeof value === 'number' ? `${value}` : value
}

export function setsCookie(sections: readonly SectionRules[]): boolean {
  return sections.some(({ headers }) =>
    headers?.some(({ name, action }) => name === 'set-cookie' && action !== 'unset'),
  )
}

/** The headers that the cache writes itself on each hit, or after every hook. */
const CACHE_HEADERS = ['age', 'cache-status', 'x-cache', 'x-cache-detail']

/** The rules for those headers. */
export function cacheHeaderRules(sections: readonly SectionRules[]): HeaderRule[] {
  return sections.flatMap(({ headers }) => headers?.filter(({ name }) => CACHE_HEADERS.includes(name)) ?? [])
}

export function mediaTypeOf(reply: FastifyReply): string | undefined {
  return headerOf(reply, 'content-type')?.toString().split(';', 1)[0]?.trim().toLowerCase()
}

/** mod_expires leaves errors alone, and any response that has an Expires. */
function expiryHeaders(
  reply: FastifyReply,
  sections: readonly SectionRules[],
  isFile: boolean,
): [string, string][] {
  const isActive = sections.findLast((section) => section.expiresActive !== undefined)?.expiresActive
  if (!isActive || reply.statusCode >= 400 || reply.hasHeader('expires')) return []
  const expiry = expiryFor(reply, sections)
  if (expiry === undefined || (expiry.from === 'modification' && !isFile)) return []

  // Counted from Date, so that a hit has the same headers as the response that was stored.
  const dateMs = Date.parse(`${headerOf(reply, 'date')}`) || Math.floor(Date.now() / 1000) * 1000
  const fromMs = expiry.from === 'access' ? dateMs : Date.parse(`${headerOf(reply, 'last-modified')}`)
  if (Number.isNaN(fromMs)) return []
  const expiresMs = Math.max(dateMs, fromMs + expiry.seconds * 1000)
  const others = membersOf(`${headerOf(reply, 'cache-control') ?? ''}`).filter(
    (one) => !/^max-age=/i.test(one),
  )
  return [
    ['cache-control', [...others, `max-age=${(expiresMs - dateMs) / 1000}`].join(', ')],
    ['expires', new Date(expiresMs).toUTCString()],
  ]
}

function expiryFor(reply: FastifyReply, sections: readonly SectionRules[]): Expiry | undefined {
  const type = mediaTypeOf(reply)
  // A 304 seldom says what type it stands for, and the default must not replace the lifetime of that type.
  if (type === undefined && reply.statusCode === 304 && sections.some((section) => section.expiresByType))
    return undefined
  for (const name of type?.includes('/') ? [type, type.replace(/\/.*/s, '/*')] : []) {
    const expiry = sections.findLast((section) => section.expiresByType?.[name])?.expiresByType?.[name]
    if (expiry !== undefined) return expiry
  }
  return sections.findLast((section) => section.expiresDefault)?.expiresDefault
}

/** What a host's rules do before the cache is asked, and to the response. */

import { isUtf8 } from 'node:buffer'
import { STATUS_CODES } from 'node:http'
import { movePath, NO_QUICK_HITS, PROXIED_URL, parseOrigin } from '@modcache/core/internal'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { withoutFinalSlash } from '../httpd/host-routes.js'
import type { HostRoutes, SectionRules } from '../httpd/types.js'
import { AccessCheck } from './access.js'
import { chooseCompression } from './compression.js'
import { editRequest, editResponse, setsCookie } from './headers.js'
import { type Destination, type Hosts, pathOf } from './router.js'

/** All that is worked out about a request from its host and path. */
export interface Routed {
  readonly host: HostRoutes | undefined
  readonly destination: Destination
  readonly sections: readonly SectionRules[]
  /** See `Sections.guarding`. */
  readonly guards: readonly (readonly SectionRules[])[]
  /** Set once the server has begun an error or a redirect of its own. */
  hasOwnAnswer: boolean
}

/** Returns true if it has answered the request. */
export function screen(request: FastifyRequest, reply: FastifyReply, routed: Routed, hosts: Hosts): boolean {
  const { destination } = routed
  const answer = (status: number, text = STATUS_CODES[status]): true => {
    routed.hasOwnAnswer = true
    reply
      .code(status)
      .type('text/plain; charset=utf-8')
      .send(`${text ?? status}\n`)
    return true
  }
  // As in httpd, a redirect comes before access control.
  if (destination.kind === 'redirect') {
    const { location, status } = destination
    const origin = location?.startsWith('/') ? parseOrigin(request.protocol, request.host || '?')?.origin : ''
    if (origin === undefined) return answer(400)
    if (location !== undefined) reply.header('location', origin + location)
    return answer(status)
  }
  if (routed.guards.length > 0 && hasStrayBytes(pathOf(request.url))) return answer(400)
  const access = new AccessCheck(request)
  if (!routed.guards.every((sections) => access.admits(sections))) return answer(403)
  // The quick handler knows no client's address, and replays no hook's cookie.
  if (access.dependsOnClient || setsCookie(routed.sections)) Reflect.set(request.raw, NO_QUICK_HITS, true)
  if (destination.kind === 'file' && destination.isScript) return answer(403)

  editRequest(request, routed.sections)
  if (destination.kind === 'proxy' && destination.url !== undefined)
    Reflect.set(request, PROXIED_URL, destination.url)
  return keepToHost(request, routed, hosts)
    ? false
    : answer(421, 'Host and X-Forwarded-Host name different virtual hosts')
}

/** Patterns would see a replacement character in their place. Fastify refuses the same bytes when they are escaped. */
function hasStrayBytes(path: string): boolean {
  return /[\x80-\xff]/.test(path) && !isUtf8(Buffer.from(path, 'latin1'))
}

/**
 * The cache knows a host only by the scheme and the Host that Fastify reports. If those lead to another host than
 * the request was routed to, one host's pages would be stored as another's. Naming the port usually mends that.
 */
function keepToHost(request: FastifyRequest, { host }: Routed, hosts: Hosts): boolean {
  if (hosts.only !== undefined || host === undefined) return true
  const { protocol = 'http' } = request
  const origin = parseOrigin(protocol, request.host)
  // The cache takes no part in a request whose Host is malformed.
  if (origin === undefined || hosts.named(protocol, request.host) === host) return true
  const value = `${origin.hostname || 'localhost'}:${hosts.portOf(request.raw)}`
  Object.defineProperty(request, 'host', { value, configurable: true })
  return hosts.named(protocol, value) === host
}

export function finish(reply: FastifyReply, routed: Routed, mayCompress: boolean): void {
  const { host, destination, sections } = routed
  const { statusCode } = reply
  const isFile = destination.kind === 'file'
  // After an error, a stale entry can still be sent in its place.
  const mayBeOwn = routed.hasOwnAnswer || destination.kind !== 'proxy'
  const isServersOwn = mayBeOwn && statusCode >= 300 && statusCode !== 304
  if (destination.kind === 'proxy' && host?.proxyPassReverse !== undefined)
    rewriteReferences(
      reply,
      host.proxyPassReverse,
      destination.url === undefined ? undefined : destination.rule.upstream,
    )
  editResponse(reply, sections, { isServersOwn, isFile })
  if (mayCompress) chooseCompression(reply, isServersOwn ? [] : sections)
}

/** The proxy has made a path of any reference to its upstream. Behind a pattern, `base` gives that its origin back. */
function rewriteReferences(
  reply: FastifyReply,
  rules: NonNullable<HostRoutes['proxyPassReverse']>,
  base = '',
): void {
  for (const name of ['location', 'content-location']) {
    const sent = reply.getHeader(name)
    if (typeof sent !== 'string') continue
    const reference = /^\/(?!\/)/.test(sent) ? withoutFinalSlash(base) + sent : sent
    for (const { prefix, upstream } of rules) {
      const path = movePath(
        reference,
        withoutFinalSlash(upstream),
        encodeURI(decodeURI(withoutFinalSlash(prefix))),
      )
      if (path === undefined) continue
      // One slash exactly: a reference that starts with two names a host.
      reply.header(name, path.replace(/^[/\\\t]*/, '/'))
      break
    }
  }
}

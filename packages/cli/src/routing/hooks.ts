/** What a host's rules do before the cache is asked, and to the response. */

import { isUtf8 } from 'node:buffer'
import { STATUS_CODES } from 'node:http'
import { sep } from 'node:path'
import { movePath, NO_QUICK_HITS, PROXIED_URL, parseOrigin, WITHHELD_HEADERS } from '@modcache/core/internal'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { withoutFinalSlash } from '../httpd/host-routes.js'
import type { Coding, HostRoutes, SectionRules } from '../httpd/types.js'
import { AccessCheck } from './access.js'
import { chooseCompression, compressionDependsOnClient } from './compression.js'
import { INDEX } from './files.js'
import { cacheHeaderRules, editRequest, editResponse, setsCookie } from './headers.js'
import { builtInTypes, label, type TypeTable } from './labels.js'
import { type Destination, type Hosts, pathOf } from './router.js'

/** All that is worked out about a request from its host and path. */
export interface Routed {
  readonly host: HostRoutes | undefined
  readonly destination: Destination
  readonly sections: readonly SectionRules[]
  /** See `Sections.guarding`. */
  readonly guards: readonly (readonly SectionRules[])[]
  /** The table that the host's TypesConfig names. */
  readonly types: TypeTable | undefined
  /** The way to its file has a symbolic link that Options do not allow. */
  readonly hasBarredLink: boolean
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
  if (
    request.method === 'TRACE' &&
    routed.sections.findLast((one) => one.trace !== undefined)?.trace === false
  )
    return answer(405)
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
  if (routed.hasBarredLink || (destination.kind === 'file' && destination.isScript)) return answer(403)
  tellCache(request, routed.sections, access.dependsOnClient)

  editRequest(request, routed.sections)
  if (destination.kind === 'proxy' && destination.url !== undefined)
    Reflect.set(request, PROXIED_URL, destination.url)
  return keepToHost(request, routed, hosts)
    ? false
    : answer(421, 'Host and X-Forwarded-Host name different virtual hosts')
}

/** Says which of the cache's own headers the rules replace, and whether the quick handler could repeat their work. */
function tellCache(
  { raw }: FastifyRequest,
  sections: readonly SectionRules[],
  dependsOnClient: boolean,
): void {
  const rules = cacheHeaderRules(sections)
  const replaced = rules
    .filter(({ action }) => action === 'unset' || action === 'set')
    .map(({ name }) => name)
  if (replaced.length > 0) Reflect.set(raw, WITHHELD_HEADERS, replaced)
  // The quick handler knows no client's address, replays no hook's cookie, and writes its own Age and Cache-Status.
  const hasOwnValue = rules.some(({ action }) => action !== 'unset')
  if (dependsOnClient || hasOwnValue || setsCookie(sections) || compressionDependsOnClient(sections))
    Reflect.set(raw, NO_QUICK_HITS, true)
}

/** Patterns would see a replacement character in their place. Fastify refuses the same bytes when they are escaped. */
function hasStrayBytes(sent: string): boolean {
  return /[\x80-\xff]/.test(sent) && !isUtf8(Buffer.from(sent, 'latin1'))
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

/** For a file that is about to be sent. Its labels are stored with it, as an upstream's are. */
export function finishFile(reply: FastifyReply, name: string, { host, sections, types }: Routed): void {
  if (sections.findLast((section) => section.fileEtag !== undefined)?.fileEtag === false)
    reply.removeHeader('etag')
  if (host?.staticTypes || reply.statusCode === 304) return
  const table = types ?? builtInTypes(reply, name)
  label(reply.removeHeader('content-type'), name, sections, table)
}

/** The last segment of the file's path, or of the upstream's. */
function nameOf({ url }: FastifyRequest, destination: Destination): string {
  const whole =
    destination.kind === 'file'
      ? destination.file + (destination.file.endsWith(sep) ? (destination.index ?? INDEX) : '')
      : pathOf((destination.kind === 'proxy' && destination.url) || url)
  return whole.slice(Math.max(whole.lastIndexOf('/'), whole.lastIndexOf(sep)) + 1)
}

/** `codings` are those that any host can make, and `mayLabel` says that some host has rules for types. */
export function finish(
  reply: FastifyReply,
  routed: Routed,
  codings: readonly Coding[],
  mayLabel: boolean,
): void {
  const { host, destination, sections } = routed
  const { statusCode } = reply
  const isFile = destination.kind === 'file'
  // After an error, a stale entry can still be sent in its place.
  const mayBeOwn = routed.hasOwnAnswer || destination.kind !== 'proxy'
  const isServersOwn = mayBeOwn && statusCode >= 300 && statusCode !== 304
  if (destination.kind === 'proxy' && host?.proxyPassReverse !== undefined)
    rewriteReferences(reply, host.proxyPassReverse, destination.rule.pattern && destination.rule.upstream)
  const name = mayLabel || codings.length > 0 ? nameOf(reply.request, destination) : ''
  if (mayLabel && destination.kind === 'proxy' && !isServersOwn && statusCode !== 304 && statusCode !== 204)
    label(reply, name, sections, routed.types)
  editResponse(reply, sections, { isServersOwn, isFile })
  if (codings.length > 0) chooseCompression(reply, name, isServersOwn ? [] : sections, codings)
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

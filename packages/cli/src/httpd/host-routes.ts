/** The ProxyPass rules, the files and the sections that are in force for each host. */

import type { CacheProxyOptions } from '@modcache/proxy'
import { refuse } from '../errors.js'
import { MAX_UPSTREAMS_PER_PREFIX } from '../limits.js'
import { parseUpstream } from './addresses.js'
import { logsOf } from './log-directives.js'
import { BALANCER } from './proxy-directives.js'
import type { Scope, Server } from './scope.js'
import { sectionsOf } from './sections.js'
import { upstreamTlsOf } from './tls.js'
import type { HostRoutes, ProxyRule } from './types.js'

/** What the flags of `modcache serve` put in place of the file's own, for every host. */
export interface RouteOverrides {
  upstreams?: readonly string[]
  preserveHost?: boolean
  documentRoot?: string
}

/** As httpd matches: by whole segments, and `/a/` does not cover `/a`. */
export function covers(prefix: string, path: string): boolean {
  return path.startsWith(prefix) && (prefix.endsWith('/') || (path[prefix.length] ?? '/') === '/')
}

export function hostRoutesOf(
  server: Server,
  hosts: ReadonlyMap<Scope, string[]>,
  overrides: RouteOverrides,
): HostRoutes[] {
  const upstreamsByPrefix = new Map<string, Set<string>>()
  return [...hosts].map(([scope, names]) => {
    const scopes = [...new Set([server.main, scope])]
    let rules = reachable(server, scopes)
    if (overrides.upstreams !== undefined) {
      const own = rules.find(isForRoot)
      const root = {
        prefix: '/',
        ...(own?.timeout && { timeout: own.timeout }),
        ...toUpstreams(overrides.upstreams),
      }
      rules = [...rules.filter((rule) => rule !== own), root]
    }
    if (overrides.preserveHost) rules = rules.map((rule) => ({ ...rule, preserveHost: true }))
    const routes: HostRoutes = { names, proxyPass: rules.map((rule) => withDefaults(rule, scopes)) }
    // The proxy maps redirects to its own upstream without being told.
    const mapped = new Set(
      rules.flatMap(({ prefix, upstream, upstreams = [upstream] }) =>
        upstreams.map((one) => mappingKey({ prefix, upstream: one })),
      ),
    )
    const proxyPassReverse = scopes
      .flatMap((one) => one.proxyPassReverse)
      .filter((rule) => !mapped.has(mappingKey(rule)))
    if (proxyPassReverse.length > 0) routes.proxyPassReverse = proxyPassReverse
    const documentRoot = overrides.documentRoot ?? scope.documentRoot ?? server.main.documentRoot
    if (documentRoot !== undefined) routes.documentRoot = documentRoot
    if (overrides.documentRoot !== undefined && rules.some(isForRoot)) routes.filesFirst = true
    // Unlike with ProxyPass, the host's own lines come first.
    const mappings = scopes.toReversed().map((one) => one.mappings)
    const lists = {
      redirects: mappings.flatMap((one) => one.redirects),
      aliases: mappings.flatMap((one) => one.aliases),
      sections: sectionsOf(scopes),
      logs: logsOf(server, scope),
    }
    if (server.typesConfig !== undefined) routes.typesConfig = server.typesConfig
    Object.assign(routes, Object.fromEntries(Object.entries(lists).filter(([, list]) => list.length > 0)))

    for (const rule of routes.proxyPass.filter(({ upstream }) => upstream !== undefined)) {
      const prefix = withoutFinalSlash(decodeURI(rule.prefix))
      const upstreams = (upstreamsByPrefix.get(prefix) ?? new Set()).add(proxyKeyOf(rule))
      upstreamsByPrefix.set(prefix, upstreams)
      if (upstreams.size > MAX_UPSTREAMS_PER_PREFIX) {
        refuse(
          scope.from,
          `more than ${MAX_UPSTREAMS_PER_PREFIX} hosts have different ProxyPass lines for ${rule.prefix}. Split them among several servers`,
        )
      }
    }
    return routes
  })
}

/** Rules with the same key share a proxy. */
export function proxyKeyOf(rule: ProxyRule): string {
  return JSON.stringify([proxyOptionsOf(rule), rule.tls])
}

/** The options of @modcache/proxy for a rule that is no exclusion, apart from those for TLS. */
export function proxyOptionsOf({
  upstreams,
  pattern: _pattern,
  path: _path,
  addsSlash: _addsSlash,
  tls: _tls,
  ...rule
}: ProxyRule): CacheProxyOptions {
  return { ...rule, upstream: upstreams ?? (rule.upstream as string) }
}

export function toUpstreams(urls: readonly string[]): Pick<ProxyRule, 'upstream' | 'upstreams'> {
  return { upstream: urls[0], ...(urls.length > 1 && { upstreams: [...urls] }) }
}

export function isForRoot({ prefix, pattern }: ProxyRule): boolean {
  return prefix === '/' && pattern === undefined
}

export function withoutFinalSlash(text: string): string {
  return text.replace(/\/$/, '')
}

function mappingKey({ prefix, upstream = '' }: ProxyRule): string {
  return `${withoutFinalSlash(prefix)} ${withoutFinalSlash(upstream)}`
}

/** In httpd's order: no-proxy, sections from last to first, then the main server's lines, then the host's. */
function reachable(server: Server, scopes: readonly Scope[]): ProxyRule[] {
  const kept = scopes.flatMap((scope) => scope.noProxy)
  const sections = scopes.flatMap((scope) => scope.sectionProxyPass).reverse()
  for (const rule of [...sections, ...scopes.flatMap((scope) => scope.proxyPass)]) {
    const earlier = kept.find(({ value }) => !value.pattern && covers(value.prefix, rule.value.prefix))
    const value = withMembers(rule.value, scopes)
    if (value === undefined)
      server.skip(rule.from, `${rule.from.name} to a balancer with no member`, 'routing')
    else if (earlier === undefined) kept.push({ ...rule, value })
    else
      server.note(
        rule.from,
        `this ProxyPass never applies, because the one of line ${earlier.from.line} matches first`,
      )
  }
  const secure = kept.find(({ value }) => isSecure(value))
  if (secure !== undefined && scopes.every(({ proxyTls }) => Object.keys(proxyTls).length === 0)) {
    server.note(
      secure.from,
      "unlike httpd, modcache checks this upstream's certificate. For a private one, add SSLProxyCACertificateFile",
    )
  }
  return kept.map(({ value }) => value)
}

function isSecure({ upstream = '', upstreams = [upstream] }: ProxyRule): boolean {
  return upstreams.some((url) => /^https:/i.test(url))
}

/** Puts a balancer's members in the place of its name. Undefined if it has none. */
function withMembers(rule: ProxyRule, scopes: readonly Scope[]): ProxyRule | undefined {
  const [, name, path] = BALANCER.exec(rule.upstream ?? '') ?? []
  if (name === undefined) return rule
  const members = scopes
    .map((scope) => scope.balancers.get(name.toLowerCase()))
    .findLast((list) => list?.length)
  const urls = members?.flatMap((member) => parseUpstream(withoutFinalSlash(member) + path) ?? [])
  return urls?.length ? { ...rule, ...toUpstreams(urls) } : undefined
}

function withDefaults(rule: ProxyRule, scopes: readonly Scope[]): ProxyRule {
  if (rule.upstream === undefined) return rule
  const section = scopes
    .flatMap((scope) => scope.sectionPreserveHost)
    .findLast(({ prefix }) => covers(prefix, rule.prefix))
  // Timeout stands in for ProxyTimeout.
  const timeout = scopes.findLast((scope) => scope.timeout !== undefined)?.timeout
  const tls = isSecure(rule) && upstreamTlsOf(scopes)
  const defaults = [timeout && { timeout }, tls && { tls }, ...scopes.map((scope) => scope.proxyDefaults)]
  return Object.assign({ ...rule }, ...defaults, section && { preserveHost: section.value }, rule)
}

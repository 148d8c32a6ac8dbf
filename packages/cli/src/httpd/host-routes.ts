/** The ProxyPass rules and the DocumentRoot that are in force for each host. */

import { refuse } from '../errors.js'
import { MAX_UPSTREAMS_PER_PREFIX } from '../limits.js'
import type { Given, Scope, Server } from './scope.js'
import type { HostRoutes, ProxyRule } from './types.js'

/** What the flags of `modcache serve` put in place of the file's own, for every host. */
export interface RouteOverrides {
  upstream?: string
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
    if (overrides.upstream !== undefined) {
      const own = rules.find(({ prefix }) => prefix === '/')
      rules = [...rules.filter((rule) => rule !== own), { ...own, prefix: '/', upstream: overrides.upstream }]
    }
    const routes: HostRoutes = { names, proxyPass: rules.map((rule) => withDefaults(rule, scopes)) }
    // The proxy maps redirects to its own upstream without being told.
    const mapped = new Set(rules.map(mappingKey))
    const proxyPassReverse = scopes
      .flatMap((one) => one.proxyPassReverse)
      .filter((rule) => !mapped.has(mappingKey(rule)))
    if (proxyPassReverse.length > 0) routes.proxyPassReverse = proxyPassReverse
    const documentRoot = overrides.documentRoot ?? scope.documentRoot ?? server.main.documentRoot
    if (documentRoot !== undefined) routes.documentRoot = documentRoot
    if (overrides.documentRoot !== undefined && rules.some(({ prefix }) => prefix === '/'))
      routes.filesFirst = true

    for (const rule of routes.proxyPass.filter(({ upstream }) => upstream !== undefined)) {
      const prefix = withoutFinalSlash(decodeURI(rule.prefix))
      const upstreams = (upstreamsByPrefix.get(prefix) ?? new Set()).add(JSON.stringify(rule))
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

export function withoutFinalSlash(text: string): string {
  return text.replace(/\/$/, '')
}

function mappingKey({ prefix, upstream = '' }: ProxyRule): string {
  return `${withoutFinalSlash(prefix)} ${withoutFinalSlash(upstream)}`
}

/** In httpd's order: sections from last to first, then the main server's lines, then the host's. */
function reachable(server: Server, scopes: readonly Scope[]): ProxyRule[] {
  const kept: Given<ProxyRule>[] = []
  const sections = scopes.flatMap((scope) => scope.sectionProxyPass).reverse()
  for (const rule of [...sections, ...scopes.flatMap((scope) => scope.proxyPass)]) {
    const earlier = kept.find(({ value }) => covers(value.prefix, rule.value.prefix))
    if (earlier === undefined) kept.push(rule)
    else
      server.note(
        rule.from,
        `this ProxyPass never applies, because the one of line ${earlier.from.line} matches first`,
      )
  }
  return kept.map(({ value }) => value)
}

function withDefaults(rule: ProxyRule, scopes: readonly Scope[]): ProxyRule {
  if (rule.upstream === undefined) return rule
  const section = scopes
    .flatMap((scope) => scope.sectionPreserveHost)
    .findLast(({ prefix }) => covers(prefix, rule.prefix))
  const defaults = scopes.map((scope) => scope.proxyDefaults)
  return Object.assign({ ...rule }, ...defaults, section && { preserveHost: section.value }, rule)
}

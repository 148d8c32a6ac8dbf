/** Which host a request is for, and which of its rules takes the path. */

import { decodePath, isPlainPath, parseOrigin, resolvePath } from '@modcache/core/internal'
import { patternsCovering } from '../httpd/host-names.js'
import { covers } from '../httpd/host-routes.js'
import type { HostRoutes, ProxyRule } from '../httpd/types.js'

/** Reads a Host header as core does, so that the routes and the cache options are those of the same host. */
export function hostFinder(
  hosts: readonly HostRoutes[],
): (header: string | undefined) => HostRoutes | undefined {
  if (hosts.length === 1 && hosts[0]?.names.includes('*')) return () => hosts[0]
  const byName = new Map(hosts.flatMap((host) => host.names.map((name) => [name, host] as const)))
  return (header = '') => {
    const { hostname, port } = parseOrigin('http', header) ?? {}
    for (const pattern of patternsCovering(hostname?.replace(/\.$/, '') ?? '')) {
      const host = byName.get(`${pattern}:${port}`) ?? byName.get(pattern)
      if (host !== undefined) return host
    }
    return undefined
  }
}

export function pathOf(url: string): string {
  const target = url.startsWith('/') ? url : url.replace(/^https?:\/\/[^/?#]*\/?/i, '/')
  const queryAt = target.indexOf('?')
  return queryAt === -1 ? target : target.slice(0, queryAt)
}

/**
 * Finds the first rule that covers a path, or undefined. Null is for a path such as `//admin` or `/x/../admin`,
 * which an upstream could read as lying under another rule than the one that it seems to.
 */
export function ruleFinder(rules: readonly ProxyRule[]): (path: string) => ProxyRule | undefined | null {
  const prefixes = rules.map(({ prefix }) => decodeURI(prefix))
  const indexOf = (path: string): number => prefixes.findIndex((prefix) => covers(prefix, path))
  return (path) => {
    if (isPlainPath(path)) return rules[indexOf(path)]
    const at = indexOf(decodePath(path, false))
    return at === indexOf(resolvePath(decodePath(path, true))) ? rules[at] : null
  }
}

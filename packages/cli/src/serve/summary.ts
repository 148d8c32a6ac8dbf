/** What `serve` says it has enabled. */

import type { HostOptions } from '@modcache/core'
import type { HostRoutes, HttpdConfig, ProviderConfig } from '../httpd/types.js'
import { literal } from '../print/literal.js'

export function summaryLines({
  cache,
  providers,
  hosts,
}: Pick<HttpdConfig, 'cache' | 'providers' | 'hosts'>): string[] {
  const hostLines = hosts.flatMap((host) => {
    const own = cache.virtualHosts?.[host.names[0] as string]
    const lines = [...cacheLines(own ? [cache, own] : [cache]), ...routeLines(host)]
    return own === undefined ? lines : [`host ${host.names.join(' ')}`, ...lines.map((line) => `  ${line}`)]
  })
  return [...providers.map(providerLine), ...hostLines]
}

function providerLine(provider: ProviderConfig): string {
  const { name = provider.type, ...options } = provider.options
  const settings = Object.entries(options).map(
    ([key, value]) => `${key}: ${literal(value, new Map(), '', -Infinity)}`,
  )
  if (provider.type === 'keyv') settings.unshift(provider.redisUrl.replace(/\/\/.*@/s, '//***@'))
  return `provider ${name}${settings.length > 0 ? ` (${settings.join(', ')})` : ''}`
}

function cacheLines(layers: readonly HostOptions[]): string[] {
  return [
    ...layers.flatMap(({ enable = [] }) => enable.map(({ provider, url }) => `cache ${url} in ${provider}`)),
    ...layers.flatMap(({ disable = [] }) => disable.map((url) => `never cache ${url}`)),
  ]
}

function routeLines({
  proxyPass,
  documentRoot,
  filesFirst,
  redirects = [],
  aliases = [],
}: HostRoutes): string[] {
  const lines = [
    ...proxyPass.map(({ prefix, pattern, path = '', upstream, upstreams = [upstream] }) =>
      upstream
        ? `proxy ${pattern ?? prefix} to ${upstreams.map((url) => url + path).join(' and ')}`
        : `never proxy ${pattern ?? prefix}`,
    ),
    ...redirects.map(
      ({ prefix, status, url }) => `answer ${prefix} with ${status}${url ? ` to ${url}` : ''}`,
    ),
    ...aliases.map(({ prefix, path }) => `files for ${prefix} from ${path}`),
  ]
  if (documentRoot !== undefined)
    lines.push(`files from ${documentRoot}${filesFirst ? ', where they exist' : ''}`)
  return lines
}

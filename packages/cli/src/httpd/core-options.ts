/** Core's options for the main server and its virtual hosts. */

import type { EnableRule, HostOptions, ModCacheOptions } from '@modcache/core'
import { readCoreOptions } from '@modcache/core/internal'
import type { Providers } from './providers.js'
import type { CoreOptions, Scope, Server } from './scope.js'

const DEFAULT_MAX_EXPIRE = readCoreOptions({}).main.settings.maxExpireMs / 1000

export function coreOptionsOf(
  server: Server,
  hosts: ReadonlyMap<Scope, string[]>,
  providers: Providers,
): ModCacheOptions {
  const { main } = server
  const rules = new Map([...hosts.keys()].map((scope) => [scope, enableRulesOf(main, scope, providers)]))
  const lists = [...rules.values()]
  const first = lists[0] ?? []
  if (hosts.size === 1 && hosts.has(main)) return { enable: first, ...ownOptionsOf(main, main) }

  // Core puts a host's rules after the main ones, so those can hold only what every host starts with.
  const inheritedCount = main.sectionEnable.length + main.enable.length
  const isCommon = ({ provider, url }: EnableRule, at: number): boolean =>
    at < inheritedCount && lists.every((list) => list[at]?.provider === provider && list[at].url === url)
  const end = first.findIndex((rule, at) => !isCommon(rule, at))
  const common = end === -1 ? first : first.slice(0, end)

  const virtualHosts = [...hosts].flatMap(([scope, names]) => {
    const enable = rules.get(scope)?.slice(common.length) ?? []
    const options = { ...(enable.length > 0 && { enable }), ...(scope !== main && ownOptionsOf(main, scope)) }
    return names.map((name) => [name, options] as const)
  })
  noteSharedKeys(server, hosts)
  return { enable: common, ...ownOptionsOf(main, main), virtualHosts: Object.fromEntries(virtualHosts) }
}

function enableRulesOf(main: Scope, scope: Scope, providers: Providers): EnableRule[] {
  const scopes = [...new Set([main, scope])]
  const rules = [...scopes.flatMap((one) => one.sectionEnable), ...scopes.flatMap((one) => one.enable)]
  return rules.map((rule) => ({ provider: providers.nameFor(rule, scope), url: rule.url }))
}

function ownOptionsOf(main: Scope, scope: Scope): HostOptions {
  const host = { ...main.core, ...scope.core }
  const options = withStaleWindow(scope.core, main.core)
  if (scope.disable.length > 0) options.disable = scope.disable
  // In core a host's locations replace the main ones, and in httpd they follow them.
  const locations = [...new Set([main, scope])].flatMap((one) => one.locations)
  if (scope.locations.length > 0 || (locations.length > 0 && 'maxExpire' in scope.core)) {
    options.locations = locations.map((location) => withStaleWindow(location, host))
  }
  return options as HostOptions
}

/** CacheStaleOnError On stands for whichever maxExpire is in force. */
function withStaleWindow(own: CoreOptions, outer: CoreOptions): CoreOptions {
  const { staleOnError, maxExpire = DEFAULT_MAX_EXPIRE } = { ...outer, ...own }
  const isAffected = staleOnError === true && ('staleOnError' in own || 'maxExpire' in own)
  return isAffected ? { ...own, staleOnError: maxExpire } : { ...own }
}

function noteSharedKeys(server: Server, hosts: ReadonlyMap<Scope, string[]>): void {
  const bases = new Set<unknown>()
  for (const scope of hosts.keys()) {
    const base = scope.core.keyBaseUrl ?? server.main.core.keyBaseUrl
    if (base !== undefined && bases.has(base)) {
      server.note(
        scope.from,
        "this host has the CacheKeyBaseURL of an earlier one, so each can be sent the other's responses",
      )
    }
    bases.add(base)
  }
}

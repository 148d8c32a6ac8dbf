/** What @modcache/admin reads of a cache, beside its public methods and its channels. It changes no entry. */

import type { FastifyInstance, RouteOptions } from 'fastify'
import type { Stats } from '../../api.js'
import { urlOf } from '../../engine/entries.js'
import type { ProviderCaveats, ProviderReport } from '../../engine/providers/reports.js'
import { splitAbsoluteUrl, withoutQuery } from '../../http/url.js'
import type { CoreConfig } from '../../options/settings.js'
import type { Evidence } from '../../policy/evidence.js'
import { readPurgeTarget, selectorsFor } from '../../policy/invalidation.js'
import { Negotiation } from '../../policy/negotiation.js'
import { Rules } from '../../policy/rules.js'
import type { HostConfig } from '../../policy/settings.js'
import { currentEvidence } from '../request/evidence.js'
import { ATTACHED, type Route, type Runtime } from '../route.js'
import { StoredEntries } from './stored-entries.js'

export const INSPECTION: unique symbol = Symbol('modcache.inspection')

/** In a route's config: the cache leaves the route alone. It is not looked up or counted, and invalidates nothing. */
export const UNSEEN: unique symbol = Symbol('modcache.unseen')

/** Options under their public names, as JSON: durations are in seconds, and a function is only said to be one. */
export type ShownOptions = Record<string, unknown>

export interface UrlRules {
  /** The name in `virtualHosts` whose options apply. Undefined for the main options. */
  readonly virtualHost: string | undefined
  /** In the order that they are tried. Empty when no rule covers the URL. */
  readonly providers: readonly string[]
  /** The rules that match the URL. `enable` is undefined when it was not given, so that every URL is covered. */
  readonly enable: readonly { readonly provider: string; readonly url: string }[] | undefined
  readonly disable: readonly string[]
  readonly locations: readonly string[]
  readonly options: ShownOptions
}

export interface DeclaredRoute {
  readonly url: string
  /** The route's `config.cache`. */
  readonly options: ShownOptions | false | undefined
}

export class Inspection {
  readonly stored: StoredEntries
  readonly #runtime: Runtime
  readonly #config: CoreConfig
  readonly #getRoutes = new Map<string, [RouteOptions, ...RouteOptions[]]>()

  constructor(runtime: Runtime, config: CoreConfig) {
    this.#runtime = runtime
    this.#config = config
    this.stored = new StoredEntries(runtime)
  }

  /** `stats()` without the providers, each of which it would have to ask. */
  get counts(): Omit<Stats, 'providers'> {
    return this.#runtime.cache.events.counts
  }

  get fetchesUnderWay(): number {
    return this.#runtime.cache.pendingWork.fetches
  }

  /** The routes that answer GET. Of several with one pattern and different constraints, the first. */
  get routes(): DeclaredRoute[] {
    return [...this.#getRoutes].map(([url, [{ config }]]) => ({
      url,
      options: config?.cache && show(config.cache),
    }))
  }

  /** Only a listener of `modcache:decision` can ask, and only before it returns. */
  evidence(): Evidence | undefined {
    return currentEvidence(this.#runtime.cache.events)
  }

  /** Undefined when the cache has joined no cluster. */
  get isCutOff(): boolean | undefined {
    const { cluster } = this.#runtime.cache.chain
    return cluster && (cluster.isCutOff || !cluster.isCurrent)
  }

  addRoute(route: RouteOptions): void {
    if (![route.method].flat().includes('GET')) return
    const known = this.#getRoutes.get(route.url)
    if (known === undefined) this.#getRoutes.set(route.url, [route])
    else known.push(route)
  }

  /** What the keys of the GET routes with this pattern start with. */
  routeIdsOf(pattern: string): string[] {
    return (this.#getRoutes.get(pattern) ?? []).flatMap(
      ({ config }) => (Reflect.get(config ?? {}, ATTACHED) as (() => Route) | undefined)?.().id ?? [],
    )
  }

  /** Finds out whether each provider answers, so that its state is true without any request. */
  async probe(): Promise<void> {
    if (!this.#runtime.isReady) return
    await Promise.all([...this.#runtime.cache.chain.providers.values()].map((each) => each.probe()))
  }

  providers(): Promise<(ProviderReport & ProviderCaveats & { name: string })[]> {
    const providers = [...this.#runtime.cache.chain.providers.values()]
    return Promise.all(
      providers.map(async (each) => ({ name: each.name, ...(await each.report()), ...each.caveats })),
    )
  }

  /** The `url` that entries for this URL have, or its end if only a path is given. Throws as `purge({ url })` does. */
  storedUrlsOf(url: string): string[] {
    return selectorsFor({ url }, this.#runtime.hosts)
      .filter(({ by }) => by === 'url')
      .map(({ origin = '', value }) => urlOf(origin, value))
  }

  /** For a path without a host, the main options apply. Throws as `purge({ url })` does. */
  rulesFor(url: string): UrlRules {
    const { hosts } = this.#runtime
    const { value, origin = '' } = readPurgeTarget({ url })
    const path = withoutQuery(value)
    const absolute = splitAbsoluteUrl(origin)
    const rules = (absolute && hosts.find(absolute.scheme, absolute.host)?.rules) ?? hosts.main
    const [virtualHost, config = this.#config.main] =
      [...this.#config.virtualHosts].find(([, { settings }]) => settings === rules.settings) ?? []
    const { providers, settings } = rules.cover(path)
    const covers = (rule: { url: string | RegExp }): boolean =>
      rulesOf(config, { enable: [{ provider: '', url: rule.url }] }).cover(path).providers.length > 0
    return {
      virtualHost,
      providers,
      enable: config.enable?.filter(covers).map((rule) => ({ ...rule, url: String(rule.url) })),
      disable: config.disable
        .filter((one) => rulesOf(config, { disable: [one] }).isDisabled(path))
        .map(String),
      locations: config.locations.filter(covers).map((location) => String(location.url)),
      options: show(settings),
    }
  }
}

/** Undefined when core is not registered in this context or a parent. */
export function inspectionOf(app: FastifyInstance): Inspection | undefined {
  return (app as { modCache?: { [INSPECTION]?: Inspection } }).modCache?.[INSPECTION]
}

/** Rules that have just one pattern, so that it is matched exactly as requests match it. */
function rulesOf(config: HostConfig, only: Partial<HostConfig>): Rules {
  return new Rules({ ...config, enable: [], disable: [], locations: [], ...only }, [])
}

function show(options: object): ShownOptions {
  const shown = Object.entries(options).map(([name, value]: [string, unknown]) => {
    if (typeof value === 'function') return [name, '(a function)']
    if (value instanceof Negotiation) return [name, value.shown]
    return typeof value === 'number' && name.endsWith('Ms')
      ? [name.slice(0, -2), value / 1000]
      : [name, value]
  })
  return Object.fromEntries(shown.filter(([, value]) => value !== undefined))
}

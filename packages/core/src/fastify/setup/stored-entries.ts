/** What @modcache/admin can find out about the entries of a cache. */

import { purgeMayMatch } from '../../contract/purges.js'
import type { Entry, Target } from '../../contract/types.js'
import { spellPrefix, urlOf } from '../../engine/entries.js'
import { EntrySearch, type Listing, sampleOf } from '../../engine/entry-search.js'
import type { GuardedProvider } from '../../engine/providers/guarded-provider.js'
import { MAX_GUESSED_KEYS, SAMPLE_SIZE, SEARCH_AFTER_FIND_MS } from '../../engine/providers/limits.js'
import { parseWords } from '../../http/cache-groups.js'
import { splitAbsoluteUrl, withoutQuery } from '../../http/url.js'
import { readPurgeTarget, selectorsFor } from '../../policy/invalidation.js'
import { routeScopeOf, storedUrlOf, targetOf } from '../../policy/key.js'
import type { Runtime } from '../route.js'

export interface EntryQuery {
  readonly prefix?: string
  readonly group?: string
  readonly limit: number
  readonly timeoutMs: number
}

export interface UrlQuery extends Pick<EntryQuery, 'limit' | 'timeoutMs'> {
  /** The ways in which clients send the URL's path and query. */
  readonly spellings: readonly string[]
  /** Origins under which a path may be stored, the likeliest first. */
  readonly origins: readonly string[]
}

export class StoredEntries {
  readonly #runtime: Runtime

  constructor(runtime: Runtime) {
    this.#runtime = runtime
  }

  /** Throws for a bad prefix, as `entries()` does. */
  async list(
    { prefix, group, limit, timeoutMs }: EntryQuery,
    isWanted: (url: string) => boolean,
  ): Promise<Listing> {
    const search = new EntrySearch(this.#providers, limit, ({ origin, path }) =>
      isWanted(urlOf(origin, path)),
    )
    await search.scan({ ...spellPrefix(prefix, this.#runtime.hosts), group }, AbortSignal.timeout(timeoutMs))
    return search.listing
  }

  /**
   * The entries that a purge of this URL would cover. A large store cannot be read in time, so the keys that these
   * routes would give the URL are looked up first. Only a scan can find a key with a part of one request's own.
   */
  async of(url: string, routeIds: readonly string[], query: UrlQuery): Promise<Listing> {
    const selectors = selectorsFor({ url }, this.#runtime.hosts)
    const origin = selectors[0]?.origin
    const isWanted = (entry: Entry): boolean => selectors.some((selector) => purgeMayMatch(selector, entry))
    const providers = this.#providers
    const search = new EntrySearch(providers, query.limit, isWanted)
    const deadline = AbortSignal.timeout(query.timeoutMs)

    const sample = await sampleOf(providers, SAMPLE_SIZE, AbortSignal.timeout(Math.ceil(query.timeoutMs / 3)))
    await search.lookUp(this.#likelyTargets(url, routeIds, query, sample), deadline)
    const isFound = search.listing.entries.length > 0
    const prefix = (selectors[0]?.value ?? '').replace(/[?;].*/s, '')
    await search.scan({ origin, prefix }, isFound ? AbortSignal.timeout(SEARCH_AFTER_FIND_MS) : deadline)
    const { listing } = search
    return { ...listing, isPartial: listing.isPartial || providers.some(({ hasOwnView }) => hasOwnView) }
  }

  /** Which of these response headers has tags that did not become groups, going by a sample of the entries. */
  async headerOfUnusedTags(names: readonly string[], timeoutMs: number): Promise<string | undefined> {
    const { allRules } = this.#runtime.hosts
    if (names.every((name) => allRules.every(({ settings }) => settings.groupHeaders.includes(name))))
      return undefined
    const sample = await sampleOf(this.#providers, SAMPLE_SIZE, AbortSignal.timeout(timeoutMs))
    const hasUnusedTags = ({ meta, groups }: Entry, name: string): boolean => {
      const words = parseWords(meta.headers[name])
      return words.length > 0 && !words.some((word) => groups.includes(word))
    }
    return names.find((name) => sample.some((entry) => hasUnusedTags(entry, name)))
  }

  get #providers(): GuardedProvider[] {
    return [...this.#runtime.cache.chain.providers.values()]
  }

  /** Other entries show which hosts are in use, and what hooks add to the keys of a route, as one that sets Vary does. */
  #likelyTargets(
    url: string,
    routeIds: readonly string[],
    query: UrlQuery,
    sample: readonly Entry[],
  ): Target[] {
    const named = readPurgeTarget({ url }).origin
    const origins = named === undefined ? [...query.origins, ...sample.map(({ origin }) => origin)] : [named]
    const scopes = sample
      .map(({ key, origin }) => key.slice(0, key.indexOf(`]${origin}/`) + 1))
      .filter((scope) => routeIds.some((id) => scope.startsWith(id)))
    const targets = new Map<string, Target>()
    const { hosts } = this.#runtime
    const plainScopes = routeIds.map((id) => routeScopeOf(id, hosts.main.settings))
    for (const scope of new Set([...plainScopes, ...scopes])) {
      for (const origin of new Set(origins)) {
        const absolute = splitAbsoluteUrl(origin)
        const host = absolute && hosts.find(absolute.scheme, absolute.host)
        if (host === undefined) continue
        for (const path of query.spellings) {
          const bare = withoutQuery(path)
          for (const settings of hosts.queryRoutes.settingsFor(bare, host.rules.cover(bare))) {
            const target = targetOf(scope, host.origin, storedUrlOf(path, settings))
            targets.set(target.key, target)
          }
        }
      }
    }
    return [...targets.values()].slice(0, MAX_GUESSED_KEYS)
  }
}

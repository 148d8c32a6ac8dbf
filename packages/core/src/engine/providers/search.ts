import type { Awaitable, Entry, Target } from '../../contract/types.js'
import type { RequestDirectives } from '../../http/cache-control.js'
import { freshForMs } from '../../policy/freshness.js'
import { andThen } from '../awaitable.js'
import { purgeMark } from '../purge/recent-purges.js'
import type { Copier, CopyOrder } from './copier.js'
import type { GuardedProvider } from './guarded-provider.js'

export interface Query {
  readonly target: Target
  readonly providers: readonly string[]
  readonly settings: { readonly providerTimeoutMs: number }
  readonly directives?: RequestDirectives
  select(entries: readonly Entry[]): Entry | undefined
}

export interface Found {
  readonly entry: Entry
  readonly provider: GuardedProvider
  /** Set when the body is at hand: the store is still writing it, or it has just been read for a front. */
  readonly body?: Buffer
}

export interface NotFound {
  readonly entry?: undefined
  /** The Vary of an entry under the same key that does not suit this request. */
  readonly vary: readonly string[] | undefined
}

type Result = Found | NotFound

export const NOTHING: NotFound = { vary: undefined }

/** Asks a query's providers in turn, and fills the fronts among them with what it finds behind them. */
export class Search {
  readonly #providers: ReadonlyMap<string, GuardedProvider>
  readonly #copier: Copier

  constructor(providers: ReadonlyMap<string, GuardedProvider>, copier: Copier) {
    this.#providers = providers
    this.#copier = copier
  }

  /** `missed` is the result if no provider from `index` on knows more. */
  ask(query: Query, missed: NotFound, index = 0): Awaitable<Result> {
    const name = query.providers[index]
    if (name === undefined) return missed
    const provider = this.#providers.get(name) as GuardedProvider
    const entries = provider.lookup(query.target, query.settings.providerTimeoutMs)
    return entries instanceof Promise
      ? entries.then((settled) => this.#choose(query, index, missed, provider, settled))
      : this.#choose(query, index, missed, provider, entries)
  }

  #choose(
    query: Query,
    index: number,
    missed: NotFound,
    provider: GuardedProvider,
    entries: readonly Entry[],
  ): Awaitable<Result> {
    const entry = query.select(entries)
    if (entry !== undefined && (!provider.isFront || isLastWord(entry, query))) return { entry, provider }
    const vary = missed.vary ?? entries[0]?.meta.vary
    const stillMissed = vary === missed.vary ? missed : { vary }
    return provider.isFront
      ? this.#askBehind(query, index, stillMissed, provider, entry)
      : this.ask(query, stillMissed, index + 1)
  }

  #askBehind(
    query: Query,
    index: number,
    missed: NotFound,
    front: GuardedProvider,
    copy: Entry | undefined,
  ): Awaitable<Result> {
    const mark = purgeMark()
    return andThen(this.ask(query, missed, index + 1), (behind): Awaitable<Result> => {
      const { entry } = behind
      if (entry !== undefined && isFresh(entry)) {
        const isCopied = copy?.id === entry.id && isFresh(copy)
        return isCopied ? behind : this.#copy({ entry, from: behind.provider, front, mark }, behind, query)
      }
      const isCopyNewer = copy !== undefined && copy.requestedAtMs > (entry?.requestedAtMs ?? -Infinity)
      return isCopyNewer ? { entry: copy, provider: front } : behind
    })
  }

  #copy(order: CopyOrder, found: Found, query: Query): Awaitable<Result> {
    if (found.body !== undefined) {
      this.#copier.put(order, found.body)
      return found
    }
    return andThen(this.#copier.read(order, query.settings.providerTimeoutMs), (body): Result => {
      if (body === 'gone') return { vary: found.entry.meta.vary }
      return body === 'unwanted' ? found : { ...found, body }
    })
  }
}

export function isFresh(entry: Entry): boolean {
  return entry.meta.validate !== 'always' && freshForMs(entry, Date.now()) > 0
}

/** A copy that may have to be validated is not: the provider behind may have a newer one, and must get the result. */
function isLastWord(copy: Entry, { directives }: Query): boolean {
  if (!isFresh(copy)) return false
  if (directives === undefined) return true
  const { noCache, noStore, maxAge, minFresh } = directives
  return !noCache && !noStore && maxAge === undefined && minFresh === undefined
}

/** The searches of @modcache/admin. Each ends by its deadline, and says whether it saw everything. */

import { setImmediate as nextTurn } from 'node:timers/promises'
import type { EntrySummary } from '../api.js'
import type { Entry, ListFilter, Target } from '../contract/types.js'
import { summaryOf } from './entries.js'
import type { GuardedProvider } from './providers/guarded-provider.js'

/** A provider in memory lists without ever waiting, which would keep requests from being served meanwhile. */
const ENTRIES_PER_TURN = 500

export interface Listing {
  readonly entries: readonly EntrySummary[]
  /** More may match: the limit or the time ran out, or a provider could not be searched. */
  readonly isPartial: boolean
  /** The providers whose entries are copies of what another provider stored. */
  readonly fronts: readonly string[]
}

/** One search, which gathers each entry once however it is found. */
export class EntrySearch {
  #isPartial = false
  readonly #found = new Map<string, EntrySummary>()
  readonly #providers: readonly GuardedProvider[]
  readonly #limit: number
  readonly #isWanted: (entry: Entry) => boolean

  constructor(providers: readonly GuardedProvider[], limit: number, isWanted: (entry: Entry) => boolean) {
    this.#providers = providers
    this.#limit = limit
    this.#isWanted = isWanted
  }

  get listing(): Listing {
    const fronts = this.#providers.filter(({ isFront }) => isFront).map(({ name }) => name)
    return { entries: [...this.#found.values()], isPartial: this.#isPartial, fronts }
  }

  /** Reads the providers in turn, so that the same search gives the same entries. */
  async scan(filter: ListFilter, deadline: AbortSignal): Promise<void> {
    for (const provider of this.#providers) {
      const isComplete = await visit(provider, filter, deadline, (entry) => this.#add(entry, provider))
      if (!isComplete) this.#isPartial = true
    }
  }

  async lookUp(targets: readonly Target[], deadline: AbortSignal): Promise<void> {
    const lookUpIn = async (provider: GuardedProvider): Promise<void> => {
      for (const target of targets) {
        const entries = deadline.aborted ? undefined : await provider.peek(target)
        if (entries === undefined) return
        for (const entry of entries) this.#add(entry, provider)
      }
    }
    await Promise.all(this.#providers.map(lookUpIn))
  }

  /** False once there is no room for more. */
  #add(entry: Entry, { name }: GuardedProvider): boolean {
    if (!this.#isWanted(entry)) return true
    const identity = `${name} ${entry.id}`
    if (this.#found.size === this.#limit && !this.#found.has(identity)) return false
    this.#found.set(identity, summaryOf(entry, name, Date.now()))
    return true
  }
}

/** The first few entries of each provider, which show what the others are like. */
export async function sampleOf(
  providers: readonly GuardedProvider[],
  size: number,
  deadline: AbortSignal,
): Promise<Entry[]> {
  const samples = providers.map(async (provider) => {
    const sample: Entry[] = []
    await visit(provider, {}, deadline, (entry) => sample.push(entry) < size)
    return sample
  })
  return (await Promise.all(samples)).flat()
}

/** Gives entries to `take` for as long as it returns true. Resolves to whether it took all that match. */
async function visit(
  provider: GuardedProvider,
  filter: ListFilter,
  deadline: AbortSignal,
  take: (entry: Entry) => boolean,
): Promise<boolean> {
  const entries = provider.list(filter, deadline)
  for (let seen = 1; ; seen++) {
    const next = await entries.next()
    if (next.done) return next.value
    if (!take(next.value)) break
    if (seen % ENTRIES_PER_TURN === 0) await nextTurn()
  }
  await entries.return(false)
  return false
}

/** What a provider tells of itself and of its entries. No request waits for any of this. */

import type { Stats } from '../../api.js'
import type { Entry, ListFilter, Provider } from '../../contract/types.js'
import { ignoreError } from '../bodies.js'
import type { Guard } from './guard.js'
import { Failure } from './guard.js'

export type ProviderCounts = Stats['providers'][string]

export interface ProviderReport extends ProviderCounts {
  /** The most that `bytes` may come to. Undefined when the provider has no limit, or did not tell it. */
  readonly capacity: number | undefined
  readonly maxEntries: number | undefined
  /** Lookups have failed so often that requests pass the provider by. */
  readonly isSuspended: boolean
  readonly canList: boolean
}

/** What can make a provider less than its report suggests. */
export interface ProviderCaveats {
  /** Writes, or reads of bodies, have failed so often that only a trial now and then is let through. */
  readonly isFailing: boolean
  /** It works, but this instance may have missed a purge of its cluster, so no request is answered from it. */
  readonly isOutOfUse: boolean
  /** `entries` and `bytes` count only what this process stored in a shared store. */
  readonly isEstimate: boolean
}

interface ListTerms {
  readonly guard: Guard
  /** For each step. */
  readonly timeoutMs: number
  readonly deadline: AbortSignal | undefined
  /** The entry as it will be once the provider has carried out every purge, if it will be there at all. */
  current(entry: Entry): readonly Entry[]
}

/** Returns whether the list is complete. */
export async function* listGuarded(
  provider: Provider,
  filter: ListFilter,
  { guard, timeoutMs, deadline, current }: ListTerms,
): AsyncGenerator<Entry, boolean> {
  const ended = new AbortController()
  const entries = listChecked(provider, { ...filter, signal: ended.signal })
  let stopWaiting: ((step: IteratorReturnResult<undefined>) => void) | undefined
  const onDeadline = (): void => stopWaiting?.({ done: true, value: undefined })
  const step = (): Promise<IteratorResult<Entry, void>> =>
    new Promise((resolve, reject) => {
      stopWaiting = resolve
      entries.next().then(resolve, reject)
    })
  deadline?.addEventListener('abort', onDeadline)
  try {
    while (!deadline?.aborted) {
      const next = await guard.call('list', undefined, timeoutMs, step)
      if (next instanceof Failure) break
      if (next.done) return !deadline?.aborted
      yield* current(next.value)
    }
    return false
  } finally {
    deadline?.removeEventListener('abort', onDeadline)
    ended.abort()
    // Not awaited: behind a step that hangs, this would hang too.
    entries.return().catch(ignoreError)
  }
}

async function* listChecked(provider: Provider, filter: ListFilter): AsyncGenerator<Entry, void> {
  for await (const entry of provider.list?.(filter) ?? []) {
    if (entry?.meta?.version !== 1) throw new Error('the list has a member that is not an entry')
    yield entry
  }
}

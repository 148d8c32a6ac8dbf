import type { Awaitable, Entry, Provider, WriteHints } from '@modcache/core/provider'
import type { Test } from 'tap'

export interface BoundedProvider {
  readonly provider: Provider
  readonly maxEntries?: number
  /** The provider must accept a body of a sixteenth of this. */
  readonly maxBytes?: number
}

/** The provider under test. The suite closes every provider that it gets, before `t` is torn down. */
export interface ProviderSubject {
  /** A fresh, empty provider with room for at least 500 entries and for bodies of 1 MiB. */
  create(t: Test): Awaitable<Provider>
  /** What core would tell the provider about this body. Default: its length. */
  hintsFor?(body: Buffer, t: Test): Awaitable<WriteHints>
  /** A second provider on the same store. Turns on the tests of a shared store. */
  share?(provider: Provider, t: Test): Awaitable<Provider>
  /** A fresh provider with small limits, at least one of which is stated. Turns on the tests of limits. */
  createBounded?(t: Test): Awaitable<BoundedProvider>
  /** Turns on the tests of entries with 1,000 groups, and of groups with any characters. */
  manyGroups?: boolean
  /** Corrupts what is stored for the entry. Turns on the tests of damage. */
  damage?(provider: Provider, entry: Entry): Awaitable<void>
}

import type { Purge } from '../../contract/types.js'

/** A purge without its time stamp, which means something only on the clock that made it. */
export type UnstampedPurge = Omit<Purge, 'atMs'>

export interface ProviderIdentity {
  readonly name: string
  readonly sharedBy: 'machine' | 'fleet' | undefined
  readonly location: string | undefined
}

/** The other instances of this cache, as the engine needs to know them. @modcache/cluster implements it. */
export interface Cluster {
  /**
   * True only if this instance has applied every purge that has resolved in any other. While it is false, the
   * providers of this instance answer nothing and no provider is written to.
   */
  readonly isCurrent: boolean
  /** The other instances cannot be reached. This one may be current all the same, if its options say so. */
  readonly isCutOff: boolean
  /** Whether every instance reads and purges the same store through this provider. */
  shares(provider: ProviderIdentity): boolean
  /** Resolves when every other instance has applied the purges or has stopped being current. Always settles. */
  broadcast(purges: readonly UnstampedPurge[]): Promise<void>
}

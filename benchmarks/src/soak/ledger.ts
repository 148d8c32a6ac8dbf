import type { Resource } from './resources.js'

/** Which versions of each resource a client may be given. */
export class Ledger {
  readonly #newest = new Map<string, number>()
  readonly #oldest = new Map<string, number>()

  newest({ path }: Resource): number {
    return this.#newest.get(path) ?? 0
  }

  /** The oldest that no finished purge covers. A request that starts now must get this or a later one. */
  oldest({ path }: Resource): number {
    return this.#oldest.get(path) ?? 0
  }

  /** Returns the new version. */
  change(resource: Resource): number {
    this.#newest.set(resource.path, this.newest(resource) + 1)
    return this.newest(resource)
  }

  purgedBefore(resource: Resource, version: number): void {
    this.#oldest.set(resource.path, Math.max(version, this.oldest(resource)))
  }
}

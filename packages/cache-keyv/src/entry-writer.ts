import type { Entry, Eviction } from '@modcache/core/provider'
import type { EntryReader } from './entry-reader.js'
import { KeyedMutex } from './keyed-mutex.js'
import type { Settings } from './options.js'
import { type PurgeLog, scopesCovering } from './purge-log.js'
import type { PurgeLogWriter } from './purge-log-writer.js'
import type { Records } from './records.js'
import { SizeEstimate } from './size-estimate.js'
import {
  type Anchor,
  afterPurges,
  bodyName,
  newestThatFit,
  type Variant,
  variantsName,
  variantsOf,
} from './variants.js'

/**
 * Adds, changes and removes entries. A body is written before the list that names it.
 *
 * Two processes that change one key's list at once can undo each other's change. That costs a variant, or lists
 * one whose body is gone; both are misses. Purges do not go through the list, so none can be undone this way.
 */
export class EntryWriter {
  readonly size = new SizeEstimate()
  evictions = 0
  #onEviction: ((evicted: Eviction) => void) | undefined
  readonly #mutex = new KeyedMutex()
  readonly #records: Records
  readonly #logWriter: PurgeLogWriter
  readonly #reader: EntryReader
  readonly #settings: Settings

  constructor(records: Records, logWriter: PurgeLogWriter, reader: EntryReader, settings: Settings) {
    this.#records = records
    this.#logWriter = logWriter
    this.#reader = reader
    this.#settings = settings
  }

  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#onEviction = listener
  }

  keepUntilMs({ usableUntilMs, expiresAtMs }: Pick<Entry, 'usableUntilMs' | 'expiresAtMs'>): number {
    const { minTimeMs, maxTimeMs } = this.#settings
    return Math.min(Math.max(usableUntilMs, expiresAtMs + minTimeMs), Date.now() + maxTimeMs)
  }

  async add(entry: Entry, position: number, body: Buffer, isAborted: () => boolean): Promise<boolean> {
    const untilMs = this.keepUntilMs(entry)
    // Both are awaited even if one fails, so that the body counts as pending for as long as it is.
    const writing = this.#records.write(bodyName(entry), body.toString('base64'), untilMs)
    const anchoring = this.#anchored(entry, position, untilMs)
    await Promise.allSettled([writing, anchoring])
    const [variant] = await Promise.all([anchoring, writing])

    const isAdded =
      variant !== undefined &&
      (await this.#edit(entry.key, (variants) => {
        const others = variants.filter((other) => other.entry.variant !== entry.variant)
        return isAborted() ? undefined : [variant, ...others]
      }))
    if (isAdded) this.size.add(variant)
    else await this.#records.remove(bodyName(entry))
    return isAdded
  }

  async update({ softPurgedAtMs: _softPurgedAtMs, ...entry }: Entry, position: number): Promise<boolean> {
    const isSame = (other: Entry): boolean => other.id === entry.id && other.variant === entry.variant
    // An entry that is purged is still listed, and must not come back under new anchors.
    const old = (await this.#reader.lookup(entry)).find(isSame)
    const body = old && (await this.#reader.body(old))
    if (body === undefined) return false

    const untilMs = this.keepUntilMs(entry)
    const variant = await this.#anchored(entry, position, untilMs)
    if (variant === undefined) return false
    // Keyv can extend a record's life only by writing it again.
    await this.#records.write(bodyName(entry), body.toString('base64'), untilMs)
    const isUpdated = await this.#edit(entry.key, (variants) => {
      const index = variants.findIndex((other) => isSame(other.entry))
      return index === -1 ? undefined : variants.with(index, variant)
    })
    if (isUpdated) this.size.add(variant)
    return isUpdated
  }

  async delete({ key, id }: Entry): Promise<void> {
    await this.#edit(key, (variants) => {
      const left = variants.filter(({ entry }) => entry.id !== id)
      return left.length < variants.length ? left : undefined
    })
  }

  /** Notes where each of the entry's purge logs stands. Undefined if it was purged while it was being fetched. */
  async #anchored(entry: Entry, position: number, untilMs: number): Promise<Variant | undefined> {
    const ensure = async (scope: string): Promise<[string, PurgeLog]> => [
      scope,
      await this.#logWriter.ensure(scope, { untilMs, position }),
    ]
    const logs = await Promise.all(scopesCovering(entry).map(ensure))
    const anchors = logs.map(([scope, { epoch, serial }]): Anchor => [scope, epoch, serial])
    const variant = { entry, position, author: this.#logWriter.author, anchors, untilMs }
    const isGone = this.#logWriter.predatesRoot(position) || !afterPurges(variant, new Map(logs))
    return isGone ? undefined : variant
  }

  /** `change` returns undefined to leave the list alone. Bodies that it drops are removed. */
  #edit(key: string, change: (variants: Variant[]) => Variant[] | undefined): Promise<boolean> {
    const name = variantsName(key)
    return this.#mutex.run(name, async () => {
      const [payload] = await this.#records.read([name])
      const before = variantsOf(payload, key)
      const wanted = change(before)
      if (wanted === undefined) return false
      const after = newestThatFit(wanted)
      if (after.length === 0) await this.#records.remove(name)
      else await this.#records.write(name, JSON.stringify(after), Math.max(...after.map((v) => v.untilMs)))

      for (const { entry } of wanted.slice(after.length)) {
        this.evictions++
        this.#onEviction?.({ origin: entry.origin, path: entry.path, size: entry.size })
      }
      const dropped = before.filter(({ entry }) => !after.some((kept) => kept.entry.id === entry.id))
      for (const variant of dropped) this.size.remove(variant)
      // A body that stays behind is out of reach, and expires.
      await Promise.allSettled(dropped.map(({ entry }) => this.#records.remove(bodyName(entry))))
      return true
    })
  }
}

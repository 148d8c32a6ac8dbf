import { constants } from 'node:fs'
import { access, mkdir } from 'node:fs/promises'
import { andThen, entryOf, purgeOfEverything } from '@modcache/core/internal'
import type {
  Awaitable,
  Body,
  ByteRange,
  Draft,
  Entry,
  Eviction,
  ListFilter,
  Provider,
  ProviderStats,
  Purge,
  Target,
  WriteHints,
  Writer,
} from '@modcache/core/provider'
import { Collector } from './collection/collector.js'
import { Retention } from './collection/retention.js'
import { hasCode, type OnError, UnusableRootError } from './errors.js'
import { countThatFit, type Variant } from './format/record.js'
import type { Settings } from './options.js'
import { BodyCache } from './store/body-cache.js'
import { DIRECTORY_MODE } from './store/files.js'
import type { Checkpoint } from './store/journal.js'
import type { JournalIndex } from './store/journal-index.js'
import { listEntries } from './store/listing.js'
import { RecordCache } from './store/record-cache.js'
import { type Change, Tree } from './store/tree.js'
import { NOTHING } from './store/usage.js'
import { isForeign } from './store/walk.js'
import { DiskWriter, measure } from './writer.js'

const NO_ENTRIES: readonly Entry[] = []

type Placement = (live: readonly Variant[]) => readonly Variant[] | undefined

export class DiskProvider implements Provider {
  readonly expiryCheck: boolean
  readonly sharedBy = 'machine'
  readonly location: string
  readonly #settings: Settings
  readonly #tree: Tree
  readonly #records: RecordCache
  readonly #collector: Collector
  readonly #bodies: BodyCache
  readonly #writers = new Set<Writer>()
  readonly #changes = new Set<Promise<unknown>>()
  /** The announced lengths of the writes under way. */
  #expectedBytes = 0
  #errors = 0
  #isClosed = false

  constructor(settings: Settings, onError: OnError) {
    const retention = new Retention(settings)
    this.location = settings.root
    this.expiryCheck = settings.expiryCheck
    this.#settings = settings
    this.#tree = new Tree(settings.root, (error) => {
      this.#errors++
      onError(error)
    })
    this.#records = new RecordCache(this.#tree, settings, retention.useGrainMs)
    this.#bodies = new BodyCache(settings.root, (entry, damage) => this.#onLostBody(entry, damage))
    this.#collector = new Collector(this.#tree, this.#records, retention, settings)
  }

  /** Checks the root and reads the purges. The first collection runs in the background. */
  async start(): Promise<void> {
    const { root, journal, usage, onError } = this.#tree
    try {
      await mkdir(root, { recursive: true, mode: DIRECTORY_MODE })
      await access(root, constants.R_OK | constants.W_OK | constants.X_OK)
      // A root without a journal holds no entry, so its first writes need not wait for a collection to count them.
      if ((await journal.current()) === undefined) usage.begin()
      await journal.ensure()
    } catch (error) {
      // A full disk can mend while the server runs. A wrong path cannot.
      if (!hasCode(error, 'ENOSPC', 'EDQUOT')) throw new UnusableRootError(root, (error as Error).message)
      onError(error)
    }
    void this.#collector.start()
  }

  /** The journal comes first: a purge that it no longer has is then already reflected in the record. */
  lookup({ key }: Target): Awaitable<readonly Entry[]> {
    const purgeIndex = this.#isClosed ? undefined : this.#tree.journal.current()
    return andThen(purgeIndex, (read) => this.#entries(key, read))
  }

  open(entry: Entry, range?: ByteRange): Awaitable<Body | undefined> {
    // A lookup has just checked the record, so a hit needs no further system call.
    const cached = this.#records.peek(entry.key)
    const purgeIndex = this.#tree.journal.known
    const variant = purgeIndex && cached?.find(entry.id, purgeIndex)
    return cached && variant
      ? this.#bodies.open(cached.stem, variant, range)
      : this.#openFromDisk(entry, range)
  }

  touch({ key }: Entry): void {
    this.#records.touch(key)
  }

  checkpoint(): Checkpoint {
    return this.#tree.journal.checkpoint()
  }

  begin(draft: Draft, hints: WriteHints): Writer | undefined {
    const { expectedSize } = hints
    const { size, minFileSize, maxFileSize, timeMarginMs } = this.#settings
    if (this.#isClosed || (timeMarginMs > 0 && draft.expiresAtMs - Date.now() <= timeMarginMs))
      return undefined
    const expectedBytes = expectedSize ?? 0
    if (expectedBytes > maxFileSize || (expectedSize ?? Infinity) < minFileSize) return undefined
    // Writes that cannot fit, alone or together, would evict everything and then fail.
    const stem = this.#records.stemOf(draft.key)
    const checkpoint = this.#checkpointOf(draft, hints.checkpoint)
    const expected = measure(stem, entryOf(draft, expectedBytes), checkpoint.position)
    if (expected.space > size - this.#tree.journal.bytes) return undefined
    if (this.#expectedBytes + expectedBytes > size) return undefined

    const writer = new DiskWriter(this.#tree, this.#collector, {
      expected,
      checkpoint,
      stem,
      minBytes: minFileSize,
      maxBytes: maxFileSize,
      publish: (variant, isWanted, onListed) =>
        this.#put(
          variant.entry,
          checkpoint,
          (live) => (isWanted() ? withNewest(variant, live) : undefined),
          onListed,
        ),
      onEnd: () => {
        this.#expectedBytes -= expectedBytes
        this.#writers.delete(writer)
      },
    })
    this.#expectedBytes += expectedBytes
    this.#writers.add(writer)
    return writer
  }

  update(entry: Entry, checkpoint?: unknown): Promise<boolean> {
    return this.#track(this.#update(entry, this.#checkpointOf(entry, checkpoint)))
  }

  async delete({ key, id }: Entry): Promise<void> {
    await this.#change(key, { edit: (live) => live.filter((other) => other.entry.id !== id) })
  }

  async purge(purge: Purge): Promise<void> {
    await this.#track(this.#tree.journal.record(purge))
    this.#collector.afterPurge(purge.by !== 'url' && !purge.soft)
  }

  async clear(atMs: number, upToNow?: boolean): Promise<void> {
    await this.purge(purgeOfEverything(atMs, upToNow))
    this.#dropCopies()
  }

  async stats(): Promise<ProviderStats> {
    await this.#collector.settle().catch(this.#tree.onError)
    const { entries, bytes } = this.#tree.usage.total() ?? NOTHING
    return {
      entries,
      bytes,
      evictions: this.#collector.evictions.count,
      errors: this.#errors,
      capacity: this.#settings.size,
    }
  }

  list(filter: ListFilter): AsyncIterable<Entry> {
    return listEntries(this.#tree, filter, (error, directories) => {
      if (!isForeign(error, directories, this.#settings)) throw error
    })
  }

  watchEvictions(listener: (evicted: Eviction) => void): void {
    this.#collector.evictions.watch(listener)
  }

  async close(): Promise<void> {
    this.#isClosed = true
    const aborts = [...this.#writers].map((writer) => writer.abort())
    await Promise.allSettled([this.#collector.close(), ...aborts, ...this.#changes])
    await this.#tree.journal.close()
    this.#dropCopies()
  }

  /** For a caller that took no checkpoint, the time of the request stands in for its position. */
  #checkpointOf({ requestedAtMs }: Draft, given: unknown): Checkpoint {
    return (given as Checkpoint | undefined) ?? { ...this.checkpoint(), position: requestedAtMs }
  }

  #dropCopies(): void {
    this.#records.clear()
    this.#bodies.clear()
  }

  #entries(key: string, purgeIndex: JournalIndex | undefined): Awaitable<readonly Entry[]> {
    if (purgeIndex === undefined) return NO_ENTRIES
    return andThen(this.#records.get(key), (cached) => cached.entries(purgeIndex))
  }

  async #openFromDisk({ key, id }: Entry, range: ByteRange | undefined): Promise<Body | undefined> {
    const purgeIndex = await this.#tree.journal.current()
    const cached = await this.#records.get(key)
    const variant = purgeIndex && cached.find(id, purgeIndex)
    return variant && this.#bodies.open(cached.stem, variant, range)
  }

  #onLostBody(entry: Entry, damage: Error | undefined): void {
    if (damage !== undefined) this.#tree.onError(damage)
    this.delete(entry).catch(this.#tree.onError)
  }

  async #update(entry: Entry, checkpoint: Checkpoint): Promise<boolean> {
    const isUpdated = await this.#put(entry, checkpoint, (live) => {
      const at = live.findIndex(
        ({ entry: old }) => old.id === entry.id && old.key === entry.key && old.variant === entry.variant,
      )
      const old = live[at]
      if (old === undefined) return undefined
      const updated = entryOf(entry, old.entry.size, entry.softPurgedAtMs)
      return live.with(at, { entry: updated, position: checkpoint.position, body: old.body })
    })
    // New headers can make a record longer.
    if (isUpdated) await this.#collector.reserve(0).catch(this.#tree.onError)
    return isUpdated
  }

  /** Stores what `place` makes of the key's variants, unless a purge covers the entry or may have covered it. */
  async #put(
    entry: Entry,
    checkpoint: Checkpoint,
    place: Placement,
    onListed?: () => number,
  ): Promise<boolean> {
    const { journal } = this.#tree
    const { position } = checkpoint
    const mayMissPurges = (purgeIndex: JournalIndex): boolean =>
      !journal.hasAllPurgesSince(checkpoint, purgeIndex)
    let placed: readonly Variant[] | undefined
    let surplus: readonly Variant[] = []
    await this.#change(entry.key, {
      isUse: true,
      edit: (live, _, purgeIndex) => {
        placed =
          mayMissPurges(purgeIndex) || purgeIndex.applyTo(entry, position) === undefined
            ? undefined
            : place(live)
        if (placed === undefined) return live
        const count = countThatFit(placed)
        surplus = placed.slice(count)
        return placed.slice(0, count)
      },
      onPublished: () => (placed ? (onListed?.() ?? 0) : 0),
    })
    if (placed === undefined) return false
    this.#collector.evictions.report(surplus)

    // A sweep that has passed this place will drop purges from the journal without having seen the entry.
    const purgeIndex = await journal.current()
    if (
      purgeIndex !== undefined &&
      (mayMissPurges(purgeIndex) || purgeIndex.applyTo(entry, position) !== entry)
    ) {
      await this.#change(entry.key, {
        edit: (live, _, latest) =>
          live.filter((other) => other.entry.id !== entry.id || !mayMissPurges(latest)),
      })
    }
    return true
  }

  #change(key: string, change: Change): Promise<unknown> {
    if (this.#isClosed) return Promise.resolve()
    return this.#track(
      this.#tree.change(this.#records.stemOf(key), change).finally(() => this.#records.forget(key)),
    )
  }

  #track<T>(work: Promise<T>): Promise<T> {
    const tracked = work.finally(() => this.#changes.delete(tracked))
    this.#changes.add(tracked)
    return tracked
  }
}

function withNewest(variant: Variant, live: readonly Variant[]): Variant[] {
  const { key, variant: name } = variant.entry
  return [variant, ...live.filter(({ entry }) => entry.key === key && entry.variant !== name)]
}

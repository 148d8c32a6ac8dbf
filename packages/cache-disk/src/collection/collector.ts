import { performance } from 'node:perf_hooks'
import { within } from '@modcache/core/internal'
import { LINE_BYTES } from '../format/journal.js'
import type { Variant } from '../format/record.js'
import {
  ABANDONED_AFTER_MS,
  CANDIDATE_BYTES,
  PURGES_TO_COLLECT,
  SAMPLE_POLL_MS,
  SMALL_CACHE_ENTRIES,
  SPACE_PATIENCE_MS,
  STATS_PATIENCE_MS,
} from '../limits.js'
import type { Settings } from '../options.js'
import type { JournalExtent } from '../store/journal.js'
import type { RecordCache } from '../store/record-cache.js'
import type { Tree } from '../store/tree.js'
import type { Amount } from '../store/usage.js'
import type { Candidate } from './candidates.js'
import { Evictions } from './evictions.js'
import type { Retention } from './retention.js'
import { Sample } from './sample.js'
import { Schedule } from './schedule.js'
import { Sweep } from './sweep.js'

/** Collections that purges ask for take at most about a tenth of the time. */
const REST_FACTOR = 10
const MIN_REST_MS = 1000

/**
 * Keeps a server's tree within `size`. A write reserves its space first, and evicts from the list that the last
 * sweep made. Sweeps run by the schedule, after purges, and when that list runs low. A large tree takes minutes to
 * sweep, so while there is no list, writes evict from a sample of what the sweep has seen so far.
 */
export class Collector {
  readonly evictions = new Evictions()
  readonly #tree: Tree
  readonly #records: RecordCache
  readonly #retention: Retention
  readonly #settings: Settings
  readonly #schedule: Schedule
  readonly #closing = new AbortController()
  /** The journal may take a sixteenth of `size`. */
  readonly #purgesToCollect: number
  /** Space that this process has reserved for unfinished writes. */
  #reservedBytes = 0
  #candidates: Candidate[] = []
  readonly #sample = new Sample()
  /** How many candidates the last sweep listed, and whether it saw files that a dead process may have left. */
  #listedCount = 0
  #sawUnfinished = false
  #sweeping: Promise<void> | undefined
  #sweepCount = 0
  #sweepMs = 0
  /** The purges that the last sweep applied. */
  #applied: JournalExtent | undefined

  constructor(tree: Tree, records: RecordCache, retention: Retention, settings: Settings) {
    this.#tree = tree
    this.#records = records
    this.#retention = retention
    this.#settings = settings
    this.#schedule = new Schedule(settings, () => this.#collect().catch(tree.onError))
    this.#purgesToCollect = Math.max(16, Math.min(PURGES_TO_COLLECT, settings.size / 16 / LINE_BYTES))
  }

  /** Resolves when the first collection has ended, and never rejects. */
  start(): Promise<void> {
    return this.#schedule.run()
  }

  /** The caller now answers for these bytes in the tree's usage. */
  unreserve(bytes: number): void {
    this.#reservedBytes -= bytes
  }

  /** Evicts until `bytes` more fit, and holds them until `unreserve`. False if no room could be made in time. */
  async reserve(bytes: number, patienceMs: number = SPACE_PATIENCE_MS): Promise<boolean> {
    const { usage, journal } = this.#tree
    const giveUpAtMs = performance.now() + patienceMs
    const sweepsBefore = this.#sweepCount
    let ceilingBytes = 0
    const claim = (): Amount | undefined =>
      usage.claim(bytes, Math.max(ceilingBytes, this.#settings.size - journal.bytes))
    let total = claim()
    const large = total === undefined && patienceMs !== Infinity ? this.#totalIfLarge() : undefined
    // One write cannot evict all that a large tree is over its size. It may go ahead once it has freed twice its space.
    if (large !== undefined) ceilingBytes = large.bytes - bytes
    for (; total === undefined; total = claim()) {
      const leftMs = giveUpAtMs - performance.now()
      const cannotFit = bytes + this.#reservedBytes > this.#settings.size - journal.bytes
      if (leftMs <= 0 || cannotFit || this.#closing.signal.aborted) return false
      const victim = usage.read() && (this.#candidates.pop() ?? (large && this.#sample.take()))
      if (victim !== undefined) await this.#evict(victim, this.#sweepCount > sweepsBefore)
      // The first sweep to end may have begun before there was anything to find.
      else if (this.#sweepCount >= sweepsBefore + 2 && this.#listedCount === 0) return false
      else if (leftMs === Infinity) await this.#sweep()
      else await within(this.#sweep(), large ? SAMPLE_POLL_MS : leftMs)
    }
    // In the same turn as the claim: a sweep that began between the two would take the claim for a leak.
    this.#reservedBytes += bytes
    this.#renewCandidatesEarly(total)
    return true
  }

  /** Space under one URL is reclaimed when that is stored again, so such purges wait until there are many. */
  afterPurge(isWide: boolean): void {
    if (!isWide && (this.#tree.journal.known?.count ?? 0) < this.#purgesToCollect) return
    this.#schedule.within(Math.max(MIN_REST_MS, REST_FACTOR * this.#sweepMs))
  }

  /** Where that is quick, brings the usage up to date with the purges. */
  async settle(): Promise<void> {
    const purgeIndex = await this.#tree.journal.current()
    const total = this.#tree.usage.total()
    const wanted = purgeIndex?.count
    const isSettled = (): boolean =>
      this.#applied?.purgeIndex === purgeIndex && this.#applied?.count === wanted
    if (total !== undefined && (isSettled() || total.entries > SMALL_CACHE_ENTRIES)) return
    await within(this.#sweepAfresh(), STATS_PATIENCE_MS)
  }

  async close(): Promise<void> {
    this.#schedule.stop()
    this.#closing.abort()
    await this.#sweeping?.catch(() => undefined)
    this.#candidates = []
  }

  async #collect(): Promise<void> {
    const isFirst = this.#sweepCount === 0
    await this.#sweepAfresh()
    if (isFirst && this.#sawUnfinished) this.#schedule.within(ABANDONED_AFTER_MS)
    if (this.#tree.usage.read() !== undefined) await this.reserve(0, Infinity)
  }

  #totalIfLarge(): Amount | undefined {
    const total = this.#tree.usage.total()
    return total !== undefined && total.entries > SMALL_CACHE_ENTRIES ? total : undefined
  }

  /** A large tree takes longer to sweep than a write can wait, so the next list is made before this one ends. */
  #renewCandidatesEarly(total: Amount): void {
    if (this.#sweeping !== undefined || this.#candidates.length > this.#listedCount / 2) return
    if (total.entries > SMALL_CACHE_ENTRIES && total.bytes > 0.8 * this.#settings.size) {
      this.#sweep().catch(this.#tree.onError)
    }
  }

  /** A record that was used since the sweep is spared, unless the sweep was made for this very write. */
  async #evict({ stem, usedAtMs }: Candidate, isForced: boolean): Promise<void> {
    let evicted: readonly Variant[] = []
    await this.#tree.change(stem, {
      edit: (live, file) => {
        if (file === undefined || (!isForced && this.#records.usedAtMs(file) > usedAtMs)) return live
        for (const { entry } of live) this.#records.forget(entry.key)
        evicted = live
        return []
      },
    })
    this.evictions.report(evicted)
  }

  /** A sweep that begins after this call. */
  async #sweepAfresh(): Promise<void> {
    await this.#sweeping?.catch(() => undefined)
    await this.#sweep()
  }

  #sweep(): Promise<void> {
    const { signal } = this.#closing
    if (signal.aborted) return Promise.resolve()
    this.#sweeping ??= this.#sweepOnce()
      .catch((error) => {
        if (!signal.aborted) throw error
      })
      .finally(() => {
        this.#sweeping = undefined
      })
    return this.#sweeping
  }

  async #sweepOnce(): Promise<void> {
    const { journal, usage, onError } = this.#tree
    const startedAtMs = performance.now()
    const purgeIndex = await journal.ensure()
    const extent = { purgeIndex, count: purgeIndex.count }
    const before = usage.read()
    const reservedBytes = this.#reservedBytes
    const sweep = await Sweep.run(this.#tree, {
      maxCandidates: Math.floor(this.#settings.gcMemUsage / CANDIDATE_BYTES),
      signal: this.#closing.signal,
      layout: this.#settings,
      keeps: (entry, usedAtMs) => this.#retention.keeps(entry, usedAtMs, Date.now()),
      usedAtMs: (file) => this.#records.usedAtMs(file),
      worthOf: (_, usedAtMs) => usedAtMs,
      onCandidate: (candidate) => this.#sample.add(candidate),
    })
    // The sweep may have found a record that its writer has yet to count, which would then be counted twice.
    await this.#tree.counted()
    this.#sample.clear()
    this.#candidates = sweep.candidates
    this.#listedCount = sweep.candidates.length
    this.#sawUnfinished = sweep.sawUnfinished
    this.#applied = extent
    this.#sweepCount++
    this.#sweepMs = performance.now() - startedAtMs
    // A sweep that failed somewhere saw too little, and must not lower the total.
    if (sweep.failure === undefined || before === undefined) usage.correct(before, sweep, reservedBytes)
    if (sweep.failure === undefined) return journal.shorten(extent, this.#purgesToCollect / 4).catch(onError)
    onError(sweep.failure)
    // While sweeps fail no purge can be dropped, and the journal would leave no room for entries.
    if (journal.bytes > this.#settings.size / 2) await journal.abandon(purgeIndex).catch(onError)
  }
}

import { randomBytes } from 'node:crypto'
import { closeSync, constants, openSync, writeFileSync, writeSync } from 'node:fs'
import { open, readFile } from 'node:fs/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { positionAfter } from '@modcache/core/internal'
import type { Awaitable, Purge } from '@modcache/core/provider'
import { DamagedFileError, ifMissing, type OnError } from '../errors.js'
import {
  COUNT_OFFSET,
  decodeLine,
  encodeCount,
  encodeHead,
  encodeLine,
  HEAD_BYTES,
  LINE_BYTES,
} from '../format/journal.js'
import { JOURNAL_NAME } from '../format/names.js'
import { FLUSH_DELAY_MS, MAX_PURGES, RECENT_PURGE_MS, SLICE_COUNT } from '../limits.js'
import { type JournalIndex, positionOf } from './journal-index.js'
import { JournalReader } from './journal-reader.js'
import { Lock } from './lock.js'

/** The first `count` lines of one journal file. */
export interface JournalExtent {
  readonly purgeIndex: JournalIndex
  readonly count: number
}

/** How far this process had read the journal when a fetch began. */
export interface Checkpoint {
  /** The purges from this position on may have come during the fetch. */
  readonly position: number
  readonly losses: number
}

/** Purges that wait for the lock, and will be written together. */
interface Batch {
  readonly lines: Buffer[]
  readonly written: Promise<void>
  flushed?: Promise<void>
}

/**
 * The purges of all processes. A purge is one appended line, which lookups apply until a collection has applied it
 * to the whole tree and dropped it. A journal that is missing or damaged is replaced by one of a new epoch, and
 * that voids every record: nobody can tell what it had purged.
 */
export class Journal {
  readonly #path: string
  readonly #reader: JournalReader
  readonly #onError: OnError
  #batch: Batch | undefined
  #flushTimer: NodeJS.Timeout | undefined
  #flushed: Promise<void> = Promise.resolve()

  constructor(root: string, onError: OnError) {
    this.#path = `${root}/${JOURNAL_NAME}`
    this.#reader = new JournalReader(this.#path, onError)
    this.#onError = onError
  }

  /** The purges as of the last look, without a system call. */
  get known(): JournalIndex | undefined {
    return this.#reader.purgeIndex
  }

  get bytes(): number {
    return HEAD_BYTES + (this.known?.count ?? 0) * LINE_BYTES
  }

  current(): Awaitable<JournalIndex | undefined> {
    return this.#reader.current()
  }

  /** Like `current`, but starts a journal where there is no usable one. */
  async ensure(): Promise<JournalIndex> {
    const purgeIndex =
      (await this.current()) ??
      (await Lock.hold(this.#path, true, async (lock) => {
        if ((await this.#reread()) === undefined) await restart(lock, [])
        return this.current()
      }))
    if (purgeIndex === undefined) throw new DamagedFileError(this.#path)
    return purgeIndex
  }

  /** As of the last look, which the lookup before a fetch has just taken. An older look only purges more. */
  checkpoint(): Checkpoint {
    return { position: this.known?.nextPosition ?? 0, losses: this.#reader.losses }
  }

  /** False if the fetch began before a purge that the journal no longer has. */
  hasAllPurgesSince({ position, losses }: Checkpoint, purgeIndex: JournalIndex): boolean {
    return position > purgeIndex.horizonMs && losses === this.#reader.losses
  }

  async record(purge: Purge): Promise<void> {
    const line = encodeLine(purge)
    const batch = this.#batch ?? this.#openBatch()
    batch.lines.push(line)
    await batch.written
    if (purge.by === 'url') {
      // Every unsafe request purges its URL, and should not have to wait for the device.
      this.#flushTimer ??= setTimeout(() => this.#flush().catch(this.#onError), FLUSH_DELAY_MS).unref()
    } else {
      batch.flushed ??= this.#flush()
      await batch.flushed
    }
  }

  /** Drops the purges before `applied`, which every record now reflects, but for `maxKept` recent ones. */
  async shorten(applied: JournalExtent, maxKept: number): Promise<void> {
    if (applied.count === 0) return
    await Lock.hold(this.#path, false, async (lock) => {
      const { purgeIndex } = applied
      if ((await this.current()) !== purgeIndex) return
      const bytes = await readFile(this.#path)
      const recentFromMs = Date.now() - RECENT_PURGE_MS
      let { horizonMs } = purgeIndex
      let dropped = 0
      // Only lines at the start go, so that those which stay keep their positions.
      for (; dropped < applied.count; dropped++) {
        if (dropped % SLICE_COUNT === 0) await nextTurn()
        const line = decodeLine(bytes, HEAD_BYTES + dropped * LINE_BYTES)
        if (line === undefined) return restart(lock, [])
        if (dropped >= applied.count - maxKept && line.atMs > recentFromMs) break
        horizonMs = positionOf(line, positionAfter(horizonMs))
      }
      if (dropped === 0) return
      const lines = bytes.subarray(HEAD_BYTES + dropped * LINE_BYTES)
      const head = encodeHead({
        epoch: purgeIndex.epoch,
        horizonMs,
        count: Math.floor(lines.length / LINE_BYTES),
      })
      await lock.publish(Buffer.concat([head, lines]), { durable: true })
    }).catch(ifMissing)
  }

  /** Starts a new epoch, which empties the cache, unless another process has replaced the journal already. */
  abandon(purgeIndex: JournalIndex): Promise<void> {
    return Lock.hold(this.#path, true, async (lock) => {
      if ((await this.current()) === purgeIndex) await restart(lock, [])
      await this.current()
    })
  }

  async close(): Promise<void> {
    if (this.#flushTimer !== undefined) await this.#flush().catch(this.#onError)
    await this.#flushed
    this.#reader.close()
  }

  #openBatch(): Batch {
    const lines: Buffer[] = []
    const seal = (): void => {
      if (this.#batch?.lines === lines) this.#batch = undefined
    }
    const written = Lock.hold(this.#path, true, async (lock) => {
      const purgeIndex = await this.#reread()
      seal()
      if (purgeIndex === undefined || purgeIndex.count + lines.length > MAX_PURGES) await restart(lock, lines)
      else this.#append(lock, lines, purgeIndex.count)
      await this.current()
    }).finally(seal)
    this.#batch = { lines, written }
    return this.#batch
  }

  /** Synchronous, so that nothing comes between the check of the lock and the writes, which only copy memory. */
  #append(lock: Lock, lines: readonly Buffer[], countBefore: number): void {
    lock.assertHeld()
    const count = encodeCount(countBefore + lines.length)
    this.#withFile(constants.O_WRONLY | constants.O_APPEND, (fd) => writeFileSync(fd, Buffer.concat(lines)))
    this.#withFile(constants.O_WRONLY, (fd) => writeSync(fd, count, 0, count.length, COUNT_OFFSET))
  }

  #withFile(flags: number, write: (fd: number) => unknown): void {
    const fd = openSync(this.#path, flags)
    try {
      write(fd)
    } finally {
      closeSync(fd)
    }
  }

  /** For the holder of the lock. Without it, a read that overlaps a write can make a sound journal seem damaged. */
  #reread(): Awaitable<JournalIndex | undefined> {
    if (this.known === undefined) this.#reader.forceReread()
    return this.current()
  }

  #flush(): Promise<void> {
    clearTimeout(this.#flushTimer)
    this.#flushTimer = undefined
    const done = open(this.#path, 'r+').then((file) => file.datasync().finally(() => file.close()), ifMissing)
    this.#flushed = Promise.allSettled([this.#flushed, done]).then(() => undefined)
    return done
  }
}

function restart(lock: Lock, lines: readonly Buffer[]): Promise<void> {
  const head = encodeHead({
    epoch: randomBytes(16).toString('hex'),
    horizonMs: -Infinity,
    count: lines.length,
  })
  return lock.publish(Buffer.concat([head, ...lines]), { durable: true })
}

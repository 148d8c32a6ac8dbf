import { closeSync, fstatSync, open, read, type Stats } from 'node:fs'
import { performance } from 'node:perf_hooks'
import { promisify } from 'node:util'
import { andThen } from '@modcache/core/internal'
import type { Awaitable } from '@modcache/core/provider'
import { ifMissing, type OnError } from '../errors.js'
import { bodyFileLength } from '../format/body.js'
import { bodyPath, privateDirectories, recordPath } from '../format/names.js'
import { decodeRecord, encodeRecord, type KeyRecord, type Variant } from '../format/record.js'
import { MAX_RECORD_BYTES } from '../limits.js'
import { remove, removePrivateDirectories } from './files.js'
import { Journal } from './journal.js'
import type { JournalIndex } from './journal-index.js'
import { Lock } from './lock.js'
import { mayExist } from './short-calls.js'
import { type Amount, minus, NOTHING, plus, spaceFor, Usage } from './usage.js'

// Plain descriptors, since a FileHandle and its asynchronous close would double the cost of a cold lookup.
const openFile = promisify(open)
const readInto = promisify(read)

export interface RecordFile {
  /** Its mtime is when the key was last used. */
  readonly stats: Stats
  /** Undefined if the file is damaged. */
  readonly record: KeyRecord | undefined
}

export interface Change {
  /** Gives what the record should hold, from the variants that no purge has removed. */
  edit(live: readonly Variant[], file: RecordFile | undefined, purgeIndex: JournalIndex): readonly Variant[]
  /** Set when a request causes the change, which then counts as a use and may create the record. */
  readonly isUse?: boolean
  /** Called once a new version is visible. Gives the space that was reserved for it, to count both in one step. */
  onPublished?(): number
}

export interface ChangeResult {
  readonly before: Amount
  readonly after: Amount
}

/** One root, as a server or a command sees it. Every change to a record goes through `change`. */
export class Tree {
  readonly root: string
  readonly journal: Journal
  readonly usage: Usage
  readonly onError: OnError
  readonly #changes = new Set<Promise<unknown>>()

  constructor(root: string, onError: OnError) {
    this.root = root
    this.journal = new Journal(root, onError)
    this.usage = new Usage(root, onError)
    this.onError = onError
  }

  async read(stem: string): Promise<RecordFile | undefined> {
    const fd = await openFile(recordPath(this.root, stem), 'r').catch(ifMissing)
    if (fd === undefined) return undefined
    try {
      const stats = fstatSync(fd)
      if (!stats.isFile() || stats.size > MAX_RECORD_BYTES) return { stats, record: undefined }
      // A Buffer of its own: a slice of Node's shared pool would keep the whole pool alive.
      const bytes = Buffer.allocUnsafeSlow(stats.size)
      const { bytesRead } = await readInto(fd, bytes, 0, bytes.length, 0)
      return { stats, record: decodeRecord(bytes.subarray(0, bytesRead)) }
    } finally {
      closeSync(fd)
    }
  }

  /** Like `read`, and much cheaper for a record that is missing, as that of a new key is. */
  readIfPresent(stem: string): Awaitable<RecordFile | undefined> {
    return andThen(mayExist(recordPath(this.root, stem)), (isThere) =>
      isThere ? this.read(stem) : undefined,
    )
  }

  /** Rewrites or removes a record under its lock, applies the purges to it, and removes bodies that it let go. */
  async change(stem: string, change: Change): Promise<ChangeResult> {
    const creates = change.isUse === true
    const changing = Lock.hold(recordPath(this.root, stem), creates, (lock) =>
      this.#apply(stem, change, lock),
    )
    this.#changes.add(changing)
    const ended = changing.finally(() => this.#changes.delete(changing))
    const outcome = await (creates ? ended : ended.catch(ifMissing))
    if (outcome?.after.entries === 0) await removePrivateDirectories(this.root, stem).catch(this.onError)
    return outcome ?? { before: NOTHING, after: NOTHING }
  }

  /** Resolves when the changes that this process has under way are in the usage too. */
  async counted(): Promise<void> {
    await Promise.allSettled(this.#changes)
  }

  async #apply(stem: string, change: Change, lock: Lock): Promise<ChangeResult> {
    const file = await this.readIfPresent(stem)
    // After the record, so that the journal is not older than the epoch that the record names.
    const purgeIndex = await (change.isUse ? this.journal.ensure() : this.journal.current())
    const old = file?.record?.variants ?? []
    const next = purgeIndex ? change.edit(purgeIndex.liveVariants(file?.record), file, purgeIndex) : []
    const before = file ? amountOf(stem, file.stats.size, old) : NOTHING
    if (file ? isUnchanged(next, file) : next.length === 0) return { before, after: before }

    let after = NOTHING
    let reservedBytes = 0
    if (purgeIndex === undefined || next.length === 0) {
      lock.assertHeld()
      await remove(recordPath(this.root, stem))
    } else {
      const bytes = encodeRecord({ epoch: purgeIndex.epoch, variants: next })
      const mtimeMs = change.isUse ? preciseNowMs() : file?.stats.mtimeMs
      await lock.publish(bytes, { mtimeMs, isNew: file === undefined })
      after = amountOf(stem, bytes.length, next)
      reservedBytes = change.onPublished?.() ?? 0
    }
    this.usage.note(minus(after, plus(before, { bytes: reservedBytes, entries: 0 })))
    for (const { body } of old) {
      if (typeof body !== 'string' || next.some((variant) => variant.body === body)) continue
      await remove(bodyPath(this.root, stem, body)).catch(this.onError)
    }
    return { before, after }
  }
}

/** Whether the file is sound and holds just these variants. */
export function isUnchanged(variants: readonly Variant[], { record }: RecordFile): boolean {
  const old = record?.variants ?? []
  return (
    old.length > 0 && variants.length === old.length && variants.every((variant, at) => variant === old[at])
  )
}

/** What a record of this length takes, with its body files and its own directories. */
export function amountOf(stem: string, recordLength: number, variants: readonly Variant[]): Amount {
  let bytes = spaceFor(recordLength) + privateDirectories(stem).length * spaceFor(1)
  for (const { entry, body } of variants)
    if (typeof body === 'string') bytes += spaceFor(bodyFileLength(entry.size))
  return { bytes, entries: variants.length }
}

/** File systems reuse inode numbers and stamp files by a coarse clock. The fraction tells two versions apart. */
function preciseNowMs(): number {
  return Date.now() + (performance.now() % 1)
}

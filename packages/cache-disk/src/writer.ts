import { afterReads, entryOf } from '@modcache/core/internal'
import type { Entry, Writer } from '@modcache/core/provider'
import type { Collector } from './collection/collector.js'
import { bodyFileLength } from './format/body.js'
import { lengthOfSoleRecord, type Variant } from './format/record.js'
import { MAX_INLINE_BYTES } from './limits.js'
import { BodyWriter } from './store/body-writer.js'
import type { Checkpoint } from './store/journal.js'
import { amountOf, type Tree } from './store/tree.js'
import { spaceFor } from './store/usage.js'

/** As long as real ones, to size a record before it is written. */
const BLANK_EPOCH = '0'.repeat(32)
const BLANK_TOKEN = '0'.repeat(16)
const NO_BYTES = Buffer.alloc(0)

interface Measured {
  readonly entry: Entry
  readonly json: string
  /** What it takes as the only entry of its key: its record, its body and its own directories. */
  readonly space: number
}

export function measure(stem: string, entry: Entry, position: number): Measured {
  const json = JSON.stringify(entry)
  const variant = { entry, position, body: entry.size <= MAX_INLINE_BYTES ? NO_BYTES : BLANK_TOKEN, json }
  return {
    entry,
    json,
    space: amountOf(stem, lengthOfSoleRecord(BLANK_EPOCH, variant), [variant]).bytes,
  }
}

interface WritePlan {
  /** The entry with its announced length, or 0. */
  readonly expected: Measured
  readonly checkpoint: Checkpoint
  readonly stem: string
  readonly minBytes: number
  readonly maxBytes: number
  /** Puts the variant into its record, if `isWanted` still holds under the lock. */
  publish(variant: Variant, isWanted: () => boolean, onListed: () => number): Promise<boolean>
  onEnd(): void
}

/**
 * One body on its way to disk. It stays in memory while it could lie inside the record, and then moves to a file.
 * Space is reserved before each byte is written, and passes to the record at the commit or is given back.
 */
export class DiskWriter implements Writer {
  readonly #tree: Tree
  readonly #collector: Collector
  readonly #plan: WritePlan
  #held: Buffer[] = []
  #file: BodyWriter | undefined
  #size = 0
  #reservedBytes = 0
  #isOpen = true
  #isListed = false
  /** The call that is running. `abort` can come during one, and cleans up after it. */
  #running: Promise<unknown> | undefined
  #ended: Promise<void> | undefined

  constructor(tree: Tree, collector: Collector, plan: WritePlan) {
    this.#tree = tree
    this.#collector = collector
    this.#plan = plan
  }

  write(chunk: Buffer): boolean | Promise<boolean> {
    this.#size += chunk.length
    if (this.#size > this.#plan.maxBytes) this.#isOpen = false
    if (!this.#isOpen) return false
    if (this.#size > MAX_INLINE_BYTES) return this.#run(this.#spill(chunk))
    this.#held.push(Buffer.from(chunk))
    return true
  }

  async commit(): Promise<boolean> {
    try {
      return this.#isOpen && this.#size >= this.#plan.minBytes && (await this.#run(this.#publish()))
    } finally {
      await this.abort()
    }
  }

  abort(): Promise<void> {
    this.#isOpen = false
    this.#ended ??= this.#end()
    return this.#ended
  }

  /** Also true when the journal cannot rule a purge out. */
  async isPurged(): Promise<boolean> {
    const { journal } = this.#tree
    const { expected, checkpoint } = this.#plan
    const purgeIndex = await journal.current()
    return (
      purgeIndex === undefined ||
      !journal.hasAllPurgesSince(checkpoint, purgeIndex) ||
      purgeIndex.applyTo(expected.entry, checkpoint.position) !== expected.entry
    )
  }

  /** A body that has missed a chunk must never be committed. */
  #run(step: Promise<boolean>): Promise<boolean> {
    const note = (isDone: unknown): void => {
      this.#isOpen &&= isDone === true
    }
    this.#running = step.then(note, note)
    return step
  }

  async #spill(chunk: Buffer): Promise<boolean> {
    if (!(await this.#reserve(spaceFor(bodyFileLength(this.#size))))) return false
    this.#file ??= new BodyWriter(this.#tree.root, this.#plan.stem)
    await this.#file.write(joined([...this.#held.splice(0), chunk]))
    return true
  }

  async #publish(): Promise<boolean> {
    // The requests that are waiting go first. The writes that they leave then run in a row, which is cheaper too.
    await new Promise<void>((resolve) => afterReads(resolve))
    const { expected, stem, publish } = this.#plan
    const { position } = this.#plan.checkpoint
    const { entry, json, space } =
      this.#size === expected.entry.size
        ? expected
        : measure(stem, entryOf(expected.entry, this.#size), position)
    const variant = { entry, position, body: this.#file?.token ?? joined(this.#held), json }
    if (!(await this.#reserve(space))) return false
    await this.#file?.end()
    return publish(
      variant,
      () => this.#isOpen && this.#file?.exists !== false,
      () => {
        this.#isListed = true
        return this.#takeReservedBytes()
      },
    )
  }

  async #reserve(totalBytes: number): Promise<boolean> {
    const moreBytes = totalBytes - this.#reservedBytes
    if (moreBytes > 0) {
      if (!(await this.#collector.reserve(moreBytes))) return false
      this.#reservedBytes = totalBytes
    }
    return this.#isOpen
  }

  #takeReservedBytes(): number {
    const bytes = this.#reservedBytes
    this.#reservedBytes = 0
    this.#collector.unreserve(bytes)
    return bytes
  }

  async #end(): Promise<void> {
    await this.#running
    this.#held = []
    await this.#file?.close(this.#isListed).catch(this.#tree.onError)
    this.#tree.usage.note({ bytes: -this.#takeReservedBytes(), entries: 0 })
    this.#plan.onEnd()
  }
}

function joined(chunks: readonly Buffer[]): Buffer {
  return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks)
}

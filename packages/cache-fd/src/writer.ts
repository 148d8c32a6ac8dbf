import { createHash, type Hash } from 'node:crypto'
import type { Stats } from 'node:fs'
import { performance } from 'node:perf_hooks'
import { setTimeout } from 'node:timers/promises'
import type { Awaitable, Writer } from '@modcache/core/provider'
import type { Descriptors } from './descriptors.js'
import { DIGEST, OpenFile } from './open-file.js'
import { CLOCK_STEP_MS, unsettledMs } from './versions.js'

/** A file that was just changed is checked by its digest at each use. A larger one waits for its times to settle. */
const MAX_DIGESTED_BYTES = 1024 * 1024

const scratch = Buffer.allocUnsafeSlow(64 * 1024)

/** Called once: with the file, which then is the callee's to release, or with nothing. True if it was kept. */
type OnEnd = (file: OpenFile | undefined) => boolean

/** False for a large file that was just changed, on a file system whose times are too coarse to wait for. */
export function canVerify(status: Stats): boolean {
  return status.size <= MAX_DIGESTED_BYTES || unsettledMs(status) <= CLOCK_STEP_MS
}

/**
 * Writes nothing: it proves that the body is the whole content of the descriptor that will be kept. The
 * response has a descriptor of its own, and may stop early, decode the bytes, or have opened another version.
 *
 * Reads are synchronous, because the response has just pulled the same bytes into the page cache.
 */
export class VerifyingWriter implements Writer {
  readonly #path: string
  readonly #status: Stats
  readonly #descriptors: Descriptors
  readonly #settlesAtMs: number
  readonly #hash: Hash | undefined
  #onEnd: OnEnd | undefined
  #file: OpenFile | undefined
  #position = 0

  constructor(path: string, status: Stats, descriptors: Descriptors, onEnd: OnEnd) {
    const delayMs = unsettledMs(status)
    this.#path = path
    this.#status = status
    this.#descriptors = descriptors
    this.#settlesAtMs = performance.now() + delayMs
    this.#hash = delayMs > 0 && status.size <= MAX_DIGESTED_BYTES ? createHash(DIGEST) : undefined
    this.#onEnd = onEnd
  }

  write(chunk: Buffer): Awaitable<boolean> {
    const waitMs = this.#hash ? 0 : this.#settlesAtMs - performance.now()
    return waitMs > 0 ? setTimeout(waitMs).then(() => this.#compare(chunk)) : this.#compare(chunk)
  }

  commit(): boolean {
    const file = this.#position === this.#status.size ? this.#open() : undefined
    if (file === undefined || !file.isIntact || !file.isAtPath) return false
    if (this.#hash) file.digestCheck = { digest: this.#hash.digest(), endsAtMs: this.#settlesAtMs }
    return this.#end(file)
  }

  abort(): void {
    this.#file?.release()
    this.#end(undefined)
  }

  #compare(chunk: Buffer): boolean {
    const file = this.#position + chunk.length <= this.#status.size ? this.#open() : undefined
    if (file === undefined) return false
    for (let at = 0; at < chunk.length; at += scratch.length) {
      const sent = chunk.subarray(at, at + scratch.length)
      const stored = scratch.subarray(0, sent.length)
      if (!file.readInto(stored, this.#position + at) || !stored.equals(sent)) return false
    }
    this.#hash?.update(chunk)
    this.#position += chunk.length
    return true
  }

  #open(): OpenFile | undefined {
    if (this.#file !== undefined || this.#onEnd === undefined) return this.#file
    const fd = this.#descriptors.take(this.#path)
    if (fd !== undefined) this.#file = new OpenFile(fd, this.#path, this.#status)
    return this.#file?.isIntact ? this.#file : undefined
  }

  #end(file: OpenFile | undefined): boolean {
    const onEnd = this.#onEnd
    this.#file = undefined
    this.#onEnd = undefined
    return onEnd?.(file) ?? false
  }
}

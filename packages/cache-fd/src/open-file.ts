import { createHash } from 'node:crypto'
import { close, closeSync, fstatSync, readSync, type Stats } from 'node:fs'
import { performance } from 'node:perf_hooks'
import { isSameVersion, statusAt } from './versions.js'

export const DIGEST = 'sha256'

/** Closing a deleted file frees its blocks, which past this size is too slow for the event loop. */
const MAX_SYNC_CLOSE_BYTES = 1024 * 1024

/** Stands in for the status of a file that was changed so lately that another edit might not show in it. */
interface DigestCheck {
  readonly digest: Buffer
  /** On the clock of `performance.now`. */
  readonly endsAtMs: number
}

/**
 * One version of a file, behind a descriptor. Its writer, then its entry, and each running stream hold it once;
 * the last to release it closes it. All reads are positional, so they share the descriptor freely.
 */
export class OpenFile {
  readonly fd: number
  readonly path: string
  readonly status: Stats
  digestCheck: DigestCheck | undefined
  #holders = 1

  constructor(fd: number, path: string, status: Stats) {
    this.fd = fd
    this.path = path
    this.status = status
  }

  /** The path still leads to this version. */
  get isAtPath(): boolean {
    return isSameVersion(this.status, statusAt(this.path))
  }

  /** The descriptor still gives this version. */
  get isIntact(): boolean {
    return isSameVersion(this.status, fstatSync(this.fd))
  }

  /** Undefined when the file has changed. */
  read(start: number, length: number): Buffer | undefined {
    const { digestCheck } = this
    if (digestCheck === undefined) return this.#readIntact(start, length)

    const hasEnded = performance.now() >= digestCheck.endsAtMs
    const whole = this.#readIntact(0, this.status.size)
    if (whole === undefined || !createHash(DIGEST).update(whole).digest().equals(digestCheck.digest))
      return undefined
    if (hasEnded) this.digestCheck = undefined
    return whole.subarray(start, start + length)
  }

  /** False when the file ends before `target` is full. */
  readInto(target: Buffer, start: number): boolean {
    for (let filled = 0; filled < target.length; ) {
      const count = readSync(this.fd, target, filled, target.length - filled, start + filled)
      if (count === 0) return false
      filled += count
    }
    return true
  }

  hold(): void {
    this.#holders++
  }

  release(): void {
    if (--this.#holders > 0) return
    // Nothing was written, and the descriptor is free even if closing it reports an error.
    if (this.status.size > MAX_SYNC_CLOSE_BYTES && !this.isAtPath) {
      close(this.fd, () => {})
    } else {
      try {
        closeSync(this.fd)
      } catch {}
    }
  }

  /** A write moves the file's times before it changes a byte, so the check has to follow the read. */
  #readIntact(start: number, length: number): Buffer | undefined {
    const bytes = Buffer.allocUnsafe(length)
    return this.readInto(bytes, start) && this.isIntact ? bytes : undefined
  }
}

/** A body in memory of its own: a slice of Node's shared pool would keep the whole pool alive. */
export class StoredBody {
  #wasLent = false
  readonly #bytes: Buffer

  constructor(chunks: readonly Buffer[], size: number) {
    this.#bytes = Buffer.allocUnsafeSlow(size)
    let at = 0
    for (const chunk of chunks) at += chunk.copy(this.#bytes, at)
  }

  lend(): Buffer {
    this.#wasLent = true
    return this.#bytes
  }

  /**
   * V8 frees an old Buffer only in a full collection, and lets some 64 MB of them pile up first. A transfer gives
   * the memory to a new object, which the next minor collection frees. A body that was lent may still be in use.
   */
  free(): void {
    if (this.#wasLent || this.#bytes.length === 0) return
    const memory = this.#bytes.buffer as ArrayBuffer
    structuredClone(memory, { transfer: [memory] })
  }
}

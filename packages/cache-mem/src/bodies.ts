/**
 * The memory of bodies. V8 frees an old Buffer only in a full collection, and lets some 64 MB of them pile up first.
 * So a body that leaves the cache gives its memory to a new one of about its size, or else frees it at once.
 */

import { Buffer } from 'node:buffer'
import { MAX_SPARE_BODY_BYTES, MAX_SPARES_PER_STEP, SPARE_STEP_BYTES } from './limits.js'

/** By size, in steps. All memory caches in this process share them. */
const spares: Buffer[][] = Array.from({ length: MAX_SPARE_BODY_BYTES / SPARE_STEP_BYTES + 1 }, () => [])

function sparesFor(size: number): Buffer[] | undefined {
  return size > MAX_SPARE_BODY_BYTES ? undefined : spares[Math.ceil(size / SPARE_STEP_BYTES)]
}

export function joinBody(chunks: readonly Buffer[], size: number): Buffer {
  // Not a slice of Node's shared pool, which would keep the whole pool alive.
  const body = takeSpare(size) ?? Buffer.allocUnsafeSlow(size)
  let at = 0
  for (const chunk of chunks) {
    body.set(chunk, at)
    at += chunk.length
  }
  return body
}

/** Only for a body that nobody else has ever been given. */
export function releaseBody(body: Buffer): void {
  const others = sparesFor(body.length)
  if (others !== undefined && others.length < MAX_SPARES_PER_STEP) others.push(body)
  else freeNow(body)
}

/** A transfer gives the memory to a new object, which the next minor collection frees. */
export function freeNow(body: Buffer): void {
  if (body.length === 0) return
  const memory = body.buffer as ArrayBuffer
  structuredClone(memory, { transfer: [memory] })
}

function takeSpare(size: number): Buffer | undefined {
  const spare = sparesFor(size)?.pop()
  if (spare === undefined || spare.length === size) return spare
  if (spare.buffer.byteLength < size) return void freeNow(spare)
  // What lies past the new body's end can be reached through its `buffer`.
  return Buffer.from(spare.fill(0).buffer, 0, size)
}

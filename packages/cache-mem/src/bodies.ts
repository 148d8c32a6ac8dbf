/** A body in memory of its own: a slice of Node's shared pool would keep the whole pool alive. */
export function joinBody(chunks: readonly Buffer[], size: number): Buffer {
  const body = Buffer.allocUnsafeSlow(size)
  let at = 0
  for (const chunk of chunks) at += chunk.copy(body, at)
  return body
}

/**
 * V8 frees an old Buffer only in a full collection, and lets some 64 MB of them pile up first. A transfer gives
 * the memory to a new object, which the next minor collection frees. A body that was lent may still be in use.
 */
export function freeBody(body: Buffer, wasLent: boolean): void {
  if (wasLent || body.length === 0) return
  const memory = body.buffer as ArrayBuffer
  structuredClone(memory, { transfer: [memory] })
}

import { createCipheriv } from 'node:crypto'
import { Random } from './random.js'

export const KIB = 1024
export const MIB = 1024 * KIB

const MAX_BODY_BYTES = 10 * MIB
const OFFSETS = 4 * MIB

/** A key stream: the same in every process, and with no period that could hide a misplaced chunk. */
const noise = createCipheriv('aes-128-ctr', Buffer.alloc(16), Buffer.alloc(16)).update(
  Buffer.alloc(MAX_BODY_BYTES + OFFSETS),
)

/** The body that belongs to a name, so that a client can check it without asking the origin. Not a copy. */
export function bodyOf(name: string, bytes: number): Buffer {
  if (bytes > MAX_BODY_BYTES) throw new RangeError(`A body has at most ${MAX_BODY_BYTES} bytes, not ${bytes}`)
  let hash = 0x811c9dc5
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193)
  const start = (hash >>> 0) % OFFSETS
  return noise.subarray(start, start + bytes)
}

/** A body that compresses as an API's answer does: a JSON list of orders, padded with spaces. */
export function textOf(bytes: number): Buffer {
  const random = new Random(1)
  const orders: string[] = []
  for (let length = 1; ; ) {
    const order = JSON.stringify({
      id: random.below(2 ** 32).toString(16),
      status: random.pick(['placed', 'paid', 'shipped', 'delivered', 'returned']),
      placedAt: new Date(1.7e12 + random.below(1e10)).toISOString(),
      product: `/products/${random.below(5000)}`,
      price: { cents: random.below(20_000), currency: random.pick(['EUR', 'GBP', 'USD']) },
    })
    length += order.length + 1
    if (length > bytes) return Buffer.from(`[${orders.join()}]`.padEnd(bytes))
    orders.push(order)
  }
}

/** The part of an endless body that starts at this offset. It may be shorter than `bytes`. Not a copy. */
export function streamedAt(offset: number, bytes: number): Buffer {
  const start = offset % noise.length
  return noise.subarray(start, start + bytes)
}

/** The first `bytes` of that body. */
export function* chunksOf(bytes: number): Generator<Buffer> {
  for (let at = 0; at < bytes; at += 64 * KIB) yield streamedAt(at, Math.min(64 * KIB, bytes - at))
}

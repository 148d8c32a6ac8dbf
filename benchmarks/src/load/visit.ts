import { once } from 'node:events'
import { get, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { streamedAt } from '../bodies.js'
import { LOOPBACK } from '../system/ports.js'

export interface Habits {
  readonly headers?: OutgoingHttpHeaders
  /** The client leaves after this long. */
  readonly patienceMs: number
  readonly bytesPerSecond?: number
  /** The client reads no body until this resolves. */
  readonly stallUntil?: Promise<unknown>
}

export interface Visit {
  /** It had a whole 200, 206 or 304 in time. */
  readonly isServed: boolean
  /** Until the head of the response, or until the client left. */
  readonly waitMs: number
}

/** One client on a connection of its own, for a body made by `chunksOf`. Rejects on a wrong byte. */
export async function visit(port: number, path: string, habits: Habits): Promise<Visit> {
  const { headers, patienceMs, bytesPerSecond = Infinity, stallUntil } = habits
  const startMs = performance.now()
  const signal = AbortSignal.timeout(patienceMs)
  const request = get({ host: LOOPBACK, port, path, headers, agent: false, signal }).on('error', () => {})
  let waitMs: number | undefined
  try {
    const [response] = (await once(request, 'response')) as [IncomingMessage]
    waitMs = performance.now() - startMs
    if (![200, 206, 304].includes(response.statusCode as number)) return { isServed: false, waitMs }
    await stallUntil
    const first = Number(/\d+/.exec(response.headers['content-range'] ?? '0'))
    let at = first
    for await (const chunk of response as AsyncIterable<Buffer>) {
      if (!isStreamedAt(at, chunk)) throw new RangeError(`GET ${path} gave the wrong bytes after ${at}`)
      at += chunk.length
      const aheadMs = ((at - first) / bytesPerSecond) * 1000 - (performance.now() - startMs - waitMs)
      if (aheadMs > 0) await sleep(aheadMs)
    }
    return { isServed: true, waitMs }
  } catch (error) {
    if (error instanceof RangeError) throw error
    return { isServed: false, waitMs: waitMs ?? performance.now() - startMs }
  } finally {
    request.destroy()
  }
}

function isStreamedAt(offset: number, chunk: Buffer): boolean {
  const expected = streamedAt(offset, chunk.length)
  const { length } = expected
  if (!expected.equals(chunk.subarray(0, length))) return false
  return length === chunk.length || isStreamedAt(offset + length, chunk.subarray(length))
}

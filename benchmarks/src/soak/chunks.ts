import { Readable } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { KIB } from '../bodies.js'

export const PLANNED_FAILURE = 'The failure that the client asked for'

/** A body in several pieces. One that `breaks` fails halfway. */
export function inChunks(body: Buffer, breaks: boolean): Readable {
  const sent = breaks ? body.subarray(0, body.length >> 1) : body
  const step = Math.min(64 * KIB, Math.ceil(body.length / 3))
  async function* pieces(): AsyncGenerator<Buffer> {
    for (let at = 0; at < sent.length; at += step) {
      yield sent.subarray(at, at + step)
      await nextTurn()
    }
    if (breaks) throw new Error(PLANNED_FAILURE)
  }
  return Readable.from(pieces(), { objectMode: false })
}

/** Keeping a body that the origin has just confirmed. */

import { entryOf } from '../contract/entries.js'
import type { Awaitable, Body, Draft } from '../contract/types.js'
import type { Fill } from './fill.js'
import type { Flight } from './flights.js'
import type { Chain, Found } from './providers/chain.js'

/** Gives the entry its new headers and times. Takes over the flight. `body` lets it answer meanwhile. */
export function freshen(
  chain: Chain,
  old: Found,
  draft: Draft,
  flight: Flight,
  body: Buffer | undefined,
): void {
  const { store } = old
  const entry = entryOf(draft, old.entry.size)
  const earlier = chain.landed(entry.key)
  const done = (async (): Promise<void> => {
    if (earlier) await earlier
    if (!flight.isPurged && (await store.update(entry)) === true) store.touch(entry)
    flight.end()
  })()
  const withdraw = chain.announce({ entry, store, body, done })
  flight.onPurge = () => {
    withdraw()
    return done
  }
  flight.lock?.release('look-again')
}

/** An update cannot change an entry's variant, so under a new Vary the body is stored anew. */
export async function copyBody(opened: Awaitable<Body | undefined>, fill: Fill): Promise<void> {
  const body = opened instanceof Promise ? await opened : opened
  if (body === undefined) return fill.abandon('provider-error')
  if (Buffer.isBuffer(body)) return fill.writeAll(body)
  try {
    for await (const chunk of body) {
      await fill.write(chunk)
      if (!fill.isReceiving) return
    }
    fill.end()
  } catch {
    fill.abandon('provider-error')
  }
}

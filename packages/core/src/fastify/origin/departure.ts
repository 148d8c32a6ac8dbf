/** What becomes of a fetch when the client that began it goes. */

import type { Readable } from 'node:stream'
import type { FastifyReply } from 'fastify'
import type { OriginCall } from '../../engine/fetch/origin-call.js'
import type { FetchRegistry } from '../../engine/fetch/registry.js'
import type { Reason } from '../../policy/reasons.js'
import { kindOf } from '../reply/payload.js'
import type { Capture } from './capture.js'
import { closeListeners, DepartureShield } from './departure-shield.js'

/** `covered`: it was sent the stale entry, because the handler is overdue. `none`: a background request. */
export type ClientState = 'present' | 'left' | 'covered' | 'none'

/** The reply on which the handler runs. */
export interface Leader {
  readonly reply: FastifyReply
  readonly client: ClientState
  /** The response has gone into the onSend hooks. */
  readonly hasBegun: boolean
  /** It has come out of them. */
  readonly isSent: boolean
  /** What Fastify was then given to send. */
  readonly sentPayload: unknown
  readonly capture: Capture | undefined
  /** Those on its connection when the handler was called. */
  readonly earlierListeners: readonly unknown[]
  noteDeparture(): void
  /** Leaves the reply to the handler, with a response that leads nowhere. */
  detach(): void
  abandon(reason: Reason): void
}

/** From now on the fetch outlives the client, and the handler is not told when that leaves. */
export function outliveClient(leader: Leader, call: OriginCall, fetches: FetchRegistry): DepartureShield {
  const shield = new DepartureShield(leader.reply, {
    onDeparture: () => carryOnAlone(leader, call, fetches),
    onConnectionChecked: () => distrustResponse(call),
  })
  call.fetch.whenDone((result) => {
    const body = leader.capture?.body
    const isForsaken = !leader.isSent && leader.client !== 'present' && result !== 'stored'
    if (isForsaken && call.outcome === undefined) {
      leader.abandon(result)
      body?.abort()
    }
    // Other clients may still be reading a body that will not be stored.
    if (body?.isOpen) body.whenSettled(() => shield.lift())
    else if (!leader.hasBegun || leader.isSent || leader.client !== 'present') shield.lift()
  })
  return shield
}

function carryOnAlone(leader: Leader, { fetch }: OriginCall, fetches: FetchRegistry): void {
  const { reply, earlierListeners, sentPayload } = leader
  leader.noteDeparture()
  // A handler that watches the connection itself has noticed, and what it sends now may be cut short.
  const isWatching =
    leader.client === 'left' && closeListeners(reply).some((listener) => !earlierListeners.includes(listener))
  // A fetch that is done no longer has the body, which other clients may still be reading.
  if (isWatching) leader.capture?.body?.distrustEnd()
  if (isWatching && fetch.live?.isSizeKnown !== true) fetch.abort('incomplete')
  else fetches.adopt(fetch)
  // A hook's stream may have more for the closed response, and that write would pass for a check of the connection.
  if (kindOf(sentPayload) === 'stream') (sentPayload as Readable).unpipe?.(reply.raw)
  if (leader.isSent) leader.capture?.stopReading()
  else if (!leader.hasBegun && fetch.phase !== 'done') leader.detach()
}

/** The handler may now know that its client has left, and cut its response short. Only a length would show that. */
function distrustResponse({ fetch }: OriginCall): void {
  if (fetch.phase !== 'committing' && fetch.live?.isSizeKnown !== true) fetch.end('incomplete')
}

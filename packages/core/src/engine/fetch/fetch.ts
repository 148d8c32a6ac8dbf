/**
 * One call to an Origin. It belongs to the cache: the first client only reads it, and may leave.
 *
 *   prepare   open the stale entry, and choose the conditions to send
 *   run       ask the origin
 *   respond   hand the first client the response, or the stale entry in the place of a 304 or a failure
 *   conclude  that client's hooks have run: judge the final headers, and store, update, delegate or end
 */

import { performance } from 'node:perf_hooks'
import type { Awaitable } from '../../contract/types.js'
import type { Fields } from '../../http/fields.js'
import { isOriginFailure } from '../../http/status.js'
import { settleAskedCoding } from '../../policy/coding.js'
import { ttlOf } from '../../policy/freshness.js'
import type { Outcome } from '../../policy/outcome.js'
import type { Reason } from '../../policy/reasons.js'
import type { CacheRequest } from '../../policy/request.js'
import type { FinalWord } from '../../policy/response-use.js'
import { mayReplaceError } from '../../policy/reuse.js'
import { refuseOutright } from '../../policy/storability.js'
import type { Conditions } from '../../policy/validation.js'
import { NO_CONDITIONS } from '../../policy/validation.js'
import { andThen } from '../awaitable.js'
import { closeBody, discard } from '../bodies.js'
import type { Client, FetchResult } from '../client.js'
import type { Answer } from '../deliver/answer.js'
import { answerFromProvider } from '../deliver/answer.js'
import type { Origin, OriginReceiver, OriginRequest, OriginResponse } from '../origin.js'
import { OriginSignal } from '../origin.js'
import type { Found } from '../providers/chain.js'
import type { SharedBody } from './body.js'
import type { FetchContext, Miss, StatusAndHeaders } from './conclusion.js'
import { Conclusion } from './conclusion.js'
import type { Source } from './fetched-response.js'
import { FetchedResponse, headOf } from './fetched-response.js'
import { SharedFetch } from './shared-fetch.js'
import { canValidate, Standby } from './standby.js'
import type { Wake } from './waiters.js'

/** The client whose request began a fetch. */
export interface FirstClient extends Client {
  /** It must pass this through its hooks and call `conclude`, even if it has left or has had the stale entry. */
  take(source: Source): void
  /** False once it can no longer be sent anything but the origin's response. */
  readonly canTakeStale: boolean
  /** The origin is overdue. */
  takeStale(answer: Answer, outcome: Outcome): void
}

/** Where the response is on its way to the first client. While it is `held`, a stream's first byte has not come. */
type Handover =
  | { readonly phase: 'asked' | 'abandoned'; readonly source?: undefined }
  | { readonly phase: 'held' | 'in-hooks' | 'concluded'; readonly source: Source }

const ASKED: Handover = { phase: 'asked' }
const ABANDONED: Handover = { phase: 'abandoned' }
const BROKEN_OFF = { status: 502, headers: {} }

export class Fetch extends SharedFetch implements OriginRequest, OriginReceiver {
  readonly signal = new OriginSignal()
  conditions: Conditions | undefined
  /** `served`: it was sent the stale entry, because the origin is overdue. `none`: a background request. */
  clientState: 'present' | 'left' | 'served' | 'none'
  readonly conclusion: Conclusion
  #handover = ASKED
  #standby: Standby | undefined
  #overdueTimer: NodeJS.Timeout | undefined
  readonly #context: FetchContext
  readonly #client: FirstClient
  readonly #miss: Miss

  constructor(
    context: FetchContext,
    client: FirstClient,
    request: CacheRequest,
    previous: Found | undefined,
    requestedAtMs: number,
    lockId: string | undefined,
    miss: Miss,
  ) {
    super(context, request, previous, requestedAtMs, lockId)
    this.clientState = client.background ? 'none' : 'present'
    this.conclusion = new Conclusion(context, this, client, miss)
    this.#context = context
    this.#client = client
    this.#miss = miss
  }

  get substitutes(): OriginRequest['substitutes'] {
    const coding = this.request.coding?.asked
    return coding ? { ...this.conditions, 'accept-encoding': coding } : this.conditions
  }

  get outlivesClient(): boolean {
    return (this.#miss.isPromising && !this.request.isHead) || this.#mayServeStale
  }

  /** Whether anything is left for `leave` to free. */
  get needsLeaving(): boolean {
    return !this.signal.aborted || this.#standby !== undefined
  }

  prepare(): Awaitable<void> {
    const { request, previous } = this
    const { markers, chain } = this.#context
    request.keepHeaders()
    const isWholeAndConditional =
      request.isConditional && request.headers.range === undefined && !request.isHead
    if (isWholeAndConditional && markers.has('strip', request, Date.now())) {
      markers.delete('strip', request)
      this.conditions = NO_CONDITIONS
    }
    const { coding } = request
    const mayValidate = !coding || settleAskedCoding(request, coding, previous?.entry, this.#miss.isPromising)
    if (previous === undefined) return undefined
    const nowMs = Date.now()
    if (!canValidate(previous.entry) && !mayReplaceError(previous.entry, request, nowMs)) return undefined
    return andThen(answerFromProvider(chain, previous, request, this.#client, nowMs), (answer) => {
      this.#standby = answer && new Standby(answer, mayValidate)
      this.conditions = this.#standby?.conditions ?? this.conditions
    })
  }

  run(origin: Origin): void {
    if (this.#mayServeStaleEarly) {
      const ms = this.#miss.since + this.request.settings.lockMaxAgeMs - performance.now()
      this.#overdueTimer = setTimeout(() => this.#onOverdue(), Math.max(0, ms))
    }
    origin.fetch(this, this)
  }

  respond(response: OriginResponse): void {
    const { head } = response
    // An entry that was stored ahead of the hooks must not be sent without them.
    if (head.raw && this.request.route.hasSendHooks && !this.#standby?.entry.meta.raw) this.#closeStandby()
    const standby = this.#standby
    this.#dropSource()
    if (standby?.isUnchanged(response, this.request)) {
      const answer = standby.takeUpdated(response)
      discard(response.body, head.status === 304)
      this.#standby = undefined
      this.conclusion.status = 'revalidated'
      if (!answer.isValidated) this.conclusion.refuse('validator-mismatch', answer.response)
      this.#handOver({ kind: 'entry', answer })
    } else if (isOriginFailure(head.status) && this.#mayServeStale) {
      discard(response.body, false)
      this.#serveStaleFor(head)
    } else {
      const fetched = new FetchedResponse(response, this.#context.space)
      const mayStall = fetched.isStreamed && !head.raw && !this.request.isHead
      if (mayStall && this.clientState === 'present' && this.#mayServeStaleEarly) this.#hold(fetched)
      else this.#handOver({ kind: 'origin', fetched })
    }
  }

  /** In the place of `respond` and `conclude`, for the commonest refusals. False if none of them applies. */
  refusesOutright(status: number, headers: Fields, fromHooks: Fields | undefined): boolean {
    const { request } = this
    if (this.conclusion.outcome || this.previous || request.isHead || status === 206 || status === 304)
      return false
    const reason = refuseOutright({ status, headers, fromHooks }, request)
    if (reason !== undefined) this.abandon(reason, { status, headers })
    return reason !== undefined
  }

  conclude(final: FinalWord): void {
    const { source } = this.#handover
    if (source === undefined) return
    const fetched = source.kind === 'origin' ? source.fetched : undefined
    const response = headOf(source)
    const veto =
      final.veto ?? fetched?.response.veto ?? (fetched?.shared?.hasStart === false ? 'busy' : undefined)
    if (response.status === 206) this.#context.markers.set('ranges', this.request, Date.now())
    if (veto !== undefined) this.conclusion.refuse(veto, response)
    else if (this.conclusion.outcome === undefined) this.conclusion.use(source, response, final)
    this.#handover = { phase: 'concluded', source }
    if (this.conclusion.draft === undefined) fetched?.shared?.release()
    if (this.clientState !== 'present') fetched?.stopReading()
    this.#abortIfUnwanted()
  }

  abandon(reason: Reason, head?: StatusAndHeaders): void {
    if (this.conclusion.outcome === undefined) this.conclusion.refuse(reason, head)
    if (this.#handover.phase === 'concluded') return
    clearTimeout(this.#overdueTimer)
    this.#dropSource()
    this.#handover = ABANDONED
    this.signal.abort()
  }

  /** Only a declared length could show that the body is whole. */
  distrust(): void {
    this.#shared?.distrustEnd()
    if (!this.isComplete && this.live?.isSizeKnown !== true) this.end('incomplete')
  }

  /** The first client has gone, or its response is over. It may say so more than once. */
  leave(): void {
    const { phase, source } = this.#handover
    if (phase === 'concluded' && source.kind === 'origin') source.fetched.stopReading()
    if (phase !== 'concluded' && (this.clientState === 'none' || !this.outlivesClient))
      this.abandon('incomplete')
    if (this.clientState === 'present') this.clientState = 'left'
    clearTimeout(this.#overdueTimer)
    this.#context.fetches.adopt(this)
    this.#abortIfUnwanted()
  }

  override end(result: FetchResult, wake?: Wake): void {
    if (this.phase === 'done') return
    this.conclusion.noteEnd(result)
    super.end(result, wake)
    if (this.conclusion.outcome === undefined) this.#abortIfUnwanted()
  }

  get #shared(): SharedBody | undefined {
    const { source } = this.#handover
    return source?.kind === 'origin' ? source.fetched.shared : undefined
  }

  get #mayServeStale(): boolean {
    const entry = this.#standby?.entry
    if (entry === undefined || this.clientState === 'none') return false
    return mayReplaceError(entry, this.request, Date.now()) && !this.isPurged(entry)
  }

  /** A handler that writes to the raw response holds the client's own, so no other can be sent in the meantime. */
  get #mayServeStaleEarly(): boolean {
    return this.#mayServeStale && !this.#standby?.entry.meta.raw
  }

  #handOver(source: Source): void {
    clearTimeout(this.#overdueTimer)
    this.#handover = { phase: 'in-hooks', source }
    this.#client.take(source)
  }

  /** Until a stream's first byte has come, the stale entry can still take its place. */
  #hold(fetched: FetchedResponse): void {
    const held: Handover = { phase: 'held', source: { kind: 'origin', fetched } }
    const body = fetched.share()
    this.#handover = held
    body.started().then(() => {
      if (this.#handover !== held) return
      if (body.size > 0 || body.isComplete || !this.#mayServeStale) return this.#handOver(held.source)
      this.#dropSource()
      this.#serveStaleFor(BROKEN_OFF)
    })
  }

  #serveStaleFor(failure: StatusAndHeaders): void {
    const answer = (this.#standby as Standby).take()
    this.#standby = undefined
    this.conclusion.status = 'stale'
    this.conclusion.refuse('origin-error', failure, ttlOf(answer.entry, Date.now()))
    this.previous?.provider.touch(answer.entry)
    this.#handOver({ kind: 'entry', answer })
  }

  /** The fetch goes on without its client, and can still confirm the entry. */
  #onOverdue(): void {
    const standby = this.#standby
    if (standby === undefined || !this.#mayServeStale || !this.#client.canTakeStale) return
    const ttl = ttlOf(standby.entry, Date.now())
    this.clientState = 'served'
    this.previous?.provider.touch(standby.entry)
    this.#client.takeStale(standby.take(), {
      kind: 'not-stored',
      fwd: this.#miss.fwd,
      ttl,
      reason: 'origin-slow',
    })
    this.#context.fetches.adopt(this)
  }

  #dropSource(): void {
    const { source } = this.#handover
    if (source?.kind === 'entry') closeBody(source.answer.body)
    else source?.fetched.stopReading()
    if (this.conclusion.draft === undefined) this.#shared?.release()
  }

  #abortIfUnwanted(): void {
    const body = this.#shared
    const isPresent = this.clientState === 'present'
    if (this.#handover.phase === 'concluded') {
      // Other clients may still be reading a body that will not be stored.
      if (body?.isOpen) body.whenSettled(() => this.signal.abort())
      else this.signal.abort()
    } else if (!isPresent && this.result !== undefined) this.abandon(this.result as Reason)
    if (!isPresent && (this.signal.aborted || this.#handover.phase === 'concluded')) this.#closeStandby()
  }

  #closeStandby(): void {
    this.#standby?.close()
    this.#standby = undefined
  }
}

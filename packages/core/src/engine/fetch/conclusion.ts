/** What becomes of one fetch's response, and what that means for later requests: whether they wait, and what they find. */

import { Buffer } from 'node:buffer'
import { randomUUID } from 'node:crypto'
import type { Draft } from '../../contract/types.js'
import { firstLine } from '../../http/fields.js'
import { isOriginFailure } from '../../http/status.js'
import type { Labels, ResponseHead } from '../../policy/draft.js'
import { ttlOf } from '../../policy/freshness.js'
import type { Forward, Outcome, RequestStatus } from '../../policy/outcome.js'
import { isWorthFetchingWhole } from '../../policy/partial.js'
import type { Reason, WaitLimit } from '../../policy/reasons.js'
import type { FinalWord, ResponseUse } from '../../policy/response-use.js'
import { useOf } from '../../policy/response-use.js'
import { supersedes } from '../../policy/validation.js'
import type { Client, FetchResult } from '../client.js'
import type { CodedForms } from '../coding/forms.js'
import type { Found } from '../providers/chain.js'
import type { BackgroundRequests } from './background.js'
import type { Backoff } from './backoff.js'
import type { Source } from './fetched-response.js'
import type { FillContext } from './fill.js'
import { Fill } from './fill.js'
import type { Markers } from './markers.js'
import type { FetchList, SharedFetch } from './shared-fetch.js'

export interface FetchContext extends FillContext {
  readonly fetches: FetchList
  readonly markers: Markers
  readonly backoff: Backoff
  readonly forms: CodedForms
  readonly background: BackgroundRequests
}

/** How a request came to fetch. */
export interface Miss {
  readonly fwd: Forward
  /** When it first missed, by `performance.now()`. */
  readonly since: number
  /** The fetch that it waited for failed. */
  readonly hasOriginFailed: boolean
  readonly limit: WaitLimit | undefined
  /** No earlier response has shown that this one will be of no use to others. */
  readonly isPromising: boolean
}

export type StatusAndHeaders = Pick<ResponseHead, 'status' | 'headers'>

export class Conclusion implements Labels {
  status: RequestStatus = 'miss'
  /** Undefined until something has been decided. */
  outcome: Outcome | undefined
  /** What is being stored or updated. */
  draft: Draft | undefined
  #bodyId: string | undefined
  readonly #context: FetchContext
  readonly #fetch: SharedFetch
  readonly #client: Client
  readonly #miss: Miss

  constructor(context: FetchContext, fetch: SharedFetch, client: Client, miss: Miss) {
    this.#context = context
    this.#fetch = fetch
    this.#client = client
    this.#miss = miss
  }

  bodyId(): string {
    // toLowerCase gives a flat string; randomUUID's own is a tree of pieces several times the size.
    this.#bodyId ??= randomUUID().toLowerCase()
    return this.#bodyId
  }

  routeGroups(): readonly string[] | undefined {
    return this.#client.routeGroups()
  }

  /** Stores the response, or does whatever else it is good for. */
  use(source: Source, response: ResponseHead, final: FinalWord): void {
    const { request, previous, requestedAtMs } = this.#fetch
    const hints = source.kind === 'origin' ? source.fetched.hints(request.isHead) : {}
    const isConfirmed = source.kind === 'entry'
    const received = {
      response,
      hints,
      final,
      previous: previous?.entry,
      isConfirmed,
      requestedAtMs,
      receivedAtMs: Date.now(),
    }
    const use = useOf(received, request, this)
    if (use.kind === 'part') this.#passOnPart(response, final)
    else if (use.kind === 'none') {
      if (use.outdatesPrevious) this.#removeIfOutdated('status', response.status)
      this.refuse(use.reason, response)
    } else {
      const refusal = this.#fetch.objectTo(use.draft) ?? this.#fill(use, source)
      if (refusal !== undefined) this.refuse(refusal, response)
    }
  }

  /** Says why not, if no provider wants the response. */
  #fill(use: ResponseUse & { draft: Draft }, source: Source): Reason | undefined {
    const fetch = this.#fetch
    const previous = fetch.previous as Found
    // An update cannot change an entry's variant, nor give a front's copy back to the provider that lost it.
    const isUpdate =
      use.kind === 'confirm' && previous.entry.variant === use.draft.variant && !previous.provider.isFront
    const draft = isUpdate ? { ...use.draft, id: previous.entry.id } : use.draft
    const hints = use.kind === 'store' ? use.hints : { expectedSize: previous.entry.size }
    const fill = new Fill(this.#context, fetch, draft)
    const refusal = isUpdate ? undefined : fill.offer(hints)
    if (refusal !== undefined) return refusal

    const { fwd, limit } = this.#miss
    const { status, receivedAtMs } = draft.meta
    this.draft = draft
    this.outcome = {
      kind: 'stored',
      fwd,
      fwdStatus: this.#fwdStatus(status),
      ttl: ttlOf(draft, receivedAtMs),
      waitLimit: limit,
    }
    this.#context.markers.noteStored(fetch.request, draft)
    if (use.kind === 'confirm') this.#context.forms.renew(previous.entry, draft)
    fetch.beginFilling(fill)
    const answer = source.kind === 'entry' ? source.answer : undefined
    const kept = Buffer.isBuffer(answer?.body) && !answer.isPart ? answer.body : undefined
    if (isUpdate) fill.update(previous, kept)
    else if (use.kind === 'store' && source.kind === 'origin')
      fill.write(source.fetched.take(), hints.expectedSize)
    else fill.write(kept ?? fill.reopen(previous), hints.expectedSize)
    return undefined
  }

  /** The client gets the origin's 206 or 304, and the waiters wait on if a background request is to fetch the whole. */
  #passOnPart(part: ResponseHead, final: FinalWord): void {
    const { fwd, isPromising } = this.#miss
    this.outcome = { kind: 'not-stored', fwd, fwdStatus: this.#fwdStatus(part.status), reason: 'status' }
    this.#removeIfOutdated('status', part.status)
    // Under a marker nothing is tried and the marker is not renewed, so the whole is tried again once in a while.
    if (isPromising && this.#fetchWhole(part, final)) this.#fetch.delegate()
    else this.#fetch.end('status')
  }

  /** True if a background request was sent. Its lookup then ends this fetch, or else its own end does. */
  #fetchWhole(
    { status, headers: ownHeaders }: ResponseHead,
    { finalHeaders, fromHooks, options }: FinalWord,
  ): boolean {
    const { request, lockId = request.target.key } = this.#fetch
    const { background, markers } = this.#context
    request.adopt(options)
    const isWorthIt = isWorthFetchingWhole(
      { status, headers: finalHeaders, ownHeaders, fromHooks },
      request,
      Date.now(),
    )
    if (!isWorthIt || !this.#client.canRepeat) {
      markers.set(isWorthIt && status === 304 ? 'strip' : 'part', request, Date.now())
      return false
    }
    return background.send(`fill ${lockId}`, this.#client, (result) => {
      if (result.kind === 'failed') markers.set('part', request, Date.now())
      this.#fetch.end('status')
    })
  }

  /** Ends the fetch with nothing stored. `head` is undefined if no response came. */
  refuse(reason: Reason, head: StatusAndHeaders | undefined, ttl?: number): void {
    const { request, previous } = this.#fetch
    const isFirst = this.outcome === undefined
    const status = head?.status
    this.outcome = {
      kind: 'not-stored',
      fwd: this.#miss.fwd,
      fwdStatus: this.#fwdStatus(status),
      ttl,
      reason,
    }
    const hasFailed = reason === 'origin-slow' || (status !== undefined && isOriginFailure(status))
    // A background request's failure is noted by whoever sent it, who also hears of those in hooks.
    if (hasFailed && previous !== undefined && !this.#client.background)
      this.#context.backoff.failed(
        previous.entry,
        request,
        firstLine(head?.headers['retry-after']),
        Date.now(),
      )
    if (!isFirst) return
    this.#noteRefusal(reason, status)
    this.#fetch.end(reason, hasFailed ? 'origin-failed' : 'look-again')
  }

  /** The fetch has ended. If that was after it had begun to store, later requests can learn from the reason. */
  noteEnd(result: FetchResult): void {
    if (this.draft !== undefined && result !== 'stored') this.#noteRefusal(result, this.draft.meta.status)
  }

  #noteRefusal(reason: Reason, status: number | undefined): void {
    if (status !== undefined && reason !== 'head') this.#removeIfOutdated(reason, status)
    this.#context.markers.noteRefusal(this.#fetch.request, reason, status, this.#miss.hasOriginFailed)
  }

  /** Removes the entry that the fetch was to replace, if a response that is not stored still speaks against it. */
  #removeIfOutdated(reason: Reason, status: number): void {
    const { previous, request } = this.#fetch
    if (previous && supersedes(previous.entry, status, reason, request, Date.now()))
      this.#context.chain.remove(previous)
  }

  /** Cache-Status gives the origin's status only where there was an entry to compare it with. */
  #fwdStatus(status: number | undefined): number | undefined {
    return this.#fetch.previous && (this.status === 'revalidated' ? 304 : status)
  }
}

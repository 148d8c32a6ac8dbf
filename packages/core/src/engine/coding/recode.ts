/**
 * The stage of delivery that gives a response the content coding which its client should get. It comes after the hooks
 * and after the decision to store, and before the response becomes a 304 or a 206.
 *
 * A body at rest is replaced by a form that all clients share. One that is still arriving is recoded as it passes.
 */

import { Buffer } from 'node:buffer'
import { pipeline, Readable, type Transform } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import { entryOf } from '../../contract/entries.js'
import type { Awaitable, Draft, Entry } from '../../contract/types.js'
import { IDENTITY } from '../../http/accept-encoding.js'
import { combined, contentCoding, firstLine } from '../../http/fields.js'
import { MAX_RECODED_BYTES, MAX_RECODED_STREAMS } from '../../limits.js'
import { type CodingPlan, isForOtherKind, planCoding } from '../../policy/coding.js'
import { planDelivery } from '../../policy/delivery.js'
import type { CacheRequest } from '../../policy/request.js'
import type { RequestCoding } from '../../policy/request-coding.js'
import { andThen } from '../awaitable.js'
import { discard, ignoreError, kindOf } from '../bodies.js'
import type { Answer } from '../deliver/answer.js'
import type { Recipient } from '../deliver/recipient.js'
import { headOf, type Source } from '../fetch/fetched-response.js'
import { streamRecoders } from './codecs.js'
import type { CodedForms, Form } from './forms.js'
import { OF_ONE_CODING, varyWithCoding, weakened } from './headers.js'

export interface Outgoing {
  readonly source: Source
  /** What the response is being stored as, if this request has fetched it. */
  readonly draft: Draft | undefined
  readonly payload: unknown
  /** The hooks have left the payload as it was. */
  readonly isUntouched: boolean
  /** Narrows the option's `encodings` for this response. */
  readonly offered?: readonly string[]
}

/** `payload`, `isUntouched` and, for an entry, `answer` are what `finishReplay` is to be given. */
export interface Recoded {
  readonly payload: unknown
  readonly isUntouched: boolean
  readonly answer?: Answer
  readonly form?: Form
  /** The next plain request with this Accept-Encoding should get the same. */
  readonly isRepeatable: boolean
}

export class Recoding {
  readonly #to: Recipient
  readonly #request: CacheRequest
  readonly #outgoing: Outgoing
  readonly #answer: Answer | undefined
  /** Set if the payload is an entry's own body. */
  readonly #stored: Draft | undefined
  readonly #size: number | undefined
  readonly #isArriving: boolean
  readonly #plan: CodingPlan

  /** Only for a request that has a `coding`. It changes nothing until `apply`. */
  constructor(to: Recipient, request: CacheRequest, outgoing: Outgoing) {
    const { source, draft, offered } = outgoing
    const coding = request.coding as RequestCoding
    const answer = source.kind === 'entry' ? source.answer : undefined
    const fetched = source.kind === 'origin' ? source.fetched : undefined
    // A HEAD has no body for hooks to change, so what they did to the entry's first GET has to tell.
    const isUntouched = request.isHead ? answer?.entry.meta.rewritten === false : hasStoredBytes(outgoing)
    const hasOwnCoding =
      contentCoding(to.getHeader('content-encoding')) ===
      contentCoding(headOf(source).headers['content-encoding'])
    this.#to = to
    this.#request = request
    this.#outgoing = outgoing
    this.#answer = answer
    this.#stored = isUntouched && hasOwnCoding ? (draft ?? answer?.entry) : undefined
    this.#size = answer?.isSizeKnown ? answer.entry.size : fetched?.hints(request.isHead).expectedSize
    this.#isArriving = answer?.isArriving ?? fetched?.isStreamed === true
    const isBorrowed =
      (coding.asked === 'gzip' && !coding.accepted.includes('gzip')) ||
      (answer !== undefined && isForOtherKind(answer.entry, request, coding))
    this.#plan = planCoding(
      {
        headers: to,
        entry: this.#stored,
        size: this.#size,
        isArriving: this.#isArriving,
        isBorrowed,
        isUnfilledHead: request.isHead && answer === undefined && to.statusCode < 500,
        offered,
      },
      request,
      coding,
    )
  }

  /** Whether the client is to get a compressed form that is made once for its entry. */
  get isSharedCompression(): boolean {
    const { from, to } = this.#plan
    return to !== from && to !== IDENTITY && this.#entryAtRest !== undefined
  }

  /** Sets the headers and gives the payload. Rejects if the stored body cannot be read. */
  apply(forms: CodedForms): Awaitable<Recoded> {
    const { statusCode } = this.#to
    const { from, to, varies } = this.#plan
    const { payload, isUntouched } = this.#outgoing
    if (statusCode === 304) return this.#passNotModified()
    if (varies) varyByCoding(this.#to)
    if (from === to || statusCode === 204 || statusCode === 206)
      return { payload, isUntouched, isRepeatable: this.#isRepeatable }

    const entry = this.#entryAtRest
    const known = entry && forms.find(entry, to)
    if (known !== undefined) forms.reuse(known)
    if (this.#request.isHead || this.#answer?.delivery.kind === 'not-modified') return this.#describe(known)
    if (known !== undefined || entry === undefined) return this.#send(known, payload, forms)

    const whole = wholeBytesOf(this.#outgoing)
    return andThen(forms.makeFrom(entry, whole ?? streamOfPayload(payload), from, to), ({ form, stored }) =>
      this.#send(form, whole ? payload : stored, forms),
    )
  }

  get #entryAtRest(): Entry | undefined {
    const size = this.#size as number
    const stored = this.#isArriving || size > MAX_RECODED_BYTES ? undefined : this.#stored
    return stored && (stored === this.#answer?.entry ? this.#answer.entry : entryOf(stored, size))
  }

  /** On a miss that a hook has compressed, the hits will get the cache's own form. */
  get #isRepeatable(): boolean {
    const request = this.#request
    const isPlain = request.headers.range === undefined && !request.coding?.forbidsTransforming
    return isPlain && !this.#isArriving && (this.#answer !== undefined || this.#outgoing.isUntouched)
  }

  /** RFC 9110 §15.4.5: the origin's own 304 must have the Vary and the ETag of the response that the client holds. */
  #passNotModified(): Recoded {
    const { payload, isUntouched } = this.#outgoing
    const etag = firstLine(this.#to.getHeader('etag'))
    varyByCoding(this.#to)
    if (etag !== undefined && combined(this.#request.headers['if-none-match'])?.includes(`W/${etag}`))
      this.#to.setHeader('etag', `W/${etag}`)
    return { payload, isUntouched, isRepeatable: false }
  }

  /** For a HEAD or a 304, which is not worth making a form for. */
  #describe(form: Form | undefined): Recoded {
    const { payload, isUntouched } = this.#outgoing
    const bytes = form?.bytes
    if (typeof bytes === 'string' && !this.#mustDecode(bytes))
      return { payload, isUntouched, isRepeatable: false }
    this.#label(typeof bytes === 'string' ? IDENTITY : this.#plan.to)
    if (Buffer.isBuffer(bytes)) this.#to.setHeader('content-length', `${bytes.length}`)
    discard(payload, this.#answer?.body === undefined)
    return { payload: null, isUntouched: false, isRepeatable: false }
  }

  #send(form: Form | undefined, payload: unknown, forms: CodedForms): Recoded {
    const bytes = form?.bytes
    if (Buffer.isBuffer(bytes)) {
      discard(payload, false)
      this.#label(this.#plan.to)
      this.#to.setHeader('content-length', `${bytes.length}`)
      const answer = this.#answer && answerOfForm(this.#answer, bytes, this.#request)
      return { payload: bytes, isUntouched: true, answer, form, isRepeatable: this.#isRepeatable }
    }

    const { from, to } = this.#plan
    const mayCompress = to !== IDENTITY && this.#isArriving && forms.streams < MAX_RECODED_STREAMS
    const kind = kindOf(payload)
    if (!(mayCompress || this.#mustDecode(bytes)) || kind === undefined || kind === 'empty') {
      const isRepeatable = bytes !== undefined && this.#isRepeatable
      return { payload, isUntouched: this.#outgoing.isUntouched, isRepeatable }
    }
    const steps = streamRecoders(from, mayCompress ? to : IDENTITY)
    const stream = steps.at(-1) as Transform
    pipeline([streamOfPayload(payload), ...steps], ignoreError)
    if (mayCompress) {
      forms.streams++
      stream.once('close', () => forms.streams--)
    }
    this.#label(mayCompress ? to : IDENTITY)
    return { payload: stream, isUntouched: false, isRepeatable: false }
  }

  /** A client that refuses the stored coding cannot be sent it, even where no form is to be had. */
  #mustDecode(failure: 'too-large' | 'corrupt' | undefined): boolean {
    return failure !== 'corrupt' && this.#request.coding?.refuses(this.#plan.from) === true
  }

  #label(coding: string): void {
    const to = this.#to
    for (const name of OF_ONE_CODING) to.removeHeader(name)
    if (coding !== IDENTITY) to.setHeader('content-encoding', coding)
    const etag = firstLine(to.getHeader('etag'))
    if (etag !== undefined) to.setHeader('etag', weakened(etag))
  }
}

/** The answer as if the form were the entry, so that a range is one of the form's bytes. */
function answerOfForm(answer: Answer, body: Buffer, request: CacheRequest): Answer {
  if (request.headers.range === undefined) return { ...answer, body }
  const { meta } = answer.entry
  const headers = { ...meta.headers, 'content-encoding': IDENTITY }
  const etag = meta.etag && weakened(meta.etag)
  const entry = entryOf({ ...answer.entry, meta: { ...meta, headers, etag } }, body.length)
  return { ...answer, entry, body, delivery: planDelivery(entry, request, Date.now()) }
}

function varyByCoding(to: Recipient): void {
  to.setHeader('vary', varyWithCoding(to.getHeader('vary')))
}

/** The stored body, where it is at hand in one piece. */
function wholeBytesOf({ source, draft }: Outgoing): Buffer | undefined {
  const body =
    source.kind === 'entry'
      ? source.answer.body
      : draft && !source.fetched.isStreamed && source.fetched.take()
  return Buffer.isBuffer(body) ? body : undefined
}

/** A hook may return the very bytes that it was given, as a new string or Buffer. */
function hasStoredBytes(outgoing: Outgoing): boolean {
  const { payload, isUntouched } = outgoing
  if (isUntouched || (typeof payload !== 'string' && !Buffer.isBuffer(payload))) return isUntouched
  return wholeBytesOf(outgoing)?.equals(typeof payload === 'string' ? Buffer.from(payload) : payload) === true
}

function streamOfPayload(payload: unknown): Readable {
  const kind = kindOf(payload)
  if (kind === 'stream') return payload as Readable
  return kind === 'web-stream' ? Readable.fromWeb(payload as ReadableStream) : Readable.from([payload])
}

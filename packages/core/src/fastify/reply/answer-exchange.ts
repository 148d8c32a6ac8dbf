import { Buffer } from 'node:buffer'
import type { FastifyReply } from 'fastify'
import { closeBody } from '../../engine/bodies.js'
import type { Answer } from '../../engine/deliver/answer.js'
import type { Decision } from '../../engine/events.js'
import type { Outcome, RequestStatus } from '../../policy/outcome.js'
import { CachedExchange, type Visit } from './cached-exchange.js'
import type { SendDone } from './exchange.js'
import { finishReplay } from './replay.js'
import { keepCopiedHeaders, sendRawBody, sendRawHead } from './send-raw.js'
import { onClose, resetOnFailure } from './watch-reply.js'

/** Sends an entry in the handler's place. */
export class AnswerExchange extends CachedExchange {
  /** Undefined once an error page has taken its place. */
  #answer: Answer | undefined

  constructor(visit: Visit, reply: FastifyReply, answer: Answer, status: RequestStatus, outcome: Outcome) {
    super(visit, reply)
    this.#answer = answer
    this.status = status
    this.outcome = outcome
  }

  send(): void {
    const body = this.#answer?.body
    if (body !== undefined && !Buffer.isBuffer(body)) onClose(this.reply, () => closeBody(body))
    const raw = this.#answer?.response.raw
    // `first` supplies the payload, which keeps Fastify from serialising it or guessing its type.
    if (raw === undefined) this.reply.send()
    else this.#sendPastHooks(raw.copiedHeaders)
  }

  #sendPastHooks(copiedHeaders: readonly string[]): void {
    const { reply } = this
    this.hasSendHooks = false
    keepCopiedHeaders(reply.hijack(), copiedHeaders)
    this.last(this.first(undefined), (_error, payload) => {
      sendRawHead(reply, reply.raw, reply.raw)
      sendRawBody(payload, reply.raw, reply.raw)
    })
  }

  override first(payload: unknown): unknown {
    const answer = this.#answer
    const isOurs = !this.hasBegun && !this.threw
    this.hasBegun = true
    if (isOurs && answer !== undefined) return this.replay(answer)
    // A hook or the stream has failed, and this is the error page.
    closeBody(answer?.body)
    this.#answer = undefined
    this.inHooks = undefined
    this.threw = true
    return payload
  }

  override last(sent: unknown, done: SendDone): void {
    const answer = this.#answer
    let payload = sent
    if (answer !== undefined) {
      payload = this.afterHooks(payload, answer.response)
      this.inHooks?.onStored?.()
      if (this.outcome?.kind === 'hit') this.offerToQuickHandler(answer.entry, payload)
      payload = finishReplay(this.reply, answer, payload, this.isUntouched(payload))
      resetOnFailure(this.reply, answer.body, payload)
    }
    super.last(payload, done)
  }

  protected override via(): Decision['via'] {
    return this.visit.background ? 'refresh' : 'route'
  }

  protected override lengthOf(payload: unknown): number | undefined {
    const answer = this.#answer
    return (
      super.lengthOf(payload) ??
      (answer?.isSizeKnown && this.isUntouched(payload) ? answer.entry.size : undefined)
    )
  }
}

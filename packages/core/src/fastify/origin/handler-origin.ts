/**
 * A route's handler as an Origin.
 *
 * Apps pass values from their hooks to the handler on `request` and `reply`, so the handler runs on those of the first
 * client. This file takes its response off that reply, and departure-shield.ts keeps that client's fate from it.
 */

import type { IncomingHttpHeaders } from 'node:http'
import type { Readable } from 'node:stream'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { kindOf } from '../../engine/bodies.js'
import type { Origin, OriginReceiver, OriginRequest, OriginResponse } from '../../engine/origin.js'
import type { Fields } from '../../http/fields.js'
import { contentLength } from '../../http/fields.js'
import type { CacheRequest } from '../../policy/request.js'
import { cloneReply } from '../internals/objects.js'
import { withHandlersVary } from '../reply/handlers-vary.js'
import { setHandlerRunning } from '../reply/hook-headers.js'
import type { SendDone } from '../reply/payload.js'
import { isUnreadResponse, sourcePathOf, unwrapResponse } from '../reply/payload.js'
import {
  changedHeaders,
  isEmpty,
  removedNames,
  restoreHeaders,
  snapshot,
  takeOutHookValues,
} from '../reply/reply-headers.js'
import { adoptRawHead, sendRawBody, sendRawHead } from '../reply/send-raw.js'
import { isClosed, onTakeover } from '../reply/watch-reply.js'
import type { Handler } from '../route.js'
import { DepartureShield } from './departure-shield.js'
import { RawInterceptor } from './raw-interceptor.js'

/** The first client's side of the reply on which the handler runs. */
export interface ReplyOwner {
  readonly cacheRequest: CacheRequest
  readonly reply: FastifyReply
  /** A response has gone into the onSend hooks. */
  readonly hasBegun: boolean
  onDeparture(): void
  /** Takes a raw response through what the hooks' two ends do, with no hooks between them. */
  sendRaw(body: Readable | undefined, done: SendDone): void
}

const NO_NAMES: readonly string[] = []

/** Hooks adjust these to the payload, or add to them. */
const NEVER_PINNED = new Set(['content-length', 'content-encoding', 'set-cookie', 'vary'])

export class HandlerOrigin implements Origin {
  /** What the handler has returned, for Fastify to send. */
  result: unknown
  /** All of the reply's headers when the handler was called, and when it sent its response. */
  before: Fields
  sentHeaders: Fields | undefined
  /** Whether Fastify will take the handler's payload. */
  isSendable = true
  #asked!: OriginRequest
  #receiver!: OriginReceiver
  #shield: DepartureShield | undefined
  #restoreRequest: (() => void) | undefined
  /** The client's own conditions are back on the request, where a handler that is still at work may see them. */
  #mayMistakeConditions = false
  /** Set once the handler has begun to write to the raw response, under `storeRaw`. */
  #raw: { readonly interceptor: RawInterceptor; readonly copiedHeaders: readonly string[] } | undefined
  readonly #owner: ReplyOwner
  readonly #handler: Handler

  constructor(owner: ReplyOwner, handler: Handler) {
    this.before = snapshot(owner.reply)
    this.#owner = owner
    this.#handler = handler
  }

  fetch(asked: OriginRequest, receiver: OriginReceiver): void {
    const { reply } = this.#owner
    const { storeRaw } = asked.request.route
    this.#asked = asked
    this.#receiver = receiver
    const { substitutes } = asked
    if (substitutes) this.#restoreRequest = substituteHeaders(reply.request, substitutes)
    if (isClosed(reply)) receiver.abandon('incomplete')
    const outlivesClient = asked.outlivesClient && !asked.signal.aborted
    if (outlivesClient || storeRaw) this.#watchForTakeover()
    if (outlivesClient) this.#shield = this.#makeShield()
    setHandlerRunning(reply, true)
    try {
      this.result = this.#handler(reply.request, reply)
    } finally {
      this.#shield?.holdEvents()
    }
    // Fastify only logs the failure of a handler that has hijacked its reply.
    if (storeRaw && this.result instanceof Promise) this.result.catch(() => this.#raw?.interceptor.fail())
  }

  /** For a body that turns out to be stored although the fetch had not promised one, and is still arriving. */
  outliveClient(): void {
    if (this.#asked.signal.aborted) return
    this.#shield ??= this.#makeShield()
    this.#shield.holdEvents()
  }

  /** Call from the first onSend hook. Anything but the handler's first response is an error page. */
  receive(sent: unknown, isErrorPage: boolean): void {
    const { reply } = this.#owner
    const { before } = this
    if (isErrorPage) this.#raw?.interceptor.fail()
    let pinnedHeaders = NO_NAMES
    let body = sent
    if (isUnreadResponse(sent)) {
      pinnedHeaders = unwrapResponse(sent, reply).filter((name) => !NEVER_PINNED.has(name))
      body = sent.body
    }
    setHandlerRunning(reply, false)
    const kind = kindOf(body)
    const all = snapshot(reply)
    const headers = isEmpty(before) ? all : changedHeaders(before, all)
    this.sentHeaders = all
    this.isSendable = kind !== undefined
    const head: OriginResponse['head'] = {
      status: reply.statusCode,
      headers,
      appendedHeaders: pinnedHeaders.length > 0 ? undefined : takeOutHookValues(before, headers),
      removedHeaders: removedNames(before, all),
      pinnedHeaders,
      payload: kind ?? 'empty',
      declaredLength: all['content-length'] !== undefined,
      raw: this.#raw && { copiedHeaders: this.#raw.copiedHeaders },
    }
    const { ignoreVary } = this.#owner.cacheRequest.settings
    this.#receiver.respond({
      head: ignoreVary.length === 0 ? head : withHandlersVary(head, reply, before, all),
      body: body as OriginResponse['body'],
      declaredSize: contentLength(all),
      sourcePath: kind === 'stream' ? sourcePathOf(body) : undefined,
      answersConditions: !isErrorPage && !(this.#mayMistakeConditions && headers.etag === undefined),
    })
  }

  /** The handler has sent something, so the hooks that follow must see the request as it came. */
  finishAsking(): void {
    this.#restoreRequest?.()
    this.#shield?.checkForDeparture()
  }

  /** Leaves the reply to the handler, and returns a copy of it that leads to the client. */
  splitReply(): FastifyReply {
    const copy = cloneReply(this.#owner.reply)
    this.#detach()
    this.#restoreRequest?.()
    this.#mayMistakeConditions = this.#asked.request.isConditional
    restoreHeaders(copy, this.before)
    setHandlerRunning(copy, false)
    return copy
  }

  #makeShield(): DepartureShield {
    return new DepartureShield(this.#owner.reply, this.#asked.signal, {
      onDeparture: () => {
        this.#owner.onDeparture()
        if (!this.#owner.hasBegun && !this.#asked.signal.aborted) this.#detach()
      },
      onExposure: () => this.#receiver.distrust(),
      onHangUp: () => this.#owner.hasBegun || this.#receiver.abandon('incomplete'),
    })
  }

  #detach(): void {
    if (this.#shield?.replaceResponse()) this.#watchForTakeover()
  }

  #watchForTakeover(): void {
    const owner = this.#owner
    const { reply } = owner
    const { raw } = reply
    if (!this.#asked.request.route.storeRaw) {
      onTakeover(reply, () => !owner.hasBegun && reply.raw === raw && this.#receiver.abandon('hijacked'))
      return
    }
    new RawInterceptor(raw, {
      // Once a stale entry is being sent on the client's response, the handler has only the reply's new one.
      isHandlerWriting: () => !owner.hasBegun && (reply.raw === raw || this.#shield?.hasClientLeft === true),
      onHead: (interceptor) => this.#takeRaw(interceptor),
      onEnd: () => reply.hijack(),
    })
  }

  #takeRaw(interceptor: RawInterceptor): void {
    const { reply } = this.#owner
    const { response, originals, body } = interceptor
    const { copiedHeaders, before } = adoptRawHead(reply, response, this.before)
    this.#raw = { interceptor, copiedHeaders }
    this.before = before
    this.#owner.sendRaw(body, (_error, payload) => {
      if (payload === body) interceptor.letGo()
      sendRawHead(reply, response, originals)
      // A write to a closed connection would pass for the handler's own look at it.
      if (payload !== body && !this.#shield?.hasClientLeft) sendRawBody(payload, response, originals, body)
    })
  }
}

/**
 * Puts the cache's validators and Accept-Encoding in place of the client's, and returns a function that undoes it.
 * reply-from reads the raw headers, while `request.headers` can be a copy that a hook or a schema has set.
 */
function substituteHeaders(request: FastifyRequest, substitutes: IncomingHttpHeaders): () => void {
  const raw = request.raw.headers
  const own = request.headers
  const original = Object.fromEntries(Object.keys(substitutes).map((name) => [name, own[name]]))
  const apply = (values: IncomingHttpHeaders): void => {
    for (const headers of new Set([raw, own])) {
      for (const [name, value] of Object.entries(values)) {
        if (value === undefined) delete headers[name]
        else headers[name] = value
      }
    }
    if (own !== raw) request.headers = own
  }
  apply(substitutes)
  return () => apply(original)
}

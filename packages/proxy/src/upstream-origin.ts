/** The upstreams as an Origin, for core's direct path. It has the same dispatcher and the same rules as a route. */

import type { ServerResponse } from 'node:http'
import { type DirectOriginFactory, failedResponse, plainResponse } from '@modcache/core/internal'
import type { FastifyRequest } from 'fastify'
import { cutIfStalled } from './client-connection.js'
import type { UpstreamDispatcher } from './dispatcher/dispatcher.js'
import type { RequestWatcher, ResponseReader } from './dispatcher/response-reader.js'
import { isFromTrustedProxy } from './fastify-internals.js'
import type { Gateway } from './forwarding.js'
import { relayInterim } from './interim.js'
import { MAX_INTERIM_RESPONSES } from './limits.js'
import { type HeaderMap, upstreamHeadersOf } from './request-headers.js'
import { headersForClient, payloadFor } from './response-headers.js'

type DirectOrigin = ReturnType<DirectOriginFactory>

export class UpstreamOrigin implements DirectOrigin, RequestWatcher {
  /** Set once the dispatcher has been called. */
  #reader!: ResponseReader
  #interimCount = 0
  readonly #gateway: Gateway
  readonly #dispatcher: UpstreamDispatcher
  readonly #request: FastifyRequest
  readonly #response: ServerResponse | undefined

  constructor(
    gateway: Gateway,
    dispatcher: UpstreamDispatcher,
    request: FastifyRequest,
    response: ServerResponse | undefined,
  ) {
    this.#gateway = gateway
    this.#dispatcher = dispatcher
    this.#request = request
    this.#response = response
  }

  fetch(...[{ substitutes, signal }, receiver]: Parameters<DirectOrigin['fetch']>): void {
    const { paths, settings } = this.#gateway
    const { method, url } = this.#request
    let hasResponded = false
    try {
      const path = paths.map(url)
      const { headers, altered } = upstreamHeadersOf(this.#request, isFromTrustedProxy, settings.preserveHost)
      const forwarded = { path, altered, host: headers.host as string | undefined }
      for (const [name, value] of substitutes ? Object.entries(substitutes) : []) {
        if (value === undefined) delete headers[name]
        else headers[name] = value
      }
      this.#dispatcher.fetch({ method, path: path.rest, headers }, this, (error, response) => {
        hasResponded = true
        if (response === undefined) return receiver.respond(failedResponse(error as Error))
        const { upstream, isEndUncertain } = this.#reader.call
        const { statusCode } = response
        const sent = headersForClient(response.headers, upstream, forwarded)
        const body = payloadFor(method, statusCode, sent, response.body, false)
        receiver.respond(plainResponse(statusCode, sent, body, isEndUncertain ? 'no-store' : undefined))
      })
    } catch (error) {
      receiver.respond(failedResponse(error as Error))
      return
    }
    // After the response it is its body that must be destroyed, by whoever reads it last.
    signal.onAbort(() => hasResponded || this.#reader.abort())
  }

  onStart(reader: ResponseReader): void {
    this.#reader = reader
  }

  onInterim(status: number, headers: HeaderMap): void {
    if (this.#response && ++this.#interimCount <= MAX_INTERIM_RESPONSES)
      relayInterim(this.#response, status, headers)
  }

  onStall(): void {
    if (this.#response) cutIfStalled(this.#response)
  }
}

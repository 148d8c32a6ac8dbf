/** Where responses come from: a route's handler, or an upstream server. A fetch calls it, and no client does. */

import type { Readable } from 'node:stream'
import type { ReadableStream } from 'node:stream/web'
import type { Fields } from '../http/fields.js'
import { contentLength } from '../http/fields.js'
import type { ResponseHead } from '../policy/draft.js'
import type { Reason } from '../policy/reasons.js'
import type { CacheRequest } from '../policy/request.js'
import { kindOf } from './bodies.js'

export interface Origin {
  /** May respond before it returns, so that a handler which answers at once never touches a promise. */
  fetch(request: OriginRequest, receiver: OriginReceiver): void
}

export interface OriginRequest {
  /** The first client's request. Its range goes to the origin as it is. */
  readonly request: CacheRequest
  /** Conditions and an Accept-Encoding to be sent in place of the request's own. Undefined removes a header. */
  readonly substitutes: Readonly<Record<string, string | undefined>> | undefined
  /** Whether the fetch will go on if its first client leaves before the head has come. */
  readonly outlivesClient: boolean
  readonly signal: OriginSignal
}

export interface OriginResponse {
  readonly head: ResponseHead
  /** In the form that `head.payload` names. Destroying a stream stops the origin. */
  readonly body: string | Buffer | Readable | ReadableStream | null | undefined
  /** The Content-Length, which for a stream or a HEAD is all that tells the size. */
  readonly declaredSize: number | undefined
  /** The file that a stream reads from its first byte. */
  readonly sourcePath?: string
  /** False for an error page, and where the origin may have seen other conditions than those it was given. */
  readonly answersConditions: boolean
  /** Something that only the origin knows, and that rules storing out. */
  readonly veto?: Reason
  /** The failure for which this response stands. The client is to get an error page. */
  readonly error?: Error
}

/** An upstream's response, which no hook has had a part in. */
export function plainResponse(
  status: number,
  headers: Fields,
  body: Buffer | Readable | undefined,
  veto?: Reason,
): OriginResponse {
  const payload = kindOf(body) ?? 'empty'
  const declaredLength = headers['content-length'] !== undefined
  const head = { status, headers, removedHeaders: NO_NAMES, pinnedHeaders: NO_NAMES, payload, declaredLength }
  return { head, body, declaredSize: contentLength(headers), answersConditions: true, veto }
}

export function failedResponse(error: Error & { readonly statusCode?: number }): OriginResponse {
  return {
    ...plainResponse(error.statusCode ?? 500, {}, undefined, 'error'),
    answersConditions: false,
    error,
  }
}

const NO_NAMES: readonly string[] = []

export interface OriginReceiver {
  /** Called a second time, with an error page, if the first response fails before its client has had any of it. */
  respond(response: OriginResponse): void
  /** No response will come, or none that the cache can see. */
  abandon(reason: Reason): void
  /** The origin has learned that the first client has left, and may end its body early as if it were whole. */
  distrust(): void
}

/**
 * Aborts when neither the cache nor another client wants anything more from the origin. It has one listener, and costs
 * far less than an AbortSignal, of which every miss would need one.
 */
export class OriginSignal {
  aborted = false
  #listener: (() => void) | undefined

  /** Calls back at once if it has aborted already. */
  onAbort(listener: () => void): void {
    if (this.aborted) listener()
    else this.#listener = listener
  }

  abort(): void {
    if (this.aborted) return
    this.aborted = true
    this.#listener?.()
  }
}

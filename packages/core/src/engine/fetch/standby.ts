import { Readable } from 'node:stream'
import type { Entry } from '../../contract/types.js'
import { NOT_MODIFIED } from '../../policy/delivery.js'
import type { CacheRequest } from '../../policy/request.js'
import { type Conditions, conditionsFor, confirms, updatedResponse } from '../../policy/validation.js'
import { closeBody } from '../bodies.js'
import type { Answer } from '../deliver/answer.js'
import type { OriginResponse } from '../origin.js'

export function canValidate({ hasValidator, meta }: Entry): boolean {
  return hasValidator && meta.status < 300
}

/**
 * A stale entry, ready to be the first client's answer if the origin confirms it, fails or is overdue. Its body is
 * opened before the origin is asked, so that an eviction cannot leave the client with a 304 and nothing to send.
 */
export class Standby {
  readonly entry: Entry
  readonly conditions: Conditions | undefined
  #answer: Answer

  constructor(answer: Answer, mayValidate: boolean) {
    this.entry = answer.entry
    this.conditions = mayValidate && canValidate(answer.entry) ? conditionsFor(answer.entry.meta) : undefined
    this.#answer = answer
  }

  /** Whether the origin has said that nothing has changed. RFC 9110 §13.1.2: to a POST, it says so with a 412. */
  isUnchanged({ head, answersConditions }: OriginResponse, { method }: CacheRequest): boolean {
    if (this.conditions === undefined || !answersConditions) return false
    const isPostMatch =
      head.status === 412 && method === 'POST' && this.conditions['if-none-match'] !== undefined
    return head.status === 304 || isPostMatch
  }

  /** The caller owns the answer's body. A later call gives an answer without it, if that body was a stream. */
  take(): Answer {
    const answer = this.#answer
    if (answer.body instanceof Readable)
      this.#answer = { ...answer, body: undefined, isPart: false, delivery: NOT_MODIFIED }
    return answer
  }

  /**
   * `take`, with the headers that the origin's 304 has updated. RFC 9111 §4.3.4 forbids the update if the 304 names
   * another version. It did answer the entry's validator, so the body is still sent, though not as validated.
   */
  takeUpdated({ head }: OriginResponse): Answer {
    const { meta } = this.entry
    const update = head.status === 304 ? head : { ...head, status: 304, headers: {} }
    const answer = this.take()
    return confirms(update, meta)
      ? { ...answer, response: updatedResponse(meta, update), isValidated: true }
      : answer
  }

  close(): void {
    closeBody(this.take().body)
  }
}

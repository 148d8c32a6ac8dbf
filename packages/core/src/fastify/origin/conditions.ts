import type { FastifyReply, FastifyRequest } from 'fastify'
import { parseHttpDate } from '../../http/dates.js'
import { firstLine } from '../../http/fields.js'
import { isNotModified } from '../../policy/delivery.js'
import type { CacheRequest } from '../../policy/request.js'
import type { Conditions } from '../../policy/validation.js'
import { sendNoContent } from '../reply/replay.js'
import { snapshot } from '../reply/reply-headers.js'

/**
 * Puts the cache's validators in place of the client's, and returns a function that undoes it.
 * reply-from reads the raw headers, while `request.headers` can be a copy that a hook or a schema has set.
 */
export function substituteConditions(request: FastifyRequest, conditions: Conditions): () => void {
  const raw = request.raw.headers
  const own = request.headers
  const original: Conditions = {
    'if-none-match': own['if-none-match'],
    'if-modified-since': own['if-modified-since'],
  }
  const apply = (values: Conditions): void => {
    for (const headers of new Set([raw, own])) {
      for (const [name, value] of Object.entries(values)) {
        if (value === undefined) delete headers[name]
        else headers[name] = value
      }
    }
    if (own !== raw) request.headers = own
  }
  apply(conditions)
  return () => apply(original)
}

/** The handler did not see the client's conditions, and has sent a response that the client may have already. */
export function answerOwnConditions(reply: FastifyReply, request: CacheRequest, payload: unknown): unknown {
  if (reply.statusCode !== 200 || !request.isConditional) return payload
  const headers = snapshot(reply)
  const nowMs = Date.now()
  const etag = firstLine(headers.etag)
  const modifiedAtMs = parseHttpDate(firstLine(headers['last-modified']), nowMs)
  return isNotModified(request.headers, { etag, modifiedAtMs }, nowMs)
    ? sendNoContent(reply, 304, payload, false)
    : payload
}

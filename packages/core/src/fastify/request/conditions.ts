import type { FastifyRequest } from 'fastify'
import type { Conditions } from '../../policy/validation.js'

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

/** What all responses have in common, whether Fastify sends them or the PURGE hook does. */

import type { FastifyError, FastifyRequest } from 'fastify'

export const JSON_TYPE = 'application/json; charset=utf-8'

export const SAFETY_HEADERS = {
  'cache-control': 'no-store',
  'x-content-type-options': 'nosniff',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'same-origin',
}

export const BASE_POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

export const BEARER_CHALLENGE = 'Bearer realm="modcache"'

export interface Problem {
  readonly statusCode: number
  readonly code: string | undefined
  readonly message: string
}

/** An error that has no status is a fault, and its text is for the log alone. */
export function problemOf(error: FastifyError, request: FastifyRequest): Problem {
  const { statusCode = 500, code, message } = error
  if (statusCode >= 500) request.log.error({ err: error }, 'modcache: an admin request failed')
  if (statusCode === 415)
    return { statusCode, code, message: "Send JSON, with 'Content-Type: application/json'" }
  return { statusCode, code, message: statusCode === 500 ? 'The request failed. See the log' : message }
}

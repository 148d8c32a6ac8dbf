/** What status codes and methods mean to a cache. */

import { STATUS_CODES } from 'node:http'

/** RFC 9110 §15.1, less 206, which is never stored. */
const HEURISTICALLY_CACHEABLE = new Set([200, 203, 204, 300, 301, 308, 404, 405, 410, 414, 501])

/** Answers to one request's conditions or credentials, and those that RFC 6585 forbids caches to store. */
const NEVER_STORED = new Set([206, 226, 304, 401, 407, 412, 416, 428, 429, 431, 511])

/** RFC 5861 §4, and the 429 with which an origin sheds load. */
const ORIGIN_FAILURES = new Set([429, 500, 502, 503, 504])

/** The methods that the IANA registry marks safe. Every other one invalidates (RFC 9111 §4.4). */
const SAFE_METHODS = new Set(['GET', 'HEAD', 'OPTIONS', 'TRACE', 'PROPFIND', 'QUERY', 'REPORT', 'SEARCH'])

export function isHeuristicallyCacheable(status: number): boolean {
  return HEURISTICALLY_CACHEABLE.has(status)
}

export function isStorableStatus(status: number): boolean {
  return status >= 200 && !NEVER_STORED.has(status)
}

/** An error that can be about one user or one moment. 404, 405, 410 and 414 are about the URL. */
export function isPassingError(status: number): boolean {
  return status >= 400 && status !== 404 && status !== 405 && status !== 410 && status !== 414
}

export function isUnderstood(status: number): boolean {
  return status in STATUS_CODES
}

export function isOriginFailure(status: number): boolean {
  return ORIGIN_FAILURES.has(status)
}

export function isSafeMethod(method: string): boolean {
  return SAFE_METHODS.has(method)
}

export function isCacheableMethod(method: string): boolean {
  return method === 'GET' || method === 'HEAD' || method === 'QUERY'
}

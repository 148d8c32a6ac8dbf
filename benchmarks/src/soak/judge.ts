/** Whether a client got what it should have. */

import type { Ask, Received } from './exchange.js'
import {
  audienceOf,
  contentOf,
  DOOMED_HEADER,
  etagOf,
  FAULT_HEADER,
  LANGUAGES,
  type Resource,
  USERS,
} from './resources.js'

export interface Visit {
  readonly resource: Resource
  readonly ask: Ask
  /** The oldest version not purged when the request began, and the newest there was when it ended. */
  readonly oldest: number
  readonly newest: number
  /** The version whose ETag was sent in If-None-Match. */
  readonly held?: number
}

/** `version` is set when the body showed which one it was. */
export type Judgement = { readonly fault?: string; readonly version?: number }

export function judge(visit: Visit, received: Received): Judgement {
  const { ending, status, headers } = received
  // A client that follows another's fetch shares its fate.
  const followsFailure = DOOMED_HEADER in headers && `${headers['cache-status']}`.includes('; collapsed')
  const mayFail = FAULT_HEADER in visit.ask.headers || followsFailure
  if (ending === 'hung') return { fault: 'no end to the answer' }
  if (ending === 'broken' && !mayFail)
    return { fault: 'the answer broke off, though the origin did not fail' }
  if (status === undefined || (status >= 500 && mayFail)) return {}
  if (status === 200 || (status === 206 && visit.ask.headers.range)) return judgeContent(visit, received)
  if (status !== 304 || visit.held === undefined) return { fault: `status ${status}` }
  return visit.held < visit.oldest ? { fault: `304 for purged version ${visit.held}` } : {}
}

/** The part of a body that did arrive must be right too. */
function judgeContent({ resource, ask, oldest, newest }: Visit, received: Received): Judgement {
  const { status, headers, body, ending } = received
  const range = status === 206 ? ask.headers.range?.slice('bytes='.length) : undefined
  const [start = 0, end = resource.bytes - 1] = range?.split('-').map(Number) ?? []
  const length = end - start + 1
  if (range && headers['content-range'] !== `bytes ${range}/${resource.bytes}`) {
    return { fault: `Content-Range ${headers['content-range']}` }
  }
  if (Number(headers['content-length'] ?? length) !== length) {
    return { fault: `Content-Length ${headers['content-length']}, not ${length}` }
  }
  if (ending === 'complete' && ask.method === 'GET' && body.length !== length) {
    return { fault: `${body.length} bytes passed for the whole ${length}` }
  }

  // @fastify/static makes its own ETag, before it opens the file.
  const etag = resource.kind === 'file' ? undefined : headers.etag
  const is = (version: number, audience: string): boolean =>
    (etag === undefined || etag === etagOf(version, audience)) &&
    body.equals(contentOf(resource, version, audience).subarray(start, start + body.length))
  const own = audienceOf(resource, ask.headers)
  for (let version = newest; version >= 0; version--) {
    if (is(version, own))
      return version < oldest ? { fault: `purged version ${version}, not ${oldest}` } : { version }
  }
  for (let version = newest; version >= 0; version--) {
    const other = ['anyone', ...USERS, ...LANGUAGES].find((audience) => is(version, audience))
    if (other) return { fault: `the page for ${other} went to ${own}` }
  }
  return { fault: `bytes of no version${etag ? ` with ETag ${etag}` : ''}` }
}

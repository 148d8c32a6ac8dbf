/** A quick hit as a status, header lines and a body, or as bytes for an HTTP/1.1 socket. */

import { STATUS_CODES } from 'node:http'
import type { Awaitable, Body } from '../../contract/types.js'
import type { Found } from '../../engine/providers/chain.js'
import { withhold } from '../../fastify/reply/withheld-headers.js'
import { formatHttpDate } from '../../http/dates.js'
import type { Fields } from '../../http/fields.js'
import { CONTENT_HEADERS } from '../../policy/delivery.js'
import { setStatusHeaders } from '../../policy/outcome.js'
import type { PreparedResponse } from './prepared-response.js'
import type { RequestHead } from './request-head.js'

/** A request that a prepared response can answer, if its entry is still there and fresh. */
export interface Match {
  readonly prepared: PreparedResponse
  readonly isHead: boolean
  readonly demands: Fields
}

export interface QuickHit {
  readonly prepared: PreparedResponse
  readonly found: Found
  /** Its Age, or under `resetAge` its Date in seconds. Hits with the same `second` get the same bytes. */
  readonly second: number
  readonly ttl: number
  readonly isHead: boolean
  readonly isNotModified: boolean
  /** Undefined for HEAD and for a 304. */
  readonly body: Body | undefined
}

export interface HitSource {
  match(request: RequestHead): Match | undefined
  prepare(match: Match): Awaitable<QuickHit | undefined>
  count(hit: QuickHit, head?: RequestHead): void
}

export function statusOf({ isNotModified, prepared }: QuickHit): number {
  return isNotModified ? 304 : prepared.status
}

/** Names and values in turn. */
export function headerLines(
  { prepared, found, second, ttl, isNotModified }: QuickHit,
  response?: object,
): string[] {
  const lines: string[] = []
  const header = (name: string, value: string): void => {
    if (!withhold(prepared.withheld, name, value, response)) lines.push(name, value)
  }
  for (let at = 0; at < prepared.lines.length; at += 2) {
    const name = prepared.lines[at] as string
    if (!isNotModified || !CONTENT_HEADERS.includes(name)) header(name, prepared.lines[at + 1] as string)
  }
  if (prepared.resetsAge) header('date', formatHttpDate(second * 1000))
  else header('age', `${second}`)
  if (!isNotModified && prepared.status !== 204)
    header('content-length', `${prepared.body?.length ?? found.entry.size}`)
  const { settings, virtualHost, earlierStatus } = prepared
  if (!settings.statusHeader && earlierStatus !== undefined) header('cache-status', earlierStatus)
  setStatusHeaders(
    { header },
    { kind: 'hit', provider: found.provider.name, ttl },
    settings,
    virtualHost.hostname,
    earlierStatus,
  )
  return lines
}

/** Every line was checked when the prepared response was made. To be written as Latin-1. */
export function headText(hit: QuickHit, connectionLines: string): string {
  const status = statusOf(hit)
  const lines = headerLines(hit)
  let text = `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? 'unknown'}\r\n`
  for (let at = 0; at < lines.length; at += 2) text += `${lines[at]}: ${lines[at + 1]}\r\n`
  return `${text}${connectionLines}\r\n`
}

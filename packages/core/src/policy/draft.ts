/** Turns a storable response into what a provider keeps. */

import type { Draft, Meta, ResponseOptions } from '../contract/types.js'
import { parseGroups, parseWords } from '../http/cache-groups.js'
import { formatHttpDate, parseHttpDate } from '../http/dates.js'
import { type Fields, type FieldValue, firstLine, isValidField, linesOf } from '../http/fields.js'
import { hopByHopNames } from '../http/hop-by-hop.js'
import { variantOf } from '../http/vary.js'
import { MAX_STORED_HEADER_LENGTH } from '../limits.js'
import { dateOf, type Timing } from './freshness.js'
import { areGroupsWithinLimits } from './groups.js'
import type { Reason } from './reasons.js'
import type { CacheRequest } from './request.js'
import type { Settings } from './settings.js'
import { hasValidator, judgeResponse } from './storability.js'

/** What the origin produced, apart from the body: the part of a response that is the same for every request. */
export interface ResponseHead
  extends Pick<
    Meta,
    'status' | 'removedHeaders' | 'appendedHeaders' | 'pinnedHeaders' | 'payload' | 'declaredLength' | 'raw'
  > {
  readonly headers: Fields
}

export interface Candidate extends Timing, Pick<Draft, 'storedAtMs'> {
  readonly response: ResponseHead
  /** With what the hooks added. These decide; only the handler's own are stored. */
  readonly finalHeaders: Fields
  readonly fromHooks: Fields | undefined
  readonly rewritten: boolean
  readonly filledWithCredentials: boolean
  /** From `reply.modCache.set()`. */
  readonly options?: ResponseOptions
  /** Those from `reply.modCache.set()`, and those of the entry that the response has confirmed. */
  readonly groups?: readonly string[]
}

/** What is worked out only for a response that turns out to be storable. */
export interface Labels {
  bodyId(): string
  /** Undefined when the route's `groups` function failed. */
  routeGroups(): readonly string[] | undefined
}

const NEEDED_HEADERS = ['cache-control', 'expires', 'vary', 'etag', 'last-modified', 'cache-groups']

// Shared by all entries that have nothing in these fields, to keep them small.
const NO_NAMES: readonly string[] = []
const NO_FIELDS: Meta['headers'] = {}

/** Whether the cache itself acts on this header. */
export function isNeededHeader(name: string, settings: Settings): boolean {
  return NEEDED_HEADERS.includes(name) || settings.targetedHeaders.includes(name)
}

export function draftOf(candidate: Candidate, request: CacheRequest, labels: Labels): Draft | Reason {
  const { response, finalHeaders, fromHooks, receivedAtMs } = candidate
  const final = { status: response.status, headers: finalHeaders, ownHeaders: response.headers, fromHooks }
  request.adopt(candidate.options)
  const terms = judgeResponse(final, request, candidate)
  if (typeof terms === 'string') return terms

  const routeGroups = labels.routeGroups()
  if (routeGroups === undefined) return 'route-error'
  const groups = groupsOf(candidate, routeGroups, request.settings)
  if (groups === undefined) return 'bad-groups'
  if (!areGroupsWithinLimits(groups)) return 'too-many-groups'

  const fields = splitHeaders(candidate, request.settings, terms.unsharedHeaders)
  if (typeof fields === 'string') return fields
  const { vary } = terms
  const lastModified = firstLine(response.headers['last-modified'])

  return {
    key: request.target.key,
    origin: request.target.origin,
    path: request.target.path,
    variant: variantOf(vary, request),
    id: labels.bodyId(),
    groups: compact(groups),
    requestedAtMs: candidate.requestedAtMs,
    storedAtMs: candidate.storedAtMs,
    expiresAtMs: terms.expiresAtMs,
    usableUntilMs: terms.expiresAtMs + Math.max(terms.staleWhileRevalidateMs, terms.staleIfErrorMs),
    hasValidator: hasValidator(response.headers),
    meta: {
      version: 1,
      status: response.status,
      headers: fields.replayed,
      removedHeaders: compact(response.removedHeaders),
      appendedHeaders: response.appendedHeaders,
      pinnedHeaders: compact(response.pinnedHeaders),
      withheldHeaders: fields.withheld,
      vary: compact(vary),
      payload: response.payload,
      declaredLength: response.declaredLength,
      rewritten: candidate.rewritten,
      etag: firstLine(response.headers.etag),
      lastModified,
      modifiedAtMs: parseHttpDate(lastModified, receivedAtMs) ?? dateOf(finalHeaders, receivedAtMs),
      receivedAtMs,
      initialAgeMs: terms.initialAgeMs,
      validate: terms.validate,
      staleWhileRevalidateMs: terms.staleWhileRevalidateMs,
      staleIfErrorMs: terms.staleIfErrorMs,
      anonymousOnly: terms.audience === 'anonymous',
      filledWithCredentials: candidate.filledWithCredentials,
      audience: terms.audience,
      immutable: terms.immutable || undefined,
      options: candidate.options,
      raw: response.raw,
    },
  }
}

/** RFC 9111 §3.1. Age and Content-Length are worked out afresh for each answer. */
function splitHeaders(
  { response, finalHeaders, receivedAtMs }: Candidate,
  settings: Settings,
  unshared: readonly string[],
): { replayed: Meta['headers']; withheld: Meta['headers'] } | Reason {
  const hopByHop = hopByHopNames(response.headers.connection ?? finalHeaders.connection)
  const isLeftOut = (name: string): boolean =>
    hopByHop.has(name) || settings.ignoreHeaders.includes(name) || unshared.includes(name)
  const replayed: Record<string, FieldValue> = {}
  let withheld = NO_FIELDS
  let length = 0
  const { headers } = response
  for (const name in headers) {
    const value = headers[name]
    if (value === undefined || name === 'age' || name === 'content-length') continue
    if (settings.groupHeaders.includes(name)) continue
    // Node will refuse to send this response, and would refuse every hit.
    if (!isValidField(name, value)) return 'error'
    length += name.length + (typeof value === 'string' ? value : String(value)).length
    // Without the option, a cookie is here only because a hook took it off this one response.
    if (name === 'set-cookie' && !settings.storeSetCookie) continue
    if (!isLeftOut(name) || name === 'content-encoding') replayed[name] = value
    else if (isNeededHeader(name, settings)) withheld = { ...withheld, [name]: value }
  }
  if (headers.date === undefined && !isLeftOut('date')) {
    replayed.date = formatHttpDate(receivedAtMs)
    length += 'date'.length + replayed.date.length
  }
  return length > MAX_STORED_HEADER_LENGTH ? 'headers-too-large' : { replayed, withheld }
}

/** Every group that anyone named. Undefined if one cannot be read, since the entry would then outlive its purge. */
function groupsOf(
  { response, finalHeaders, fromHooks, groups: given = [] }: Candidate,
  routeGroups: readonly string[],
  { groupHeaders }: Settings,
): string[] | undefined {
  const groups = new Set<string>()
  for (const headers of [finalHeaders, response.headers, fromHooks]) {
    for (const header of groupHeaders) for (const word of parseWords(headers?.[header])) groups.add(word)
    for (const line of linesOf(headers?.['cache-groups'])) {
      const names = parseGroups(line)
      if (names === undefined) return undefined
      for (const name of names) groups.add(name)
    }
  }
  for (const name of [...routeGroups, ...given]) groups.add(name)
  return [...groups]
}

function compact(names: readonly string[]): readonly string[] {
  return names.length === 0 ? NO_NAMES : names
}

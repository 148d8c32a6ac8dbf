/** Requests, responses and entries for the policy's tables. No server, no provider, and a clock that is a number. */

import t from 'tap'
import { readRouteOptions } from '../../dist/options/route.js'
import { readCoreOptions } from '../../dist/options/settings.js'
import { draftOf } from '../../dist/policy/draft.js'
import { CacheRequest } from '../../dist/policy/request.js'
import { resolveUrl } from '../../dist/policy/resolved-url.js'
import { VirtualHosts } from '../../dist/policy/virtual-hosts.js'

export const NOW_MS = Date.UTC(2026, 0, 1)
export const after = (seconds) => NOW_MS + seconds * 1000
export const httpDate = (seconds) => new Date(after(seconds)).toUTCString()
export const cc = (value, more) => ({ 'cache-control': value, ...more })
export const FRESH = cc('max-age=60')
export const TARGETED = 'modcache-cache-control'
export const COOKIE = { cookie: 'ann' }

export function hostsOf(options = {}) {
  const { main, virtualHosts } = readCoreOptions(options)
  return new VirtualHosts(main, virtualHosts, ['mem'])
}

/** `asks` are the request's headers, and `removed` those that the client sent and a hook took away or changed. */
export function requestOf({
  method = 'GET',
  url = '/a',
  asks = {},
  removed,
  options,
  route,
  hasSendHooks = false,
} = {}) {
  const resolved = resolveUrl('["/*"]', hostsOf(options).find('http', 'shop.example'), url)
  const rawHeaders = Object.entries({ ...asks, ...removed })
    .filter(([, value]) => value !== undefined)
    .flat()
  const config = readRouteOptions(route, 'GET /*', hasSendHooks)
  return new CacheRequest(method, { ...asks }, rawHeaders, resolved, resolved.target, config)
}

/** `headers` are the handler's. `late` is what onSend hooks put over them, and `fromHooks` all that hooks ever said. */
export function store(given, request = requestOf(given)) {
  const { status = 200, headers = FRESH, late, fromHooks = late, groups = [], transitMs = 0 } = given
  const candidate = {
    response: { status, headers, removedHeaders: [], pinnedHeaders: given.pinned ?? [], payload: 'string' },
    finalHeaders: { ...headers, ...late },
    fromHooks,
    rewritten: given.rewritten === true,
    filledWithCredentials: request.hasCredentials,
    requestedAtMs: NOW_MS - transitMs,
    receivedAtMs: NOW_MS,
    storedAtMs: NOW_MS,
  }
  return draftOf(candidate, request, { bodyId: () => 'body', routeGroups: () => groups ?? undefined })
}

/** An entry with a body of 100 bytes. */
export function entryOf(given = {}) {
  const draft = store(given)
  if (typeof draft === 'string') throw new Error(`${JSON.stringify(given)} is not stored: ${draft}`)
  const meta = given.isOlder ? { ...draft.meta, audience: undefined } : draft.meta
  return { ...draft, meta, size: 100, softPurgedAtMs: given.softPurgedAtMs }
}

/** The last member of each row is what `decide` must make of the others. */
export function table(name, decide, rows) {
  t.test(name, async (t) => {
    for (const row of rows) t.strictSame(decide(...row.slice(0, -1)), row.at(-1), JSON.stringify(row))
  })
}

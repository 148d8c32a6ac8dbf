/** `app.modCache.entries()`: what the providers hold, less all that could be private to a request. */

import type { EntrySummary } from '../api.js'
import type { Entry, ListFilter } from '../contract/types.js'
import { firstLine } from '../http/fields.js'
import { MAX_KEY_LENGTH } from '../limits.js'
import * as read from '../options/read.js'
import { freshForMs } from '../policy/freshness.js'
import { selectorsFor } from '../policy/invalidation.js'
import type { VirtualHosts } from '../policy/virtual-hosts.js'
import type { GuardedProvider } from './providers/guarded-provider.js'

const readFilter = read.object({ prefix: read.text, group: read.text, limit: read.integer(0) })

/** Throws at once for a bad filter, rather than at the first step. */
export function listEntries(
  providers: Iterable<GuardedProvider>,
  hosts: VirtualHosts,
  filter: unknown = {},
): AsyncIterableIterator<EntrySummary> {
  const { prefix, group, limit = Infinity } = readFilter(filter, 'modcache: entries: filter')
  return summarize([...providers], { ...spellPrefix(prefix, hosts), group }, limit)
}

/** An entry's path has `%23` unescaped, which `purge()` would take for the start of a fragment. */
export function urlOf(origin: string, path: string): string {
  return origin + path.replaceAll('#', '%23')
}

/** A prefix selects the entries that a purge of it would cover. */
export function spellPrefix(prefix: string | undefined, hosts: VirtualHosts): ListFilter {
  if (prefix === undefined) return {}
  try {
    const [selector] = selectorsFor({ prefix }, hosts)
    return { origin: selector?.origin, prefix: selector?.value }
  } catch {
    const expected = `a path that starts with '/', or an http or https URL, of at most ${MAX_KEY_LENGTH} characters`
    return read.fail('modcache: entries: filter.prefix', expected, prefix)
  }
}

async function* summarize(
  providers: readonly GuardedProvider[],
  filter: ListFilter,
  limit: number,
): AsyncGenerator<EntrySummary, void> {
  let left = limit
  if (left === 0) return
  for (const provider of providers) {
    for await (const entry of provider.list(filter)) {
      yield summaryOf(entry, provider.name, Date.now())
      if (--left === 0) return
    }
  }
}

/** Leaves out `key`, `variant` and the headers, which can hold a route's key, a cookie or a credential. */
export function summaryOf(entry: Entry, provider: string, nowMs: number): EntrySummary {
  const { meta } = entry
  return {
    url: urlOf(entry.origin, entry.path),
    provider,
    status: meta.status,
    contentType: firstLine(meta.headers['content-type']),
    size: entry.size,
    groups: [...entry.groups],
    vary: [...meta.vary],
    storedAtMs: entry.storedAtMs,
    expiresAtMs: Math.min(entry.expiresAtMs, entry.softPurgedAtMs ?? Infinity),
    isFresh: meta.validate !== 'always' && freshForMs(entry, nowMs) > 0,
  }
}

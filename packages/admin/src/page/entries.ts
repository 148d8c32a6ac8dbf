/** The list of entries. It loads on demand, because a search can read a whole provider. */

import type { EntrySummary } from '@modcache/core'
import type { Overview } from '../http/views.js'
import { byId, el, fewOf, linkButton, replaceKeepingFocus } from './dom.js'
import { explainButton, freshnessOf } from './explain.js'
import { bytes, clock, counted } from './format.js'
import { askToPurge } from './purge.js'
import { call, serverNowMs, turns } from './server.js'

const FIRST_ROWS = 50
const GROWTH = 4
/** Each row has text that is kept up to date, and a browser slows down with many more. */
const MOST_ROWS = 3200
const FEW_GROUPS = 4
const TYPING_PAUSE_MS = 300

const form = byId('search')
const text = byId<HTMLInputElement>('search-text')
const group = byId<HTMLInputElement>('search-group')
const note = byId('entries-note')
const more = byId('more-entries')
const startTurn = turns()
let limit = FIRST_ROWS
let caveats: string[] = []
/** Every provider says that it holds nothing. */
let isEmpty = false
let lastState: string | undefined
let typingTimer: number | undefined

form.addEventListener('submit', (event) => {
  event.preventDefault()
  loadEntries()
})
form.addEventListener('input', () => {
  limit = FIRST_ROWS
  clearTimeout(typingTimer)
  typingTimer = window.setTimeout(loadEntries, TYPING_PAUSE_MS)
})

more.addEventListener('click', () => {
  limit *= GROWTH
  loadEntries()
})

/** Loads the list at first, when the cache gains its first entry or loses its last, and when a provider fails or recovers. */
export function followProviders({ providers }: Overview): void {
  const unlisted = providers.filter(({ canList, isSuspended }) => !canList || isSuspended)
  const partial = providers.filter((provider) => provider.isEstimate && !unlisted.includes(provider))
  caveats = [
    ...unlisted.map(({ name }) => `${name} cannot be listed.`),
    ...partial.map(({ name }) => `${name} lists only the URLs that this server has used.`),
  ]
  isEmpty = providers.every(({ entries, isSuspended }) => entries === 0 && !isSuspended)
  const state = [isEmpty, ...caveats].join()
  if (state !== lastState) loadEntries()
  lastState = state
}

export async function loadEntries(): Promise<void> {
  clearTimeout(typingTimer)
  const isLatest = startTurn()
  const filter = { search: text.value.trim(), group: group.value.trim() }
  try {
    const query = new URLSearchParams({ ...filter, limit: String(limit) })
    const { body, headers } = await call<EntrySummary[]>(`entries?${query}`)
    if (!isLatest()) return
    const isPartial = headers.has('modcache-partial')
    const found = describe(body.length, isPartial, filter.search + filter.group !== '')
    show(body, [found, ...caveats].join(' '), isPartial && body.length === limit && limit < MOST_ROWS)
  } catch (error) {
    if (isLatest()) show([], `${(error as Error).message}.`, false)
  }
}

function describe(length: number, isPartial: boolean, isFiltered: boolean): string {
  const found = `${counted(length, 'entry', 'entries')} at ${clock(serverNowMs())}.`
  if (isPartial && length === limit) return `The first ${found} There are more.`
  if (isPartial && !isEmpty) return `${found} Only part of the cache could be searched.`
  if (length > 0) return found
  return isFiltered ? 'No entry matches.' : 'Nothing is stored. A response is stored once it has a lifetime.'
}

function show(entries: EntrySummary[], message: string, hasMore: boolean): void {
  note.textContent = message
  const rows = entries
    .sort(
      (a, b) => a.url.localeCompare(b.url, 'en', { numeric: true }) || a.provider.localeCompare(b.provider),
    )
    .map(rowOf)
  replaceKeepingFocus(byId('entry-rows'), rows, text)
  byId('entries').hidden = entries.length === 0
  if (!hasMore && document.activeElement === more) (rows.at(-1)?.querySelector('button') ?? text).focus()
  more.hidden = !hasMore
}

function rowOf(entry: EntrySummary): HTMLElement {
  const { url, provider, status, size, groups } = entry
  const purge = linkButton('', () => askToPurge('url', url), 'Purge…')
  purge.ariaLabel = `Purge ${url}`
  return el(
    'tr',
    '',
    el('td', '', explainButton(url)),
    el('td', '', provider),
    el('td', '', String(status)),
    el('td', '', bytes(size)),
    el('td', '', freshnessOf(entry)),
    el(
      'td',
      'groups',
      ...fewOf(
        groups.map((name) => linkButton('url', () => filterBy(name), name)),
        FEW_GROUPS,
      ),
    ),
    el('td', '', purge),
  )
}

function filterBy(name: string): void {
  group.value = name
  limit = FIRST_ROWS
  group.focus()
  loadEntries()
}

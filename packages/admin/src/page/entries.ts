/** The list of entries. It loads on demand, because a search can read a whole provider. */

import type { EntrySummary } from '@modcache/core'
import type { Overview } from '../http/views.js'
import { byId, el, linkButton } from './dom.js'
import { explainButton, freshnessOf } from './explain.js'
import { bytes, clock, counted } from './format.js'
import { askToPurge } from './purge.js'
import { call, serverNowMs, turns } from './server.js'

const ROWS = 50
const FEW_GROUPS = 4
const TYPING_PAUSE_MS = 300

const form = byId('search')
const text = byId<HTMLInputElement>('search-text')
const group = byId<HTMLInputElement>('search-group')
const note = byId('entries-note')
const startTurn = turns()
let unlisted: string[] = []
let wasEmpty: boolean | undefined
let typingTimer: number | undefined

form.addEventListener('submit', (event) => {
  event.preventDefault()
  loadEntries()
})
form.addEventListener('input', () => {
  clearTimeout(typingTimer)
  typingTimer = window.setTimeout(loadEntries, TYPING_PAUSE_MS)
})

/** Loads the list at first, and whenever the cache gains its first entry or loses its last. */
export function followProviders({ providers }: Overview): void {
  unlisted = providers.filter(({ canList, isSuspended }) => !canList || isSuspended).map(({ name }) => name)
  const isEmpty = providers.every(({ entries }) => entries === 0)
  if (isEmpty !== wasEmpty) loadEntries()
  wasEmpty = isEmpty
}

export async function loadEntries(): Promise<void> {
  clearTimeout(typingTimer)
  const isLatest = startTurn()
  const filter = { search: text.value.trim(), group: group.value.trim() }
  try {
    const query = new URLSearchParams({ ...filter, limit: String(ROWS) })
    const { body, headers } = await call<EntrySummary[]>(`entries?${query}`)
    if (!isLatest()) return
    const found = describe(body.length, headers.has('modcache-partial'), filter.search + filter.group !== '')
    show(body, unlisted.length === 0 ? found : `${found} Cannot be listed: ${unlisted.join(', ')}.`)
  } catch (error) {
    if (isLatest()) show([], `${(error as Error).message}.`)
  }
}

function describe(length: number, isPartial: boolean, isFiltered: boolean): string {
  const found = `${counted(length, 'entry', 'entries')} at ${clock(serverNowMs())}.`
  if (isPartial) return `${found} There are more to search.`
  if (length > 0) return found
  return isFiltered ? 'No entry matches.' : 'Nothing is stored. A response is stored once it has a lifetime.'
}

function show(entries: EntrySummary[], message: string): void {
  note.textContent = message
  byId('entries').hidden = entries.length === 0
  const sorted = entries.sort((a, b) => a.url.localeCompare(b.url, 'en', { numeric: true }))
  byId('entry-rows').replaceChildren(...sorted.map(rowOf))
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
      ...groups.slice(0, FEW_GROUPS).map((name) => linkButton('url', () => filterBy(name), name)),
      groups.length > FEW_GROUPS && el('span', 'quiet', `and ${groups.length - FEW_GROUPS} more`),
    ),
    el('td', '', purge),
  )
}

function filterBy(name: string): void {
  group.value = name
  group.focus()
  loadEntries()
}

/** The status page's entry point: keeps the live panels up to date, and says so when it cannot. */

import type { Overview } from '../http/views.js'
import { byId, checkedIn } from './dom.js'
import { followProviders, loadEntries } from './entries.js'
import { explainAgain } from './explain.js'
import { clock, counted, duration } from './format.js'
import { showMisses } from './misses.js'
import { showProviders } from './providers.js'
import { startPurging } from './purge.js'
import { call, noteServerTime, type ServerError, turns } from './server.js'
import { showTraffic } from './traffic.js'

const POLL_MS = 2000
const POLL_TIMEOUT_MS = 8000

const span = byId('span')
const startTurn = turns()
let timer: number | undefined
let updatedAtMs: number | undefined

async function poll(): Promise<void> {
  clearTimeout(timer)
  if (document.hidden) return
  const isLatest = startTurn()
  const result = await call<Overview>(`overview?minutes=${checkedIn(span)}`, {
    signal: AbortSignal.timeout(POLL_TIMEOUT_MS),
  }).catch((error: ServerError) => error)
  if (!isLatest()) return

  const status = 'body' in result ? 200 : result.status
  // Asking again would bring up the browser's password box every time.
  if (status === 401 || status === 403)
    return showState('Signed out', 'Access was refused. Reload to sign in.')
  timer = window.setTimeout(poll, POLL_MS)
  if ('body' in result) show(result.body)
  else showState('Offline', `${result.message}. Trying again every few seconds.`)
}

function show(overview: Overview): void {
  const { nowMs, startedAtMs, processes, fetchesUnderWay } = overview
  updatedAtMs = nowMs
  noteServerTime(nowMs)
  showState('Live')
  byId('about').textContent = [
    location.host,
    `up ${duration(nowMs - startedAtMs)}`,
    ...(processes > 1 ? [`${processes} processes`] : []),
    `${counted(fetchesUnderWay, 'fetch', 'fetches')} under way`,
  ].join(' · ')
  showTraffic(overview)
  showMisses(overview)
  showProviders(overview)
  followProviders(overview)
}

function showState(state: string, trouble?: string): void {
  const connection = byId('connection')
  connection.textContent = state
  connection.className = trouble === undefined ? 'good' : 'bad'
  document.body.classList.toggle('outdated', trouble !== undefined)

  const notice = byId('trouble')
  notice.hidden = trouble === undefined
  if (trouble === undefined) return
  document.title = `${state} · modcache`
  const text = updatedAtMs === undefined ? trouble : `${trouble} The figures are from ${clock(updatedAtMs)}.`
  // A screen reader announces every write, even of the same text.
  if (notice.textContent !== text) notice.textContent = text
}

span.addEventListener('change', poll)
document.addEventListener('visibilitychange', poll)
startPurging(() => {
  loadEntries()
  explainAgain()
  poll()
})
poll()

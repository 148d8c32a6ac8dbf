/** The status page's entry point: keeps the live panels up to date, and says so when it cannot. */

import type { Overview } from '../http/views.js'
import { byId, checkedIn } from './dom.js'
import { followProviders, loadEntries } from './entries.js'
import { explainAgain } from './explain.js'
import { clock, counted, duration } from './format.js'
import { showMisses } from './misses.js'
import { showProviders, troubleOf } from './providers.js'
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
    return showOutdated('Signed out', 'Access was refused. Reload to sign in.')
  timer = window.setTimeout(poll, POLL_MS)
  if ('body' in result) show(result.body)
  else showOutdated('Offline', `${result.message}. Trying again every few seconds.`)
}

function show(overview: Overview): void {
  const { nowMs, startedAtMs, processes, silentProcesses, fetchesUnderWay } = overview
  updatedAtMs = nowMs
  noteServerTime(nowMs)
  const troubles = troublesOf(overview)
  showState(
    troubles.length === 0 ? 'Live' : 'Degraded',
    troubles.length === 0 ? 'good' : 'warn',
    troubles.join(' '),
  )
  const all = processes + silentProcesses
  byId('about').textContent = [
    location.host,
    `up ${duration(nowMs - startedAtMs)}`,
    ...(all > 1 ? [`${all} processes`] : []),
    `${counted(fetchesUnderWay, 'fetch', 'fetches')} under way`,
  ].join(' · ')
  showTraffic(overview)
  showMisses(overview)
  showProviders(overview)
  followProviders(overview)
}

function troublesOf({ processes, silentProcesses, cutOffProcesses, providers }: Overview): string[] {
  const verb = silentProcesses === 1 ? 'is' : 'are'
  return [
    silentProcesses > 0 &&
      `${silentProcesses} of ${processes + silentProcesses} processes ${verb} not answering. The figures include what was last heard.`,
    cutOffProcesses && 'The cluster cannot be reached.',
    ...providers.map((provider) => troubleOf(provider) && `${provider.name} ${troubleOf(provider)}.`),
  ].filter((text) => typeof text === 'string')
}

function showOutdated(state: string, trouble: string): void {
  document.title = `${state} · modcache`
  const since = updatedAtMs === undefined ? '' : ` The figures are from ${clock(updatedAtMs)}.`
  showState(state, 'bad', trouble + since)
}

function showState(state: string, className: 'good' | 'warn' | 'bad', trouble: string): void {
  const connection = byId('connection')
  connection.textContent = state
  connection.className = className
  document.body.classList.toggle('outdated', className === 'bad')

  const notice = byId('trouble')
  notice.hidden = trouble === ''
  // A screen reader announces every write, even of the same text.
  if (notice.textContent !== trouble) notice.textContent = trouble
}

span.addEventListener('change', poll)
document.addEventListener('visibilitychange', poll)
startPurging(() => {
  loadEntries()
  explainAgain()
  poll()
})
poll()

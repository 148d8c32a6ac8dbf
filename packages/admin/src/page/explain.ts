/** The box that explains one URL. */

import type { EntrySummary } from '@modcache/core'
import type { Explanation } from '../http/views.js'
import { ageing, byId, type Child, el, fewOf, linkButton, prose } from './dom.js'
import { bytes, clock, duration, splitUrl } from './format.js'
import { call, serverNowMs, turns } from './server.js'

const FEW_ENTRIES = 5

const input = byId<HTMLInputElement>('explain-url')
const summary = byId('explain-summary')
const details = byId('explanation')
const startTurn = turns()
let explained: string | undefined

byId('explain').addEventListener('submit', (event) => {
  event.preventDefault()
  explain(input.value.trim())
})

/** Shows a URL, and explains it when pressed. */
export function explainButton(url: string): HTMLElement {
  const [origin, path] = splitUrl(url)
  const onClick = (): void => {
    input.value = url
    input.focus()
    const gap = url.indexOf('…')
    if (gap === -1) return void explain(url)
    input.setSelectionRange(gap, gap + 1)
    show('quiet', ['Values in this URL were not kept, because they can be secret. Fill in each “…”.'], [])
  }
  return linkButton('url', onClick, origin !== location.origin && el('span', 'quiet', origin), path)
}

export function freshnessOf(entry: EntrySummary): HTMLElement {
  return ageing(() =>
    isFreshNow(entry)
      ? [`fresh for ${duration(entry.expiresAtMs - serverNowMs())}`, 'good']
      : ['stale', 'warn'],
  )
}

function isFreshNow({ isFresh, expiresAtMs }: EntrySummary): boolean {
  return isFresh && expiresAtMs > serverNowMs()
}

export function explainAgain(): void {
  if (explained !== undefined) explain(explained)
}

async function explain(url: string): Promise<void> {
  const isLatest = startTurn()
  show('quiet', ['Searching…'], [])
  try {
    const { body } = await call<Explanation>(`explain?${new URLSearchParams({ url })}`)
    if (!isLatest()) return
    show('verdict', verdictOf(body), sectionsOf(body))
    explained = url
  } catch (error) {
    if (isLatest()) show('bad', [(error as Error).message], [])
  }
}

function verdictOf({ summary: text, entries }: Explanation): (Node | string)[] {
  const hasExpired = (): boolean => entries.some((entry) => entry.isFresh) && !entries.some(isFreshNow)
  return [
    ...prose(text),
    el('span', 'quiet', ` As of ${clock(serverNowMs())}.`),
    ageing(() => [hasExpired() ? ' It has become stale since.' : '', 'warn']),
  ]
}

function show(className: string, text: (Node | string)[], sections: Node[]): void {
  explained = undefined
  summary.className = className
  summary.replaceChildren(...text)
  details.replaceChildren(...sections)
}

function sectionsOf(explanation: Explanation): Node[] {
  const { decisions, entries, options } = explanation
  const section = (title: string, items: HTMLElement[]): Node[] =>
    items.length === 0 ? [] : [el('h3', '', title), el('ul', '', ...items)]
  // Advice is given once, at the newest decision that has it.
  const isFirst = (index: number): boolean =>
    decisions.findIndex(({ meaning }) => meaning === decisions[index]?.meaning) === index
  return [
    ...section(
      'Latest decisions',
      decisions.map((decision, index) => decisionItem(decision, isFirst(index))),
    ),
    ...section('Stored', fewOf(entries.map(entryItem), FEW_ENTRIES)),
    ...section('Rules', ruleItems(explanation)),
    el(
      'details',
      '',
      el('summary', '', 'Options in force'),
      el('ul', '', ...optionsOf(options).map((code) => el('li', '', code))),
    ),
  ]
}

function decisionItem(decision: Explanation['decisions'][number], withAdvice: boolean): HTMLElement {
  const { status, count, method, statusCode, via, atMs, originMs, reason, meaning, advice, isStored } =
    decision
  const facts = [
    `${method} ${statusCode}${count > 1 ? ` × ${count}` : ''}`,
    via === 'refresh' && 'in the background',
    reason !== undefined && isStored && 'stored',
    originMs !== undefined && `origin ${Math.round(originMs)} ms`,
  ]
  const tag = el('span', `tag ${reason === undefined ? 'good' : 'warn'}`, status, reason && `: ${reason}`)
  return el(
    'li',
    '',
    el(
      'p',
      '',
      tag,
      facts.filter(Boolean).join(' · '),
      ageing(() => [` · ${duration(serverNowMs() - atMs)}\u00a0ago`]),
    ),
    withAdvice && meaning !== undefined && el('p', 'quiet', ...prose(meaning)),
    withAdvice && advice !== undefined && el('p', decision.canMend ? 'advice' : 'quiet', ...prose(advice)),
  )
}

function entryItem(entry: EntrySummary): HTMLElement {
  const { provider, status, size, vary, url } = entry
  const notes = [splitUrl(url)[0], vary.length > 0 && `varies by ${vary.join(', ')}`].filter(Boolean)
  return el(
    'li',
    '',
    el('strong', '', provider),
    ` · ${status} · ${bytes(size)} · `,
    freshnessOf(entry),
    el('span', 'quiet', ` · ${notes.join(' · ')}`),
  )
}

function ruleItems({
  virtualHost,
  enable,
  providers,
  disable,
  locations,
  route,
}: Explanation): HTMLElement[] {
  const codes = (texts: readonly string[]): HTMLElement[] => texts.map((text) => el('code', '', text))
  const item = (label: string, parts: Child[]): HTMLElement[] =>
    parts.length === 0 ? [] : [el('li', '', label, ...parts.flatMap((part) => [' ', part]))]
  const routeOptions = route?.options === false ? { cache: false } : (route?.options ?? {})
  return [
    ...item('Virtual host', codes(virtualHost === undefined ? [] : [virtualHost])),
    ...item('Route', route === undefined ? [] : [...codes([route.url]), ...optionsOf(routeOptions)]),
    ...item('Providers', codes(enable?.map(({ provider, url }) => `${provider} for ${url}`) ?? providers)),
    ...item('Disabled by', codes(disable)),
    ...item('Locations', codes(locations)),
  ]
}

function optionsOf(options: object): HTMLElement[] {
  return Object.entries(options).map(([name, value]) => el('code', '', `${name}: ${JSON.stringify(value)}`))
}

/** The purge form, and the confirmation that every purge passes through. */

import type { Matches } from '../http/views.js'
import { byId, type Child, el } from './dom.js'
import { counted } from './format.js'
import { call } from './server.js'

export type PurgeBy = 'url' | 'prefix' | 'group' | 'all'

interface Order {
  readonly by: PurgeBy
  readonly value: string
  /** What it covers, as found before it is sent. Undefined if that could not be found out. */
  readonly matches: Promise<Matches | undefined>
  state: 'asked' | 'confirmed' | 'sent'
}

const NOTICE_MS = 6000
const KINDS: Readonly<Record<PurgeBy, { readonly covers: string; readonly example: string }>> = {
  url: { covers: 'every variant of ', example: '/products/42' },
  prefix: { covers: 'every URL that starts with ', example: '/products/' },
  group: { covers: 'every entry in the group ', example: 'products' },
  all: { covers: 'everything in the cache', example: '' },
}

const kind = byId<HTMLSelectElement>('purge-by')
const input = byId<HTMLInputElement>('purge-value')
const dialog = byId<HTMLDialogElement>('confirm')
const soft = byId<HTMLInputElement>('confirm-soft')
const yes = byId<HTMLButtonElement>('confirm-yes')
const no = byId('confirm-no')
const progress = byId('confirm-matches')
const problem = byId('confirm-error')
const notice = byId('purged')
/** The purge that the dialog is about, or last was. */
let current: Order | undefined
let noticeTimer: number | undefined

export function startPurging(onPurged: () => void): void {
  const fitInput = (): void => {
    input.disabled = kind.value === 'all'
    input.placeholder = KINDS[kind.value as PurgeBy].example
  }
  fitInput()
  kind.addEventListener('change', fitInput)
  byId('purge').addEventListener('submit', (event) => {
    event.preventDefault()
    askToPurge(kind.value as PurgeBy, input.value.trim())
  })
  no.addEventListener('click', () => dialog.close())
  yes.addEventListener('click', async () => {
    if (current?.state === 'asked' && (await purge(current))) onPurged()
  })
}

export function askToPurge(by: PurgeBy, value: string): void {
  const order: Order = { by, value, matches: findMatches(by, value), state: 'asked' }
  current = order
  const what = el('span', '', 'This purges ', ...describe(order), '. The origin gets the next requests.')
  byId('confirm-what').replaceChildren(what)
  problem.textContent = ''
  soft.checked = false
  enter(order, 'asked')
  say(by === 'all' ? '' : 'Looking for entries that match…')
  order.matches.then((matches) => {
    if (current !== order) return
    if (matches === undefined) say('')
    else if (matches.count === 0) say(whyNone(order, matches), 'warn')
    else
      say(`It covers ${matches.isPartial ? 'at least ' : ''}${counted(matches.count, 'entry', 'entries')}.`)
  })
  dialog.showModal()
  no.focus()
}

async function findMatches(by: PurgeBy, value: string): Promise<Matches | undefined> {
  if (by === 'all') return undefined
  // The purge itself will say what is wrong with the value or the server.
  const answer = await call<Matches>(`matches?${new URLSearchParams({ [by]: value })}`).catch(() => undefined)
  return answer?.body
}

function whyNone({ by, value }: Order, { isPartial }: Matches): string {
  const none = `The cache knows of nothing that matches${isPartial ? ', in the part that could be searched' : ''}.`
  if (!value.includes('*')) return `${none} Spelling and letter case must be exact.`
  return `${none} A * is no wildcard${by === 'group' ? '' : ': a prefix is the plain start of a URL, such as /products/'}.`
}

function describe({ by, value }: Order): Child[] {
  return [KINDS[by].covers, by !== 'all' && el('code', '', value)]
}

function say(text: string, className: string = 'quiet'): void {
  progress.textContent = text
  progress.className = className
}

/** A button that is really disabled would lose the focus. */
function enter(order: Order, state: Order['state']): void {
  order.state = state
  if (current !== order) return
  yes.ariaDisabled = String(state !== 'asked')
  no.textContent = state === 'sent' ? 'Close' : 'Cancel'
}

async function purge(order: Order): Promise<boolean> {
  const { by, value } = order
  const isShown = (): boolean => current === order && dialog.open
  const body = { [by]: by === 'all' || value, soft: soft.checked }
  problem.textContent = ''
  enter(order, 'confirmed')
  const matches = await order.matches
  if (!isShown()) return false

  enter(order, 'sent')
  say('The purge is under way, and cannot be called back.')
  try {
    await call('purge', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    })
  } catch (error) {
    const { message } = error as Error
    enter(order, 'asked')
    if (isShown()) {
      say('')
      problem.textContent = `${message}.`
    } else {
      announce('bad', ['The purge of ', ...describe(order), ` failed. ${message}.`])
    }
    return false
  }
  if (isShown()) dialog.close()
  if (matches?.count === 0)
    announce('warn', ['Sent a purge of ', ...describe(order), `. ${whyNone(order, matches)}`])
  else announce('good', [body.soft ? 'Marked as stale: ' : 'Purged ', ...describe(order), '.'])
  return true
}

/** What needs reading stays for longer. */
function announce(className: 'good' | 'warn' | 'bad', text: Child[]): void {
  notice.className = className
  notice.replaceChildren(el('span', '', ...text))
  clearTimeout(noticeTimer)
  noticeTimer = window.setTimeout(
    () => notice.replaceChildren(),
    className === 'good' ? NOTICE_MS : 3 * NOTICE_MS,
  )
}

/** The purge form, and the confirmation that every purge passes through. */

import { byId, type Child, el } from './dom.js'
import { call } from './server.js'

export type PurgeBy = 'url' | 'prefix' | 'group' | 'all'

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
const problem = byId('confirm-error')
const notice = byId('purged')
let asked: { by: PurgeBy; value: string } | undefined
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
  byId('confirm-no').addEventListener('click', () => dialog.close())
  yes.addEventListener('click', async () => {
    if (asked !== undefined && (await purge(asked.by, asked.value))) onPurged()
  })
}

export function askToPurge(by: PurgeBy, value: string): void {
  asked = { by, value }
  const what = el('span', '', 'This purges ', ...describe(by, value), '. The origin gets the next requests.')
  byId('confirm-what').replaceChildren(what)
  problem.textContent = ''
  soft.checked = false
  dialog.showModal()
  byId('confirm-no').focus()
}

function describe(by: PurgeBy, value: string): Child[] {
  return [KINDS[by].covers, by !== 'all' && el('code', '', value)]
}

async function purge(by: PurgeBy, value: string): Promise<boolean> {
  const order = { [by]: by === 'all' || value, soft: soft.checked }
  yes.disabled = true
  try {
    await call('purge', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(order),
    })
  } catch (error) {
    problem.textContent = `${(error as Error).message}.`
    return false
  } finally {
    yes.disabled = false
  }
  dialog.close()
  notice.replaceChildren(
    el('span', '', order.soft ? 'Marked as stale: ' : 'Purged ', ...describe(by, value), '.'),
  )
  clearTimeout(noticeTimer)
  noticeTimer = window.setTimeout(() => notice.replaceChildren(), NOTICE_MS)
  return true
}

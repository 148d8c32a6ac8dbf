/** Hits and SQL queries of a shop's API under each set of options, beside those of a perfect cache. */

import { messageOf } from '../command.js'
import { ask } from '../load/ask.js'
import { percent, whole } from '../report/text.js'
import { prepareAddon } from '../shop/addon.js'
import type { CACHINGS, Page } from '../shop/caching.js'
import { checkSameAnswers, type Outcome, withPerfectCache } from '../shop/judge.js'
import type { ShopApi } from '../shop/server.js'
import { SIGNED_IN_SHARE, type Step, stepsOf, VISITORS } from '../shop/visitors.js'
import { Remote } from '../system/remote.js'
import type { Findings, Run, Scenario, Verdict } from './types.js'

type Name = keyof typeof CACHINGS

const SEED = 1
const TARGET_POINTS = 3
const PUBLIC: readonly Page[] = ['categories', 'list', 'search', 'reviews']
const PERSONAL: readonly Page[] = ['product', 'basket']

/** Each set-up, its label, and for those that the target applies to, how it gives `negotiate`. */
const ROWS: readonly (readonly [Name, string, string?])[] = [
  ['plain', 'Plain: `ttl`, groups, `key` and `Vary`'],
  ['signedIn', 'Plain, with `storeAuthorized` and `sortQuery`'],
  ['shared', 'Plain, with `storeAuthorized`, `canonicalQuery`, `negotiate` and `ignoreVary`', 'a list'],
  [
    'sharedByFunction',
    "The same, with the shop's own choice of language as the `negotiate` function",
    'a function',
  ],
]

/** Sends the steps to a new shop, one at a time, so that the run repeats. */
export async function replay(caching: Name, steps: readonly Step[]): Promise<Outcome[]> {
  const shop = new Remote<ShopApi>(new URL('../shop/server.js', import.meta.url), [])
  try {
    const port = await shop.call('start', caching)
    const tokens = new Map<number, string>()
    const outcomes: Outcome[] = []
    let before = 0
    for (const step of steps) {
      const { method, path, account, body } = step
      if (account && !tokens.has(account.id)) tokens.set(account.id, await shop.call('tokenFor', account))
      const headers = {
        ...step.headers,
        ...(account && { authorization: `Bearer ${tokens.get(account.id)}` }),
        ...(body && { 'content-type': 'application/json' }),
      }
      const answer = await ask(port, { method, path, headers, body: body && JSON.stringify(body) })
      if (answer.status >= 300) throw new Error(`${method} ${path} gave ${answer.status}: ${answer.body}`)
      const after = await shop.call('queries')
      outcomes.push({ step, answer, queries: after - before })
      before = after
    }
    return outcomes
  } finally {
    await shop.child.stop()
  }
}

function readsOf(outcomes: readonly Outcome[], pages: readonly Page[]): Outcome[] {
  return outcomes.filter(({ step }) => step.read && pages.includes(step.read.page))
}

function hitShare(outcomes: readonly Outcome[], pages: readonly Page[]): number {
  const reads = readsOf(outcomes, pages)
  return reads.filter(({ queries }) => queries === 0).length / reads.length
}

function queriesOf(outcomes: readonly Outcome[]): number {
  return outcomes.reduce((sum, { queries }) => sum + queries, 0)
}

async function measure(requests: number, run: Run): Promise<Findings> {
  const error = await prepareAddon()
  if (error) {
    if (process.env.MODCACHE_REQUIRE_TOOLS) throw error
    console.error(error.message)
    run.notice('better-sqlite3 could not be built, so the shop is skipped.')
    return { method: 'Skipped.' }
  }

  const steps = stepsOf(requests, SEED)
  const twin = await replay('none', steps)
  const perfect = withPerfectCache(twin)
  const rowOf = (label: string, outcomes: readonly Outcome[]): string[] => [
    label,
    ...[PUBLIC, PERSONAL, [...PUBLIC, ...PERSONAL]].map((pages) => percent(hitShare(outcomes, pages), 1)),
    whole(queriesOf(outcomes)),
    percent(1 - queriesOf(outcomes) / queriesOf(twin), 1),
  ]
  const table = [
    ['Set-up', 'Public hits', 'Personal hits', 'All hits', 'SQL queries', 'Saved'],
    rowOf('No cache', twin),
  ]
  const verdicts: Verdict[] = []
  for (const [caching, label, offers] of ROWS) {
    const outcomes = await replay(caching, steps)
    try {
      checkSameAnswers(outcomes, twin)
    } catch (cause) {
      throw new Error(`${label}: ${messageOf(cause)}`, { cause })
    }
    table.push(rowOf(label, outcomes))
    if (offers === undefined) continue
    const points = (hitShare(perfect, PUBLIC) - hitShare(outcomes, PUBLIC)) * 100
    verdicts.push({
      what: `points by which the shop's public hits trail a perfect cache (\`negotiate\` is ${offers})`,
      measured: (Math.ceil(points * 10) / 10).toFixed(1),
      range: '',
      target: `at most ${TARGET_POINTS}`,
      isReached: points <= TARGET_POINTS,
    })
  }
  table.push(rowOf('A perfect cache', perfect))

  const [open, personal] = [readsOf(twin, PUBLIC).length, readsOf(twin, PERSONAL).length]
  return {
    method:
      `${whole(requests)} requests from cold, by ${VISITORS} visitors of whom ${percent(SIGNED_IN_SHARE)} are signed in: ` +
      `${whole(open)} reads of public routes, ${whole(personal)} of personal ones, and ${requests - open - personal} writes. ` +
      'Every answer matched that of the shop with no cache.',
    table,
    verdicts,
  }
}

export function shop(name: string, requests: number): Scenario {
  return { name, title: "A shop's API", measure: (run) => measure(requests, run) }
}

/** Provokes each reason for a miss, reads the advice from the admin routes, does what it says, and expects a hit. */

import { readFileSync } from 'node:fs'
import t from 'tap'
import { PLUGIN_TERMS } from '../../../admin/dist/advice/terms.js'
import { explained } from '../../../admin/dist/advice/wording.js'
import { until } from '../support/command.js'
import { CASES } from './cases.js'
import { carryOut, plansIn, WARNING } from './reader.js'
import { setupOf, WAYS } from './sites.js'

const NOTHING_TO_MEND = 'There is nothing to mend.'
const USUAL_WAYS = ['plugin', 'proxy', 'flags', 'conf']

const sourceOf = (file) => readFileSync(new URL(`../../../core/src/${file}`, import.meta.url), 'utf8')
const namesIn = (text, pattern) => [...text.matchAll(pattern)].map(([, name]) => name)
const CORE_OPTIONS = namesIn(sourceOf('options/types.ts'), /^ {2}(\w+)\?:/gm)

/** What each kind of way has no word for. */
const FOREIGN = {
  plugin: /`--|`Cache[A-Z]|`MCache|<Location>/,
  command: new RegExp(`\`(${CORE_OPTIONS.join('|')})[\`:]|\`reply\\.|handler|route|hook`),
}

async function visit(t, way, setup) {
  const site = await WAYS[way](t, setup)
  if (setup.visit) return { site, response: await setup.visit(site, setup) }
  await site.send({ ...setup, ...setup.earlier })
  return { site, response: await site.send(setup) }
}

/** A URL that is too long cannot be explained, but its route's row has the advice. */
async function adviceOn(site, { url, reason }) {
  let seen
  const find = () => seen.find((each) => each.reason === reason)
  await until(async () => {
    const { decisions } = await site.admin(`/explain?${new URLSearchParams({ url })}`)
    seen = decisions ?? (await site.admin('/overview')).routes.flatMap(({ reasons }) => reasons)
    return find()
  }, 20_000).catch(() => Promise.reject(new Error(`the decisions are ${JSON.stringify(seen)}`)))
  return find()
}

t.test('every reason has a case, or else its advice is that there is nothing to mend', async (t) => {
  const forwards = /type Forward = .*/.exec(sourceOf('policy/outcome.ts'))[0]
  const reasons = new Set(namesIn(sourceOf('policy/reasons.ts') + forwards, /'([a-z-]+)'/g))
  t.ok(reasons.has('no-freshness') && reasons.has('vary-miss'))
  for (const reason of reasons) {
    if (CASES.some((each) => each.reason === reason)) continue
    t.equal(explained(reason, PLUGIN_TERMS).advice, NOTHING_TO_MEND, reason)
  }
})

for (const [at, given] of CASES.entries()) {
  for (const way of given.ways ?? USUAL_WAYS) {
    t.test(`${given.reason}, case ${at}, ${way}`, async (t) => {
      const setup = setupOf(given)
      const { site } = await visit(t, way, setup)
      const { meaning, advice } = await adviceOn(site, setup)
      t.match(meaning, given.says ?? /./)
      t.notMatch(meaning + advice, FOREIGN[/plugin|proxy/.test(way) ? 'plugin' : 'command'])
      t.notMatch(JSON.stringify(await site.admin('/overview')) + meaning + advice, /SECRET/i)
      if (given.isFine) return t.equal(advice, NOTHING_TO_MEND)

      t.equal(WARNING.test(advice), !given.isHarmless, 'it warns first if a personal page could be shared')
      for (const orders of plansIn(advice)) {
        const mended = setupOf(given)
        for (const order of orders) carryOut(order, mended)
        const { response } = await visit(t, way, mended)
        t.match(response.cache, /; (hit|collapsed); ttl=[1-9]/, orders.join('; '))
      }
    })
  }
}

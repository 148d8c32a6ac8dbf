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
const HIT = /; (hit|collapsed); ttl=[1-9]/
const USUAL_WAYS = ['plugin', 'flags', 'conf']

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

/** Each way that the advice offers is taken on a new site. */
async function follow(t, way, given, advice) {
  for (const orders of plansIn(advice)) {
    const mended = setupOf(given)
    for (const order of orders) carryOut(order, mended)
    const { response } = await visit(t, way, mended)
    t.match(response.cache, HIT, orders.join('; '))
  }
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
      await follow(t, way, given, advice)
    })
  }
}

const MIXTURES = {
  sends: {
    'cache-control': [
      'private',
      'no-cache',
      'no-store',
      'max-age=0',
      'public',
      'max-age=30',
      'must-revalidate',
      'private, max-age=30',
      'no-cache, s-maxage=30',
    ],
    'set-cookie': ['a=1'],
    etag: ['"a"'],
    expires: ['0'],
    age: ['500'],
    vary: ['*', 'Cookie', 'Accept, Authorization'],
    'last-modified': [new Date(0).toUTCString()],
  },
  headers: { cookie: ['id=1', '_ga=1'], 'cache-control': ['no-cache', 'no-store'], 'x-api-key': ['a'] },
}

t.test('whatever obstacles come together, one round of advice removes them all', async (t) => {
  let state = Number(process.env.ADVICE_SEED ?? 1)
  const pick = (choices) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return choices[Math.floor((state / 2 ** 32) * choices.length)]
  }
  const someOf = (choices) =>
    Object.fromEntries(
      Object.entries(choices).flatMap(([name, values]) => pick([[], [], [[name, pick(values)]]])),
    )
  for (let run = 0; run < Number(process.env.ADVICE_RUNS ?? 20); run++) {
    const way = pick([...USUAL_WAYS, 'proxy'])
    const given = {
      url: pick(['/shop/page', '/shop/page?a=1']),
      status: pick([200, 200, 302, 404]),
      sends: { 'cache-control': pick(MIXTURES.sends['cache-control']), ...someOf(MIXTURES.sends) },
      headers: {
        ...someOf(MIXTURES.headers),
        ...(/plugin|proxy/.test(way) && someOf({ authorization: ['a'] })),
      },
    }
    await t.test(`${way}: ${JSON.stringify(given)}`, async (t) => {
      const { site, response } = await visit(t, way, setupOf(given))
      if (HIT.test(response.cache)) return t.pass('it needs no advice')
      const { decisions } = await site.admin(`/explain?${new URLSearchParams({ url: given.url })}`)
      await follow(t, way, given, decisions[0].advice)
    })
  }
})

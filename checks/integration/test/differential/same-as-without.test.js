/**
 * Builds one app with the cache and one without, and sends both the same requests.
 * DIFFERENTIAL_RUNS and DIFFERENTIAL_SEED make it run longer (with TAP_TIMEOUT=0), or on other cases.
 */

import fc from 'fast-check'
import t from 'tap'
import { fakeClock } from '../support/app.js'
import { Comparison, PROVIDERS, USERS } from './comparison.js'
import { FEATURES } from './features.js'
import { LIFETIME, PAYLOADS, POLICIES } from './routes.js'

const ROUTE_COUNT = 2
const among = (values) => fc.constantFrom(...values)
const route = fc.nat(ROUTE_COUNT - 1)

const apps = fc.record({
  features: fc.shuffledSubarray(Object.keys(FEATURES), { maxLength: 7 }),
  cacheAt: fc.nat(7),
  isInChild: fc.boolean(),
  provider: among(Object.keys(PROVIDERS)),
  options: fc.record({ ignoreNoLastMod: fc.boolean(), ignoreHeaders: among([[], ['set-cookie']]) }),
  routes: fc.array(
    fc.record({
      payload: among(Object.keys(PAYLOADS)),
      policy: among(Object.keys(POLICIES)),
      isLong: fc.boolean(),
    }),
    {
      minLength: ROUTE_COUNT,
      maxLength: ROUTE_COUNT,
    },
  ),
})

const visit = fc.record({
  route,
  user: among(USERS),
  language: among(['en', 'de']),
  coding: among(['identity', 'gzip', 'br']),
  origin: among(['https://a.example', 'https://b.example']),
  form: among(['GET', 'GET', 'GET', 'HEAD', 'conditional', 'reload']),
})

/** Each is the name of a method of Comparison, and its argument. */
const stepOf = (weight, name, argument) => ({ weight, arbitrary: fc.tuple(fc.constant(name), argument) })
const steps = fc.array(
  fc.oneof(
    stepOf(24, 'visit', visit),
    stepOf(2, 'crowd', fc.tuple(route, fc.array(visit, { minLength: 2, maxLength: 5 }))),
    stepOf(2, 'purge', fc.record({ route, by: among(['url', 'prefix', 'group', 'soft']) })),
    stepOf(1, 'write', route),
    stepOf(1, 'writeAndLeave', visit),
    stepOf(1, 'breakOrMend', fc.record({ route, status: among([403, 500]) })),
    stepOf(2, 'wait', among([1, LIFETIME - 1, LIFETIME])),
  ),
  { minLength: 10, maxLength: 40, size: 'max' },
)

t.test('the cache is invisible, shows nobody the marker of another, and does cache', async (t) => {
  const clock = fakeClock(t)
  let hits = 0
  const property = fc.asyncProperty(apps, steps, async (spec, sequence) => {
    const comparison = await Comparison.of(spec, clock)
    try {
      for (const [name, argument] of sequence) await comparison[name](argument)
      hits += comparison.hits
    } finally {
      await comparison.close()
    }
  })
  const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 150)
  await fc.assert(property, {
    numRuns,
    seed: Number(process.env.DIFFERENTIAL_SEED ?? 1),
    includeErrorInReport: true,
  })
  t.ok(hits > numRuns, `${hits} hits in ${numRuns} apps`)
})

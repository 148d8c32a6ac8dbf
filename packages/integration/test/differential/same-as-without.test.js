/**
 * Builds one app with the cache and one without, and sends both the same requests.
 * DIFFERENTIAL_RUNS and DIFFERENTIAL_SEED make it run longer (with TAP_TIMEOUT=0), or on other cases.
 */

import assert from 'node:assert/strict'
import zlib from 'node:zlib'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import fc from 'fast-check'
import Fastify from 'fastify'
import t from 'tap'
import { fakeClock, statusOf } from '../support/app.js'
import { comparable } from '../support/compare.js'
import { FEATURES, markerOf } from './features.js'
import { addRoutes, LIFETIME, PAYLOADS, POLICIES } from './routes.js'

const ROUTE_COUNT = 3
const USERS = ['nobody', 'ann', 'bob', 'carol', 'dave']
const among = (values) => fc.constantFrom(...values)
const route = fc.nat(ROUTE_COUNT - 1)

const apps = fc.record({
  features: fc.shuffledSubarray(Object.keys(FEATURES), { maxLength: 7 }),
  cacheAt: fc.nat(7),
  isInChild: fc.boolean(),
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

const steps = fc.array(
  fc.oneof(
    {
      weight: 12,
      arbitrary: fc.record({
        route,
        user: among(USERS),
        language: among(['en', 'de']),
        coding: among(['identity', 'gzip', 'br']),
        origin: among(['https://a.example', 'https://b.example']),
        form: among(['GET', 'GET', 'GET', 'HEAD', 'conditional']),
      }),
    },
    { weight: 1, arbitrary: fc.record({ route, change: among(['url', 'prefix', 'group', 'soft', 'PUT']) }) },
    { weight: 1, arbitrary: fc.record({ wait: among([1, LIFETIME - 1, LIFETIME]) }) },
  ),
  { minLength: 10, maxLength: 40, size: 'max' },
)

async function build({ features, cacheAt, isInChild, options, routes }, versions, hasCache) {
  const app = Fastify()
  const addCache = (each) => each.register(modCache, options).register(cacheMem)
  const parts = features.map((name) => FEATURES[name])
  if (hasCache) parts.splice(cacheAt, 0, addCache)
  for (const add of parts) await add(app)
  if (isInChild) await app.register(async (child) => addRoutes(child, routes, versions))
  else addRoutes(app, routes, versions)
  return app.ready()
}

function requestOf(step, index, etags) {
  const headers = {
    'x-step': index,
    'accept-language': step.language,
    'accept-encoding': step.coding,
    origin: step.origin,
  }
  if (step.user === 'dave') headers.authorization = 'dave'
  else if (step.user !== 'nobody') headers.cookie = `user=${step.user}`
  const etag = etags.get(`${step.route} ${step.user}`)
  if (step.form === 'conditional' && etag) headers['if-none-match'] = etag
  return { method: step.form === 'HEAD' ? 'HEAD' : 'GET', url: `/${step.route}`, headers }
}

function observe(response, step) {
  const decode = { gzip: zlib.gunzipSync, br: zlib.brotliDecompressSync }[
    response.headers['content-encoding']
  ]
  const hasBody = step.form !== 'HEAD' && response.statusCode !== 304
  const seen = comparable({
    ...response,
    rawPayload: decode && hasBody ? decode(response.rawPayload) : response.rawPayload,
  })
  for (const user of USERS)
    assert.ok(user === step.user || !JSON.stringify(seen).includes(markerOf(user)), `${user}'s marker`)
  if (response.statusCode !== 304) return seen
  // A 304 from a cache has the stored headers and none about content, whatever the handler's own would have.
  return { statusCode: 304, etag: seen.headers.etag }
}

/** Which entry a request is bound to leave behind, or to find. Undefined where none is due. */
function entryOf(spec, step) {
  const sharedBy = POLICIES[spec.routes[step.route].policy].sharedBy?.(step)
  const origin = spec.features.includes('cors') ? step.origin : ''
  return sharedBy && step.user !== 'dave' ? `${step.route} ${sharedBy} ${origin}` : undefined
}

async function change(cached, plain, { route, change: how }) {
  const url = `/${route}`
  if (how === 'PUT')
    return (
      (await Promise.all([cached, plain].map((app) => app.inject({ method: 'PUT', url }))))[0].statusCode ===
      200
    )
  const target = { prefix: { prefix: url }, group: { group: `${route}` } }[how] ?? { url }
  await cached.modCache.purge(target, { soft: how === 'soft' })
  return true
}

t.test('the cache is invisible, shows nobody the marker of another, and does cache', async (t) => {
  const clock = fakeClock(t)
  let hits = 0
  const property = fc.asyncProperty(apps, steps, async (spec, sequence) => {
    const versions = spec.routes.map(() => 0)
    const [cached, plain] = [await build(spec, versions, true), await build(spec, versions, false)]
    const etags = new Map()
    const freshUntil = new Map()
    try {
      for (const [index, step] of sequence.entries()) {
        if (step.wait) clock.advance(step.wait)
        else if (step.change) {
          if (!(await change(cached, plain, step))) continue
          versions[step.route]++
          for (const entry of freshUntil.keys())
            if (entry.startsWith(`${step.route} `)) freshUntil.delete(entry)
        } else {
          const request = requestOf(step, index, etags)
          const [actual, expected] = [await cached.inject(request), await plain.inject(request)]
          // Fastify's own HEAD route fails on a Response.
          if (expected.statusCode === 500 && step.form === 'HEAD') continue
          assert.deepEqual(observe(actual, step), observe(expected, step), `step ${index}`)
          if (expected.statusCode !== 200) continue
          if (expected.headers.etag) etags.set(`${step.route} ${step.user}`, expected.headers.etag)

          const entry = entryOf(spec, step)
          const isHit = statusOf(actual).hit === true
          hits += Number(isHit)
          if (freshUntil.get(entry) > Date.now())
            assert.ok(isHit, `step ${index}: ${actual.headers['cache-status']}`)
          const setsCookie = expected.headers['set-cookie'] && spec.options.ignoreHeaders.length === 0
          if (entry && !isHit && step.form !== 'HEAD' && !setsCookie)
            freshUntil.set(entry, Date.now() + LIFETIME * 1000)
        }
      }
    } finally {
      await Promise.all([cached.close(), plain.close()])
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

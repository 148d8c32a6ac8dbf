/** Two apps that differ only in the cache, the things that can happen to both, and what must hold after each. */

import assert from 'node:assert/strict'
import http from 'node:http'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import cacheKeyv from '../../../../packages/cache-keyv/dist/index.js'
import { Keyv } from '../../../../packages/cache-keyv/test/support/keyv.js'
import { barrier, listen, settled, statusOf } from '../support/app.js'
import { comparable } from '../support/compare.js'
import { FEATURES, KEEPS_OUT, markerOf } from './features.js'
import { addRoutes, LIFETIME, POLICIES } from './routes.js'

export const USERS = ['nobody', 'ann', 'bob', 'carol', 'dave']

/** One answers at once, and the other with promises. */
export const PROVIDERS = {
  mem: (app) => app.register(cacheMem),
  keyv: (app) => app.register(cacheKeyv, { keyv: new Keyv() }),
}

const MAX_ERROR_EXPIRE = 10

async function build({ features, cacheAt, isInChild, provider, options, routes }, world, hasCache) {
  const app = Fastify({ forceCloseConnections: true })
  const addCache = (each) => PROVIDERS[provider](each.register(modCache, { ...options, providerTimeout: 20 }))
  const parts = features.map((name) => FEATURES[name])
  if (hasCache) parts.splice(cacheAt, 0, addCache)
  for (const add of parts) await add(app)
  if (isInChild) await app.register(async (child) => addRoutes(child, routes, world))
  else addRoutes(app, routes, world)
  return app.ready()
}

function observe(response, visit) {
  const decode = { gzip: zlib.gunzipSync, br: zlib.brotliDecompressSync }[
    response.headers['content-encoding']
  ]
  const hasBody = visit.form !== 'HEAD' && response.statusCode !== 304
  const seen = comparable({
    ...response,
    rawPayload: decode && hasBody ? decode(response.rawPayload) : response.rawPayload,
  })
  for (const user of USERS)
    assert.ok(user === visit.user || !JSON.stringify(seen).includes(markerOf(user)), `${user}'s marker`)
  if (response.statusCode !== 304) return seen
  // A 304 from a cache has the stored headers and none about content, whatever the handler's own would have.
  return { statusCode: 304, etag: seen.headers.etag }
}

export class Comparison {
  hits = 0
  #requestCount = 0
  #base
  #etags = new Map()
  /** The entries that the cache is bound to have, and until when. */
  #freshUntil = new Map()
  /** Routes with a write that was never answered. The cache purges them again at times of its own. */
  #unsettled = new Set()

  static async of(spec, clock) {
    const world = spec.routes.map(() => ({ version: 0 }))
    const [cached, plain] = [await build(spec, world, true), await build(spec, world, false)]
    return Object.assign(new Comparison(), { spec, clock, world, cached, plain })
  }

  close() {
    return Promise.all([this.cached.close(), this.plain.close()])
  }

  wait(seconds) {
    this.clock.advance(seconds)
  }

  async visit(visit) {
    const [actual, expected] = await this.#compare(visit)
    await settled(this.cached)
    if (expected.statusCode !== 200) return
    const { etag, 'set-cookie': cookie } = expected.headers
    if (etag) this.#etags.set(`${visit.route} ${visit.user}`, etag)

    const { spec } = this
    const { sharedBy, needsGuest } = POLICIES[spec.routes[visit.route].policy]
    const isHit = statusOf(actual).hit === true
    this.hits += Number(isHit)
    const isKeptOut = visit.user === 'dave' || spec.features.some((name) => KEEPS_OUT[name] === visit.user)
    if (isKeptOut || this.#unsettled.has(visit.route) || sharedBy?.(visit) === undefined) return

    const entry = `${visit.route} ${sharedBy(visit)} ${spec.features.includes('cors') ? visit.origin : ''}`
    if (this.#freshUntil.get(entry) > Date.now() && visit.form !== 'reload')
      assert.ok(isHit, `request ${this.#requestCount}: ${actual.headers['cache-status']}`)
    const setsCookie = cookie && spec.options.ignoreHeaders.length === 0
    if (!isHit && visit.form !== 'HEAD' && !setsCookie && (!needsGuest || visit.user === 'nobody'))
      this.#freshUntil.set(entry, Date.now() + LIFETIME * 1000)
  }

  /** Several users at once. The order then decides who is rate-limited, and a handler cannot reuse one buffer. */
  async crowd([route, visits]) {
    if (this.spec.features.includes('rateLimit') || this.spec.routes[route].payload.startsWith('reused'))
      return
    await Promise.all(visits.map((visit) => this.#compare({ ...visit, route })))
    await settled(this.cached)
  }

  async purge({ route, by }) {
    const url = `/${route}`
    const target = { prefix: { prefix: url }, group: { group: `${route}` } }[by] ?? { url }
    // After a soft purge, a stale window shows the old version on purpose.
    const soft = by === 'soft' && this.spec.routes[route].policy !== 'refreshed'
    await this.cached.modCache.purge(target, { soft })
    this.#change(route)
  }

  async write(route) {
    const request = this.#put(route)
    const [{ statusCode }] = await Promise.all([this.cached.inject(request), this.plain.inject(request)])
    if (statusCode === 204) this.#change(route)
  }

  /** The writer's connection closes, someone reads the old version, and only then does the write take effect. */
  async writeAndLeave(visit) {
    const request = this.#put(visit.route)
    if ((await this.plain.inject(request)).statusCode !== 204) return void (await this.cached.inject(request))
    const state = this.world[visit.route]
    const [began, closed, mayEnd] = [barrier(), barrier(), barrier()]
    state.write = () => began.open() ?? mayEnd
    this.#base ??= await listen(this.cached)
    this.cached.server.once('request', (_request, response) => response.on('close', closed.open))
    const put = http.request(this.#base + request.url, request).on('error', () => {})
    put.end()
    await began
    put.destroy()
    this.#unsettled.add(visit.route)
    await closed
    await nextTurn()
    await this.#compare(visit)
    await settled(this.cached)
    this.#change(visit.route)
    state.write = undefined
    mayEnd.open()
    await settled(this.cached)
  }

  /** Nobody purges when a route recovers, so its error page must run out by itself. */
  async breakOrMend({ route, status }) {
    const state = this.world[route]
    if (state.failingWith) this.wait(MAX_ERROR_EXPIRE)
    else await this.purge({ route, by: 'url' })
    state.failingWith = state.failingWith ? undefined : status
  }

  #change(route) {
    this.world[route].version++
    for (const entry of this.#freshUntil.keys())
      if (entry.startsWith(`${route} `)) this.#freshUntil.delete(entry)
  }

  #put(route) {
    return { method: 'PUT', url: `/${route}`, headers: { host: 'localhost', 'x-step': ++this.#requestCount } }
  }

  async #compare(visit) {
    const number = ++this.#requestCount
    const headers = {
      'x-step': number,
      'accept-language': visit.language,
      'accept-encoding': visit.coding,
      origin: visit.origin,
    }
    if (visit.user === 'dave') headers.authorization = 'dave'
    else if (visit.user !== 'nobody') headers.cookie = `user=${visit.user}`
    const etag = this.#etags.get(`${visit.route} ${visit.user}`)
    if (visit.form === 'conditional' && etag) headers['if-none-match'] = etag
    if (visit.form === 'reload') headers['cache-control'] = 'max-age=0'
    const request = { method: visit.form === 'HEAD' ? 'HEAD' : 'GET', url: `/${visit.route}`, headers }

    const [actual, expected] = [await this.cached.inject(request), await this.plain.inject(request)]
    // Fastify's own HEAD route fails on a Response.
    const isComparable = !(expected.statusCode === 500 && visit.form === 'HEAD')
    if (isComparable) assert.deepEqual(observe(actual, visit), observe(expected, visit))
    return [actual, expected]
  }
}

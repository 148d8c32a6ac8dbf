/** Instances of one service that share a disk or a Redis, each with its own clock. */

import { randomUUID } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'
import { createKeyv } from '../../../../packages/cache-keyv/test/support/keyv.js'
import { skipWithoutRedis, startRedis } from '../../../../packages/cache-keyv/test/support/redis.js'
import { barrier, statusOf, until } from './app.js'
import { ownClock } from './own-clock.js'

const scratch = mkdtempSync(join(tmpdir(), 'modcache-shared-'))
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))

/** Runs `cases(t, newStore)` for each kind. `newStore()` gives an empty store, as a function that adds it to an app. */
export function forEachSharedStore(t, cases) {
  t.test('on disk', async (t) =>
    cases(t, () => {
      const root = mkdtempSync(join(scratch, 'root-'))
      return (app) => app.register(cacheDisk, { root })
    }),
  )
  t.test('in Redis', { skip: skipWithoutRedis() }, async (t) => {
    const redis = await startRedis()
    t.teardown(redis.stop)
    cases(t, () => {
      const name = randomUUID()
      return (app) => {
        const keyv = createKeyv(redis.url)
        app.addHook('onClose', () => keyv.store.disconnect(true))
        // Longer than any clock is wrong by, so that nothing merely seems to have expired.
        return app.register(cacheKeyv, { keyv, name: `keyv${name.slice(0, 8)}`, maxTime: '30d' })
      }
    })
  })
}

/** Every response is unlike all others. A page's group is the first segment of its path. */
export function createOrigin() {
  let calls = 0
  let held
  return {
    async answer(request, reply) {
      const body = `version ${++calls}`
      const hold = held
      held = undefined
      hold?.reached.open()
      await hold?.released
      reply.headers({ 'cache-control': 'max-age=864000', 'cache-groups': `"${request.url.split('/')[1]}"` })
      return body
    },
    /** Keeps the next response back. Resolves, once that has been made, to the function that lets it go. */
    async hold() {
      const hold = { reached: barrier(), released: barrier() }
      held = hold
      await hold.reached
      return hold.released.open
    },
  }
}

export async function startInstance(t, store, origin, { offsetMs = 0, hasFront = false, plugins } = {}) {
  const clock = ownClock(offsetMs)
  const app = Fastify()
  t.teardown(() => app.close())
  await clock.run(async () => {
    await app.register(modCache, { providerTimeout: 30 })
    await plugins?.(app)
    if (hasFront) await app.register(cacheMem, { front: true })
    await store(app)
    app.get('/*', origin.answer)
    app.post('/*', async (_request, reply) => reply.code(204).send())
    await app.ready()
  })
  const request = (method, url) =>
    clock.run(async () => {
      const response = await app.inject({ method, url })
      await nextTurn()
      await until(() => pendingWork(app).commits === 0)
      return response
    })
  return {
    app,
    clock,
    async get(url) {
      const response = await request('GET', url)
      return { body: response.body, isHit: statusOf(response).hit === true }
    },
    post: (url) => request('POST', url),
    purge: (target, options) => clock.run(() => app.modCache.purge(target, options)),
    clear: () => clock.run(() => app.modCache.clear()),
    close: () => clock.run(() => app.close()),
  }
}

/** Each ends the freshness of `/<area>/page`. */
export const PURGES = {
  url: (instance, area) => instance.purge({ url: `/${area}/page` }),
  prefix: (instance, area) => instance.purge({ prefix: `/${area}/` }),
  group: (instance, area) => instance.purge({ group: area }),
  'soft url': (instance, area) => instance.purge({ url: `/${area}/page` }, { soft: true }),
  'soft prefix': (instance, area) => instance.purge({ prefix: `/${area}/` }, { soft: true }),
  'soft group': (instance, area) => instance.purge({ group: area }, { soft: true }),
  POST: (instance, area) => instance.post(`/${area}/page`),
  clear: (instance) => instance.clear(),
}

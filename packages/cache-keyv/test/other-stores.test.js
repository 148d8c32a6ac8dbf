import { randomUUID } from 'node:crypto'
import { setImmediate } from 'node:timers/promises'
import { createKeyv as createValkey, default as KeyvValkey } from '@keyv/valkey'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import { draft, testProvider } from '@modcache/provider-tests'
import fc from 'fast-check'
import Fastify from 'fastify'
import Keyv from 'keyv'
import t from 'tap'
import { Records } from '../dist/records.js'
import { Tickets, ticketName } from '../dist/tickets.js'
import { until } from './support/app.js'
import { closing, fetchText, providerOn, store } from './support/keyv.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'
import { subjectOn } from './support/subject.js'

/** How adapters delete. `step` lets other calls run, as a trip to a database does. */
const DELETES = {
  // A SELECT and then a DELETE, as @keyv/sqlite 4 makes them.
  'looks and then deletes': async (map, key, step) => {
    if (!map.has(key)) return false
    await step('delete', key)
    map.delete(key)
    return true
  },
  'always says true': async (map, key) => map.delete(key) || true,
  'always says false': async (map, key) => map.delete(key) && false,
}
const LOOK_THEN_DELETE = DELETES['looks and then deletes']

function keyvOver(map, remove, step = () => setImmediate()) {
  const after = (command, act) => async (key, value) => {
    await step(command, key)
    return act(key, value)
  }
  return new Keyv({
    store: {
      get: after('get', (key) => map.get(key)),
      set: after('set', (key, value) => void map.set(key, value)),
      delete: after('delete', (key) => remove(map, key, step)),
      clear: async () => map.clear(),
    },
  })
}

const purgeOf = (by, value, origin) => ({ by, value, origin, soft: false, atMs: draft().requestedAtMs })

async function warningsFor(keyv) {
  const warnings = []
  const stream = { write: (line) => warnings.push(JSON.parse(line).msg) }
  const app = Fastify({ logger: { level: 'warn', stream } })
  await app.register(modCache)
  await app.register(cacheKeyv, { keyv })
  await app.close()
  return warnings
}

for (const [kind, remove] of Object.entries(DELETES)) {
  t.test(`simultaneous purges all hold in a store whose delete ${kind}`, async (t) => {
    for (const [by, value] of Object.entries({ url: '/docs/a', prefix: '/docs/', group: 'docs' })) {
      const map = new Map()
      const providers = [0, 1, 2].map(() => providerOn(keyvOver(map, remove)))
      // Each purge is for an origin of its own, so that none can make up for the loss of another.
      const origins = providers.map((_, index) => `https://${index}.example`)
      for (let round = 0; round < 2; round++) {
        const entries = []
        for (const origin of origins) {
          const sent = () => draft({ origin, path: '/docs/a', groups: ['docs'] })
          let entry
          await until(async () => (entry = await store(providers[0], sent())))
          entries.push(entry)
        }
        await Promise.all(providers.map((provider, at) => provider.purge(purgeOf(by, value, origins[at]))))
        const bodies = await Promise.all(entries.map((entry) => fetchText(providers[0], entry)))
        t.strictSame(bodies, [undefined, undefined, undefined], `by ${by}`)
      }
    }
  })

  t.test(`a purge takes only what it names from a store whose delete ${kind}`, async (t) => {
    const map = new Map()
    const provider = providerOn(keyvOver(map, remove))
    const [gone, kept] = [await store(provider, draft({ path: '/a' })), await store(provider, draft())]
    await provider.purge(purgeOf('prefix', '/a'))
    t.strictSame([await fetchText(provider, gone), await fetchText(provider, kept)], [undefined, kept.id])
    t.strictSame(
      [...map.keys()].filter((key) => /_(claim|probe)_/.test(key)),
      [],
      'and leaves no scratch',
    )
  })
}

t.test('no order of commands gives a ticket to two processes', async (t) => {
  let wins = 0
  const property = fc.asyncProperty(fc.scheduler(), fc.integer({ min: 2, max: 4 }), async (order, count) => {
    const map = new Map()
    await new Records(keyvOver(map, LOOK_THEN_DELETE), 'keyv').write(
      ticketName('t'),
      '',
      Date.now() + 600_000,
    )
    // Commands wait here until every process has sent one or has finished. Then one of them runs.
    let active = count
    const step = (_, key) => (/probe/.test(key) ? setImmediate() : order.schedule(Promise.resolve()))
    const takes = Array.from({ length: count }, () => {
      const keyv = keyvOver(map, LOOK_THEN_DELETE, step)
      return new Tickets(new Records(keyv, 'keyv')).take('t').finally(() => active--)
    })
    while (active > 0) {
      if (order.count() >= active) await order.waitNext(1)
      await setImmediate()
    }
    const winners = (await Promise.all(takes)).filter(Boolean).length
    wins += winners
    return winners <= 1
  })
  await fc.assert(property, { seed: 13, numRuns: 60 })
  t.ok(wins > 0)
})

t.test('a process that stalls at any step of taking a ticket does not share it', async (t) => {
  const stallAt = async (nth) => {
    const map = new Map()
    const records = new Records(keyvOver(map, LOOK_THEN_DELETE), 'keyv')
    await records.write(ticketName('t'), '', Date.now() + 600_000)
    let count = 0
    let rival
    const step = async (_, key) => {
      if (/probe/.test(key) || ++count !== nth) return setImmediate()
      rival = await new Tickets(records).take('t')
    }
    const own = await new Tickets(new Records(keyvOver(map, LOOK_THEN_DELETE, step), 'keyv')).take('t')
    return { own, rival }
  }
  const results = await Promise.all(Array.from({ length: 12 }, (_, index) => stallAt(index + 1)))
  t.equal(results.at(-1).rival, undefined, 'every step was tried')
  t.ok(results[0].rival, 'a rival that comes first wins')
  t.strictSame(
    results.filter(({ own, rival }) => own === Boolean(rival)),
    [],
    'exactly one wins',
  )
})

t.test('a probe that meets an outage is made again', async (t) => {
  let isDown = true
  const step = async (_, key) => {
    if (isDown && /_probe_/.test(key)) throw new Error('down')
  }
  const provider = providerOn(keyvOver(new Map(), LOOK_THEN_DELETE, step))
  const entry = await store(provider, draft())
  await t.rejects(provider.purge(purgeOf('prefix', '/')), { code: 'FST_MODCACHE_KEYV_FAILED' })
  isDown = false
  await provider.purge(purgeOf('prefix', '/'))
  t.equal(await fetchText(provider, entry), undefined)
})

t.test('SQLite, which keeps expired records, gets a warning', async (t) => {
  const keyv = keyvOver(new Map(), LOOK_THEN_DELETE)
  t.strictSame(await warningsFor(keyv), [])
  keyv.store.opts = { dialect: 'sqlite' }
  t.match(await warningsFor(keyv), [/SQLite does not remove expired records/])
})

t.test('@keyv/valkey', { skip: skipWithoutRedis() }, async (t) => {
  const redis = await startRedis()
  t.teardown(redis.stop)

  await t.test('with its defaults it keeps a set that never expires, and gets a warning', async (t) => {
    const keyv = closing(t, createValkey(redis.url))
    t.match(await warningsFor(keyv), [/useRedisSets: false/])
    await store(providerOn(keyv), draft())
    t.equal(await keyv.store.redis.pttl('namespace:keyv'), -1)
    await keyv.store.redis.flushall()
  })

  await t.test('with useRedisSets: false every key expires', async (t) => {
    const keyv = closing(t, createValkey(redis.url, { useRedisSets: false }))
    t.strictSame(await warningsFor(keyv), [])
    const provider = providerOn(keyv)
    await store(provider, draft({ groups: ['red'] }))
    await provider.purge(purgeOf('group', 'red'))
    const client = keyv.store.redis
    const ttls = await Promise.all((await client.keys('*')).map((key) => client.pttl(key)))
    t.ok(ttls.length > 0 && ttls.every((ttl) => ttl > 0))
  })

  await t.test('and it keeps the contract', async (t) => {
    const openStore = () => {
      const namespace = randomUUID()
      return (t) => closing(t, new Keyv(new KeyvValkey(redis.url, { useRedisSets: false }), { namespace }))
    }
    testProvider(t, { ...subjectOn(openStore), manyGroups: false })
  })
})

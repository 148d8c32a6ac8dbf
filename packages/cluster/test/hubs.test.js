/** The hub in Redis and the one in the primary must behave alike, and stay within their bounds. */

import { randomUUID } from 'node:crypto'
import t from 'tap'
import { until } from '../../../checks/integration/test/support/app.js'
import { Registry } from '../dist/ipc/registry.js'
import { MAX_LOG_BYTES, MAX_LOG_RECORDS } from '../dist/limits.js'
import { readOptions } from '../dist/options.js'
import { RedisHub } from '../dist/redis/redis-hub.js'
import { command, skipWithoutRedis, startServer } from './support/redis.js'

const skip = skipWithoutRedis()
const redis = skip ? undefined : await startServer(t)

/** Each gives a function that adds an instance to one new cache. */
const HUBS = {
  redis(t) {
    const name = randomUUID()
    return async (id, leaseMs = 60_000) => {
      const hub = new RedisHub({ name, id, leaseMs }, readOptions({ redis: redis.url }).redis)
      const messages = []
      t.teardown(() => hub.close())
      await hub.open({ onMessage: (message) => messages.push(message), onConnected() {} })
      await until(() => hub.isConnected)
      return Object.assign(hub, { messages })
    }
  },
  primary() {
    const inboxes = {}
    const registry = new Registry((to, message) => inboxes[to].push(message))
    return (id, leaseMs = 60_000) => {
      inboxes[id] = []
      return {
        messages: inboxes[id],
        renew: (position) => registry.renew({ id, leaseMs }, position),
        append: (text) => registry.append(text),
        claim: (lock, token) => registry.claim({ id, leaseMs }, lock, token),
        release: (...parameters) => registry.release(...parameters),
      }
    }
  },
}

for (const [kind, create] of Object.entries(HUBS)) {
  const options = { skip: kind === 'redis' && skip }

  t.test(`${kind}: a renewal gives the records after the position, as they were`, options, async (t) => {
    const hub = await create(t)('a')
    const start = await hub.renew(undefined)
    t.type(start.gapAgeMs, 'number')
    const texts = ['one', '12 "two"\n\\ / é 😀 %s']
    for (const text of texts) await hub.append(text)
    const { head, gapAgeMs, records } = await hub.renew(start.head)
    t.same([head.seq, gapAgeMs, records.map(({ text }) => text)], [2, undefined, texts])
    t.same((await hub.renew(head)).records, [])
    t.type((await hub.renew({ ...head, epoch: 'another' })).gapAgeMs, 'number')
    t.same(hub.messages.at(-1), { type: 'appended', position: head, text: texts[1] })
  })

  t.test(`${kind}: an append lists the leases that are running`, options, async (t) => {
    const join = create(t)
    const [a, b] = [await join('a', 20), await join('b')]
    for (const hub of [a, b]) await hub.renew(undefined)
    await until(async () => (await b.append('')).length === 1)
    t.has(await b.append(''), [{ holder: 'b' }])
  })

  for (const [bound, text, kept] of [
    ['records', 'x', MAX_LOG_RECORDS],
    ['bytes', 'x'.repeat(MAX_LOG_BYTES / 4), 4],
  ]) {
    t.test(
      `${kind}: the log is bounded in ${bound}, and tells who has missed a record`,
      options,
      async (t) => {
        const hub = await create(t)('a')
        const { head } = await hub.renew(undefined)
        for (let count = 0; count <= kept; count++) await hub.append(text)
        const late = await hub.renew(head)
        t.same([typeof late.gapAgeMs, late.records.length], ['number', kept])
        t.equal((await hub.renew({ ...head, seq: 1 })).gapAgeMs, undefined)
      },
    )
  }

  t.test(`${kind}: a lock has one holder until it is released or runs out`, options, async (t) => {
    const join = create(t)
    const [a, b, mortal] = [await join('a'), await join('b'), await join('c', 20)]
    t.same([await a.claim('key', 'first'), await a.claim('key', 'first')], [0, 0])
    b.release('key', 'second', false)
    t.ok((await b.claim('key', 'second')) > 0)
    a.release('key', 'first', true)
    await until(() => b.messages.length > 0)
    t.same(b.messages, [{ type: 'released', lock: 'key', isAnswered: true }])
    t.equal(await mortal.claim('key', 'third'), 0)
    await until(async () => (await b.claim('key', 'second')) === 0)
  })
}

t.test('every key in Redis expires', { skip }, async (t) => {
  const [, keys, expires] = /keys=(\d+),expires=(\d+)/.exec(await command(redis, 'INFO', 'keyspace'))
  t.equal(expires, keys)
})

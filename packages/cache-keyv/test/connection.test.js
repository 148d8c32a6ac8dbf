/** Connections that stay open but are of no use, for the option `redis` and for a Keyv of the app's own. */

import { once } from 'node:events'
import { createServer } from 'node:net'
import KeyvValkey from '@keyv/valkey'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { Keyv as Keyv5 } from 'keyv'
import t from 'tap'
import { collectLog } from '../../../checks/integration/test/support/app.js'
import { command, connectionsOf, startMovableRedis, startServer } from '../../cluster/test/support/redis.js'
import { startRelay } from '../../cluster/test/support/relay.js'
import { buildApp, isHit, until } from './support/app.js'
import { closing, createKeyv } from './support/keyv.js'
import { skipWithoutRedis } from './support/redis.js'

const skip = skipWithoutRedis()
t.jobs = 16
// Each Redis listens for this process's exit.
process.setMaxListeners(32)

const OPTIONS = {
  'the option redis': (_t, redis) => ({ redis }),
  '@keyv/redis': (t, url) => ({ keyv: closing(t, createKeyv(url)) }),
  '@keyv/valkey': (t, url) => {
    const adapter = new KeyvValkey(url, { useRedisSets: false })
    t.teardown(() => adapter.redis.disconnect())
    return { keyv: new Keyv5(adapter) }
  },
}

async function startApp(t, options) {
  let calls = 0
  const app = await buildApp(options, () => `call ${++calls}`)
  t.teardown(() => app.close())
  await untilHit(app, '/a')
  return app
}

const untilHit = (app, url) => until(async () => isHit(await app.inject(url)))

const untilPurged = (app, url) =>
  until(() =>
    app.modCache.purge({ url }).then(
      () => true,
      () => false,
    ),
  )

for (const [name, optionsFor] of Object.entries(OPTIONS)) {
  t.test(`${name}: an idle connection follows the address to a new primary`, { skip }, async (t) => {
    const redis = await startMovableRedis(t)
    const app = await startApp(t, optionsFor(t, redis.url))
    await redis.failOver()
    await until(async () => !(await command(redis.old, 'CLIENT', 'LIST', 'TYPE', 'normal')).includes('\n'))
    await untilPurged(app, '/a')
    t.notOk(isHit(await app.inject('/a')))
    await untilHit(app, '/a')
  })

  t.test(`${name}: a connection that has gone silent is replaced`, { skip }, async (t) => {
    const relay = await startRelay(t, (await startServer(t)).port)
    const app = await startApp(t, optionsFor(t, relay.url))
    await untilHit(app, '/kept')
    const { body } = await app.inject('/kept')
    relay.silence()
    await untilPurged(app, '/a')
    await untilHit(app, '/kept')
    t.equal((await app.inject('/kept')).body, body)
    t.notOk(isHit(await app.inject('/a')))
  })
}

for (const [name, args] of Object.entries({
  'takes writes': ['--replica-read-only', 'no'],
  'does not answer HELLO': ['--rename-command', 'HELLO', ''],
})) {
  t.test(`a replica that ${name} is left too`, { skip }, async (t) => {
    const redis = await startMovableRedis(t, args)
    const app = await startApp(t, { redis: redis.url })
    await redis.failOver()
    await until(async () => {
      await app.inject('/b')
      return (await command(redis.next, 'KEYS', '*_body_*')).includes('\n')
    })
    await t.resolves(app.modCache.purge({ url: '/a' }))
  })
}

t.test('a connection that goes silent while it logs in is replaced', { skip }, async (t) => {
  const redis = await startServer(t, ['--requirepass', 'secret'])
  const relay = await startRelay(t, redis.port)
  relay.hold()
  const app = await buildApp({ redis: relay.url.replace('//', '//:secret@') }, () => 'page', {
    providerTimeout: 0.2,
  })
  t.teardown(() => app.close())
  t.equal((await app.inject('/a')).body, 'page')
  await until(() => relay.connectionCount() > 0)
  relay.silence()
  relay.mend()
  await untilHit(app, '/a')
})

t.test(
  'closing the app closes its own connection, and leaves a given Keyv connected',
  { skip },
  async (t) => {
    const redis = await startServer(t)
    const given = await startApp(t, OPTIONS['@keyv/redis'](t, redis.url))
    const before = await connectionsOf(redis)
    const own = await startApp(t, { redis: redis.url })
    await Promise.all([given.close(), own.close()])
    await until(async () => (await connectionsOf(redis)).length < 2)
    t.strictSame(await connectionsOf(redis), before)
  },
)

t.test(
  'if the client is not what the watch expects, the log says so and caching goes on',
  { skip },
  async (t) => {
    const keyv = closing(t, createKeyv((await startServer(t)).url))
    const { client } = keyv.store
    const changed = { isOpen: true, isReady: true }
    Object.defineProperty(keyv.store, 'client', { value: changed })
    const { lines, fastify } = collectLog('warn')
    const app = Fastify(fastify)
    await app.register(modCache, { providerTimeout: 5 }).register(cacheKeyv, { keyv })
    t.teardown(() => app.close())
    app.get('/a', (_request, reply) => reply.header('cache-control', 'max-age=600').send('page'))
    await app.ready()
    await until(() => lines.some(({ msg }) => msg.includes('cannot be watched')))
    await untilHit(app, '/a')
    t.ok(client.isReady)
  },
)

t.test('a proxy that accepts and closes is retried only after a pause', async (t) => {
  const times = []
  const proxy = createServer((socket) => {
    times.push(performance.now())
    setTimeout(() => socket.destroy(), 5)
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => void proxy.close())
  const redis = `redis://127.0.0.1:${proxy.address().port}`
  const app = await buildApp({ redis }, () => 'page', { providerTimeout: 0.1 })
  t.teardown(() => app.close())
  await app.inject('/a')
  await until(() => times.length > 0 && performance.now() - times[0] > 1500)
  // A busy machine can only make them fewer. Without a pause, there are about 200.
  t.ok(times.filter((time) => time - times[0] < 1500).length < 15)
})

t.test('many reconnections leave no listeners behind', { skip }, async (t) => {
  const redis = await startServer(t)
  const warnings = []
  process.on('warning', ({ message }) => warnings.push(message))
  const app = await startApp(t, { redis: redis.url })
  for (let count = 0; count < 12; count++) {
    await command(redis, 'CLIENT', 'KILL', 'TYPE', 'normal')
    await until(async () => (await connectionsOf(redis)).length > 0)
  }
  await untilHit(app, '/a')
  t.notMatch(warnings.join(), 'abort listeners')
})

/** What the plugin and the Keyv provider together make of a Redis that answers, but not as they asked. */

import { once } from 'node:events'
import { createServer } from 'node:tls'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import { serverNameOption } from '@modcache/core/internal'
import t from 'tap'
import { barrier, until } from '../../../checks/integration/test/support/app.js'
import { canPurge, createOrigin, read, startInstance, warm } from './support/app.js'
import {
  addDocumentedUser,
  command,
  connectionsOf,
  skipWithoutRedis,
  startMovableRedis,
  startServer,
} from './support/redis.js'

const skip = skipWithoutRedis()
t.jobs = 8

function start(t, origin, redis) {
  const providers = (app) => app.register(cacheMem, { front: true }).register(cacheKeyv, { redis })
  return startInstance(t, origin, { redis, lease: 1 }, { providers })
}

async function startPair(t, url) {
  const origin = createOrigin()
  const [a, b] = [await start(t, origin, url), await start(t, origin, url)]
  await canPurge(a)
  await warm([a, b])
  return { origin, a, b }
}

async function expectPurgeToHold(t, { origin, a, b }) {
  await canPurge(a)
  await warm([a, b])
  origin.version++
  await a.modCache.purge({ url: '/a' })
  t.equal(await read(b), `v${origin.version}`)
}

for (const isReadOnly of ['yes', 'no']) {
  t.test(`the address moves to a new primary, with replica-read-only ${isReadOnly}`, { skip }, async (t) => {
    const redis = await startMovableRedis(t, ['--replica-read-only', isReadOnly])
    const pair = await startPair(t, redis.url)
    await redis.failOver()
    await until(
      async () => !(await command(redis.old, 'CLIENT', 'LIST')).match(/cmd=(evalsha|hello|mget|set)/),
    )
    await canPurge(pair.b)
    await expectPurgeToHold(t, pair)
  })
}

for (const [reply, setting, bad] of [
  ['OOM', 'maxmemory', 1],
  ['NOREPLICAS', 'min-replicas-to-write', 1],
]) {
  t.test(`the reply ${reply} ends no connection`, { skip }, async (t) => {
    const redis = await startServer(t)
    const pair = await startPair(t, redis.url)
    const before = await connectionsOf(redis)
    await command(redis, 'CONFIG', 'SET', setting, bad)
    for (let count = 0; count < 5; count++) t.equal(await read(pair.a, `/cold/${count}`), 'v1')
    await t.rejects(pair.a.modCache.purge({ url: '/a' }), { message: new RegExp(reply) })
    await command(redis, 'CONFIG', 'SET', setting, 0)
    await canPurge(pair.a)
    t.strictSame(await connectionsOf(redis), before)
  })
}

t.test('scripts that Redis has flushed are loaded again, on the same connection', { skip }, async (t) => {
  const redis = await startServer(t)
  const pair = await startPair(t, redis.url)
  const before = await connectionsOf(redis)
  await command(redis, 'SCRIPT', 'FLUSH')
  await t.resolves(pair.a.modCache.purge({ url: '/b' }))
  await expectPurgeToHold(t, pair)
  t.strictSame(await connectionsOf(redis), before)
})

t.test('the documented user has every right that is needed, and no command too many', { skip }, async (t) => {
  const redis = await startServer(t)
  const user = await addDocumentedUser(redis)
  const pair = await startPair(t, `${user.url}/2`)
  const { origin, a, b } = pair
  const usedCommands = () => command(redis, 'INFO', 'commandstats')
  await expectPurgeToHold(t, pair)

  origin.wait = barrier()
  const reads = [read(a, '/wanted-by-both'), read(b, '/wanted-by-both')]
  await until(async () => (await usedCommands()).includes('cmdstat_pttl:'))
  origin.wait.open()
  await Promise.all(reads)
  await a.modCache.purge({ group: 'all' })
  await a.modCache.clear()
  // An instance that starts now reads the log, and one that closes gives up its lease.
  await start(t, origin, `${user.url}/2`)
  await b.close()

  t.equal(await command(redis, 'ACL', 'LOG'), '', 'nothing was refused')
  const used = await usedCommands()
  t.strictSame(
    user.commands.filter((name) => !used.includes(`cmdstat_${name}:`)),
    [],
  )
})

t.test('rediss: names its host in the handshake, for the plugin and for the provider', async (t) => {
  const names = []
  const server = createServer({
    SNICallback(name, done) {
      names.push(name)
      done(new Error('there is no certificate'))
    },
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => void server.close())
  const { port } = server.address()
  const tls = { servername: 'chosen.test' }
  const redis = `rediss://localhost:${port}`
  const providers = (app) => app.register(cacheKeyv, { redis })
  const app = await startInstance(
    t,
    createOrigin(),
    { redis, tls },
    { providers, core: { providerTimeout: 0.1 } },
  )
  await read(app)
  await until(() => names.includes('chosen.test') && names.includes('localhost'))
  await app.close()

  names.length = 0
  await startInstance(t, createOrigin(), { redis })
  await until(() => names.includes('localhost'))
  const nameOf = (url) => serverNameOption(new URL(url)).servername
  t.equal(nameOf('rediss://cache.test.'), 'cache.test')
  for (const url of ['rediss://127.0.0.1', 'rediss://[::1]', 'redis://cache.test'])
    t.equal(nameOf(url), undefined, url)
})

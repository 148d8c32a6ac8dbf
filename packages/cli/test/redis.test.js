import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { createServer as createTlsServer } from 'node:tls'
import KeyvRedis, { createKeyv } from '@keyv/redis'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'
import { Keyv } from 'keyv'
import t from 'tap'
import { hasRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import { addDocumentedUser, command, startMovableRedis } from '../../cluster/test/support/redis.js'
import { readHttpdConfig } from '../dist/index.js'
import httpdRoutes from '../dist/routes.js'
import { needs, serve, serveWithAdmin, TOKEN, until } from './support/command.js'
import { configFile, directoryWith } from './support/config.js'
import { send, startOrigin } from './support/http.js'
import { makeCertificate, withOpenssl } from './support/tls.js'

const withRedis = needs('redis-server', hasRedis)

async function setUp(t) {
  let version = 0
  const handle = (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=600', 'cache-groups': '"all"' }).end(`v${++version}`)
  const [origin, redis] = await Promise.all([startOrigin(t, { handle }), startRedis()])
  t.teardown(redis.stop)
  const configFor = (port) =>
    configFile(
      `CacheSocache redis:127.0.0.1:${port}\nCacheEnable socache /\nCacheKeyBaseURL http://a\nProxyPass / ${origin.url}`,
    )
  return { origin, redis, configFor, config: configFor(redis.port) }
}

async function startApp(t, config, keyv) {
  const { cache, hosts } = readHttpdConfig(config)
  const app = Fastify().addHook('onClose', () => keyv.store.disconnect(true))
  t.teardown(() => app.close())
  await app.register(modCache, cache).register(cacheKeyv, { keyv }).register(httpdRoutes, { hosts })
  const get = async (url) => {
    const { body } = await app.inject(url)
    await until(() => Object.values(pendingWork(app)).every((count) => count === 0))
    return body
  }
  return { get, cache: app.modCache }
}

/** Resolves to the body once it comes from Redis. */
async function stored(server, path) {
  let response
  await until(async () => {
    response = await send(server.url, path)
    return /hit.*keyv/.test(response.cache)
  })
  return response.body
}

t.test('two servers share Redis, and carry on without it', withRedis, async (t) => {
  const { redis, config } = await setUp(t)
  const [one, two] = await Promise.all([1, 2].map(() => serve(t, ['--config', config])))
  let count = 0
  await until(async () => {
    await send(one.url, `/${++count}`)
    await send(one.url, `/${count}`)
    return /hit.*keyv/.test((await send(two.url, `/${count}`)).cache)
  })
  two.child.kill('SIGTERM')
  t.equal((await two.ended).status, 0)

  await redis.stop()
  const three = await serve(t, ['--config', config])
  for (const server of [one, three]) {
    t.equal((await send(server.url, '/down')).status, 200)
    server.child.kill('SIGTERM')
    t.equal((await server.ended).status, 0)
  }
})

t.test('the command is one cache with apps under either key prefix', withRedis, async (t) => {
  const { redis, config } = await setUp(t)
  const apps = {
    documented: await startApp(t, config, createKeyv(redis.url)),
    // As version 0.1 of the command connected, and as its `check` told apps to.
    former: await startApp(t, config, new Keyv(new KeyvRedis(redis.url))),
  }
  const server = await serve(t, ['--config', config])
  const purges = {
    url: (cache, url) => cache.purge({ url }),
    prefix: (cache, prefix) => cache.purge({ prefix }),
    group: (cache) => cache.purge({ group: 'all' }),
    clear: (cache) => cache.clear(),
  }
  for (const [writerName, writer] of Object.entries(apps)) {
    for (const [purgerName, { cache }] of Object.entries(apps)) {
      for (const [kind, purge] of Object.entries(purges)) {
        const path = `/${writerName}/${purgerName}/${kind}`
        const body = await writer.get(path)
        t.match(await send(server.url, path), { body, cache: /hit/ }, `${path} opens`)
        await purge(cache, path)
        t.not((await send(server.url, path)).body, body, `${path} is purged`)
      }
    }
    const path = `/${writerName}/post`
    const body = await writer.get(path)
    await send(server.url, path, { method: 'POST' })
    t.not(await writer.get(path), body, `the command's invalidation reaches the ${writerName} app`)
  }
})

t.test('a connection that goes silent is replaced', withRedis, async (t) => {
  const { redis, configFor } = await setUp(t)
  const sockets = []
  const relay = createServer((client) => {
    const upstream = connect(redis.port, '127.0.0.1')
    for (const socket of [client, upstream]) sockets.push(socket.on('error', () => {}))
    client.pipe(upstream).pipe(client)
  })
  await once(relay.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => {
    relay.close()
    for (const socket of sockets) socket.destroy()
  })
  const server = await serve(t, ['--config', configFor(relay.address().port)])
  await stored(server, '/a')
  for (const socket of sockets) socket.unpipe()
  await until(() => server.stderr.includes('reconnecting'))
  t.match(await stored(server, '/b'), /^v/)
  server.child.kill('SIGTERM')
  t.equal((await server.ended).status, 0)
})

async function purgeThrough({ adminUrl }, path) {
  const headers = { authorization: `Bearer ${TOKEN}` }
  return (await send(adminUrl, path, { method: 'PURGE', headers })).status
}

const isHit = async (server, path) => /hit/.test((await send(server.url, path)).cache)

t.test('purges work again when the address has moved to a new primary', withRedis, async (t) => {
  const [origin, redis] = await Promise.all([startOrigin(t), startMovableRedis(t)])
  const server = await serveWithAdmin(t, ['--upstream', origin.url, '--redis', redis.url])
  await until(() => isHit(server, '/a'))
  await redis.failOver()
  await until(async () => (await purgeThrough(server, '/a')) === 200)
  t.notOk(await isHit(server, '/a'))
  await until(() => isHit(server, '/a'))
  t.match(server.stderr, 'Redis has become a replica; reconnecting')
})

t.test(
  'the documented ACL is enough, and rediss: names its host',
  { ...withRedis, ...withOpenssl },
  async (t) => {
    const { origin, redis } = await setUp(t)
    const { cert, key } = makeCertificate(directoryWith(), 'localhost')
    const names = []
    const front = createTlsServer({ cert: readFileSync(cert), key: readFileSync(key) }, (client) => {
      names.push(client.servername)
      const upstream = connect(redis.port, '127.0.0.1')
      for (const socket of [client, upstream]) socket.on('error', () => {})
      client.pipe(upstream).pipe(client)
    })
    await once(front.listen(0, '127.0.0.1'), 'listening')
    t.teardown(() => void front.close())
    const { username, password } = new URL((await addDocumentedUser(redis)).url)
    const url = `rediss://${username}:${password}@localhost:${front.address().port}`
    const server = await serve(t, ['--upstream', origin.url, '--redis', url], {
      env: { NODE_EXTRA_CA_CERTS: cert },
    })
    await until(() => isHit(server, '/a'))
    await send(server.url, '/a', { method: 'POST' })
    t.notOk(await isHit(server, '/a'))
    t.match(await command(redis, 'KEYS', '*'), 'modcache_keyv_body_')
    t.equal(await command(redis, 'ACL', 'LOG'), '', 'nothing was refused')
    t.strictSame([names.length > 1, ...new Set(names)], [true, 'localhost'])
  },
)

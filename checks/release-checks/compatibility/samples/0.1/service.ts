/** A service as a user of 0.1.0 wrote it, with each plugin, and what that user could count on. */

import assert from 'node:assert/strict'
import fs from 'node:fs'
import path from 'node:path'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheMem from '@modcache/cache-mem'
import { readHttpdConfig } from '@modcache/cli'
import httpdRoutes from '@modcache/cli/routes'
import modCache, { type ModCacheOptions, type RouteCacheOptions, type Stats } from '@modcache/core'
import cacheProxy from '@modcache/proxy'
import Fastify, { type FastifyInstance } from 'fastify'

const FRESH = 'public, max-age=600'

async function expectPage(app: FastifyInstance, url: string, body: string, status: RegExp, headers = {}) {
  const response = await app.inject({ url, headers })
  assert.equal(response.body, body, url)
  assert.match(String(response.headers['cache-status']), status, url)
  return response
}

const origin = Fastify()
origin.get('/v2/news', (_request, reply) => reply.header('cache-control', FRESH).send('news'))
const upstream = await origin.listen({ host: '127.0.0.1', port: 0 })

const options: ModCacheOptions = {
  enable: [
    { provider: 'fd', url: '/files' },
    { provider: 'small', url: '/' },
    { provider: 'disk', url: /^\/large/ },
  ],
  disable: ['/live'],
  locations: [{ url: '/products', header: true, maxExpire: '1h' }],
  virtualHosts: { 'quiet.example': { statusHeader: false } },
  ignoreQueryString: ['utm_*'],
  sortQuery: true,
  lockMaxAge: 30,
  providerTimeout: '20s',
}
const app = Fastify()
await app.register(modCache, options)
await app.register(cacheMem, { name: 'small', size: '8mb', maxObjectSize: 1024, removalAlgorithm: 'lru' })
await app.register(cacheFd, { maxObjectCount: 8 })
await app.register(cacheDisk, { root: path.resolve('cache'), size: '16mb', dirLevels: 1, gcInterval: '1h' })
await app.register(cacheProxy, { prefix: '/api', upstream: `${upstream}/v2`, timeout: '30s' })

let version = 1
const products: RouteCacheOptions = {
  ttl: '5m',
  staleIfError: '1h',
  groups: (request) => ['products', request.url],
  key: (request) => String(request.headers['x-tenant'] ?? ''),
}
app.get('/products/:id', { config: { cache: products } }, async () => {
  if (version === 0) throw new Error('the database is down')
  return `v${version}`
})
app.put('/products/:id', async () => 'saved')
app.get('/live', (_request, reply) => reply.header('cache-control', FRESH).send(`v${version}`))
app.get('/off', { config: { cache: false } }, (_, reply) =>
  reply.header('cache-control', FRESH).send(`v${version}`),
)
app.get('/large', (_request, reply) => reply.header('cache-control', FRESH).send('x'.repeat(5000)))
app.get('/files/a', (_request, reply) =>
  reply.header('cache-control', FRESH).send(fs.createReadStream('a.txt')),
)
fs.writeFileSync('a.txt', 'a file')

// Each provider takes its part. A write may end after its response does.
const PAGES = [
  ['/products/1?a=1&b=2', 'v1', 'small'],
  ['/api/news', 'news', 'small'],
  ['/files/a', 'a file', 'fd'],
  ['/large', 'x'.repeat(5000), 'disk'],
]
for (const [url, body, provider] of PAGES) {
  const count = async () => (await app.modCache.stats()).providers[provider].entries
  const before = await count()
  await expectPage(app, url, body, /fwd=uri-miss/)
  while ((await count()) === before) await new Promise((resolve) => setTimeout(resolve, 10))
  await expectPage(app, url, body, new RegExp(`; hit;.*detail=${provider}`))
}

// Keys, and what stays out.
await Promise.all([app.inject('/live'), app.inject('/off')])
version = 2
const hit = await expectPage(app, '/products/1?b=2&utm_source=mail&a=1', 'v1', /; hit/)
assert.match(String(hit.headers['x-cache']), /^HIT/)
await expectPage(app, '/products/1?a=1&b=2', 'v2', /fwd=/, { 'x-tenant': 'other' })
await expectPage(app, '/products/1?a=1&b=2', 'v2', /fwd=/, { authorization: 'Bearer a' })
await expectPage(app, '/products/1', 'v2', /^undefined$/, { host: 'quiet.example' })
for (const url of ['/live', '/off']) assert.equal((await app.inject(url)).body, 'v2', url)

// Each way to purge.
const PURGES = [
  () => app.modCache.purge({ url: '/products/2' }),
  () => app.modCache.purge({ prefix: '/products' }),
  () => app.modCache.purge({ group: 'products' }),
  () => app.inject({ method: 'PUT', url: '/products/2' }),
  () => app.modCache.clear(),
]
await app.inject('/products/2')
for (const purge of PURGES) {
  version++
  await expectPage(app, '/products/2', `v${version - 1}`, /; hit/)
  await purge()
  await expectPage(app, '/products/2', `v${version}`, /fwd=/)
}
const last = `v${version}`
await app.modCache.purge({ group: 'products' }, { soft: true })
version = 0
await expectPage(app, '/products/2', last, /fwd=stale/)

const stats: Stats = await app.modCache.stats()
assert.deepEqual([stats.hits, stats.stale, stats.notStored.authorization], [10, 1, 1])

// Errors keep their codes.
await assert.rejects(app.modCache.purge({} as never), { code: 'FST_MODCACHE_INVALID_PURGE' })
await assert.rejects(async () => Fastify().register(modCache).ready(), { code: 'FST_MODCACHE_NO_PROVIDER' })

// An httpd configuration, run inside an app.
fs.writeFileSync('httpd.conf', `Listen 8080\nCacheEnable mem /\nProxyPass /api ${upstream}/v2\n`)
const config = readHttpdConfig('httpd.conf', { defines: [] })
const site = Fastify()
await site.register(modCache, config.cache)
for (const each of config.providers) if (each.type === 'mem') await site.register(cacheMem, each.options)
await site.register(httpdRoutes, { hosts: config.hosts })
await expectPage(site, '/api/news', 'news', /fwd=uri-miss/)
await expectPage(site, '/api/news', 'news', /; hit/)

for (const each of [site, app, origin]) await each.close()
console.log('done')

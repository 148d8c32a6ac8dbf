/** A service as a user of 0.2.0 wrote it, with what that version added, and what that user could count on. */

import assert from 'node:assert/strict'
import diagnostics from 'node:diagnostics_channel'
import fs from 'node:fs'
import path from 'node:path'
import modCacheAdmin from '@modcache/admin'
import cacheDisk from '@modcache/cache-disk'
import cacheMem from '@modcache/cache-mem'
import { readHttpdConfig } from '@modcache/cli'
import httpdRoutes from '@modcache/cli/routes'
import modCache, {
  type ChannelMessages,
  type EntrySummary,
  type ModCacheOptions,
  type RouteCacheOptions,
  trackingCookies,
  type WarmResult,
} from '@modcache/core'
import cacheProxy from '@modcache/proxy'
import Fastify, { type FastifyInstance } from 'fastify'

const SITE = 'http://localhost'
const FRESH = 'public, max-age=600'
const TOKEN = 'a token of the sample service'

async function expectPage(app: FastifyInstance, url: string, body: string, status: RegExp, headers = {}) {
  const response = await app.inject({ url, headers })
  assert.equal(response.body, body, url)
  assert.match(String(response.headers['cache-status']), status, url)
  return response
}

const origin = Fastify()
origin.get('/news', (_request, reply) =>
  reply.headers({ 'cache-control': FRESH, 'surrogate-key': 'news front' }).send(`news v${version}`),
)
const upstream = await origin.listen({ host: '127.0.0.1', port: 0 })

const options: ModCacheOptions = {
  ignoreTracking: true,
  ignoreCookies: [...trackingCookies, 'theme'],
  groupHeaders: ['surrogate-key'],
  locations: [{ url: '/about', ttl: '10m' }],
  skip: (request) => request.headers['x-preview'] !== undefined,
  providerTimeout: '20s',
}
const app = Fastify()
await app.register(modCache, options)
await app.register(cacheMem, { front: true, size: '8mb' })
await app.register(cacheDisk, { root: path.resolve('cache'), size: '16mb' })
await app.register(modCacheAdmin, { token: TOKEN, prefix: '/ops', purgeMethod: true })
await app.register(cacheProxy, { prefix: '/api', upstream })

let version = 1
app.get('/about', async () => `about v${version}`)
app.get<{ Params: { id: string } }>('/products/:id', async (request, reply) => {
  if (request.params.id === 'draft') reply.modCache.noStore()
  else reply.modCache.set({ ttl: '5m', groups: [`product ${request.params.id}`] })
  return `v${version}`
})
const raw: RouteCacheOptions = { storeRaw: true }
app.get('/raw', { config: { cache: raw } }, (_request, reply) => {
  reply.hijack()
  reply.raw.writeHead(200, { 'cache-control': FRESH }).end(`raw v${version}`)
})
const search: RouteCacheOptions = { safePost: true, ttl: 600 }
app.post('/search', { config: { cache: search } }, async () => `found v${version}`)

const purges: string[] = []
diagnostics.subscribe('modcache:purge', (message) => {
  const { cause, by } = message as ChannelMessages['modcache:purge']
  purges.push(`${cause} ${by}`)
})

// Warming, and the ways to give a response a lifetime.
const URLS = ['/about', '/products/1', '/products/2', '/api/news']
const warmed: WarmResult[] = await app.modCache.warm(
  URLS.map((url) => SITE + url),
  { concurrency: 2 },
)
assert.deepEqual(
  warmed.map(({ url, statusCode, outcome }) => [url, statusCode, outcome.kind]),
  URLS.map((url) => [SITE + url, 200, 'stored']),
)
const post = (payload: object) => app.inject({ method: 'POST', url: '/search', payload })
await Promise.all([app.inject('/raw'), app.inject('/products/draft'), post({ q: 'hats' })])
while ((await app.modCache.stats()).providers.disk.entries < URLS.length + 2)
  await new Promise((resolve) => setTimeout(resolve, 10))
version = 2
await expectPage(app, '/about', 'about v1', /; hit/)
await expectPage(app, '/about?utm_source=mail', 'about v1', /; hit;.*detail=mem/, { cookie: 'theme=dark' })
await expectPage(app, '/about', 'about v2', /fwd=bypass/, { 'x-preview': '1' })
await expectPage(app, '/products/draft', 'v2', /fwd=/)
assert.equal((await app.inject('/raw')).body, 'raw v1')
assert.equal((await post({ q: 'hats' })).body, 'found v1')
assert.equal((await post({ q: 'caps' })).body, 'found v2')

// Listing.
const listed: EntrySummary[] = []
for await (const entry of app.modCache.entries({ group: 'product 1' })) listed.push(entry)
assert.ok(listed.length > 0)
for (const { url, groups, isFresh } of listed)
  assert.deepEqual([new URL(url).pathname, groups, isFresh], ['/products/1', ['product 1'], true])

// Purging from code and over HTTP.
const headers = { authorization: `Bearer ${TOKEN}` }
await app.modCache.purge({ groups: ['product 1', 'front'] })
await expectPage(app, '/products/1', 'v2', /fwd=/)
await expectPage(app, '/api/news', 'news v2', /fwd=/)
await expectPage(app, '/products/2', 'v1', /; hit/)
const purge = { method: 'POST', url: '/ops/purge', payload: { url: '/products/2' } } as const
assert.equal((await app.inject(purge)).statusCode, 401)
assert.ok((await app.inject({ ...purge, headers })).statusCode < 300)
await expectPage(app, '/products/2', 'v2', /fwd=/)
assert.equal((await app.inject({ method: 'PURGE' as 'GET', url: '/about', headers })).statusCode, 200)
await expectPage(app, '/about', 'about v2', /fwd=/)
assert.deepEqual(purges.slice(0, 3), ['purge group', 'purge group', 'purge url'])
assert.match((await app.inject({ url: '/ops/metrics', headers })).body, /^modcache_requests_total\{/m)

// An httpd configuration with the directives that 0.2 learned, run inside an app.
const DIRECTIVES = [
  'Listen 8080',
  'CacheEnable mem /',
  'Header set X-Site shop',
  'Redirect permanent /old http://shop.example/new',
  `ProxyPass /api ${upstream}`,
]
fs.writeFileSync('httpd.conf', DIRECTIVES.join('\n'))
const config = readHttpdConfig('httpd.conf', { httpdVersion: '2.4' })
const site = Fastify()
await site.register(modCache, config.cache)
for (const each of config.providers) if (each.type === 'mem') await site.register(cacheMem, each.options)
await site.register(httpdRoutes, { hosts: config.hosts })
await expectPage(site, '/api/news', 'news v2', /fwd=uri-miss/)
assert.equal((await expectPage(site, '/api/news', 'news v2', /; hit/)).headers['x-site'], 'shop')
assert.equal((await site.inject('/old')).headers.location, 'http://shop.example/new')

for (const each of [site, app, origin]) await each.close()
console.log('done')

import { once } from 'node:events'
import http from 'node:http'
import { setTimeout } from 'node:timers/promises'
import modCacheAdmin from '@modcache/admin'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'

export const TOKEN = 'correct horse:battery'
export const BEARER = { authorization: `Bearer ${TOKEN}` }

/** Sends the path exactly as it is given. */
export async function request(base, path, { method = 'GET', headers, body } = {}) {
  const [response] = await once(
    http.request(base, { path, method, headers, agent: false }).end(body),
    'response',
  )
  const text = Buffer.concat(await response.toArray()).toString()
  const isJson = text !== '' && response.headers['content-type']?.includes('json')
  return {
    status: response.statusCode,
    headers: response.headers,
    text,
    json: isJson ? JSON.parse(text) : undefined,
  }
}

export function clientOf(base, prefix = '/_cache') {
  const send = (path, options) => request(base, path, options)
  const admin = (path) => send(prefix + path, { headers: BEARER })
  return {
    base,
    send,
    admin,
    /** Also fills the cache, if the answer is false. */
    isHit: async (path, headers) => (await send(path, { headers })).headers['cache-status'].includes('; hit'),
    explain: async (url) => (await admin(`/explain?${new URLSearchParams({ url })}`)).json,
    purge: (order, headers) =>
      send(`${prefix}/purge`, {
        method: 'POST',
        headers: { ...BEARER, 'content-type': 'application/json', ...headers },
        body: JSON.stringify(order),
      }),
    /** Each sample's value, by its name and labels as they are written. */
    metrics: async () => samplesOf((await admin('/metrics')).text),
  }
}

export function samplesOf(text) {
  return Object.fromEntries(
    [...text.matchAll(/^(\w\S*) (\S+)$/gm)].map(([, name, value]) => [name, Number(value)]),
  )
}

export function addRoutes(app) {
  const cache = { ttl: '5m', groups: ({ params }) => ['products', `product-${params.id}`] }
  const sending = (headers) => async (_request, reply) => {
    reply.headers(headers)
    return 'page'
  }
  app.get('/products/:id', { config: { cache } }, async ({ params }) => `product ${params.id}`)
  app.get('/', sending({ 'cache-control': 'max-age=300' }))
  app.get('/pages/*', sending({ 'cache-control': 'max-age=300' }))
  app.get('/private/*', sending({ 'cache-control': 'private' }))
  app.get('/cookie', sending({ 'cache-control': 'max-age=300', 'set-cookie': 'visit=1' }))
  app.get('/search', sending({}))
  app.get('/health', { config: { cache: false } }, sending({}))
}

export async function listen(t, app, port = 0) {
  t.teardown(() => app.close())
  return app.listen({ host: '127.0.0.1', port })
}

/** `before` runs ahead of the admin plugin, and `routes` after it. */
export async function startApp(t, { server, core, mem, admin, before, routes = addRoutes, port } = {}) {
  const app = Fastify({ forceCloseConnections: true, ...server })
  await app.register(modCache, core ?? {})
  if (mem !== false) await app.register(cacheMem, mem ?? {})
  await before?.(app)
  await app.register(modCacheAdmin, { token: TOKEN, ...admin })
  await routes(app)
  return { app, ...clientOf(await listen(t, app, port), admin?.prefix?.replace(/\/$/, '')) }
}

/** A provider that holds nothing, and whose methods fail while `isDown` is set. */
export function flakyProvider() {
  const provider = { isDown: false, close() {} }
  const results = { lookup: [], begin: undefined, purge: undefined, clear: undefined }
  for (const [name, result] of Object.entries({
    ...results,
    stats: { entries: 0, bytes: 0, evictions: 0 },
  })) {
    provider[name] = () => {
      if (provider.isDown) throw new Error('the store is down')
      return result
    }
  }
  return provider
}

export async function until(condition) {
  while (!(await condition())) await setTimeout(5)
}

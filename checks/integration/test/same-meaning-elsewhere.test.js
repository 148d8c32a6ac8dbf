/** The options that let requests share an entry, with an upstream and with stores that outlive an app. */

import { once } from 'node:events'
import http from 'node:http'
import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import cacheProxy from '@modcache/proxy'
import t from 'tap'
import { Keyv } from '../../../packages/cache-keyv/test/support/keyv.js'
import { buildApp, countingRoute, get, listen, send, settled, statusOf } from './support/app.js'

async function proxyTo(t, options, vary, addHooks) {
  const seen = []
  const upstream = http.createServer(({ url, headers }, response) => {
    seen.push([url, headers['accept-language']])
    response.writeHead(200, { 'cache-control': 'max-age=60', vary }).end('body')
  })
  await once(upstream.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => upstream.close().closeAllConnections())
  const app = await buildApp(t, options)
  addHooks?.(app)
  await app.register(cacheProxy, { prefix: '/', upstream: `http://127.0.0.1:${upstream.address().port}/` })
  const base = await listen(app)
  async function ask(path, headers) {
    const response = await send(base, path, { headers })
    await settled(app)
    return response
  }
  return { seen, ask }
}

t.test('the upstream gets just what the key has', async (t) => {
  const sent = ['/p?b=x+y&secret=1&a=2&a=1', '/p?b=x+y&a=2&a=1']
  for (const [options, expected] of [
    [
      { keepQuery: ['a', 'b'] },
      [
        [sent[1], 'de-CH'],
        [sent[1], 'fr, de'],
      ],
    ],
    [{ negotiate: { 'accept-language': ['de'] } }, sent.map((url) => [url, 'de'])],
    [
      { canonicalQuery: true },
      [
        ['/p?a=2&a=1&b=x%20y&secret=1', 'de-CH'],
        ['/p?a=2&a=1&b=x%20y', 'fr, de'],
      ],
    ],
    [
      { keepQuery: ['a', 'b'], canonicalQuery: true, negotiate: { 'accept-language': ['de'] } },
      [['/p?a=2&a=1&b=x%20y', 'de']],
    ],
  ]) {
    for (const placed of [options, { locations: [{ url: '/p', ...options }] }]) {
      const { seen, ask } = await proxyTo(t, placed, 'accept-language')
      await ask(sent[0], { 'accept-language': 'de-CH' })
      await ask(sent[1], { 'accept-language': 'fr, de' })
      t.strictSame(seen, expected, JSON.stringify(placed))
    }
  }
})

t.test("ignoreVary tells a hook's Vary from the upstream's", async (t) => {
  const cors = (app) =>
    app.addHook('onRequest', async (_request, reply) => void reply.header('vary', 'Origin'))
  for (const [vary, calls] of [
    ['Accept', 1],
    ['Origin', 2],
  ]) {
    const { seen, ask } = await proxyTo(t, { ignoreVary: ['origin'] }, vary, cors)
    await ask('/p', { origin: 'https://a.example' })
    const { headers } = await ask('/p', { origin: 'https://b.example' })
    t.strictSame([seen.length, headers.vary], [calls, `Origin, ${vary}`])
  }
})

t.test('anonymousOnly holds for proxied requests', async (t) => {
  const { seen, ask } = await proxyTo(t, { anonymousOnly: true }, 'accept')
  for (const headers of [{}, {}, { cookie: 'sid=ann' }]) await ask('/p', headers)
  t.equal(seen.length, 2)
})

const STORES = {
  disk: (t) => [cacheDisk, { root: t.testdir() }],
  keyv: () => [cacheKeyv, { keyv: new Keyv() }],
}

for (const [name, storeFor] of Object.entries(STORES)) {
  t.test(`${name}: each release has its own entries, and a purge covers them all`, async (t) => {
    const store = storeFor(t)
    async function hitsUnder(releases, purge) {
      const hits = []
      for (const release of releases) {
        const app = await buildApp(t, { release, canonicalQuery: true }, { mem: false })
        await app.register(...store)
        countingRoute(app, '/p')
        await app.ready()
        if (purge) await app.modCache.purge(purge)
        else hits.push(statusOf(await get(app, '/p?b=1&a=2')).hit === true)
        await settled(app)
        await app.close()
      }
      return hits
    }
    t.strictSame(await hitsUnder([undefined, '1', '2', '1', undefined]), [false, false, false, true, true])
    for (const purge of [{ url: '/p?b=1&a=2' }, { path: '/p' }]) {
      await hitsUnder(['3'], purge)
      t.strictSame(await hitsUnder([undefined, '1', '2']), [false, false, false])
    }
  })
}

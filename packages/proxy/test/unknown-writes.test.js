import http from 'node:http'
import { createRequire } from 'node:module'
import { setTimeout as sleep } from 'node:timers/promises'
import replyFrom from '@fastify/reply-from'
import t from 'tap'
import {
  barrier,
  CLIENTS,
  isFastifyBefore,
  refusingUpstream,
  startProxy,
  startUpstream,
} from './support/servers.js'

t.jobs = 32

const isHit = (response) => /; hit/.test(response.headers['cache-status'])

/** An app whose own route serves `/page`, so that the page does not depend on the upstream that takes the writes. */
async function startShop(t, options, { fastify, write } = {}) {
  const page = { text: 'old' }
  const after = async (app) => {
    app.get('/page', { config: { cache: { ttl: 600 } } }, async () => page.text)
    if (write === undefined) return
    await app.register(replyFrom, { base: options.upstream, destroyAgent: true })
    app.post('/page', write)
  }
  const proxy = await startProxy(t, options, { cache: {}, fastify, after })
  await proxy.send('/page')
  const post = (method = 'POST') =>
    proxy.send('/page', { method }).then(
      ({ status }) => status,
      () => 'cut',
    )
  async function shows(text) {
    while ((await proxy.send('/page')).text !== text) await sleep(20)
  }
  /** The write is seen at once if it has happened, and also if it only happens after the page was stored again. */
  async function expectPurges(t) {
    t.notOk(isHit(await proxy.send('/page')), 'at once')
    page.text = 'new'
    await t.resolves(shows('new'), 'and again later')
  }
  return { ...proxy, page, post, shows, expectPurges }
}

const ENDINGS = {
  'a timeout': [() => {}, 504],
  'a reset': [(_, response) => response.destroy(new Error('reset')), 502],
  'a 502 from a further gateway': [(_, response) => response.writeHead(502).end(), 502],
  'a 504 from a further gateway': [(_, response) => response.writeHead(504).end(), 504],
}

for (const [ending, [handler, status]] of Object.entries(ENDINGS)) {
  const timeout = ending === 'a timeout' ? 0.3 : 60
  for (const [client, replyFrom] of Object.entries(CLIENTS)) {
    t.test(`${client}: a write that ends in ${ending} invalidates`, async (t) => {
      const upstream = await startUpstream(
        t,
        (request, response) => (request.method === 'POST' ? handler(request, response) : response.end()),
        client,
      )
      const shop = await startShop(t, { upstream: upstream.url, replyFrom, timeout })
      // With a connection at hand, the short timeout cannot pass before the write is sent.
      while ((await shop.send('/')).status !== 200);
      t.equal(await shop.post(), status)
      await shop.expectPurges(t)
    })
  }

  t.test(`an app's own reply.from() that ends in ${ending} invalidates`, async (t) => {
    const { url } = await startUpstream(t, handler)
    const write = (_, reply) => reply.from('/page', { timeout: timeout * 1000 })
    const shop = await startShop(t, { upstream: url }, { write })
    t.ok((await shop.post()) >= 500)
    await shop.expectPurges(t)
  })
}

t.test('a response that is cut after its headers invalidates', async (t) => {
  const arrived = barrier()
  const { url } = await startUpstream(t, (_, response) => arrived.open(response.writeHead(500)))
  const shop = await startShop(t, { upstream: url })
  const headed = new Promise((resolve) => http.request(`${shop.url}/page`, { method: 'POST' }, resolve).end())
  const response = await arrived
  response.write('part')
  const body = (await headed).toArray()
  shop.page.text = 'committed'
  response.destroy()
  await t.rejects(body)
  await t.resolves(shop.shows('committed'))
})

t.test('a DELETE that is sent again, and then finds nothing, invalidates', async (t) => {
  const upstream = await startUpstream(t, (_, response) =>
    upstream.requests.length === 2 ? response.destroy() : response.writeHead(404).end(),
  )
  const shop = await startShop(t, { upstream: upstream.url })
  await shop.send('/')
  t.equal(await shop.post('DELETE'), 404)
  await shop.expectPurges(t)
})

t.test(
  "an app's own reply.from() whose client has left invalidates after the upstream's write",
  async (t) => {
    const arrived = barrier()
    const { url } = await startUpstream(t, () => arrived.open())
    const shop = await startShop(t, { upstream: url }, { write: async (_, reply) => reply.from('/page') })
    const request = http.request(`${shop.url}/page`, { method: 'POST' }).on('error', () => {})
    request.end()
    await arrived
    shop.page.text = 'meanwhile'
    request.destroy()
    await shop.shows('meanwhile')
    shop.page.text = 'new'
    await t.resolves(shop.shows('new'))
  },
)

t.test('a handler that throws invalidates, even for a connection of its own that was refused', async (t) => {
  const { url } = await refusingUpstream(t)
  const shop = await startShop(t, { upstream: url }, { write: () => fetch(url) })
  t.equal(await shop.post(), 500)
  await shop.expectPurges(t)
})

t.test('a handler that times out invalidates', { skip: isFastifyBefore('5.8.0') }, async (t) => {
  const { url } = await refusingUpstream(t)
  const write = { handlerTimeout: 50, handler: () => new Promise(() => {}) }
  const shop = await startShop(t, { upstream: url }, { write })
  t.equal(await shop.post(), 503)
  await shop.expectPurges(t)
})

t.test('a write that never left, or that was refused, invalidates nothing', async (t) => {
  const { url: refusing } = await refusingUpstream(t)
  const { url: failing } = await startUpstream(t, (_, response) => response.writeHead(500).end())
  const forbid = () => Promise.reject(Object.assign(new Error('No'), { statusCode: 403 }))
  for (const [options, write, status] of [
    ...Object.values(CLIENTS).map((replyFrom) => [{ upstream: refusing, replyFrom }, undefined, 502]),
    [{ upstream: failing }, undefined, 500],
    [{ upstream: failing }, forbid, 403],
  ]) {
    const shop = await startShop(t, options, { write })
    t.equal(await shop.post(), status)
    t.ok(isHit(await shop.send('/page')))
  }
})

const { version } = createRequire(import.meta.url)('@fastify/reply-from/package.json')
const skip = version.localeCompare('12.6.5', 'en', { numeric: true }) < 0 && 'its errors may have no cause'

t.test("nor does an app's own reply.from() that could not connect", { skip }, async (t) => {
  const { url } = await refusingUpstream(t)
  const shop = await startShop(t, { upstream: url }, { write: (_, reply) => reply.from('/page') })
  t.equal(await shop.post(), 500)
  t.ok(isHit(await shop.send('/page')))
})

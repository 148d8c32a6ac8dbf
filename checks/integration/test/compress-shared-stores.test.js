import cacheMem from '@modcache/cache-mem'
import t from 'tap'
import { buildApp, fakeClock, get, settled, statusOf } from './support/app.js'
import { accepting, BROWSER, CLIENTS, pageOrigin, textOf } from './support/codings.js'
import { forEachSharedStore } from './support/instances.js'

/** Large enough for the disk to give a stream. */
const BODY = Array.from({ length: 30_000 }, (_, at) => (at * 7919) ** 2 % 1_000_003).join()

async function instance(t, store, origin, { compress = true, hasFront = false } = {}) {
  const app = await buildApp(t, { compress, providerTimeout: 30 }, { mem: false })
  if (hasFront) await app.register(cacheMem, { front: true })
  await store(app)
  app.get('/a', (request, reply) => {
    const { status, headers, body } = origin.respond(request)
    return reply.code(status).headers(headers).send(body)
  })
  const ask = async (value) => {
    const response = await get(app, '/a', accepting(value))
    await settled(app)
    return response
  }
  return { app, ask }
}

forEachSharedStore(t, (t, newStore) => {
  for (const compresses of [false, true]) {
    t.test(`instances share an entry and its purge, from gzip: ${compresses}`, async (t) => {
      const [store, origin] = [newStore(), pageOrigin({ compresses, body: BODY })]
      const [one, other] = [await instance(t, store, origin), await instance(t, store, origin)]
      for (const version of [1, 2]) {
        origin.text = version + BODY
        await one.app.modCache.purge({ url: '/a' })
        await one.ask('gzip')
        const hits = await Promise.all([...CLIENTS.keys()].map(other.ask))
        t.same(
          hits.map((hit) => [hit.headers['content-encoding'], textOf(hit) === origin.text]),
          [...CLIENTS.values()].map((coding) => [coding, true]),
        )
        t.equal(origin.asked.length, version)
      }
    })
  }

  t.test('an instance without the option gives no client a coding that it refuses', async (t) => {
    const [store, origin] = [newStore(), pageOrigin({ compresses: true })]
    await (await instance(t, store, origin)).ask(BROWSER)
    const { ask } = await instance(t, store, origin, { compress: false })
    t.equal((await ask(undefined)).body, origin.text)
    t.has(statusOf(await ask('gzip')), { hit: true })
  })

  t.test('a form survives the validation of a copy in front', async (t) => {
    const clock = fakeClock(t)
    const origin = pageOrigin()
    const { ask } = await instance(t, newStore(), origin, { hasFront: true })
    for (let use = 0; use < 2; use++) await ask(BROWSER)
    const best = await ask(BROWSER)
    clock.advance(61)
    for (let use = 0; use < 2; use++) t.same((await ask(BROWSER)).rawPayload, best.rawPayload)
    t.same(origin.statuses, [200, 304])
  })
})

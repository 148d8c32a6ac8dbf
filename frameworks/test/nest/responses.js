import { once } from 'node:events'
import http from 'node:http'
import { barrier, fakeClock, statusOf, until } from '../../../checks/integration/test/support/app.js'
import { isHit } from '../support/visitors.js'

export function testResponses(t, { nest, start }) {
  t.test('a hit is what the client would have got', async (t) => {
    const { ask } = await start(t, {})
    const without = await start(t, undefined)
    const essence = ({ statusCode, headers, body }) => {
      const {
        date,
        age,
        'cache-status': _,
        'transfer-encoding': coding,
        'content-length': length,
        ...rest
      } = headers
      return { statusCode, headers: rest, body }
    }
    const kinds = 'json nothing observable decorated no-content redirect view file reply passthrough piped/7'
    for (const url of [...kinds.split(' ').map((kind) => `/kinds/${kind}`), '/wrapped']) {
      t.strictSame(essence(await ask(url)), essence(await without.ask(url)), `${url}: miss`)
      for (const method of ['GET', 'HEAD']) {
        const response = await ask(url, {}, method)
        t.ok(isHit(response), `${method} ${url}: ${response.headers['cache-status']}`)
        t.strictSame(essence(response), essence(await without.ask(url, {}, method)))
      }
    }
    t.equal((await ask('/wrapped')).body, '{"data":{"id":1},"names":["id"]}')
    t.match(await ask('/kinds/file', { range: 'bytes=4-' }), { statusCode: 206, body: 'two' })
  })

  t.test('neither an exception nor an event stream is stored', async (t) => {
    const { app, ask } = await start(t, {})
    const expected = {
      '/failures/not-found': 404,
      '/failures/crash': 500,
      '/failures/filtered': 200,
      '/failures/view': 500,
      '/kinds/piped/seven': 400,
    }
    for (const [url, statusCode] of Object.entries(expected)) {
      const response = await ask(url)
      t.strictSame([response.statusCode, statusOf(response).detail], [statusCode, 'error'], url)
    }
    t.match((await ask('/failures/events')).body, 'data: tick')
    t.equal((await app.get(nest.ModCacheService).stats()).providers.mem.entries, 0)
  })

  t.test('a stale entry covers an exception, and is refreshed in the background', async (t) => {
    const clock = fakeClock(t)
    const { ask, calls } = await start(t, {})
    await ask('/products')
    await ask('/products/refreshed')
    clock.advance(20)
    calls.isBroken = true
    t.match(await ask('/products'), { statusCode: 200, body: '1' })
    t.equal(calls.counts.list, 2)
    t.equal((await ask('/products/refreshed')).body, '1')
    await until(async () => (await ask('/products/refreshed')).body === '2')
  })

  t.test('requests at once share one call', async (t) => {
    const { ask, calls } = await start(t, {})
    calls.gate = barrier()
    const responses = Array.from({ length: 5 }, () => ask('/products'))
    await until(() => calls.counts.middleware === 5)
    calls.gate.open()
    t.strictSame(
      (await Promise.all(responses)).map(({ body }) => body),
      Array(5).fill('1'),
    )
  })

  t.test('the call goes on when the client that began it leaves', async (t) => {
    const { app, base, ask, calls } = await start(t, {})
    calls.gate = barrier()
    const leaving = http.get(`${base}/products`, { agent: false }).on('error', () => {})
    const [socket] = await once(app.getHttpServer(), 'connection')
    await until(() => calls.counts.list === 1)
    const staying = ask('/products')
    await until(() => calls.counts.middleware === 2)
    leaving.destroy()
    await until(() => socket.closed)
    calls.gate.open()
    t.equal((await staying).body, '1')
  })

  t.test('the injected cache purges, and an unsafe request invalidates', async (t) => {
    const { app, ask } = await start(t, {})
    const bodies = async () => [(await ask('/products')).body, (await ask('/products/tagged')).body]
    await bodies()
    t.strictSame(await bodies(), ['1', '1'])
    t.equal((await ask('/products/tagged', { 'if-none-match': '"v1"' })).statusCode, 304)
    await ask('/products/import', {}, 'POST')
    t.strictSame(await bodies(), ['2', '2'])
    await ask('/products', {}, 'PUT')
    t.strictSame(await bodies(), ['3', '2'])
    const cache = app.get(nest.ModCacheService)
    for await (const { url } of cache.entries({ prefix: '/products/tagged' })) t.match(url, /tagged$/)
    await cache.clear()
    t.strictSame(await bodies(), ['4', '3'])
  })

  t.test('versions have their own entries', async (t) => {
    const { ask } = await start(t, {})
    for (const isRepeat of [false, true]) {
      for (const [version, body] of [
        ['1', 'first'],
        ['2', 'second'],
      ]) {
        const response = await ask('/products/versioned', { 'x-version': version })
        t.strictSame([response.body, isHit(response)], [body, isRepeat])
      }
    }
  })
}

import http from 'node:http'
import { PassThrough, Readable } from 'node:stream'
import { isDeepStrictEqual, promisify } from 'node:util'
import { pendingWork } from '@modcache/core/internal'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, listen, send, statusOf, until } from './support/app.js'
import { needsFastify } from './support/fastify-version.js'
import { addWatchedProvider } from './support/provider.js'

const FRESH = { 'cache-control': 'max-age=60' }
const IDLE = { locks: 0, fetches: 0, commits: 0, refreshes: 0, recodings: 0, heldBytes: 0 }

/** An app that counts the requests that have reached the cache, and whose waiters never time out by accident. */
async function crowdedApp(t, options, parts) {
  const app = await buildApp(t, { lockMaxAge: 600, ...options }, parts)
  const state = { app, arrived: 0, calls: 0, gate: barrier() }
  app.addHook('preHandler', (_request, _reply, done) => {
    done()
    state.arrived++
  })
  /** Sends the requests, and opens the gate once all of them are inside. */
  state.burst = async (count, headersOf = () => ({})) => {
    const expected = state.arrived + count
    state.gate = barrier()
    const responses = Promise.all(
      Array.from({ length: count }, (_, index) => get(app, '/a', headersOf(index))),
    )
    await until(() => state.arrived >= expected)
    state.gate.open()
    return responses
  }
  return state
}

for (const isSlow of [false, true]) {
  t.test(
    `1,000 requests cost one call per variant, cold and expired, on a ${isSlow ? 'slow' : 'prompt'} provider`,
    async (t) => {
      const clock = fakeClock(t)
      const state = await crowdedApp(t, { providerTimeout: 60 }, { mem: false })
      const provider = addWatchedProvider(state.app)
      let turn = 0
      const later = (value) => new Promise((resolve) => setTimeout(resolve, turn++ % 20, value))
      if (isSlow)
        provider.faults = {
          lookup: (proceed) => later(proceed()),
          commit: (proceed) => later().then(proceed),
        }
      state.app.get('/a', async (request, reply) => {
        state.calls++
        await state.gate
        reply.headers({ ...FRESH, vary: 'x-lang' })
        return request.headers['x-lang']
      })
      for (const calls of [3, 6]) {
        const responses = await state.burst(1000, (index) => ({ 'x-lang': `${index % 3}` }))
        t.ok(responses.every((response, index) => response.body === `${index % 3}`))
        t.equal(state.calls, calls)
        if (!isSlow) t.equal(responses.filter((response) => statusOf(response).collapsed).length, 997)
        await until(() => pendingWork(state.app).fetches === 0)
        clock.advance(60)
      }
      t.same(pendingWork(state.app), IDLE)
    },
  )
}

for (const [name, headers] of Object.entries({
  private: { 'cache-control': 'private' },
  'sets a cookie': { ...FRESH, 'set-cookie': 'a=b' },
  'must be validated each time': { 'cache-control': 'no-cache', etag: '"a"' },
})) {
  t.test(`when the answer ${name}, waiters run side by side and the next burst does not wait`, async (t) => {
    const state = await crowdedApp(t)
    state.app.get('/a', async (request, reply) => {
      const call = ++state.calls
      // Each call but the very first ends only when all the others of its burst have begun.
      await (call === 1 ? state.gate : until(() => state.calls % 20 === 0))
      reply.headers(headers)
      return request.headers['x-user']
    })
    for (const calls of [20, 40]) {
      const responses = await state.burst(20, (index) => ({ 'x-user': `${index}` }))
      t.ok(responses.every((response, index) => response.body === `${index}`))
      t.equal(state.calls, calls)
    }
  })
}

t.test(
  'an unstorable answer for users with credentials does not stop anonymous requests from collapsing',
  async (t) => {
    const state = await crowdedApp(t)
    state.app.get('/a', async (request, reply) => {
      state.calls++
      await state.gate
      reply.header('cache-control', request.headers.cookie ? 'private' : 'max-age=60')
      return 'page'
    })
    await state.burst(1, () => ({ cookie: 'a=b' }))
    await state.burst(20)
    t.equal(state.calls, 2)
  },
)

t.test('lock: false sends every request on', async (t) => {
  const state = await crowdedApp(t, { lock: false })
  state.app.get(
    '/a',
    { config: { cache: { ttl: 60 } } },
    () => ++state.calls && state.gate.then(() => 'page'),
  )
  await state.burst(5)
  t.equal(state.calls, 5)
})

t.test('when the leader throws, one waiter takes over', async (t) => {
  const state = await crowdedApp(t)
  state.app.get('/a', { config: { cache: { ttl: 60 } } }, async () => {
    const call = ++state.calls
    await state.gate
    if (call === 1) throw new Error('down')
    return 'page'
  })
  const responses = await state.burst(10)
  t.same([state.calls, responses.filter((response) => response.body === 'page').length], [2, 9])
})

t.test('when the leader fails and a stale entry may cover that, no waiter tries again', async (t) => {
  const clock = fakeClock(t)
  const state = await crowdedApp(t)
  state.app.get('/a', { config: { cache: { ttl: 10 } } }, async () => {
    if (++state.calls === 1) return 'page'
    await state.gate
    throw new Error('down')
  })
  await get(state.app, '/a')
  clock.advance(20)
  t.ok((await state.burst(10)).every((response) => response.body === 'page'))
  t.equal(state.calls, 2)
})

t.test('when the leader hangs, waiters go on after lockMaxAge and close() resolves', async (t) => {
  const state = await crowdedApp(t, { lockMaxAge: 0.05 })
  state.app.get('/a', { config: { cache: { ttl: 60 } } }, () => (++state.calls === 1 ? barrier() : 'page'))
  const base = await listen(state.app)
  const leader = send(base, '/a').catch((error) => error.code)
  await until(() => state.calls === 1)
  t.has(statusOf(await send(base, '/a')), { stored: true, detail: 'lock-timeout' })
  await state.app.close()
  t.equal(await leader, 'ECONNRESET')
})

const ENDLESS = {
  'an event stream': (reply) => {
    const stream = new PassThrough()
    stream.write('data: 1\n\n')
    reply.type('text/event-stream').send(stream)
  },
  'a hijacked reply': (reply) => reply.hijack().raw.write('data: 1\n\n'),
  'writes to reply.raw': (reply) => reply.raw.write('data: 1\n\n'),
}

for (const [name, respond] of Object.entries(ENDLESS)) {
  t.test(`${name}: a second client does not wait for the first`, async (t) => {
    const state = await crowdedApp(t)
    state.app.get(
      '/a',
      { config: { cache: { ttl: 60 } } },
      (_request, reply) => void state.gate.then(() => respond(reply)),
    )
    const base = await listen(state.app)
    const firstBytes = () =>
      new Promise((resolve) => {
        const request = http.get(`${base}/a`, (response) =>
          response.once('data', (chunk) => resolve([`${chunk}`, request])),
        )
      })
    const clients = Promise.all([firstBytes(), firstBytes(), firstBytes()])
    await until(() => state.arrived === 3)
    state.gate.open()
    for (const [text, request] of await clients) {
      t.equal(text, 'data: 1\n\n')
      request.on('error', () => {}).destroy()
    }
    await until(() => pendingWork(state.app).fetches === 0)
    t.same(pendingWork(state.app), IDLE)
  })
}

for (const moment of ['before headers', 'mid-body']) {
  t.test(`the first client leaves ${moment} while others wait`, async (t) => {
    const state = await crowdedApp(t)
    const first = new PassThrough()
    state.app.get('/a', { config: { cache: { ttl: 60 } } }, async () => {
      state.calls++
      if (moment === 'before headers') await state.gate
      first.write('whole ')
      return first
    })
    const base = await listen(state.app)
    const leader = http.get(`${base}/a`).on('error', () => {})
    await until(() => state.calls === 1)
    const others = Promise.all([send(base, '/a'), send(base, '/a')])
    await until(() => state.arrived === 3)
    leader.destroy()
    await until(async () => (await promisify(state.app.server.getConnections).call(state.app.server)) === 2)
    state.gate.open()
    await until(() => first.readableDidRead)
    first.end('body')
    t.same(
      (await others).map((response) => response.body),
      ['whole body', 'whole body'],
    )
    await until(() => isDeepStrictEqual(pendingWork(state.app), IDLE))
    t.equal(state.calls, 1)
  })
}

t.test('the first client stops reading a large body while others wait', async (t) => {
  const state = await crowdedApp(t, { lockMaxAge: 0.2 }, { mem: { maxObjectSize: '40mb', size: '128mb' } })
  const chunk = Buffer.alloc(1 << 20, 'x')
  state.app.get('/a', { config: { cache: { ttl: 60 } } }, async () => Readable.from(Array(32).fill(chunk)))
  const base = await listen(state.app)
  const leader = http.get(`${base}/a`, (response) => response.pause()).on('error', () => {})
  await until(() => state.arrived === 1)
  t.equal((await send(base, '/a')).rawPayload.length, 32 << 20)
  leader.destroy()
  await until(() => pendingWork(state.app).fetches + pendingWork(state.app).heldBytes === 0)
  t.same(pendingWork(state.app), IDLE)
})

t.test('a handler timeout answers a waiter once', needsFastify('5.8.0'), async (t) => {
  const state = await crowdedApp(t)
  const options = { config: { cache: { ttl: 60 } }, handlerTimeout: 50 }
  state.app.get('/a', options, () => ++state.calls && barrier())
  const base = await listen(state.app)
  const responses = await Promise.all([send(base, '/a'), send(base, '/a')])
  t.same(
    responses.map((response) => response.statusCode),
    [503, 503],
  )
  await until(() => pendingWork(state.app).fetches === 0)
})

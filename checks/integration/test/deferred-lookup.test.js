import http from 'node:http'
import { DEFERS_LOOKUP, lookUp, markFailed } from '@modcache/core/internal'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, listen, send, statusOf, until } from './support/app.js'

/** A route whose handler checks `x-pass` itself, then asks for the lookup, then runs `rest`. */
function guardedRoute(app, { cache = { ttl: 60 }, method = 'GET', rest = (call) => `call ${call}` } = {}) {
  const counts = { checks: 0, calls: 0, settled: 0 }
  app.route({
    method,
    url: '/',
    config: { cache, [DEFERS_LOOKUP]: true },
    async handler(request, reply) {
      counts.checks++
      try {
        if (request.headers['x-pass'] === undefined) return reply.code(403).send('no')
        request.user = request.headers['x-pass']
        return (await lookUp(reply)) === 'answered' ? reply : await rest(++counts.calls, reply)
      } finally {
        counts.settled++
      }
    },
  })
  return counts
}

const PASS = { 'x-pass': 'ann' }

t.test('the start of the handler runs for every request, also with the quick handler', async (t) => {
  const app = await buildApp(t, { quickHandler: true })
  const counts = guardedRoute(app)
  const base = await listen(app)
  for (let n = 0; n < 4; n++) t.equal((await send(base, '/', { headers: PASS })).body, 'call 1')
  t.match(await send(base, '/'), { statusCode: 403, body: 'no' })
  await until(() => counts.settled === 5)
  t.match(counts, { checks: 5, calls: 1 })
})

t.test('the key sees what the handler has done so far', async (t) => {
  const app = await buildApp(t)
  guardedRoute(app, { cache: { ttl: 60, key: (request) => request.user } })
  const bodies = []
  for (const user of ['ann', 'bob', 'ann', 'bob']) bodies.push((await get(app, '/', { 'x-pass': user })).body)
  t.strictSame(bodies, ['call 1', 'call 2', 'call 1', 'call 2'])
})

t.test('a handler that never asks is never cached', async (t) => {
  const app = await buildApp(t)
  let calls = 0
  app.get('/', { config: { cache: { ttl: 60 }, [DEFERS_LOOKUP]: true } }, async () => `call ${++calls}`)
  await get(app, '/')
  t.equal((await get(app, '/')).body, 'call 2')
})

t.test('asking on an ordinary route, or twice, changes nothing', async (t) => {
  const app = await buildApp(t)
  guardedRoute(app, { rest: (_call, reply) => lookUp(reply) })
  app.get('/plain', { config: { cache: { ttl: 60 } } }, (_request, reply) => lookUp(reply))
  for (const url of ['/', '/plain']) {
    t.equal((await get(app, url, PASS)).body, 'proceed')
    t.match(statusOf(await get(app, url, PASS)), { hit: true })
  }
})

t.test('requests wait for one fetch, and the handler of one that leaves is let go', async (t) => {
  const app = await buildApp(t)
  const gate = barrier()
  const counts = guardedRoute(app, { rest: (call) => gate.then(() => `call ${call}`) })
  const base = await listen(app)
  const staying = [1, 2].map(() => send(base, '/', { headers: PASS }))
  await until(() => counts.checks === 2)
  const leaving = http.get(base, { headers: PASS, agent: false }).on('error', () => {})
  await until(() => counts.checks === 3)
  leaving.destroy()
  await until(() => counts.settled === 1)
  gate.open()
  for (const response of await Promise.all(staying)) t.equal(response.body, 'call 1')
  await until(() => counts.settled === 3)
})

t.test('a background refresh passes the check too', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  const counts = guardedRoute(app, { cache: { ttl: 10, staleWhileRevalidate: 60 } })
  await get(app, '/', PASS)
  clock.advance(20)
  t.equal((await get(app, '/', PASS)).body, 'call 1')
  await until(async () => (await get(app, '/', PASS)).body === 'call 2')
  await until(() => counts.settled === counts.checks)
})

t.test('a response that is marked as failed is not stored', async (t) => {
  const app = await buildApp(t)
  guardedRoute(app, {
    rest(call, reply) {
      markFailed(reply)
      return `call ${call}`
    },
  })
  t.match(statusOf(await get(app, '/', PASS)), { detail: 'error' })
  t.equal((await get(app, '/', PASS)).body, 'call 2')
})

t.test('an unsafe request invalidates, and a failure reaches its client', async (t) => {
  const app = await buildApp(t)
  guardedRoute(app)
  guardedRoute(app, { method: 'PUT' })
  guardedRoute(app, { method: 'DELETE', rest: () => Promise.reject(new Error('broken')) })
  await get(app, '/', PASS)
  t.equal((await app.inject({ method: 'PUT', url: '/' })).statusCode, 403)
  t.equal((await get(app, '/', PASS)).body, 'call 1')
  await app.inject({ method: 'PUT', url: '/', headers: PASS })
  t.equal((await get(app, '/', PASS)).body, 'call 2')
  t.equal((await app.inject({ method: 'DELETE', url: '/', headers: PASS })).statusCode, 500)
  t.equal((await get(app, '/', PASS)).body, 'call 3', 'it may have written before it threw')
})

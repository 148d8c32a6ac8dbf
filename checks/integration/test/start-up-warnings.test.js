import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'
import t from 'tap'
import { buildApp, collectLog, countingRoute, fakeClock, get, until } from './support/app.js'

t.test('core in an encapsulated plugin warns once, unless that has routes', async (t) => {
  for (const hasRoutes of [false, true]) {
    const { lines, fastify } = collectLog()
    const app = Fastify(fastify)
    t.teardown(() => app.close())
    app.register(async (child) => {
      await child.register(modCache).register(cacheMem)
      if (hasRoutes) countingRoute(child, '/inside')
    })
    app.register(async (sibling) => void countingRoute(sibling, '/a'))
    await app.ready()
    t.same(
      lines.map(({ msg }) => /fastify-plugin/.test(msg)),
      hasRoutes ? [] : [true],
    )
  }
})

for (const [options, ttl, warning] of [
  [{}, '7d', /the ttl of \/a is longer than maxExpire/],
  [{}, '1d', undefined],
  [{ maxExpire: '7d' }, '7d', undefined],
  [{ locations: [{ url: '/a', maxExpire: '7d' }] }, '7d', undefined],
  [{ locations: [{ url: '/b', ttl: '2d' }] }, '7d', /the ttl of \/a, \/b is longer than maxExpire/],
]) {
  t.test(`a ttl of ${ttl} under ${JSON.stringify(options)}`, async (t) => {
    const { lines, fastify } = collectLog()
    const app = await buildApp(t, options, { fastify })
    countingRoute(app, '/a', {}, { config: { cache: { ttl } } })
    await app.ready()
    t.equal(lines.length, warning ? 1 : 0)
    if (warning) t.match(lines[0].msg, warning)
  })
}

t.test("later plugins see the handler's name", async (t) => {
  const app = await buildApp(t)
  const names = []
  app.addHook('onRoute', ({ handler }) => names.push(handler.name))
  app.get('/a', async function listProducts() {})
  t.same(names, ['listProducts', 'listProducts'])
})

t.test('when a hook throws for background requests alone, refreshes move to the foreground', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t)
  let invocation
  app.addHook('onRequest', async () => {
    if (invocation === undefined) throw new Error('no invocation')
    invocation = undefined
  })
  countingRoute(app, '/a', { 'cache-control': 'max-age=1, stale-while-revalidate=600' })
  const invoke = async () => {
    invocation = { event: {} }
    const response = await get(app, '/a')
    await until(() => pendingWork(app).refreshes === 0)
    return response.body
  }
  await invoke()
  clock.advance(10)
  t.same([await invoke(), await invoke()], ['call 1', 'call 2'])
})

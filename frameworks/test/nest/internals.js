/** Each test breaks something that Nest does not document, as a later release might. */

import { statusOf } from '../../../checks/integration/test/support/app.js'

function replace(t, owner, name, change) {
  const original = Object.getOwnPropertyDescriptor(owner, name)
  Object.defineProperty(owner, name, { configurable: true, value: change(original.value) })
  t.teardown(() => Object.defineProperty(owner, name, original))
}

const copying = (read) =>
  function () {
    return [...read.call(this)]
  }

const renaming =
  (key) =>
  (call) =>
  (name, ...rest) =>
    call(name === key ? 'renamed' : name, ...rest)

export function testInternals(t, { nest, serve, start }) {
  const { ApplicationConfig, HttpAdapterHost, ModCacheModule, rootModule } = nest

  for (const [what, owner, name, change, message] of [
    ['a copy of its guards', ApplicationConfig.prototype, 'getGlobalGuards', copying, /ordered/],
    ['a copy of its interceptors', ApplicationConfig.prototype, 'getGlobalInterceptors', copying, /ordered/],
    ['another key for a path', Reflect, 'defineMetadata', renaming('path'), /marks route methods/],
    ['another key for a config', Reflect, 'getMetadata', renaming('__fastify_route_config__'), /config/],
  ]) {
    t.test(`start-up stops if Nest has ${what}`, async (t) => {
      replace(t, owner, name, change)
      await t.rejects(start(t, {}), { code: 'FST_MODCACHE_UNSUPPORTED_NEST', message })
    })
  }

  t.test('an event stream that is not recognised still works, and is not stored', async (t) => {
    replace(t, Reflect, 'getMetadata', (read) => (key, ...rest) => {
      const value = read(key, ...rest)
      return key === '__sse__' && value ? 'yes' : value
    })
    const { app, ask } = await start(t, {})
    for (let n = 0; n < 2; n++) t.match((await ask('/failures/events')).body, 'data: ')
    t.equal((await app.get(nest.ModCacheService).stats()).providers.mem.entries, 0)
  })

  t.test('without the event for a late server, core is registered when the app starts', async (t) => {
    if ('init$' in HttpAdapterHost.prototype) replace(t, HttpAdapterHost.prototype, 'init$', () => undefined)
    const { ask } = await serve(t, await nest.createForTest(rootModule(ModCacheModule.forRoot())))
    await ask('/products')
    t.has(statusOf(await ask('/products')), { hit: true })
  })
}

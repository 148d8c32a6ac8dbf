import cacheMem from '@modcache/cache-mem'
import { statusOf } from '../../../checks/integration/test/support/app.js'

export function testSetup(t, { nest, serve }) {
  const { ModCacheModule, rootModule } = nest

  t.test('the ways to set it up', async (t) => {
    const register = (fastify) => fastify.register(cacheMem, { name: 'own' })
    const fromMain = await nest.create(rootModule(ModCacheModule.forRoot()), [])
    fromMain.register(cacheMem, { name: 'own' })
    const inTest = await nest.createForTest(rootModule(ModCacheModule.forRoot()))
    inTest.register(cacheMem, { name: 'own' })
    const apps = [
      fromMain,
      inTest,
      await nest.create(rootModule(nest.configuredFromService({ register })), []),
      await nest.createForTest(rootModule(ModCacheModule.forRoot({ register }))),
    ]
    for (const app of apps) {
      const { ask } = await serve(t, app)
      await ask('/products')
      t.match(statusOf(await ask('/products')), { hit: true, detail: 'own' })
      t.strictSame(Object.keys((await app.get(nest.ModCacheService).stats()).providers), ['own'])
    }
  })

  t.test('mistakes are named', async (t) => {
    const withOptions = (options) => rootModule(ModCacheModule.forRoot(options))
    await t.rejects(nest.create(withOptions({ maxExpires: 1 }), []), /maxExpires is not a known option/)
    await t.rejects(nest.create(withOptions({ register: [cacheMem] }), []), /register must be a function/)
    await t.rejects((await nest.createForTest(withOptions({ maxExpires: 1 }))).init(), /maxExpires/)
    t.throws(() => nest.Cached('5m'), /argument of @Cached must be false or an object/)
    const standalone = await nest.createStandalone()
    t.teardown(() => standalone.close())
    await t.rejects(standalone.get(nest.ModCacheService).clear(), { code: 'FST_MODCACHE_NEST_NO_SERVER' })
  })
}

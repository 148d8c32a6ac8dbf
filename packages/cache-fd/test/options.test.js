import { createRequire } from 'node:module'
import cacheFd from '@modcache/cache-fd'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { serve } from './support/app.js'
import { bytes, put } from './support/files.js'

for (const [removalAlgorithm, victim] of [
  [undefined, 'small'],
  ['lru', 'small'],
  ['gdsf', 'large'],
]) {
  t.test(`removalAlgorithm ${removalAlgorithm} evicts the ${victim} file`, async (t) => {
    const { dir, get } = await serve(t, { fd: { maxObjectCount: 2, removalAlgorithm } })
    for (const [name, size] of Object.entries({ small: 10, large: 10_000, third: 10 }))
      put(dir, name, bytes(size))
    for (const name of ['large', 'small', 'large', 'third']) await get(`/${name}`)
    for (const name of ['small', 'large']) {
      t.equal((await get(`/${name}`, { method: 'HEAD' })).source, name === victim ? 'origin' : 'fd', name)
    }
  })
}

t.test('name is what rules and Cache-Status use', async (t) => {
  const core = { enable: [{ provider: 'images', url: '/' }] }
  const { dir, get } = await serve(t, { core, fd: { name: 'images' } })
  put(dir, 'a', 'a')
  await get('/a')
  t.equal((await get('/a')).source, 'images')
})

t.test('a wrong option stops start-up, and is named', async (t) => {
  for (const [options, code, message] of [
    [{ maxObjectCount: 0 }, 'INVALID', /cache-fd: maxObjectCount must be a whole number of 1 or more/],
    [{ maxObjectSize: 'large' }, 'INVALID', /cache-fd: maxObjectSize must be/],
    [
      { minObjectSize: 11, maxObjectSize: 10 },
      'INVALID',
      /minObjectSize must be at most maxObjectSize \(10\)/,
    ],
    [{ removalAlgorithm: 'fifo' }, 'INVALID', /one of 'lru', 'gdsf'/],
    [{ maxObjectsCount: 1 }, 'UNKNOWN', /Did you mean maxObjectCount/],
  ]) {
    const app = Fastify().register(modCache).register(cacheFd, options)
    await t.rejects(app.ready(), { code: `FST_MODCACHE_${code}_OPTION`, message })
  }
})

t.test('require gives the plugin', async (t) => {
  t.equal(createRequire(import.meta.url)('@modcache/cache-fd').cacheFd, cacheFd)
})

import { createRequire } from 'node:module'
import cacheKeyv, { cacheKeyv as named } from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import { draft } from '@modcache/provider-tests'
import Fastify from 'fastify'
import t from 'tap'
import { buildApp, isHit } from './support/app.js'
import { fetchText, Keyv, KeyvRedis, keyvVersion, providerOn, store } from './support/keyv.js'

t.test('the plugin is the default export and a named one, also through require', async (t) => {
  t.equal(named, cacheKeyv)
  t.equal(createRequire(import.meta.url)('@modcache/cache-keyv').default, cacheKeyv)
})

t.test('a wrong option stops start-up and says what to change', async (t) => {
  const keyv = new Keyv()
  const url = 'redis://user:secret@127.0.0.1'
  for (const [options, message] of [
    [{}, /keyv must be an instance of Keyv.*but is undefined/],
    [{ keyv: new Map() }, /keyv must be an instance of Keyv.*\(Map\)/],
    [{ keyv: url }, /^(?!.*secret).*keyv must be an instance of Keyv/],
    [{ keyv: new KeyvRedis(url) }, /^(?!.*secret).*keyv must be an instance of Keyv/],
    [{ redis: url.replace('redis', 'http') }, /^(?!.*secret).*redis must be a URL such as/],
    [{ redis: url, keyv }, /^(?!.*secret).*redis must be left out when keyv is given/],
    [{ keyv, maxTime: 0 }, /maxTime must be above 0/],
    [{ keyv, minTime: 'soon' }, /minTime must be a number of seconds/],
    [{ keyv, maxObjectSize: '1gb' }, /maxObjectSize must be at most 256mb/],
    [{ keyv, maxtime: 5 }, /Did you mean maxTime/],
  ]) {
    const app = Fastify().register(modCache).register(cacheKeyv, options)
    await t.rejects(app.ready(), { code: /^FST_MODCACHE_(INVALID|UNKNOWN)_OPTION$/, message })
  }
})

t.test('any namespace, serializer or default lifetime works', async (t) => {
  const [stringify, parse] = [JSON.stringify, JSON.parse]
  const reverse = async (text) => [...text].reverse().join('')
  const serializers =
    keyvVersion === 5
      ? [
          { serialize: stringify, deserialize: parse },
          { serialize: undefined, deserialize: undefined },
        ]
      : [{ serialization: { stringify, parse } }, { serialization: false }, { sanitize: { keys: true } }]
  const compression = { compress: reverse, decompress: reverse }
  for (const options of [{}, { namespace: 'modcache' }, { ttl: 1 }, { compression }, ...serializers]) {
    const keyv = new Keyv(options)
    const filler = await buildApp({ keyv }, () => 'stored')
    await filler.inject('/page')
    await filler.close()
    const app = await buildApp({ keyv }, () => 'fetched')
    t.equal((await app.inject('/page')).body, 'stored', Object.keys(options).join())
    await app.modCache.purge({ url: '/page' })
    t.notOk(isHit(await app.inject('/page')))
    await app.close()
  }
})

t.test('providers with different names share nothing', async (t) => {
  const keyv = new Keyv()
  const [one, two] = ['one', 'two'].map((name) => providerOn(keyv, { name }))
  const first = await store(one, draft())
  t.strictSame(await two.lookup(first), [])
  const second = await store(two, draft())
  await one.clear(Date.now() + 1)
  t.strictSame([await fetchText(one, first), await fetchText(two, second)], [undefined, second.id])
})

t.test('a body over maxObjectSize is declined, whether or not its length is known', async (t) => {
  const provider = providerOn(new Keyv(), { maxObjectSize: 10 })
  t.equal(provider.begin(draft(), { expectedSize: 11 }), undefined)
  const writer = provider.begin(draft(), {})
  t.strictSame([writer.write(Buffer.alloc(10)), writer.write(Buffer.alloc(1))], [true, false])
})

t.test('stats count what this provider stored, and the records that it could not read', async (t) => {
  const map = new Map()
  const keyv = new Keyv(map)
  const provider = providerOn(keyv)
  await store(provider, draft(), 'replaced')
  const entry = await store(provider, draft(), 'four')
  await store(providerOn(keyv), draft({ path: '/elsewhere' }))
  t.strictSame(provider.stats(), { entries: 1, bytes: 4, evictions: 0, errors: 0 })
  for (const key of map.keys())
    if (key.includes('_body_')) await keyv.set(key.match(/modcache_.*/)[0], 'junk')
  t.equal(await provider.open(entry), undefined)
  await provider.clear(Date.now())
  t.strictSame(provider.stats(), { entries: 0, bytes: 0, evictions: 0, errors: 1 })
})

import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { fetchText, Keyv, providerOn, store } from './support/keyv.js'

async function pathsIn(provider) {
  const paths = []
  for await (const { path } of provider.list({})) paths.push(path)
  return paths.sort()
}

t.test('a listing covers the keys that this process has met, as the store has them now', async (t) => {
  const map = new Map()
  const [own, other] = [providerOn(new Keyv(map)), providerOn(new Keyv(map))]
  await store(own, draft({ path: '/stored' }))
  await store(own, draft({ path: '/purged-elsewhere', groups: ['red'] }))
  await own.lookup(await store(other, draft({ path: '/found' })))
  await store(other, draft({ path: '/never-met' }))
  await other.purge({ by: 'group', value: 'red', soft: false, atMs: Date.now() + 1 })
  const get = map.get.bind(map)
  map.get = (key) => (key.includes('_body_') ? t.fail('a body is read') : get(key))
  t.strictSame(await pathsIn(own), ['/found', '/stored'])
})

t.test('a key whose variants outgrow their record evicts the oldest', async (t) => {
  const provider = providerOn(new Keyv())
  const evicted = []
  provider.watchEvictions(({ size }) => evicted.push(size))
  const meta = { headers: { 'x-long': 'x'.repeat(1_500_000) } }
  const entries = []
  for (const variant of ['a', 'bb', 'ccc'])
    entries.push(await store(provider, draft({ variant, meta }), variant))
  const bodies = await Promise.all(entries.map((entry) => fetchText(provider, entry)))
  t.strictSame(bodies, [undefined, 'bb', 'ccc'])
  t.strictSame(evicted, [1])
})

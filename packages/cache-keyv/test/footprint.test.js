import { randomBytes } from 'node:crypto'
import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { buildApp, isHit, until } from './support/app.js'
import { closing, connect, createKeyv, fetchText, providerOn, store } from './support/keyv.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'
import { startRelay } from './support/relay.js'

const purgeOf = (by, value) => ({ by, value, soft: false, atMs: Date.now() + 0.9 })

t.test('on Redis', { skip: skipWithoutRedis() }, async (t) => {
  const redis = await startRedis()
  t.teardown(redis.stop)
  const client = await connect(t, redis.url).store.getClient()
  const relay = await startRelay(t, redis.port)
  const keyv = closing(t, createKeyv(relay.url))
  await keyv.set('connected', true)
  t.beforeEach(() => client.flushAll())

  const ofEach = async (pattern, ask) => Promise.all((await client.keys(pattern)).map(ask))
  const ttlsOf = (pattern) => ofEach(pattern, (key) => client.pTTL(key))
  async function counting(counter, act) {
    const before = relay[counter]
    await act()
    return relay[counter] - before
  }

  await t.test('a hit takes two round trips, also as the first request of a process', async (t) => {
    for (const url of ['/plain', '/grouped?group=red']) {
      const filler = await buildApp({ keyv }, () => 'body')
      await filler.inject(url)
      await filler.close()
      const app = await buildApp({ keyv }, () => 'not from the cache')
      for (const turn of ['first', 'second']) {
        const hit = async () => t.equal((await app.inject(url)).body, 'body')
        t.equal(await counting('roundTrips', hit), 2, `${url}, ${turn} hit`)
      }
      await app.close()
    }
  })

  await t.test('so does a hit on one of many variants with groups of their own', async (t) => {
    const filler = providerOn(keyv)
    const entries = []
    for (const variant of 'abcde') entries.push(await store(filler, draft({ variant, groups: [variant] })))
    const provider = providerOn(keyv)
    for (const entry of entries) {
      const hit = async () => t.equal(await fetchText(provider, entry), entry.id)
      t.equal(await counting('roundTrips', hit), 2)
    }
    t.equal(await counting('roundTrips', () => provider.lookup(draft({ path: '/absent' }))), 1, 'a miss')
  })

  await t.test('a body takes at most 1.4 times its size, plus metadata', async (t) => {
    for (const size of [0, 10_000, 1_000_000]) {
      await client.flushAll()
      await store(providerOn(keyv), draft({ groups: ['red'] }), randomBytes(size))
      const lengths = await ofEach('*', async (key) => key.length + (await client.strLen(key)))
      const total = lengths.reduce((sum, length) => sum + length)
      t.ok(total <= 1.4 * size + 4000, `${total} bytes for a body of ${size}`)
    }
  })

  await t.test('an entry is kept while it is usable or for minTime, and at most maxTime', async (t) => {
    const provider = providerOn(keyv, { minTime: 600, maxTime: 5000 })
    for (const [fresh, usable, kept] of [
      [100, 100, 700],
      [100, 2000, 2000],
      [9000, 9000, 5000],
    ]) {
      const times = { expiresAtMs: Date.now() + fresh * 1000, usableUntilMs: Date.now() + usable * 1000 }
      await store(provider, draft(times))
      const ttls = [...(await ttlsOf('*_body_*')), ...(await ttlsOf('*_variants_*'))]
      t.strictSame(
        ttls.map((ttl) => Math.ceil((ttl - 1000) / 100_000) * 100),
        [kept, kept],
      )
    }
    t.equal(await store(provider, draft({ expiresAtMs: Date.now() - 601_000 })), undefined)
  })

  await t.test('an update extends the life of all that the entry needs', async (t) => {
    const provider = providerOn(keyv, { minTime: 0 })
    const entry = await store(provider, draft({ groups: ['red'], expiresAtMs: Date.now() + 60_000 }))
    const sibling = await store(
      provider,
      draft({ groups: ['red'], expiresAtMs: Date.now() + 60_000, variant: 'b' }),
    )
    t.equal(await provider.update({ ...entry, expiresAtMs: Date.now() + 3_600_000 }), true)
    t.equal(await fetchText(provider, sibling), sibling.id, 'and keeps its neighbours')
    await provider.delete(sibling)
    t.ok(Math.min(...(await ttlsOf('*'))) > 3_000_000)
  })

  await t.test('everything expires, and only plain commands on our own keys are used', async (t) => {
    await keyv.set('theirs', 'kept')
    await client.configResetStat()
    const provider = providerOn(keyv)
    const entry = await store(provider, draft({ groups: ['red'] }))
    await provider.update(entry)
    for (const by of ['url', 'prefix', 'group']) await provider.purge(purgeOf(by, '/never-stored'))
    await provider.clear(Date.now() + 1)
    t.equal(await fetchText(provider, entry), undefined)
    const used = (await client.info('commandstats')).match(/(?<=cmdstat_)[a-z]+/g)
    t.strictSame(used.sort(), ['config', 'mget', 'set', 'unlink'])
    t.equal(await keyv.get('theirs'), 'kept')
    const ttls = await ttlsOf('modcache_keyv_*')
    t.equal(ttls.length, (await client.dbSize()) - 1)
    t.ok(ttls.every((ttl) => ttl > 0 && ttl <= 2 * 86_400_000))
  })

  await t.test('thousands of URLs in one group cost the same each, and the store shrinks back', async (t) => {
    const provider = providerOn(keyv, { minTime: 0 })
    await store(provider, draft({ groups: ['red'] }))
    const keysBefore = await client.dbSize()
    const fill = (page, lifeMs) =>
      store(provider, draft({ path: `/${page}`, groups: ['red'], expiresAtMs: Date.now() + lifeMs }))
    const early = await counting('sentBytes', () => fill('early', 1000))
    for (let at = 0; at < 2000; at += 50) {
      await Promise.all(Array.from({ length: 50 }, (_, index) => fill(at + index, 1000)))
    }
    const late = await counting('sentBytes', () => fill('later', 1000))
    t.ok(late < early * 1.1, `${early} bytes sent for the first, ${late} for the last`)
    await until(async () => (await client.keys('*')).length === keysBefore)
    t.match(provider.stats(), { entries: 1 })
  })

  await t.test('storing, hitting and purging cost no more for each group among 1,000', async (t) => {
    const provider = providerOn(keyv)
    await provider.purge(purgeOf('prefix', '/warm-up'))
    const bytesPerGroup = async (count) => {
      const groups = Array.from({ length: count }, (_, index) => `${count}/${index}`)
      const sent = draft({ path: `/${count}`, groups, requestedAtMs: Date.now() + 1 })
      const steps = [
        () => store(provider, sent),
        async () => t.equal(await fetchText(provider, sent), sent.id),
        () => Promise.all(groups.map((group) => provider.purge(purgeOf('group', group)))),
      ]
      const bytes = []
      for (const step of steps) bytes.push((await counting('sentBytes', step)) / count)
      t.equal(await fetchText(provider, sent), undefined)
      return bytes
    }
    // The list of recent purges is written with each purge, so it is filled first.
    await bytesPerGroup(200)
    const [few, many] = [await bytesPerGroup(250), await bytesPerGroup(1000)]
    t.ok(
      many.every((bytes, step) => bytes < 1.2 * few[step]),
      `${few} and ${many} bytes`,
    )
  })

  await t.test('a purge of a URL takes few round trips, and leaves little behind for long', async (t) => {
    const provider = providerOn(keyv)
    const entry = await store(provider, draft())
    const lasting = async () => (await ttlsOf('*')).filter((ttl) => ttl > 61_000).length
    const before = await lasting()
    t.ok((await counting('roundTrips', () => provider.purge(purgeOf('url', '/cart')))) <= 6)
    for (let page = 0; page < 300; page++) await provider.purge(purgeOf('url', `/cart/${page}`))
    t.equal(await lasting(), before)
    t.equal(await fetchText(provider, entry), entry.id, 'other entries stay')
  })

  await t.test('a ticket that is garbage slows one hit only', async (t) => {
    const provider = providerOn(keyv)
    const entry = await store(provider, draft())
    await ofEach('*_ticket_*', (key) => client.set(key, '{not JSON'))
    const hit = async () => t.equal(await fetchText(provider, entry), entry.id)
    await hit()
    t.equal(await counting('roundTrips', hit), 2)
    await provider.clear(Date.now() + 1)
    t.equal(await fetchText(provider, entry), undefined)
  })

  await t.test('every record can be garbage, and the URL is cached again', async (t) => {
    const fetchOnce = async () => {
      const fresh = await buildApp({ keyv }, () => 'body')
      const response = await fresh.inject('/page?group=red')
      await fresh.close()
      t.equal(response.body, 'body')
      return isHit(response)
    }
    await fetchOnce()
    for (const pattern of ['*_body_*', '*_variants_*', '*_epoch_*', '*_ledger_*', '*']) {
      for (const garbage of ['{not JSON', '{"value":7}', '{"value":"modcache:2:00000000:later"}']) {
        await ofEach(pattern, (key) => client.set(key, garbage))
        t.notOk(await fetchOnce(), `${pattern} is ${garbage}: a miss`)
        await until(fetchOnce)
      }
    }
  })
})

/** Purges in bulk wait their turn: none fails, and nothing that they do not name goes. */

import { registerProvider } from '@modcache/core/provider'
import t from 'tap'
import { MAX_PURGES_AT_ONCE } from '../../../packages/core/dist/engine/purge/limits.js'
import { MapProvider } from '../../../packages/provider-tests/test/support/map-provider.js'
import { barrier } from './support/app.js'
import { createOrigin, forEachSharedStore, startInstance } from './support/instances.js'

const names = (count) => Array.from({ length: count }, (_, at) => `n${at}`)
const failures = async (purges) => (await Promise.allSettled(purges)).filter(({ reason }) => reason).length

async function hitsAmong(instance, urls) {
  const hits = []
  for (const url of urls) if ((await instance.get(url)).isHit) hits.push(url)
  return hits
}

forEachSharedStore(t, (t, newStore) => {
  for (const [name, count, purgeAll] of [
    [
      'by URL at once',
      12_000,
      (instance, all) => all.map((area) => instance.purge({ url: `/${area}/page` })),
    ],
    ['of groups in one call', 2500, (instance, groups) => [instance.purge({ groups })]],
  ]) {
    t.test(`${count} purges ${name}`, async (t) => {
      const [store, origin] = [newStore(), createOrigin()]
      const [purger, other] = [await startInstance(t, store, origin), await startInstance(t, store, origin)]
      const urls = ['/n0/page', '/n1000/page', `/n${count - 1}/page`, '/unrelated/page']
      await hitsAmong(other, urls)
      t.strictSame(await hitsAmong(purger, urls), urls)
      t.equal(await failures(purgeAll(purger, names(count))), 0)
      t.strictSame(await hitsAmong(other, urls), ['/unrelated/page'])
      t.strictSame(await hitsAmong(purger, urls), urls, 'and all are stored again')
    })
  }
})

/** An instance whose provider passes each purge through `before` first. */
function startWithSlowPurges(t, before) {
  const provider = new MapProvider()
  const purge = provider.purge.bind(provider)
  provider.purge = (one) => before(one).then(() => purge(one))
  const store = (app) => app.register(async (scope) => registerProvider(scope, 'map', provider))
  return startInstance(t, store, createOrigin())
}

t.test('a purge that waits its turn already holds in its own process', async (t) => {
  const gate = barrier()
  let calls = 0
  const instance = await startWithSlowPurges(t, () => ++calls && gate)
  await hitsAmong(instance, ['/n999/page', '/unrelated/page'])
  const purges = names(1000).map((area) => instance.purge({ url: `/${area}/page` }))
  t.equal(calls, MAX_PURGES_AT_ONCE)
  t.strictSame(await hitsAmong(instance, ['/n999/page', '/unrelated/page']), ['/unrelated/page'])
  gate.open()
  t.equal(await failures(purges), 0)
  t.equal(calls, 1000)
})

t.test('when the provider is down, the purges that wait fail without a turn', async (t) => {
  let calls = 0
  const instance = await startWithSlowPurges(t, () => ++calls && Promise.reject(new Error('down')))
  t.equal(await failures(names(900).map((area) => instance.purge({ group: area }))), 900)
  t.ok(calls < 2 * MAX_PURGES_AT_ONCE, `${calls} calls`)
})

t.test('a batch of groups that fails does not hold back the next', async (t) => {
  const sent = new Set()
  const instance = await startWithSlowPurges(t, async ({ value }) => {
    if (value === 'n5') throw new Error('refused')
    sent.add(value)
  })
  await t.rejects(instance.purge({ groups: names(2001) }), { code: 'FST_MODCACHE_PURGE_FAILED' })
  t.equal(sent.size, 2000)
})

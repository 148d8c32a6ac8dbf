import { statSync } from 'node:fs'
import { join } from 'node:path'
import { applyPurges } from '@modcache/core/provider'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { decodeLine, encodeLine } from '../dist/format/journal.js'
import { MAX_PURGES } from '../dist/limits.js'
import { Journal } from '../dist/store/journal.js'
import { JournalIndex } from '../dist/store/journal-index.js'
import { buildApp, diskStats, isHit } from './support/app.js'
import {
  filesUnder,
  find,
  hitsAmong,
  JOURNAL,
  openProvider,
  outcomeOf,
  purge,
  put,
  restart,
  shiftableClock,
  until,
} from './support/disk.js'

const linesIn = ({ root }) => (statSync(join(root, JOURNAL)).size - 64) / 32
const purgeMany = (provider, count, atMs = Date.now()) =>
  Promise.all(
    Array.from({ length: count }, (_, at) =>
      provider.purge({ by: 'url', value: `/never/${at}`, soft: false, atMs }),
    ),
  )

t.test('the index of purges judges as the plain list of them does', async (t) => {
  const text = fc.string({ unit: fc.constantFrom('/', 'a', '"'), maxLength: 3 })
  const origin = fc.constantFrom('http://a', 'http://b')
  const purges = fc.array(
    fc.record({
      by: fc.constantFrom('url', 'prefix', 'group'),
      value: text,
      origin: fc.option(origin, { nil: undefined }),
      soft: fc.constantFrom(true, true, true, false),
      atMs: fc.nat(8),
    }),
    { maxLength: 30 },
  )
  const entries = fc.record({
    origin,
    path: text,
    groups: fc.array(text, { maxLength: 2 }),
    requestedAtMs: fc.nat(8),
  })
  const fateOf = (entry) => (entry === undefined ? 'gone' : entry.softPurgedAtMs)
  const property = fc.property(purges, entries, (list, entry) => {
    const index = new JournalIndex({ epoch: '', horizonMs: 0 })
    for (const item of list) index.add(decodeLine(encodeLine(item), 0))
    return fateOf(index.applyTo(entry)) === fateOf(applyPurges(entry, list))
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 5, numRuns: 2000 }))
})

t.test('purges hold after the journal has dropped them', async (t) => {
  const advance = shiftableClock(t)
  const provider = await openProvider(t)
  const other = await openProvider(t, { root: provider.root })
  const expiresAtMs = Date.now() + 86_400_000
  const [hard, soft, spared] = [
    await put(provider, { path: '/hard', expiresAtMs }, 50_000),
    await put(provider, { path: '/soft', expiresAtMs }),
    await put(provider, { path: '/spared', expiresAtMs }),
  ]
  t.equal((await hitsAmong(other, [hard, soft, spared])).length, 3)
  const slowFetch = other.begin(draft({ path: '/hard' }), {})
  const atMs = draft().requestedAtMs
  await purge(provider, 'url', '/hard', { atMs })
  await purge(provider, 'prefix', '/so', { atMs, soft: true })

  advance(2 * 3_600_000)
  await restart(t, provider)
  t.equal(linesIn(provider), 0)
  t.equal(await slowFetch.commit(), false, 'a fetch from before a dropped purge is not stored')
  t.strictSame(await hitsAmong(other, [hard, soft, spared]), ['/soft', '/spared'])
  t.equal((await find(other, soft)).softPurgedAtMs, atMs)
  t.strictSame(filesUnder(provider.root, '-body'), [])
  t.ok(await put(other, '/hard'))
})

t.test('purges of URLs that were never stored make no files, and are collected', async (t) => {
  const provider = await openProvider(t, { size: '1mb' })
  const entry = await put(provider)
  await provider.stats()
  await purgeMany(provider, 5000)
  await until(() => linesIn(provider) <= 512)
  t.equal(filesUnder(provider.root).length, 3)
  t.equal(await outcomeOf(provider, entry), 'hit')
})

t.test('a process that is far behind catches up before it answers', async (t) => {
  const provider = await openProvider(t)
  const idle = await openProvider(t, { root: provider.root })
  const [purged, kept] = [await put(provider, '/purged'), await put(provider, '/kept')]
  t.equal(await outcomeOf(idle, purged), 'hit')
  await purgeMany(provider, 5000)
  await purge(provider, 'url', '/purged')
  t.strictSame(await Promise.all([purged, purged, kept].map((entry) => outcomeOf(idle, entry))), [
    'miss',
    'miss',
    'hit',
  ])
})

t.test('a journal that outruns collection empties the cache instead of growing', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider)
  await provider.close()
  const journal = new Journal(provider.root, t.error)
  const unsafeRequest = { by: 'url', value: '/never', soft: false, atMs: 1 }
  for (let count = 0; count <= MAX_PURGES; count += 16_384) {
    await Promise.all(Array.from({ length: 16_384 }, () => journal.record(unsafeRequest)))
  }
  await journal.close()
  t.ok(linesIn(provider) <= MAX_PURGES)
  t.equal(await outcomeOf(await restart(t, provider), entry), 'miss')
})

t.test('the space of a purged group comes back by itself', async (t) => {
  const provider = await openProvider(t)
  for (let at = 0; at < 50; at++) await put(provider, { path: `/${at}`, groups: ['brief'] }, at * 1000)
  await purge(provider, 'group', 'brief')
  await until(() => filesUnder(provider.root).length === 2)
  t.match(await provider.stats(), { entries: 0 })
})

t.test('a PUT to one server invalidates the URL in another', async (t) => {
  const a = await buildApp(t)
  const b = await buildApp(t, { root: a.root })
  await isHit(a.app, '/10/x')
  await until(async () => (await diskStats(b.app)).entries === 1)
  t.ok(await isHit(b.app, '/10/x'))
  await a.app.inject({ method: 'PUT', url: '/10/x' })
  await until(() => linesIn(a) === 1)
  t.notOk(await isHit(b.app, '/10/x'))
})

t.test('calls after a close change nothing, and a purge says so', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider)
  await provider.close()
  t.equal(await provider.update(entry), false)
  await provider.delete(entry)
  await t.rejects(purge(provider, 'url', '/other'), { code: 'FST_MODCACHE_DISK_CLOSED' })
  t.equal(await outcomeOf(await restart(t, provider), entry), 'hit')
})

import { existsSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, relative } from 'node:path'
import cacheDisk from '@modcache/cache-disk'
import t from 'tap'
import { buildApp, diskStats, isHit } from './support/app.js'
import {
  filesUnder,
  hitsAmong,
  newRoot,
  openProvider,
  outcomeOf,
  put,
  restart,
  shiftableClock,
  until,
} from './support/disk.js'

t.test('a wrong option stops start-up, and names itself', async (t) => {
  for (const [options, message] of [
    [{ root: '' }, /root must be a string/],
    [{ size: 0 }, /size must be at least 4160 bytes/],
    [{ size: '4kb' }, /size must be at least 4160 bytes, to hold one entry/],
    [{ size: '64kb', dirLevels: 20 }, /size must be at least 73792 bytes/],
    [{ size: '1mb', maxFileSize: '2mb' }, /maxFileSize must be at most size/],
    [{ size: '8kb', minFileSize: 2049 }, /minFileSize must be at most maxFileSize \(2048\)/],
    [{ dirLevels: 0 }, /dirLevels must be a whole number from 1/],
    [{ dirLevels: 7, dirLength: 3 }, /dirLevels x dirLength must be at most 20, but is 21/],
    [{ gcInterval: 0 }, /gcInterval must be above 0/],
    [{ gcDaily: '24:00' }, /gcDaily must be a local time/],
    [{ gcUnused: [{ url: '/' }] }, /gcUnused\[0\]\.after must be/],
    [{ gcClean: [{ url: 'news', after: 1 }] }, /gcClean\[0\]\.url must be/],
    [{ gcMemUsage: 100 }, /gcMemUsage must be at least/],
  ]) {
    await t.rejects(buildApp(t, options), { code: 'FST_MODCACHE_INVALID_OPTION', message })
  }
  await t.rejects(buildApp(t, { dirLevel: 2 }), { message: /Did you mean dirLevels/ })
})

t.test('a root that cannot be a directory stops start-up, and a missing one is made', async (t) => {
  const file = join(newRoot(), 'file')
  writeFileSync(file, '')
  for (const root of [file, join(file, 'below'), `${file}\0`]) {
    await t.rejects(buildApp(t, { root }), { code: 'FST_MODCACHE_UNUSABLE_ROOT', message: root })
  }
  const { root } = await buildApp(t, { root: join(newRoot(), 'a', 'b') })
  t.ok(existsSync(root))
})

t.test('require() gives the plugin', async (t) => {
  t.equal(createRequire(import.meta.url)('@modcache/cache-disk').cacheDisk, cacheDisk)
})

t.test('dirLevels and dirLength shape the tree', async (t) => {
  for (const [options, shape] of [
    [{}, /^(.)\/(.)\/\1\2[\da-f]{30}\.mc1-record$/],
    [{ dirLevels: 1, dirLength: 20 }, /^(.{20})\/\1[\da-f]{12}\.mc1-record$/],
    [{ dirLevels: 3, dirLength: 2 }, /^(..)\/(..)\/(..)\/\1\2\3[\da-f]{26}\.mc1-record$/],
  ]) {
    const provider = await openProvider(t, options)
    t.equal(await outcomeOf(provider, await put(provider)), 'hit')
    t.match(relative(provider.root, filesUnder(provider.root, '-record')[0]), shape)
  }
})

t.test('minFileSize and maxFileSize are inclusive, also for a body of unknown length', async (t) => {
  const provider = await openProvider(t, { minFileSize: 10, maxFileSize: 60_000 })
  for (const hidesLength of [false, true]) {
    const stored = []
    for (const size of [9, 10, 60_000, 60_001]) {
      if (await put(provider, `/${size}`, size, { hidesLength })) stored.push(size)
    }
    t.strictSame(stored, [10, 60_000])
  }
  t.equal(filesUnder(provider.root, '-body').length, 1, 'a declined body leaves no file')
})

t.test('the least size that is accepted holds an entry', async (t) => {
  for (const options of [{ size: 4160 }, { size: 73_792, dirLevels: 20 }]) {
    const provider = await openProvider(t, options)
    t.equal(await outcomeOf(provider, await put(provider)), 'hit')
  }
})

t.test('a body that fits size, but not with its record, is declined and evicts nothing', async (t) => {
  const provider = await openProvider(t, { size: '1mb', maxFileSize: '1mb' })
  const small = await put(provider)
  t.notOk(await put(provider, '/too-large', 1_042_000))
  t.equal(await outcomeOf(provider, small), 'hit')
  t.ok(await put(provider, '/largest', 1_040_000))
})

t.test('timeMargin declines what expires within it', async (t) => {
  const provider = await openProvider(t, { timeMargin: '10m' })
  t.notOk(await put(provider, { expiresAtMs: Date.now() + 9 * 60_000 }))
  t.ok(await put(provider, { expiresAtMs: Date.now() + 11 * 60_000 }))
  t.ok(await put(await openProvider(t), { expiresAtMs: 0, hasValidator: true }), 'no margin declines nothing')
})

t.test(
  'without expiryCheck an old entry is served and kept, until a client or a purge objects',
  async (t) => {
    const advance = shiftableClock(t)
    const first = await buildApp(t, { expiryCheck: false })
    await isHit(first.app, '/10/a')
    await until(async () => (await diskStats(first.app)).entries === 1)
    await first.app.close()

    advance(400 * 86_400_000)
    const { app } = await buildApp(t, { root: first.root, expiryCheck: false })
    t.equal((await diskStats(app)).entries, 1, 'a collection keeps it')
    t.ok(await isHit(app, '/10/a'))
    t.notOk(await isHit(app, '/10/a', { 'cache-control': 'no-cache' }))
    await app.modCache.purge({ url: '/10/a' })
    t.notOk(await isHit(app, '/10/a'))
  },
)

t.test('entries of an earlier layout are misses, and are still counted and collected', async (t) => {
  const old = await openProvider(t, { dirLevels: 1, dirLength: 2 })
  const entry = await put(old)
  const provider = await restart(t, old)
  t.strictSame(await hitsAmong(provider, [entry]), [])
  t.equal((await provider.stats()).entries, 1)
  await provider.clear(entry.requestedAtMs)
  t.equal((await provider.stats()).entries, 0)
  t.strictSame(filesUnder(provider.root, '-record'), [])
})

import { existsSync, readdirSync, statSync, utimesSync } from 'node:fs'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { EvictionCandidates } from '../dist/collection/candidates.js'
import { nextDailyMs } from '../dist/collection/schedule.js'
import { ABANDONED_AFTER_MS } from '../dist/limits.js'
import {
  filesUnder,
  find,
  hitsAmong,
  KIB,
  lengthOfFiles,
  MIB,
  openProvider,
  outcomeOf,
  put,
  recordFile,
  restart,
  shiftableClock,
  until,
} from './support/disk.js'

const HOUR_MS = 3_600_000

/** Drafts are stamped by a clock that never goes back, so tests that shift the time state their own times. */
const lasting = (path, more) => ({
  path,
  requestedAtMs: Date.now(),
  expiresAtMs: Date.now() + 1000 * HOUR_MS,
  ...more,
})

t.test('size holds at every moment of a burst', async (t) => {
  for (const hidesLength of [false, true]) {
    const provider = await openProvider(t, { size: MIB })
    await provider.stats()
    let peak = 0
    const lanes = Array.from({ length: 12 }, async (_, lane) => {
      let stored = 0
      for (let at = 0; at < 10; at++) {
        if (await put(provider, `/${lane}/${at}`, 20_000 * at, { hidesLength })) stored++
        peak = Math.max(peak, lengthOfFiles(provider.root))
      }
      return stored
    })
    const stored = (await Promise.all(lanes)).reduce((a, b) => a + b)
    t.ok(peak > MIB / 2 && peak <= MIB, `at most ${peak} bytes, with ${stored} of 120 stored`)
    t.ok((await provider.stats()).evictions > 0)
    t.strictSame(provider.faults, [])
  }
})

t.test('size holds after a restart, before the first collection has ended', async (t) => {
  const first = await openProvider(t, { size: MIB })
  for (let at = 0; at < 10; at++) await put(first, `/${at}`, 100_000)
  await first.close()
  const provider = await openProvider(t, { root: first.root, size: MIB })
  await Promise.all([0, 1, 2].map((at) => put(provider, `/new/${at}`, 200_000)))
  t.ok(lengthOfFiles(provider.root) <= MIB)
})

t.test('start-up does not wait for the collection that a smaller size calls for', async (t) => {
  const first = await openProvider(t)
  for (let at = 0; at < 40; at++) await put(first, `/${at}`)
  await first.close()
  const provider = await openProvider(t, { root: first.root, size: 42 * KIB })
  t.equal(filesUnder(provider.root, '-record').length, 40)
  await until(async () => (await provider.stats()).entries === 10)
  t.equal(filesUnder(provider.root, '-record').length, 10)
})

t.test('the least recently used goes first', async (t) => {
  const advance = shiftableClock(t)
  const provider = await openProvider(t, { size: 17 * KIB })
  await provider.stats()
  const entries = []
  for (const path of ['/0', '/1', '/2', '/3', '/4', '/5']) {
    advance(1000)
    if (entries.length > 2) provider.touch(await find(provider, entries[0]))
    await until(async () => {
      const entry = await put(provider, lasting(path))
      return entry && entries.push(entry)
    })
  }
  t.strictSame(await hitsAmong(provider, entries), ['/0', '/3', '/4', '/5'])
})

t.test('the list of candidates keeps the least valuable, and no more than its limit', async (t) => {
  const property = fc.asyncProperty(
    fc.array(fc.integer()),
    fc.integer({ min: 1, max: 8 }),
    async (values, limit) => {
      const list = new EvictionCandidates(limit)
      for (const value of values) list.offer({ usedAtMs: value }, value)
      const order = (await list.drain()).reverse().map(({ usedAtMs }) => usedAtMs)
      return (
        order.join() ===
        values
          .toSorted((a, b) => a - b)
          .slice(0, limit)
          .join()
      )
    },
  )
  await t.resolves(fc.assert(property, { seed: 5 }))
})

t.test('a gcMemUsage too small to list the tree still frees enough', async (t) => {
  const first = await openProvider(t)
  await first.stats()
  await Promise.all(Array.from({ length: 400 }, (_, at) => put(first, `/${at}`)))
  const provider = await restart(t, first, { size: 42 * KIB, gcMemUsage: '64kb' })
  await until(() => filesUnder(provider.root, '-record').length <= 10, 500)
  t.equal((await provider.stats()).evictions, 390)
})

t.test('a collection removes expired entries, unless they have a validator', async (t) => {
  const advance = shiftableClock(t)
  const provider = await openProvider(t)
  const expiresAtMs = Date.now() + HOUR_MS
  const entries = [
    await put(provider, lasting('/spent', { expiresAtMs }), 50_000),
    await put(provider, lasting('/validator', { expiresAtMs, hasValidator: true })),
    await put(provider, lasting('/stale-window', { expiresAtMs, usableUntilMs: expiresAtMs + 5 * HOUR_MS })),
    await put(provider, lasting('/validator', { expiresAtMs, variant: 'spent' })),
  ]
  advance(2 * HOUR_MS)
  const next = await restart(t, provider)
  t.strictSame(await hitsAmong(next, entries), ['/validator', '/stale-window'])
  t.match(await next.stats(), { entries: 2, bytes: 8192 })
})

t.test("gcUnused goes by any process's last use, and by the first rule that matches", async (t) => {
  const advance = shiftableClock(t)
  const gcUnused = [
    { url: '/news/archive', after: '100h' },
    { url: '/news', after: '2h' },
    { url: '/café', after: '2h' },
    { url: /\.tmp$/, after: '2h' },
  ]
  const provider = await openProvider(t, { gcUnused })
  const entries = []
  for (const path of [
    '/news/used',
    '/news/archive/a',
    '/newsletter',
    '/news?page=2',
    '/caf%C3%A9/a',
    '/a.tmp?b',
  ]) {
    entries.push(await put(provider, lasting(path)))
  }
  advance(1.5 * HOUR_MS)
  provider.touch(await find(provider, entries[0]))
  await until(() => statSync(recordFile(provider.root, entries[0])).mtimeMs > Date.now() - HOUR_MS)
  advance(1.5 * HOUR_MS)
  const next = await restart(t, provider, { gcUnused })
  t.strictSame(await hitsAmong(next, entries), ['/news/used', '/news/archive/a', '/newsletter'])
})

t.test('gcClean goes by when the body was stored, whatever its use or validation', async (t) => {
  const advance = shiftableClock(t)
  const provider = await openProvider(t)
  const entries = [await put(provider, lasting('/a/old')), await put(provider, lasting('/b/old'))]
  advance(3 * HOUR_MS)
  entries.push(await put(provider, lasting('/a/new')))
  await provider.update({ ...entries[0], requestedAtMs: Date.now() })
  const next = await restart(t, provider, { gcClean: [{ url: '/a', after: '2h' }] })
  t.strictSame(await hitsAmong(next, entries), ['/b/old', '/a/new'])
})

t.test('gcInterval repeats the collection', async (t) => {
  const provider = await openProvider(t, { gcInterval: 0.02 })
  for (const path of ['/first', '/second']) {
    const entry = await put(provider, { path, expiresAtMs: 1 })
    await t.resolves(until(() => !existsSync(recordFile(provider.root, entry))))
  }
})

t.test('gcDaily collects at that local time', async (t) => {
  const advance = shiftableClock(t)
  const dueAtMs = nextDailyMs({ hour: 3, minute: 30 }, Date.now())
  advance(dueAtMs - 1500 - Date.now())
  const provider = await openProvider(t, { gcDaily: '03:30', gcInterval: '100d' })
  const entry = await put(provider, lasting('/a', { expiresAtMs: dueAtMs - 1 }))
  await until(() => !existsSync(recordFile(provider.root, entry)))
  t.ok(Date.now() >= dueAtMs - 1)
})

t.test('the daily time follows the local clock across a change to summer time', async (t) => {
  const zone = process.env.TZ
  t.teardown(() => (zone === undefined ? delete process.env.TZ : Object.assign(process.env, { TZ: zone })))
  process.env.TZ = 'Europe/Berlin'
  const next = (from) => new Date(nextDailyMs({ hour: 4, minute: 0 }, Date.parse(from))).toISOString()
  t.equal(next('2025-03-29T02:59:00Z'), '2025-03-29T03:00:00.000Z')
  t.equal(next('2025-03-29T03:00:00Z'), '2025-03-30T02:00:00.000Z')
})

t.test('a collection spares an unfinished body, and a writer notices if its file was swept', async (t) => {
  const provider = await openProvider(t)
  const begin = async (path) => {
    const writer = provider.begin(draft({ path }), {})
    await writer.write(Buffer.alloc(50_000))
    return writer
  }
  const stopped = await begin('/stopped')
  utimesSync(filesUnder(provider.root, '-body')[0], 1, 1)
  const running = await begin('/running')
  await (await openProvider(t, { root: provider.root })).stats()
  t.strictSame([await stopped.commit(), await running.commit()], [false, true])
})

t.test('deep directories count as space, and go with their entries', async (t) => {
  const provider = await openProvider(t, { dirLevels: 10, dirLength: 2 })
  const entry = await put(provider, lasting('/deep'), 20_000)
  t.equal(await outcomeOf(provider, entry), 'hit')
  t.equal((await provider.stats()).bytes, (9 + 1 + 5) * 4096)
  await provider.delete(entry)
  t.equal(readdirSync(provider.root, { recursive: true }).length, 3, 'one shared directory and two files')
})

t.test('a writer that waits for its origin keeps its file young', async (t) => {
  const provider = await openProvider(t)
  const intervals = t.capture(globalThis, 'setInterval', setInterval)
  await provider.begin(draft(), {}).write(Buffer.alloc(50_000))
  const [path] = filesUnder(provider.root, '-body')
  utimesSync(path, 1, 1)
  const [beat, everyMs] = intervals.args()[0]
  t.ok(everyMs < ABANDONED_AFTER_MS / 2)
  beat()
  await until(() => statSync(path).mtimeMs > Date.now() - ABANDONED_AFTER_MS)
})

t.test('a full cache of many entries turns over, and its total stays true', async (t) => {
  const provider = await openProvider(t, { size: 5 * MIB })
  let count = 0
  const lane = async () => {
    while (count < 3000) await put(provider, `/${count++}`)
  }
  await Promise.all(Array.from({ length: 16 }, lane))
  const { entries, evictions } = await provider.stats()
  t.equal(entries, filesUnder(provider.root, '-record').length)
  t.ok(entries > 1200 && entries < 1280 && evictions > 0, `${entries} entries after ${evictions} evictions`)
})

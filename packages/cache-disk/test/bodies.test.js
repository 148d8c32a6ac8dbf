import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { buildApp, diskStats, expectedAt, isHit } from './support/app.js'
import { bodyOf, filesUnder, KIB, MIB, openProvider, put, readBody, until } from './support/disk.js'
import { streamThrough } from './support/stream-through.js'

const BLOCK = 64 * KIB

t.test('any body in any chunks gives back any range', async (t) => {
  const provider = await openProvider(t)
  const nearEdges = fc
    .tuple(
      fc.constantFrom(1, 16 * KIB, BLOCK, 4 * BLOCK, 5 * BLOCK, 9 * BLOCK),
      fc.integer({ min: -1, max: 1 }),
    )
    .map(([edge, step]) => edge + step)
  const offset = fc.oneof(nearEdges, fc.nat(10 * BLOCK))
  const property = fc.asyncProperty(
    offset,
    fc.array(offset, { maxLength: 5 }),
    offset,
    offset,
    async (length, cuts, a, b) => {
      const sent = draft()
      const entry = { ...sent, size: length + 1 }
      const body = bodyOf(entry)
      const writer = provider.begin(sent, {})
      let at = 0
      for (const cut of [...cuts.toSorted((x, y) => x - y), Infinity]) {
        await writer.write(body.subarray(at, cut))
        at = cut
      }
      await writer.commit()
      const [start, end] = [a % entry.size, b % entry.size].sort((x, y) => x - y)
      const part = await readBody(provider, entry, { start, end })
      return part.equals(body.subarray(start, end + 1)) && (await readBody(provider, entry)).equals(body)
    },
  )
  await t.resolves(fc.assert(property, { seed: 5, numRuns: 80 }))
})

t.test('a range reads only the blocks that it touches', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider, '/big', 2 * MIB)
  const [path] = filesUnder(provider.root, '-body')
  const stored = BLOCK + 4
  writeFileSync(
    path,
    readFileSync(path)
      .fill(0, 0, 10 * stored)
      .fill(0, 12 * stored),
  )
  const [start, end] = [10 * BLOCK + 5, 12 * BLOCK - 1]
  t.ok((await readBody(provider, entry, { start, end })).equals(bodyOf(entry).subarray(start, end + 1)))
  t.equal(
    await readBody(provider, entry, { start, end: end + 1 }),
    undefined,
    'one byte more meets the damage',
  )
})

t.test('a long body is kept in memory only if it is asked for again soon', async (t) => {
  const provider = await openProvider(t)
  const isServedAfterDamage = async (entry) => {
    for (const path of filesUnder(provider.root, '-body')) writeFileSync(path, readFileSync(path).fill(0))
    return (await readBody(provider, entry))?.equals(bodyOf(entry)) === true
  }

  const popular = await put(provider, '/popular', MIB + 1)
  for (let hit = 0; hit < 2; hit++) await readBody(provider, popular)
  t.ok(await isServedAfterDamage(popular), 'the checked copy answers')
  const [start, end] = [MIB - 2, MIB]
  t.ok((await readBody(provider, popular, { start, end })).equals(bodyOf(popular).subarray(start, end + 1)))

  const inTurn = [await put(provider, '/a', 9 * MIB), await put(provider, '/b', 9 * MIB)]
  for (const entry of [...inTurn, ...inTurn]) await readBody(provider, entry)
  t.notOk(await isServedAfterDamage(inTurn[1]), 'two that do not fit together are read each time')
})

t.test('a 304 leaves the body file as it is', async (t) => {
  const { app, root, origin } = await buildApp(t, {}, { 'cache-control': 'no-cache', etag: '"1"' })
  await isHit(app, '/2000000/a')
  await until(async () => (await diskStats(app)).entries === 1)
  const versions = (suffix) => filesUnder(root, suffix).map((path) => `${path} ${statSync(path).ctimeMs}`)
  const [bodies, records] = [versions('-body'), versions('-record')]
  const response = await app.inject('/2000000/a')
  t.match(response.headers['cache-status'], /fwd-status=304/)
  t.ok(response.rawPayload.equals(expectedAt('/2000000/a')))
  t.equal(origin.calls, 2)
  await until(() => versions('-record')[0] !== records[0])
  t.strictSame(versions('-body'), bodies)
})

t.test('entries survive a restart, with their ranges', async (t) => {
  const urls = ['/0/empty', '/1024/small', '/100000/medium', '/3000000/large']
  const first = await buildApp(t)
  for (const url of urls) t.notOk(await isHit(first.app, url))
  await until(async () => (await diskStats(first.app)).entries === urls.length)
  await first.app.close()

  const { app, origin } = await buildApp(t, { root: first.root })
  for (const url of urls) t.ok(await isHit(app, url), url)
  const part = await app.inject({ url: urls[3], headers: { range: 'bytes=1000000-1999999' } })
  t.ok(part.rawPayload.equals(expectedAt(urls[3]).subarray(1_000_000, 2_000_000)))
  t.equal(origin.calls, 0)
})

t.test('a large body streams in and out without being held', async (t) => {
  const { fillGrowthMib, hitGrowthMib, isHit, isSame } = await streamThrough(192)
  t.ok(isHit && isSame, 'a whole hit')
  t.ok(Math.max(fillGrowthMib, hitGrowthMib) < 128, `grew by ${fillGrowthMib} and ${hitGrowthMib} MiB`)
})

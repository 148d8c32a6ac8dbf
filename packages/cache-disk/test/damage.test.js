import { copyFileSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { crc32 } from 'node:zlib'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { decodeRecord, encodeRecord } from '../dist/format/record.js'
import {
  filesUnder,
  JOURNAL,
  KIB,
  openProvider,
  outcomeOf,
  purge,
  put,
  recordFile,
  restart,
  USAGE,
  until,
} from './support/disk.js'

const harm = fc.record({ kind: fc.constantFrom('flip', 'cut', 'extend'), at: fc.nat() })

function harmed(bytes, { kind, at }) {
  if (kind === 'cut') return bytes.subarray(0, at % bytes.length)
  if (kind === 'extend') return Buffer.concat([bytes, Buffer.alloc(1 + (at % 100))])
  const copy = Buffer.from(bytes)
  copy[(at >> 3) % bytes.length] ^= 1 << (at % 8)
  return copy
}

t.test('no harm to a record leaves it readable', async (t) => {
  const variants = [
    { entry: { ...draft(), size: 3 }, body: Buffer.from('abc') },
    { entry: { ...draft({ variant: 'b' }), size: 99_999 }, body: '0123456789abcdef' },
  ]
  const bytes = encodeRecord({ epoch: 'e', variants })
  t.strictSame(decodeRecord(bytes), { epoch: 'e', variants })
  fc.assert(
    fc.property(harm, (how) => decodeRecord(harmed(bytes, how)) === undefined),
    { seed: 5, numRuns: 3000 },
  )
})

t.test('a record with a good checksum and unknown content is refused', async (t) => {
  const entry = { ...draft(), size: 0 }
  const sealed = (json, magic = 'MCR1') => {
    const bytes = Buffer.concat([Buffer.from(magic), Buffer.alloc(8), Buffer.from(json)])
    bytes.writeUInt32LE(bytes.length - 12, 8)
    bytes.writeUInt32LE(crc32(bytes.subarray(8)), 4)
    return bytes
  }
  const holding = (variant) => JSON.stringify({ epoch: 'e', variants: [variant] })
  t.ok(decodeRecord(sealed(holding({ entry }))))
  t.notOk(decodeRecord(sealed(holding({ entry }), 'MCR2')))
  for (const json of [
    'null',
    '{',
    holding(null),
    holding({ entry: { ...entry, meta: { ...entry.meta, version: 2 } } }),
    holding({ entry: { ...entry, size: 1 } }),
    holding({ entry, body: '../../elsewhere' }),
  ]) {
    t.equal(decodeRecord(sealed(json)), undefined)
  }
})

t.test('a harmed body is a miss or a failed stream, and its entry is then removed', async (t) => {
  const provider = await openProvider(t)
  const seen = new Set()
  const property = fc.asyncProperty(harm, fc.constantFrom(20 * KIB, 600 * KIB), async (how, size) => {
    const entry = await put(provider, '/body', size)
    const [path] = filesUnder(provider.root, '-body')
    writeFileSync(path, harmed(readFileSync(path), how))
    seen.add(await outcomeOf(provider, entry))
    await until(() => filesUnder(provider.root).length === 2)
  })
  await fc.assert(property, { seed: 5, numRuns: 60 })
  t.strictSame([...seen].sort(), ['broken', 'miss'])
  t.ok((await provider.stats()).errors >= 60, 'each is counted')
})

t.test("one key's files do not pass for another's", async (t) => {
  const provider = await openProvider(t)
  const [a, b] = [await put(provider, '/a'), await put(provider, '/b')]
  copyFileSync(recordFile(provider.root, a), recordFile(provider.root, b))
  t.strictSame(await provider.lookup(b), [])

  const large = [await put(provider, '/c', 20 * KIB), await put(provider, '/d', 20 * KIB)]
  copyFileSync(...filesUnder(provider.root, '-body'))
  t.strictSame([await outcomeOf(provider, large[0]), await outcomeOf(provider, large[1])].sort(), [
    'hit',
    'miss',
  ])
})

t.test('a record that is damaged while in use is a miss, and the next collection removes it', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider)
  t.equal(await outcomeOf(provider, entry), 'hit')
  truncateSync(recordFile(provider.root, entry), 40)
  t.equal(await outcomeOf(provider, entry), 'miss')
  t.match(provider.faults, [{ code: 'FST_MODCACHE_DAMAGED_FILE' }])
  t.match(await (await restart(t, provider)).stats(), { entries: 0, bytes: 0 })
  t.strictSame(filesUnder(provider.root, '-record'), [])
})

for (const [name, spoil] of Object.entries({
  deleted: (path) => rmSync(path),
  emptied: (path) => truncateSync(path, 0),
  'cut between two lines': (path) => truncateSync(path, 64 + 32),
  'cut within a line': (path) => truncateSync(path, 64 + 40),
  'changed in a line': (path) => writeFileSync(path, harmed(readFileSync(path), { at: 8 * 100 })),
  'changed in its head': (path) => writeFileSync(path, harmed(readFileSync(path), { at: 8 * 26 })),
})) {
  t.test(`purged content stays gone when the journal is ${name}`, async (t) => {
    const purger = await openProvider(t)
    const entry = await put(purger)
    const sleeper = await openProvider(t, { root: purger.root })
    await sleeper.stats()
    const late = draft({ requestedAtMs: Date.now() - 1000 })
    const writer = sleeper.begin(late, {})
    t.equal(await outcomeOf(sleeper, entry), 'hit')
    await purge(purger, 'url', '/other')
    await purge(purger, 'url', entry.path)
    spoil(join(purger.root, JOURNAL))

    t.equal(await outcomeOf(sleeper, entry), 'miss', 'in a process that had not read the purge')
    t.equal(await writer.commit(), false, 'a fetch from before the purge is not stored')
    t.equal(await outcomeOf(purger, entry), 'miss', 'in the one that made it')
    const next = await restart(t, purger)
    t.equal(await outcomeOf(next, entry), 'miss', 'after a restart')
    t.equal(await outcomeOf(sleeper, await put(next)), 'hit', 'caching resumes')
  })
}

t.test('a lost or damaged usage file is rebuilt, and costs no entry', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider)
  for (const spoil of [rmSync, (path) => writeFileSync(path, 'x'.repeat(40))]) {
    spoil(join(provider.root, USAGE))
    t.match(await provider.stats(), { entries: 1, bytes: 4096 })
  }
  t.equal(await outcomeOf(provider, entry), 'hit')
})

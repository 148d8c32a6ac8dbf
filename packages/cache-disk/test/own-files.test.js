import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { openDiskCache } from '@modcache/cache-disk/admin'
import fc from 'fast-check'
import t from 'tap'
import {
  filesUnder,
  hitsAmong,
  newRoot,
  openProvider,
  outcomeOf,
  purge,
  put,
  recordFile,
  restart,
  until,
} from './support/disk.js'

t.test('no text of a request reaches a path, and files are private', async (t) => {
  const umask = process.umask(0)
  t.teardown(() => process.umask(umask))
  const parent = newRoot()
  const provider = await openProvider(t, { root: join(parent, 'cache') })
  const texts = [
    '/a/b',
    '/a_b',
    '/A/b',
    '/../../x',
    '/\0',
    '/'.repeat(8000),
    ...fc.sample(fc.string({ unit: 'binary', minLength: 3 }), { seed: 5, numRuns: 30 }),
  ]
  const entries = []
  for (const text of new Set(texts)) {
    entries.push(await put(provider, { path: text, variant: text, id: text, groups: [text] }, 20_000))
  }
  t.equal((await hitsAmong(provider, entries)).length, entries.length, 'each has its own entry')
  const own =
    /^cache(\/modcache-1\.(purges|usage)|(\/[\da-f]){0,2}(\/[\da-f]{32}\.(mc1-record|[\da-f]{16}\.mc1-body))?)$/
  const names = readdirSync(parent, { recursive: true })
  t.strictSame(
    names.filter((name) => !own.test(name)),
    [],
  )
  t.strictSame(
    names.filter((name) => statSync(join(parent, name)).mode & 0o077),
    [],
  )
})

t.test('nothing else in a wrong root is removed or changed', async (t) => {
  const root = newRoot()
  const hash = 'ab'.repeat(16)
  const foreign = [
    'notes.txt',
    'x.lock',
    `${hash}.mc1-record`,
    `a/b/${hash}`,
    `a/b/${hash}.mc1-record.bak`,
    `a/b/${hash}.data`,
    `c/d/${hash}.mc1-record`,
    `src/${hash}.mc1-record`,
    `a/b/${hash}.mc1-record/inner`,
  ]
  for (const name of foreign) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), name)
    utimesSync(join(root, name), 1, 1)
  }
  mkdirSync(join(root, 'cafe'))
  // Its records lie where those of a three-level layout could.
  const nested = await openProvider(t, { root: join(root, 'e'), dirLevels: 1 })
  const neighbours = await Promise.all(
    Array.from({ length: 600 }, (_, at) => `/${at}`)
      .filter((path) => recordFile('', { key: `https://shop.example${path}` }).startsWith('/e/e/'))
      .map((path) => put(nested, path)),
  )
  t.ok(neighbours.length > 0)

  const provider = await openProvider(t, { root, size: '64kb', dirLevels: 1, dirLength: 2 })
  for (let at = 0; at < 40; at++) await put(provider, `/${at}`)
  await purge(provider, 'prefix', '')
  t.match(await provider.stats(), { entries: 0, errors: 0 })
  const admin = await openDiskCache(root)
  await admin.clean({ size: 0 })
  await admin.close()

  t.strictSame(
    foreign.map((name) => readFileSync(join(root, name), 'utf8')),
    foreign,
  )
  t.ok(statSync(join(root, 'cafe')).isDirectory())
  t.equal((await hitsAmong(nested, neighbours)).length, neighbours.length, 'nor in a cache below it')
})

// A link to itself cannot be entered by any user, root included.
t.test("another's directory that cannot be entered does not fail collections", async (t) => {
  const root = newRoot()
  symlinkSync('db', join(root, 'db'))
  const provider = await openProvider(t, { root, size: '64kb' })
  const entry = await put(provider)
  await Promise.all(Array.from({ length: 2500 }, (_, at) => purge(provider, 'url', `/other/${at}`)))
  t.match(await provider.stats(), { entries: 1, errors: 0 })
  t.equal(await outcomeOf(provider, entry), 'hit')
  t.ok(await put(provider, '/new'), 'the journal has been shortened')
})

t.test('when one of its own cannot be entered, purges hold and caching goes on', async (t) => {
  const first = await openProvider(t)
  const { root } = first
  const hidden = await put(first)
  await first.close()
  const branch = join(root, relative(root, recordFile(root, hidden))[0])
  renameSync(branch, join(root, 'away'))
  symlinkSync(branch, branch)

  const provider = await openProvider(t, { root, size: '64kb' })
  await purge(provider, 'url', hidden.path)
  await Promise.all(Array.from({ length: 2500 }, (_, at) => purge(provider, 'url', `/other/${at}`)))
  t.ok((await provider.stats()).errors > 0)
  await until(() => put(provider, '/new'))
  unlinkSync(branch)
  renameSync(join(root, 'away'), branch)
  t.equal(await outcomeOf(provider, hidden), 'miss')
})

t.test('entries behind a linked directory are collected too', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider)
  const branch = join(provider.root, relative(provider.root, recordFile(provider.root, entry))[0])
  const elsewhere = join(newRoot(), 'moved')
  renameSync(branch, elsewhere)
  symlinkSync(elsewhere, branch)
  t.equal(await outcomeOf(provider, entry), 'hit')
  await purge(provider, 'url', entry.path)
  await restart(t, provider)
  t.strictSame(filesUnder(elsewhere), [])
})

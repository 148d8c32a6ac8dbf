import { chownSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { openDiskCache } from '@modcache/cache-disk/admin'
import t from 'tap'
import {
  filesUnder,
  find,
  hitsAmong,
  newRoot,
  openProvider,
  purge,
  put,
  recordFile,
  shiftableClock,
} from './support/disk.js'

async function openAdmin(t, { root }) {
  const admin = await openDiskCache(root)
  t.teardown(() => admin.close())
  return admin
}

async function pathsIn(admin) {
  const paths = []
  for await (const { path } of admin.entries()) paths.push(path)
  return paths.sort()
}

t.test('a directory without a cache is refused, and left as it is', async (t) => {
  const root = newRoot()
  const code = 'FST_MODCACHE_NO_DISK_CACHE'
  await t.rejects(openDiskCache(root), { code, message: /holds no cache/ })
  await t.rejects(openDiskCache(join(root, 'missing')), { code, message: /no such directory/ })
  t.strictSame(readdirSync(root), [])
})

t.test('listing and purging work beside a server, whatever its layout', async (t) => {
  const server = await openProvider(t, { dirLevels: 3, dirLength: 2 })
  const entries = [await put(server, '/a/1', 50_000), await put(server, '/a/2'), await put(server, '/b')]
  const admin = await openAdmin(t, server)
  t.strictSame(await pathsIn(admin), ['/a/1', '/a/2', '/b'])
  t.equal((await hitsAmong(server, entries)).length, 3)
  await admin.purge({ by: 'prefix', value: '/a/', soft: false })
  await admin.purge({ by: 'url', value: '/b', soft: true })
  t.strictSame(await pathsIn(admin), ['/b'])
  t.strictSame(await hitsAmong(server, entries), ['/b'])
  t.ok((await find(server, entries[2])).softPurgedAtMs)
  t.equal((await server.stats()).entries, 1)
})

t.test(
  'clean removes what is purged, then what is spent, then the oldest; a dry run only counts',
  async (t) => {
    const advance = shiftableClock(t)
    const server = await openProvider(t)
    await server.stats()
    const entries = []
    for (const path of ['/oldest', '/old', '/new', '/spent', '/purged']) {
      advance(1000)
      entries.push(await put(server, path === '/spent' ? { path, expiresAtMs: 1 } : path))
    }
    await purge(server, 'url', '/purged')
    const admin = await openAdmin(t, server)
    const files = filesUnder(server.root)
    const expected = { scanned: 5, removed: 3, freedBytes: 3 * 4096, keptBytes: 2 * 4096 }
    t.match(await admin.clean({ size: Infinity, dryRun: true }), { removed: 1 })
    t.strictSame(await admin.clean({ size: 9000, dryRun: true }), expected)
    t.strictSame(filesUnder(server.root), files)

    const reports = []
    t.strictSame(await admin.clean({ size: 9000, onProgress: (report) => reports.push(report) }), expected)
    t.strictSame(reports.at(-1), { scanned: 5, removed: 3 })
    t.strictSame(await hitsAmong(server, entries), ['/old', '/new'])
    t.match(await server.stats(), { entries: 2, bytes: 8192 })
  },
)

t.test(
  "a record that root rewrites stays its owner's",
  { skip: process.getuid() !== 0 && 'needs root' },
  async (t) => {
    const server = await openProvider(t)
    const path = recordFile(server.root, await put(server, { requestedAtMs: Date.now() }))
    await server.close()
    chownSync(path, 1234, 1234)
    const { ino } = statSync(path)
    const admin = await openAdmin(t, server)
    await admin.purge({ by: 'prefix', value: '/', soft: true })
    await admin.clean({ size: Infinity })
    t.not(statSync(path).ino, ino)
    t.match(statSync(path), { uid: 1234, gid: 1234 })
  },
)

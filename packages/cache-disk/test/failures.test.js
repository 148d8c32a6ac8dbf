import { chmodSync, rmSync } from 'node:fs'
import t from 'tap'
import { buildApp, diskStats, isHit } from './support/app.js'
import { filesUnder, newRoot, until } from './support/disk.js'
import { ordeal } from './support/ordeal.js'
import { mountSmallDisk, NO_MOUNT } from './support/small-disk.js'
import { startWorker } from './support/start-worker.js'

const UNHARMED = { wrong: 0, broken: 0, purged: 0, leftoversAfter: 0, miscountedBytes: 0, resumes: true }

/** Requests new URLs until one has reached the disk and is a hit. */
async function resumes(app, root) {
  let count = 0
  await until(async () => {
    await isHit(app, `/70001/again-${count++}`)
    return (await diskStats(app)).entries > 1 && filesUnder(root, '-body').length > 0
  })
  // While writes are suspended only a trial gets through, and later requests may overtake it.
  while (count > 0) if (await isHit(app, `/70001/again-${--count}`)) return true
  return false
}

async function appWithOneEntry(t, root) {
  const built = await buildApp(t, { root })
  await isHit(built.app, '/100/stored')
  await until(async () => (await diskStats(built.app)).entries === 1)
  return built
}

function onSmallDisk(name, check) {
  t.test(name, async (t) => {
    const disk = mountSmallDisk()
    if (disk === undefined) return t.plan(0, NO_MOUNT)
    t.teardown(disk.unmount)
    await check(t, disk)
  })
}

t.test('the root is deleted under a running server', async (t) => {
  const { app, root } = await appWithOneEntry(t)
  t.ok(await isHit(app, '/100/stored'))
  rmSync(root, { recursive: true })
  t.notOk(await isHit(app, '/100/stored'))
  t.ok(await resumes(app, root))
})

onSmallDisk('the disk fills under a running server', async (t, disk) => {
  const { app, root } = await appWithOneEntry(t, disk.root)
  await isHit(app, '/6000000/larger-than-the-disk')
  await until(async () => (await diskStats(app)).errors > 0 && filesUnder(root, '-body').length === 0)
  disk.fill()
  for (const url of ['/100/new', '/70000/new', '/100/new', '/70000/new']) await isHit(app, url)
  t.ok(await isHit(app, '/100/stored'), 'what it has is still served')
  disk.free()
  t.ok(await resumes(app, root))
})

onSmallDisk('the disk is full at start-up', async (t, disk) => {
  disk.fill()
  const { app, root } = await buildApp(t, { root: disk.root })
  t.notOk(await isHit(app, '/100/a'))
  disk.free()
  t.ok(await resumes(app, root))
})

onSmallDisk('the disk turns read-only', async (t, disk) => {
  const { app, root } = await appWithOneEntry(t, disk.root)
  disk.remount('ro')
  t.notOk(await isHit(app, '/70000/new'))
  t.ok(await isHit(app, '/100/stored'))
  await t.rejects(app.modCache.purge({ url: '/100/stored' }), { code: 'FST_MODCACHE_PURGE_FAILED' })
  await t.rejects(buildApp(t, { root }), { code: 'FST_MODCACHE_UNUSABLE_ROOT' })
  disk.remount('rw')
  t.ok(await resumes(app, root))
})

t.test(
  'a root without write permission stops start-up',
  { skip: process.getuid() === 0 && 'root may write anywhere' },
  async (t) => {
    const root = newRoot()
    chmodSync(root, 0o500)
    await t.rejects(buildApp(t, { root }), { code: 'FST_MODCACHE_UNUSABLE_ROOT', message: /EACCES/ })
  },
)

t.test('a write that the system cuts short leaves nothing', async (t) => {
  const root = newRoot()
  const worker = await startWorker({ root }, { maxFileBlocks: 8 })
  t.teardown(worker.kill)
  const old = await worker.call('put', {}, 100)
  for (const size of [12_000, 20_000, 400_000])
    await t.rejects(worker.call('put', {}, size), { message: 'EFBIG' })
  t.equal(await worker.call('outcomeOf', old), 'hit', 'and keeps the old version')
  t.equal(filesUnder(root).length, 3)
})

for (const [name, harm, rounds] of [
  ['a writer is killed at random moments', 'kill', 10],
  ['the root is deleted at random moments', 'delete-root', 15],
]) {
  t.test(name, async (t) => {
    const result = await ordeal(t, harm, rounds, 5)
    t.match(result, UNHARMED)
    t.ok(result.hit > 0)
  })
}

onSmallDisk('the disk fills at random moments', async (t, disk) => {
  const result = await ordeal(t, disk, 15, 5)
  t.match(result, UNHARMED)
  t.ok(result.hit > 0 && result.failures > 0)
})

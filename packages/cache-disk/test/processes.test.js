import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import {
  JOURNAL,
  lengthOfFiles,
  MIB,
  newRoot,
  openProvider,
  outcomeOf,
  purge,
  put,
  recordFile,
  until,
} from './support/disk.js'
import { newCounts, watch } from './support/ordeal.js'
import { startWorker } from './support/start-worker.js'

async function startWorkers(t, count, options) {
  const workers = await Promise.all(Array.from({ length: count }, () => startWorker(options)))
  t.teardown(() => Promise.all(workers.map((worker) => worker.kill())))
  return workers
}

t.test('one process fills and another purges: both miss, also after a restart', async (t) => {
  const root = newRoot()
  const [filler, purger] = await startWorkers(t, 2, { root })
  const outcomes = (entry) => Promise.all([filler, purger].map((worker) => worker.call('outcomeOf', entry)))
  const purged = []
  const kept = await filler.call('put', { path: '/kept' }, 10)
  for (const [by, value] of [
    ['url', '/a/b'],
    ['group', 'g'],
    ['prefix', '/a/'],
  ]) {
    const entry = await filler.call('put', { path: '/a/b', variant: by, groups: ['g'] }, 50_000)
    t.strictSame(await outcomes(entry), ['hit', 'hit'])
    await purger.call('purge', { by, value, soft: false, atMs: entry.requestedAtMs })
    t.strictSame(await outcomes(entry), ['miss', 'miss'], by)
    purged.push(entry)
  }
  await Promise.all([filler.kill(), purger.kill()])
  const next = await openProvider(t, { root })
  t.strictSame(await Promise.all([kept, ...purged].map((entry) => outcomeOf(next, entry))), [
    'hit',
    'miss',
    'miss',
    'miss',
  ])
})

t.test('two processes overwrite one key while a third reads: whole versions or misses', async (t) => {
  const reader = await openProvider(t)
  const writers = await startWorkers(t, 2, { root: reader.root, gcInterval: 0.05 })
  await Promise.all(writers.map((writer, seed) => writer.call('churn', ['/one'], seed)))
  const counts = newCounts()
  await until(async () => {
    await watch(
      reader,
      ['/one'],
      writers.flatMap(({ purges }) => purges),
      counts,
      20,
    )
    return counts.hit >= 300
  })
  t.match(counts, { wrong: 0, broken: 0, purged: 0 })
  t.strictSame(reader.faults, [])
})

t.test('variants and purges from several processes at once are all kept', async (t) => {
  const reader = await openProvider(t, { gcInterval: 0.02 })
  await reader.stats()
  const workers = await startWorkers(t, 2, { root: reader.root })
  const inTurn = (at, ...call) => workers[at % 2].call(...call)
  const entries = await Promise.all(
    Array.from({ length: 40 }, (_, at) => inTurn(at, 'put', { variant: `${at}`, groups: [`${at}`] }, 10)),
  )
  t.equal((await reader.lookup(entries[0])).length, 40)
  await Promise.all(
    entries.map(({ requestedAtMs: atMs }, at) =>
      inTurn(at, 'purge', { by: 'group', value: `${at}`, soft: false, atMs }),
    ),
  )
  t.strictSame(await reader.lookup(entries[0]), [])
})

t.test('size holds, roughly, for three processes together', async (t) => {
  const root = newRoot()
  const workers = await startWorkers(t, 3, { root, size: 2 * MIB })
  const stored = await Promise.all(workers.map((worker, at) => worker.call('flood', `/${at}`, 100, 60_000)))
  t.ok(stored.reduce((a, b) => a + b) > 60, `${stored} stored`)
  t.ok(lengthOfFiles(root) <= 2.25 * MIB, `${lengthOfFiles(root)} bytes`)
})

t.test(
  "a dead process's locks hold up writes and purges only for a while, and reads not at all",
  async (t) => {
    const provider = await openProvider(t)
    const entry = await put(provider)
    await provider.stats()
    for (const path of [recordFile(provider.root, entry), join(provider.root, JOURNAL)])
      writeFileSync(`${path}.lock`, 'half')
    t.equal(await outcomeOf(provider, entry), 'hit')
    const [next] = await Promise.all([put(provider), purge(provider, 'url', '/other')])
    t.equal(await outcomeOf(provider, next), 'hit')
  },
)

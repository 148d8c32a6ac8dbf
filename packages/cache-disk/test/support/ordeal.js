/** Breaks things at random moments while one process writes and this one reads and checks every body. */

import { readFileSync, statSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { draft } from '@modcache/provider-tests'
import { decodeRecord } from '../../dist/format/record.js'
import {
  filesUnder,
  newRoot,
  openProvider,
  outcomeOf,
  put,
  randomSource,
  restart,
  shiftableClock,
} from './disk.js'
import { startWorker } from './start-worker.js'

/** Reads the paths for `ms`, and at least once. Adds what it saw to `counts`. */
export async function watch(reader, paths, purges, counts, ms) {
  const endMs = performance.now() + ms
  do {
    for (const path of paths) {
      const purgedAtMs = purges.reduce(
        (latest, { value, atMs }) => (value === path ? Math.max(latest, atMs) : latest),
        0,
      )
      for (const entry of await reader.lookup(draft({ path }))) {
        counts[entry.requestedAtMs <= purgedAtMs ? 'purged' : await outcomeOf(reader, entry)]++
      }
    }
    await new Promise((resolve) => setTimeout(resolve, 1))
  } while (performance.now() < endMs)
}

export function newCounts() {
  return { hit: 0, miss: 0, wrong: 0, broken: 0, purged: 0 }
}

/** Locks, and bodies that no record lists. */
function leftoversIn(root) {
  const records = filesUnder(root, '.mc1-record').map((path) => decodeRecord(readFileSync(path)))
  const listed = new Set(records.flatMap((record) => record.variants.map(({ body }) => body)))
  const unlisted = filesUnder(root, '.mc1-body').filter((path) => !listed.has(path.split('.').at(-2)))
  return unlisted.length + filesUnder(root, '.mc1-record.lock').length
}

/** `harm` is 'kill', 'delete-root', or a small disk to fill. */
export async function ordeal(t, harm, rounds, seed) {
  const random = randomSource(seed)
  const root = harm.root ?? newRoot()
  const options = { root, size: '2mb', maxFileSize: '500kb', gcInterval: 0.2 }
  if (harm === 'kill') options.size = '1gb'
  const reader = await openProvider(t, { ...options, gcInterval: '1h' })
  const counts = newCounts()
  let failures = 0
  let worker
  try {
    for (let round = 0; round < rounds; round++) {
      // New keys each round, so that the writer is at work when it is hit, and not waiting for a dead one's lock.
      const paths = [0, 1, 2].map((key) => `/${round}/${key}`)
      worker ??= await startWorker(options)
      await worker.call('put', { path: paths[0] }, 300).catch(() => failures++)
      await worker.call('churn', paths, `${seed}:${round}`)
      await watch(reader, paths, worker.purges, counts, random(40))
      if (harm === 'kill') await worker.kill()
      else if (harm === 'delete-root')
        await rm(root, { recursive: true, force: true, maxRetries: 20, retryDelay: 1 }).catch(
          () => failures++,
        )
      else harm.fill()
      await watch(reader, paths, worker.purges, counts, harm === 'kill' ? 0 : random(40))
      if (harm === 'kill') worker = undefined
      else await worker.call('rest')
      harm.free?.()
    }
    failures += worker?.failures.length ?? 0
  } finally {
    await worker?.kill()
  }

  const leftovers = leftoversIn(root)
  shiftableClock(t)(120_000)
  const swept = await restart(t, reader, options)
  const { bytes } = await swept.stats()
  const files = [...filesUnder(root, '.mc1-record'), ...filesUnder(root, '.mc1-body')]
  const actualBytes = files.reduce((sum, path) => sum + Math.ceil(statSync(path).size / 4096) * 4096, 0)
  const leftoversAfter = leftoversIn(root)
  const resumes = (await outcomeOf(swept, await put(swept, '/afterwards', 70_000))) === 'hit'
  await swept.close()
  return { ...counts, failures, leftovers, leftoversAfter, miscountedBytes: bytes - actualBytes, resumes }
}

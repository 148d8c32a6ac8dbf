import { createHash } from 'node:crypto'
import { mkdtempSync, readdirSync, rmSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { draft } from '@modcache/provider-tests'
import { stemOf } from '../../dist/format/names.js'
import { readOptions } from '../../dist/options.js'
import { DiskProvider } from '../../dist/provider.js'

export const KIB = 1024
export const MIB = 1024 * KIB
export const JOURNAL = 'modcache-1.purges'
export const USAGE = 'modcache-1.usage'

let scratch

/** An empty directory, which is removed when the process ends. */
export function newRoot() {
  if (scratch === undefined) {
    scratch = mkdtempSync(join(tmpdir(), 'modcache-disk-'))
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
  }
  return mkdtempSync(join(scratch, 'root-'))
}

/** A started provider with `root` and the list `faults` on it. With `t`, it is closed when the test ends. */
export async function openProvider(t, options = {}) {
  const root = options.root ?? newRoot()
  const faults = []
  const provider = new DiskProvider(readOptions({ ...options, root }), (error) => faults.push(error))
  t?.teardown(() => provider.close())
  await provider.start()
  return Object.assign(provider, { root, faults })
}

/** Closes the provider and opens its root again. Resolves after the new provider's first collection. */
export async function restart(t, provider, options = {}) {
  await provider.close()
  const next = await openProvider(t, { root: provider.root, ...options })
  await next.stats()
  return next
}

/** The body that belongs to an entry follows from its id and size, so any reader can check it. */
export function bodyOf({ id, size }) {
  return createHash('shake256', { outputLength: size }).update(id).digest()
}

/** Stores an entry as core would. Undefined if the provider declines it. */
export async function put(provider, overrides = {}, size = 100, { hidesLength = false } = {}) {
  const sent = draft(typeof overrides === 'string' ? { path: overrides } : overrides)
  const entry = { ...sent, size }
  const body = bodyOf(entry)
  const writer = provider.begin(sent, hidesLength ? {} : { expectedSize: size })
  if (writer === undefined) return undefined
  try {
    for (let at = 0; at < size; at += 50_000) {
      if (!(await writer.write(body.subarray(at, at + 50_000)))) return undefined
    }
    return (await writer.commit()) ? entry : undefined
  } finally {
    await writer.abort()
  }
}

export async function find(provider, entry) {
  return (await provider.lookup(entry)).find(({ id }) => id === entry.id)
}

export async function readBody(provider, entry, range) {
  const body = await provider.open(entry, range)
  return body === undefined || Buffer.isBuffer(body) ? body : buffer(body)
}

/** What a request for the entry gets: 'hit', 'miss', 'broken' (a stream that failed) or 'wrong'. */
export async function outcomeOf(provider, entry) {
  const found = await find(provider, entry)
  const body = found && (await readBody(provider, found).catch(() => 'broken'))
  if (!Buffer.isBuffer(body)) return body ?? 'miss'
  return body.equals(bodyOf(entry)) ? 'hit' : 'wrong'
}

/** The paths of those entries that are hits. */
export async function hitsAmong(provider, entries) {
  const paths = []
  for (const entry of entries) if ((await outcomeOf(provider, entry)) === 'hit') paths.push(entry.path)
  return paths
}

/** A hard purge, later than every draft so far. */
export async function purge(provider, by, value, overrides = {}) {
  await provider.purge({ by, value, soft: false, atMs: draft().requestedAtMs, ...overrides })
}

function itemsIn(directory) {
  try {
    return readdirSync(directory, { withFileTypes: true })
  } catch (error) {
    if (error.code === 'ENOENT') return []
    throw error
  }
}

/** The files under a directory that others may be changing or deleting. */
export function filesUnder(root, suffix = '') {
  return itemsIn(root).flatMap((item) => {
    const path = join(root, item.name)
    if (item.isDirectory()) return filesUnder(path, suffix)
    return path.endsWith(suffix) ? path : []
  })
}

export function lengthOfFiles(root) {
  return filesUnder(root).reduce(
    (sum, path) => sum + (statSync(path, { throwIfNoEntry: false })?.size ?? 0),
    0,
  )
}

/** Where the default layout puts the key's record. */
export function recordFile(root, { key }) {
  return `${root}/${stemOf(key, { dirLevels: 2, dirLength: 1 })}.mc1-record`
}

/** Sets Date.now ahead of the real time, by as much as the returned function has been given. */
export function shiftableClock(t) {
  const realNow = Date.now
  let offsetMs = 0
  Date.now = () => realNow() + offsetMs
  t?.teardown(() => {
    Date.now = realNow
  })
  return (ms) => {
    offsetMs += ms
  }
}

/** A condition that walks the tree blocks the provider meanwhile, so it needs a longer `pauseMs`. */
export async function until(condition, pauseMs = 5) {
  const deadlineMs = performance.now() + 30_000
  while (!(await condition())) {
    if (performance.now() > deadlineMs) throw new Error(`still not true: ${condition}`)
    await sleep(pauseMs)
  }
}

/** Numbers from 0 up to a bound, the same for the same seed. */
export function randomSource(seed) {
  let count = 0
  return (bound) => createHash('sha256').update(`${seed}:${count++}`).digest().readUInt32LE() % bound
}

import { deepStrictEqual } from 'node:assert'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { createProvider, store } from './support/provider.js'

// A tiny alphabet from both ends of printable ASCII, so that paths are often neighbours and prefixes of each other.
const path = fc.string({ unit: fc.constantFrom('!', 'a', '/', '~'), maxLength: 3 }).map((rest) => `/${rest}`)
const origin = fc.constantFrom('http://a', 'http://a:81')
const group = fc.constantFrom('red', 'redder', 'blue', '__proto__')
const time = fc.integer({ min: 1, max: 20 })
const groups = fc.uniqueArray(group, { maxLength: 3 })

const write = fc.record({ path, origin, groups, variant: fc.constantFrom('', 'de'), requestedAtMs: time })
const purge = fc
  .tuple(
    fc.oneof(
      fc.record({ by: fc.constantFrom('url', 'prefix'), value: path }),
      fc.record({ by: fc.constant('group'), value: group }),
    ),
    fc.record({ origin: fc.option(origin, { nil: undefined }), soft: fc.boolean(), atMs: time }),
  )
  .map(([what, how]) => ({ ...what, ...how }))
const step = fc.oneof(
  { weight: 8, arbitrary: fc.record({ write }) },
  { weight: 1, arbitrary: fc.record({ purge }) },
  { weight: 1, arbitrary: fc.record({ regroup: fc.nat(), groups }) },
)

function covers({ by, value, origin, atMs }, entry) {
  const isNamed = {
    url: entry.path === value,
    prefix: entry.path.startsWith(value),
    group: entry.groups.includes(value),
  }
  return isNamed[by] && (origin ?? entry.origin) === entry.origin && entry.requestedAtMs <= atMs
}

function afterPurge(entries, purge) {
  return entries.flatMap((entry) => {
    if (!covers(purge, entry)) return [entry]
    return purge.soft
      ? [{ ...entry, softPurgedAtMs: Math.min(purge.atMs, entry.softPurgedAtMs ?? Infinity) }]
      : []
  })
}

t.test('purges find exactly what a scan of every entry finds', async (t) => {
  let covered = 0
  const property = fc.property(fc.array(step, { maxLength: 300, size: 'max' }), (steps) => {
    const provider = createProvider()
    let entries = []
    for (const { write, purge, regroup, groups } of steps) {
      if (write) {
        const entry = store(provider, draft(write), 0)
        entries = [...entries.filter((old) => old.key !== entry.key || old.variant !== entry.variant), entry]
      } else if (purge) {
        covered += entries.filter((entry) => covers(purge, entry)).length
        provider.purge(purge)
        entries = afterPurge(entries, purge)
        for (const entry of entries) {
          deepStrictEqual(
            provider.lookup(entry).find(({ id }) => id === entry.id),
            entry,
          )
        }
      } else if (entries.length > 0) {
        const at = regroup % entries.length
        entries[at] = { ...entries[at], groups }
        provider.update(entries[at])
      }
      deepStrictEqual(provider.stats().entries, entries.length)
    }
    provider.clear(Infinity)
    const { capacity: _, maxEntries: __, ...counts } = provider.stats()
    deepStrictEqual(counts, { entries: 0, bytes: 0, evictions: 0 })
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
  t.ok(covered > 1000, `${covered} purged entries were compared`)
})

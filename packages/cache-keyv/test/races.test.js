import { setImmediate } from 'node:timers/promises'
import { applyPurges } from '@modcache/core/provider'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { MAX_LOGGED_PURGES } from '../dist/limits.js'
import { addPurge, applyLoggedPurges, loggedPurgeOf } from '../dist/logged-purges.js'
import { until } from './support/app.js'
import { fetchText, Keyv, providerOn, store } from './support/keyv.js'

const COVERED = { path: '/docs/a', groups: ['docs'] }
const WAYS = Object.entries({ url: '/docs/a', prefix: '/docs/', group: 'docs' })

/** A hard purge, stamped by the same clock as drafts are. */
const purgeOf = (by, value, rest) => ({ by, value, soft: false, atMs: draft().requestedAtMs, ...rest })

/** A provider on `map`, each of whose commands first waits for `before(command, key)`. */
function providerOver(map, before = () => {}) {
  const delayed = (command, act) => async (key, value) => {
    await before(command, key)
    return act(key, value)
  }
  const adapter = {
    get: delayed('get', (key) => map.get(key)),
    set: delayed('set', (key, value) => void map.set(key, value)),
    delete: delayed('delete', (key) => map.delete(key)),
    clear: async () => map.clear(),
  }
  return providerOn(new Keyv({ store: adapter }))
}

/** A provider that stalls at its nth command until `resume` is called. */
function stalling(map, nth) {
  const stall = { hasStalled: false }
  const resumed = new Promise((resolve) => {
    stall.resume = resolve
  })
  let count = 0
  stall.provider = providerOver(map, () => {
    if (++count !== nth) return undefined
    stall.hasStalled = true
    return resumed
  })
  return stall
}

t.jobs = 10

for (const [by, value] of WAYS) {
  t.test(`${by}: whichever records are evicted, purged content stays gone`, async (t) => {
    const map = new Map()
    const provider = providerOver(map)
    const old = await store(provider, draft(COVERED))
    await provider.purge(purgeOf(by, value))
    const keys = [...map.keys()].filter((key) => !/_(body|variants)_/.test(key))
    const property = fc.asyncProperty(fc.subarray(keys), async (evicted) => {
      const left = new Map([...map].filter(([key]) => !evicted.includes(key)))
      const other = providerOver(left)
      t.equal(await fetchText(other, old), undefined)
      await until(() => store(other, draft({ ...COVERED, variant: 'new' })))
      t.equal(await fetchText(other, old), undefined, 'also once the purge logs are back')
    })
    await fc.assert(property, { seed: 6, numRuns: 15, examples: keys.map((key) => [[key]]) })
  })

  t.test(`${by}: a fetch in flight is not stored after its purge was evicted`, async (t) => {
    for (const evicted of [
      /_ledger_/,
      /_epoch_/,
      /_(ledger|epoch)_[^r]/,
      /_(ledger|epoch)_[^r]|recent/,
      /./,
    ]) {
      const map = new Map()
      const [filler, purger] = [providerOver(map), providerOver(map)]
      await filler.lookup(draft(COVERED))
      const late = draft(COVERED)
      await purger.purge(purgeOf(by, value))
      for (const key of map.keys()) if (evicted.test(key)) map.delete(key)
      t.equal(await filler.begin(late, {}).isPurged(), true, `${evicted}: nobody may follow it`)
      await purger.lookup(draft())
      await store(filler, late)
      t.equal(await fetchText(purger, late), undefined, `${evicted}`)
    }
  })

  // The commit has to create the purge logs, or to renew them, or the stalled one is itself an earlier purge.
  for (const action of ['create', 'renew', 'purge']) {
    t.test(`${by}: a process that stalls at any step of a ${action} cannot undo a purge`, async (t) => {
      const stallAt = async (nth) => {
        const map = new Map()
        const other = providerOver(map)
        await other.lookup(draft())
        const earlier = purgeOf(by, value)
        const stored = draft({ ...COVERED, variant: 'stored', expiresAtMs: Date.now() })
        if (action !== 'create') await store(other, stored)
        const inFlight = draft(COVERED)
        const stall = stalling(map, nth)
        let isDone = false
        const work = action === 'purge' ? stall.provider.purge(earlier) : store(stall.provider, inFlight)
        work.then(() => {
          isDone = true
        })
        await until(() => stall.hasStalled || isDone)
        await other.purge(purgeOf(by, value))
        stall.resume()
        await work
        await store(other, inFlight)
        return { hasStalled: stall.hasStalled, left: await other.lookup(stored) }
      }
      const results = await Promise.all(Array.from({ length: 60 }, (_, index) => stallAt(index + 1)))
      t.notOk(results.at(-1).hasStalled, 'every step was tried')
      t.strictSame(
        results.flatMap(({ left }, index) => (left.length > 0 ? index + 1 : [])),
        [],
      )
    })
  }
}

t.test('no order of commands from several processes loses a purge', async (t) => {
  const purges = fc.array(fc.constantFrom(...WAYS), { minLength: 2, maxLength: 6 })
  const delays = fc.array(fc.nat(12), { minLength: 50, maxLength: 50 })
  let found = 0
  const property = fc.asyncProperty(purges, delays, async (ways, turns) => {
    const map = new Map()
    let step = 0
    const jitter = async () => {
      for (let turn = turns[step++ % turns.length]; turn > 0; turn--) await setImmediate()
    }
    const reader = providerOver(map)
    await reader.lookup(draft())
    // Each purge is for an origin of its own, so that none can make up for the loss of another.
    const origins = ways.map((_, index) => `https://${index}.example`)
    const drafts = origins.map((origin) => draft({ ...COVERED, origin }))
    await Promise.all([
      ...drafts.map((sent) => store(providerOver(map, jitter), sent)),
      ...ways.map(([by, value], index) =>
        providerOver(map, jitter).purge(purgeOf(by, value, { origin: origins[index] })),
      ),
    ])
    for (const sent of drafts) found += (await reader.lookup(sent)).length
  })
  await fc.assert(property, { seed: 6, numRuns: 25 })
  t.equal(found, 0)
})

t.test('a purge waits for the holder of the ticket, and unrelated entries stay', async (t) => {
  const map = new Map()
  const reader = providerOver(map)
  const [one, two, kept] = await Promise.all(['/1', '/2', '/3'].map((path) => store(reader, draft({ path }))))
  let isWaiting = false
  let isHolding = false
  const holder = providerOver(map, (command) => {
    isHolding ||= command === 'set'
    return isHolding && until(() => isWaiting)
  })
  const waiter = providerOver(map, (command) => {
    isWaiting ||= command === 'delete'
  })
  const first = holder.purge(purgeOf('prefix', '/1'))
  await until(() => isHolding)
  await Promise.all([first, waiter.purge(purgeOf('prefix', '/2'))])
  const bodies = await Promise.all([one, two, kept].map((entry) => fetchText(reader, entry)))
  t.strictSame(bodies, [undefined, undefined, kept.id])
})

t.test('a first fetch is stored although other URLs and groups were purged meanwhile', async (t) => {
  const map = new Map()
  const [filler, purger] = [providerOver(map), providerOver(map)]
  await filler.lookup(draft(COVERED))
  const sent = draft(COVERED)
  for (const [by] of WAYS) await purger.purge(purgeOf(by, '/other'))
  await purger.purge(purgeOf('url', sent.path, { origin: 'https://other.example' }))
  await store(filler, sent)
  t.equal(await fetchText(purger, sent), sent.id)
})

t.test('a call that never settles does not block the ones after it', async (t) => {
  const hung = stalling(new Map(), 1)
  hung.provider.purge(purgeOf('prefix', '/a'))
  await until(() => hung.hasStalled)
  let isDone = false
  hung.provider.purge(purgeOf('prefix', '/b')).then(() => {
    isDone = true
  })
  await t.resolves(until(() => isDone))
})

t.test('a full purge log merges its purges, and still covers all that was purged', async (t) => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', 'c'), minLength: 3, maxLength: 6 })
  const origin = fc.constantFrom(undefined, 'https://shop.example', 'https://other.example')
  const purge = fc.record({
    by: fc.constant('prefix'),
    value: text,
    origin,
    soft: fc.boolean(),
    atMs: fc.nat(99),
  })
  const property = fc.property(fc.array(purge, { minLength: 150, maxLength: 200 }), (purges) => {
    const marks = purges.reduce(
      (list, next, index) => addPurge(list, loggedPurgeOf(next, 'us', index), 10),
      [],
    )
    const isCovered = ({ value, atMs }) => {
      const entry = draft({ path: value, requestedAtMs: atMs })
      const [exact, left] = [applyPurges(entry, purges), applyLoggedPurges(entry, marks, 'us', 0)]
      return left === undefined || (exact !== undefined && left.softPurgedAtMs === exact.softPurgedAtMs)
    }
    const bystander = draft({ path: 'z', requestedAtMs: 10 })
    return (
      marks.length <= MAX_LOGGED_PURGES &&
      purges.every(isCovered) &&
      applyLoggedPurges(bystander, marks, 'us', 0) === bystander
    )
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 6, numRuns: 15 }))
})

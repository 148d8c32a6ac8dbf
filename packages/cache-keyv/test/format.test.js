import { readFileSync } from 'node:fs'
import { draft } from '@modcache/provider-tests'
import fc from 'fast-check'
import t from 'tap'
import { seal, unseal } from '../dist/format.js'
import { fetchText, Keyv, providerOn, store } from './support/keyv.js'

/** Written by version 0.1.0. Never regenerate it: a new format gets a fixture of its own. */
const fixture = JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url)))

// The clock stands a second after the fixture was written, so that it never expires.
Date.now = () => fixture.nowMs + 1000

async function providerWith(records) {
  const keyv = new Keyv()
  for (const [key, record] of Object.entries(records)) await keyv.set(key, record)
  return providerOn(keyv)
}

t.test('a store in format 1 opens whole', async (t) => {
  const provider = await providerWith(fixture.records)
  for (const { entry, body } of fixture.served) {
    const found = (await provider.lookup(entry)).find(({ id }) => id === entry.id)
    t.strictSame(found, entry)
    t.equal((await provider.open(found)).toString('hex'), body)
  }
  for (const entry of fixture.purged)
    t.strictSame(await provider.lookup(entry), [], `${entry.path} is purged`)
  t.equal(provider.stats().errors, 0)
})

t.test('and can be added to and purged without loss', async (t) => {
  const provider = await providerWith(fixture.records)
  const [plain, de, , soft] = fixture.served.map(({ entry }) => entry)
  const added = await store(
    provider,
    draft({ path: '/new', groups: ['soft'], requestedAtMs: Date.now() - 500 }),
  )
  await provider.purge({ by: 'prefix', value: plain.path, soft: false, atMs: Date.now() })
  const bodies = await Promise.all([plain, de, soft, added].map((entry) => fetchText(provider, entry)))
  t.strictSame(bodies, [undefined, 'Grüße', 'stale', added.id])
})

t.test('a record with a sound checksum but the wrong shape is a miss', async (t) => {
  const { entry } = fixture.served[0]
  for (const payload of ['', 'null', '7', '[null,{}]', '{"marks":[null]}', '[{"entry":{}}]', '{']) {
    for (const kind of ['variants', 'ledger']) {
      const records = Object.entries(fixture.records).map(([key, record]) => {
        const name = key.slice('modcache_keyv_'.length)
        return [key, name.startsWith(kind) ? seal(name, payload) : record]
      })
      t.strictSame(await (await providerWith(Object.fromEntries(records))).lookup(entry), [], payload)
    }
  }
})

t.test('a record that is changed, cut short or moved does not unseal', async (t) => {
  const property = fc.property(fc.string({ unit: 'binary' }), fc.nat(), (payload, position) => {
    const record = seal('body_a', payload)
    const at = position % record.length
    const changed = record.slice(0, at) + (record[at] === 'x' ? 'y' : 'x') + record.slice(at + 1)
    const wrong = [unseal('body_b', record), unseal('body_a', changed), unseal('body_a', record.slice(0, at))]
    return unseal('body_a', record) === payload && wrong.every((result) => result === undefined)
  })
  t.doesNotThrow(() => fc.assert(property, { seed: 6 }))
})

import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import t from 'tap'
import { Keyv, providerOn } from './support/keyv.js'

/** Written by an app on version 0.2.0. Never regenerate it: every later version must open it. */
const { nowMs, records, served, purged } = JSON.parse(
  readFileSync(new URL('fixtures/release-0.2.json', import.meta.url)),
)

// The clock stands where the fixture was written, so that it never expires.
Date.now = () => nowMs

async function openFixture() {
  const keyv = new Keyv()
  for (const [key, record] of Object.entries(records)) await keyv.set(key, record)
  const provider = providerOn(keyv)
  return { provider, find: async (entry) => (await provider.lookup(entry)).find(({ id }) => id === entry.id) }
}

t.test('what 0.2 stored opens whole', async (t) => {
  const { provider, find } = await openFixture()
  for (const { entry, sha256 } of served) {
    t.strictSame(await find(entry), entry)
    const body = await provider.open(entry)
    t.equal(createHash('sha256').update(body).digest('hex'), sha256, entry.path)
  }
  for (const entry of purged) t.equal(await find(entry), undefined, `${entry.path} is purged`)
  t.equal(provider.stats().errors, 0)
})

t.test('a purge covers it, even from a clock that has gone back', async (t) => {
  const { provider, find } = await openFixture()
  await provider.purge({ by: 'url', value: '/varied', soft: false, atMs: nowMs - 86_400_000, upToNow: true })
  for (const { entry } of served)
    t.equal((await find(entry)) === undefined, entry.path === '/varied', entry.path)
})

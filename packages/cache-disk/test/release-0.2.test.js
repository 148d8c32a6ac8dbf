/** fixtures/release-0.2 was written by an app on version 0.2.0. Never regenerate it: every later version must open it. */

import { createHash } from 'node:crypto'
import { cpSync, readFileSync } from 'node:fs'
import t from 'tap'
import { find, newRoot, openProvider, readBody, restart } from './support/disk.js'

const FIXTURE = new URL('fixtures/release-0.2/', import.meta.url)
const { nowMs, served, purged } = JSON.parse(readFileSync(new URL('expected.json', FIXTURE)))

// The clock stands where the fixture was written, so that it never expires.
Date.now = () => nowMs

function openFixture(t) {
  const root = newRoot()
  cpSync(new URL('root', FIXTURE), root, { recursive: true })
  return openProvider(t, { root })
}

t.test('what 0.2 stored opens whole, before and after a collection', async (t) => {
  let provider = await openFixture(t)
  for (let round = 0; round < 2; round++) {
    for (const { entry, sha256 } of served) {
      t.strictSame(await find(provider, entry), entry)
      const body = await readBody(provider, entry)
      t.equal(createHash('sha256').update(body).digest('hex'), sha256, entry.path)
    }
    for (const entry of purged) t.equal(await find(provider, entry), undefined, `${entry.path} is purged`)
    t.match(await provider.stats(), { entries: served.length, errors: 0 })
    provider = await restart(t, provider)
  }
})

t.test('a purge covers it, even from a clock that has gone back', async (t) => {
  const provider = await openFixture(t)
  await provider.purge({ by: 'url', value: '/varied', soft: false, atMs: nowMs - 86_400_000, upToNow: true })
  for (const { entry } of served)
    t.equal((await find(provider, entry)) === undefined, entry.path === '/varied', entry.path)
})

/** fixtures/format-1 was written by the first version. Never regenerate it: every later version must open it. */

import { cpSync, readFileSync } from 'node:fs'
import { openDiskCache } from '@modcache/cache-disk/admin'
import t from 'tap'
import { Usage } from '../dist/store/usage.js'
import { find, newRoot, openProvider, outcomeOf, put, restart } from './support/disk.js'

const FIXTURE = new URL('fixtures/format-1/', import.meta.url)
const { live, purged } = JSON.parse(readFileSync(new URL('expected.json', FIXTURE)))

function copyOfFixture() {
  const root = newRoot()
  cpSync(new URL('root', FIXTURE), root, { recursive: true })
  return root
}

t.test('a cache of format 1 opens whole, before and after a collection', async (t) => {
  const root = copyOfFixture()
  t.equal(new Usage(root, t.error).total().entries, live.length + purged.length)
  let provider = await openProvider(t, { root })
  for (let round = 0; round < 2; round++) {
    for (const entry of live) {
      t.strictSame(await find(provider, entry), entry)
      t.equal(await outcomeOf(provider, entry), 'hit')
    }
    for (const entry of purged) t.equal(await outcomeOf(provider, entry), 'miss')
    t.match(await provider.stats(), { entries: live.length, errors: 0 })
    provider = await restart(t, provider)
  }
  t.equal(await outcomeOf(provider, await put(provider)), 'hit', 'and takes new entries')
})

t.test('the command lists it', async (t) => {
  const admin = await openDiskCache(copyOfFixture())
  t.teardown(() => admin.close())
  const ids = []
  for await (const { id } of admin.entries()) ids.push(id)
  t.strictSame(ids.sort(), live.map(({ id }) => id).sort())
})

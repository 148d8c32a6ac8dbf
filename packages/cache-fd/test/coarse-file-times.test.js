/** Two edits within one tick of the file system's clock. A real tick is too short to aim at, so it is simulated. */

import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { bytes, editInPlace, KIB, MIB, put, tempDir } from './support/files.js'
import { createProvider, offer } from './support/provider.js'

/** Gives every file this time, and stops the clocks a millisecond after it. Returns a function that moves them. */
function freezeAt(t, timeMs) {
  let passedMs = 1
  for (const name of ['statSync', 'fstatSync']) {
    const real = fs[name]
    t.capture(fs, name, (...args) => Object.assign(real(...args), { mtimeMs: timeMs, ctimeMs: timeMs }))
  }
  t.capture(Date, 'now', () => timeMs + passedMs)
  t.intercept(performance, 'now', { value: () => passedMs })
  syncBuiltinESMExports()
  return (ms) => {
    passedMs += ms
  }
}

t.afterEach(syncBuiltinESMExports)

const WHOLE_SECOND_MS = 1_700_000_000_000

for (const [name, timeMs] of [
  ['whole seconds', WHOLE_SECOND_MS],
  ['kernel ticks', WHOLE_SECOND_MS + 4],
]) {
  t.test(`with ${name}, an edit that leaves the times alone is noticed`, async (t) => {
    const provider = createProvider(t)
    const dir = tempDir(t)
    const advance = freezeAt(t, timeMs)
    for (const size of [KIB, MIB]) {
      const path = put(dir, 'a', bytes(size))
      const looked = await offer(provider, path)
      t.equal(provider.lookup(looked).length, 1, 'a new file is served at once')
      editInPlace(path, 'edit')
      t.strictSame(provider.lookup(looked), [], 'by a lookup')

      const opened = await offer(provider, path)
      editInPlace(path, 'again')
      t.equal(provider.open(opened), undefined, 'by an open')
    }
    const path = put(dir, 'b', 'old')
    const entry = await offer(provider, path)
    editInPlace(path, 'new')
    advance(60_000)
    t.strictSame(provider.lookup(entry), [], 'by a first lookup that comes much later')
  })
}

t.test('a large file is compared only once its times have settled', async (t) => {
  const provider = createProvider(t)
  const body = bytes(MIB + 1)
  const sourcePath = put(tempDir(t), 'a', body)
  freezeAt(t, WHOLE_SECOND_MS + 4)
  const writer = provider.begin(draft(), { sourcePath })
  const written = writer.write(body)
  editInPlace(sourcePath, 'edit')
  t.equal(await written, false)
  writer.abort()
})

t.test('with whole seconds, a large file is declined until it is two seconds old', async (t) => {
  const provider = createProvider(t)
  const path = put(tempDir(t), 'a', bytes(MIB + 1))
  const advance = freezeAt(t, WHOLE_SECOND_MS)
  t.equal(await offer(provider, path), undefined)
  advance(2000)
  t.ok(await offer(provider, path))
})

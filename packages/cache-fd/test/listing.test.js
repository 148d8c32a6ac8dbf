import t from 'tap'
import { bytes, KIB, put, renameOver, settled, tempDir } from './support/files.js'
import { createProvider, offer } from './support/provider.js'

t.test('a listing leaves out a file that has changed', async (t) => {
  const dir = tempDir(t)
  const provider = createProvider(t)
  const [kept, changed] = ['kept', 'changed'].map((name) => put(dir, name, bytes(KIB)))
  for (const path of [kept, changed]) {
    await settled(path)
    t.ok(await offer(provider, path))
  }
  renameOver(changed, bytes(KIB, 'new'))
  const paths = []
  for await (const { path } of provider.list({})) paths.push(path)
  t.strictSame(paths, [kept])
})

t.test('there is a capacity only when the size of a file is limited', async (t) => {
  t.notOk('capacity' in createProvider(t).stats())
  t.equal(createProvider(t, { maxObjectCount: 10, maxObjectSize: KIB }).stats().capacity, 10 * KIB)
})

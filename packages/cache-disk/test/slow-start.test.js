/** What a very busy machine does to the first writes in a new root, with barriers in place of its delays. */

import t from 'tap'
import { Sweep } from '../dist/collection/sweep.js'
import { Lock } from '../dist/store/lock.js'
import { NOTHING, Usage } from '../dist/store/usage.js'
import { newRoot, openProvider, outcomeOf, put } from './support/disk.js'

function barrier() {
  let open
  const promise = new Promise((resolve) => {
    open = resolve
  })
  return Object.assign(promise, { open })
}

function wrap(t, object, name, wrapper) {
  const real = object[name]
  object[name] = function (...args) {
    return wrapper(() => real.apply(this, args))
  }
  t.teardown(() => {
    object[name] = real
  })
}

t.test('a new root stores however long its first collection takes', async (t) => {
  const mayCollect = barrier()
  wrap(t, Sweep, 'run', (run) => mayCollect.then(run))
  const provider = await openProvider(t)
  const entry = await put(provider)
  mayCollect.open()
  t.equal(entry && (await outcomeOf(provider, entry)), 'hit')
  t.match(await provider.stats(), { entries: 1, bytes: 4096 })
})

t.test('an entry that a collection finds before its writer has counted it is counted once', async (t) => {
  const first = await openProvider(t)
  await first.stats()
  await first.close()

  const [isVisible, hasWalked] = [barrier(), barrier()]
  wrap(t, Sweep, 'run', (run) => isVisible.then(run).finally(() => setImmediate(hasWalked.open)))
  wrap(t, Lock.prototype, 'publish', (publish) =>
    publish()
      .then(isVisible.open)
      .then(() => hasWalked),
  )
  const provider = await openProvider(t, { root: first.root })
  await put(provider)
  await provider.close()
  t.strictSame(new Usage(first.root, t.error).total(), { entries: 1, bytes: 4096 })
})

t.test('so is a body that a collection meets before and after its commit', async (t) => {
  const usage = new Usage(newRoot(), t.error)
  usage.begin()
  const before = usage.read()
  usage.note({ bytes: 24_576, entries: 1 })
  usage.correct(
    before,
    { kept: { bytes: 20_480 + 24_576, entries: 1 }, freed: NOTHING, unlistedBytes: 20_480 },
    0,
  )
  t.strictSame(usage.total(), { bytes: 24_576, entries: 1 })
})

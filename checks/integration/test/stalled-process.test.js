import { stat } from 'node:fs/promises'
import t from 'tap'
import { buildApp, countingRoute, get, statusOf, until } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

/** A call that needs three turns of the event loop, as a file does, in a process that stalls during the first. */
const stalling = (ms) => async (proceed) => {
  await stat('.')
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms)
  for (let turn = 0; turn < 3; turn++) await stat('.')
  return proceed()
}

t.test("a stall of the process does not count against a provider's time", async (t) => {
  const app = await buildApp(t, { providerTimeout: '1s' }, { mem: false })
  const { faults, real } = addWatchedProvider(app)
  countingRoute(app, '/')
  const errors = async () => (await app.modCache.stats()).providers.mem.errors

  faults.write = stalling(1100)
  await get(app, '/')
  await until(async () => real.stats().entries === 1 || (await errors()) > 0)
  faults.lookup = stalling(1100)
  t.match(statusOf(await get(app, '/')), { hit: true })
  t.equal(await errors(), 0)
})

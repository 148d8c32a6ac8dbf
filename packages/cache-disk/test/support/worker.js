/** A process with a provider of its own, which `startWorker` drives. */

import { draft } from '@modcache/provider-tests'
import { openProvider, outcomeOf, put, randomSource } from './disk.js'

const SIZES = [0, 300, 16_384, 16_385, 70_000, 400_000]

const provider = await openProvider(undefined, JSON.parse(process.argv[2]))
let lanes = []
let isChurning = false

/** One random change. A purge is reported once it has resolved. */
async function change(paths, random) {
  const path = paths[random(paths.length)]
  const action = random(12)
  if (action < 9) {
    const overrides = { path, variant: `v${random(2)}` }
    return put(provider, overrides, SIZES[random(SIZES.length)], { hidesLength: random(2) === 0 })
  }
  if (action === 9) {
    const purge = { by: 'url', value: path, soft: false, atMs: draft().requestedAtMs }
    await provider.purge(purge)
    return process.send({ purge })
  }
  const [entry] = await provider.lookup(draft({ path }))
  if (entry === undefined) return undefined
  return action === 10
    ? provider.delete(entry)
    : provider.update({ ...entry, expiresAtMs: entry.expiresAtMs + 1 })
}

const commands = {
  put: (overrides, size) => put(provider, overrides, size),
  outcomeOf: (entry) => outcomeOf(provider, entry),
  purge: (purge) => provider.purge(purge),
  async flood(prefix, count, size) {
    const stored = await Promise.all(
      Array.from({ length: 4 }, async (_, lane) => {
        let accepted = 0
        for (let at = lane; at < count; at += 4) if (await put(provider, `${prefix}/${at}`, size)) accepted++
        return accepted
      }),
    )
    return stored.reduce((a, b) => a + b)
  },
  /** Changes the paths until `rest`. Failures are expected, as the test breaks the disk on purpose. */
  churn(paths, seed) {
    isChurning = true
    lanes = Array.from({ length: 3 }, async (_, lane) => {
      const random = randomSource(`${seed}:${lane}`)
      while (isChurning) {
        await change(paths, random).catch((error) => process.send({ failure: error.code ?? error.message }))
        await new Promise(setImmediate)
      }
    })
  },
  async rest() {
    isChurning = false
    await Promise.all(lanes)
  },
}

process.on('message', async ({ id, name, args }) => {
  try {
    process.send({ id, result: await commands[name](...args) })
  } catch (error) {
    process.send({ id, error: error.code ?? error.message })
  }
})
process.on('disconnect', () => process.exit())
process.send({ id: 0 })

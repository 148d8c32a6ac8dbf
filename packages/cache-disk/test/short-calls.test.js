import fs from 'node:fs'
import t from 'tap'
import { mayExist } from '../dist/store/short-calls.js'
import { bodyOf, filesUnder, KIB, MIB, newRoot, openProvider, outcomeOf, put } from './support/disk.js'

/** A clock that moves only when the test says so, or by `callMs` in each `statSync`. */
function slowDisk(t) {
  const clock = { nowMs: performance.now() + 3_600_000, callMs: 0 }
  const { statSync } = fs
  t.capture(performance, 'now', () => clock.nowMs)
  t.capture(fs, 'statSync', (...args) => {
    clock.nowMs += clock.callMs
    return statSync(...args)
  })
  return clock
}

t.test('a stream reads large chunks alone, and small ones among many', async (t) => {
  const provider = await openProvider(t)
  const entry = await put(provider, '/too-big-to-keep', 17 * MIB)
  const longestChunk = async () => {
    const chunks = []
    const stream = await provider.open(entry)
    await new Promise((resolve) => stream.on('data', (chunk) => chunks.push(chunk)).on('close', resolve))
    t.ok(Buffer.concat(chunks).equals(bodyOf(entry)))
    return Math.max(...chunks.map((chunk) => chunk.length))
  }
  t.equal(await longestChunk(), 2 * MIB)
  const stalled = await Promise.all(Array.from({ length: 70 }, () => provider.open(entry)))
  t.equal(await longestChunk(), 256 * KIB)
  for (const stream of stalled) stream.destroy()
  t.equal(await longestChunk(), 2 * MIB, 'again once the others have ended')
})

t.test('slow calls send the next ones to the thread pool, for a while', async (t) => {
  const missing = `${newRoot()}/missing`
  const clock = slowDisk(t)
  t.equal(mayExist(missing), false, 'a prompt disk is asked directly')
  for (let second = 0; second < 10; second++) {
    clock.callMs = 15
    t.equal(mayExist(missing), false)
    clock.callMs = 0
    t.equal(mayExist(missing), false, 'also after a rare slow call')
    clock.nowMs += 1000
  }

  const startMs = clock.nowMs
  let blockedMs = 0
  clock.callMs = 5
  for (; clock.nowMs < startMs + 10_000; clock.nowMs++) if (mayExist(missing) === false) blockedMs += 5
  t.ok(blockedMs >= 500 && blockedMs <= 525, `a slow disk holds up a twentieth of 10 s: ${blockedMs} ms`)

  clock.nowMs += 1000
  clock.callMs = 70
  t.equal(mayExist(missing), false)
  clock.callMs = 0
  clock.nowMs += 900
  t.type(mayExist(missing), Promise)

  const provider = await openProvider(t)
  const direct = t.capture(fs, 'renameSync', fs.renameSync)
  const entry = await put(provider)
  t.equal(await outcomeOf(provider, entry), 'hit', 'the pool does the same work')
  await provider.delete(entry)
  await provider.stats()
  t.strictSame([direct(), filesUnder(provider.root, '-record'), provider.faults], [[], [], []])

  clock.nowMs += 100
  t.equal(await outcomeOf(provider, await put(provider)), 'hit')
  t.equal(direct().length, 1, 'and then the main thread does it again')
})

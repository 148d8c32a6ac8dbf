import { gzipSync } from 'node:zlib'
import t from 'tap'
import { bodyOf } from '../dist/bodies.js'
import { checkRun, checkSameHeaders, checkVolume, prove } from '../dist/load/proof.js'
import { BROWSER_HEADERS, manyPaths, newPaths, onePath } from '../dist/load/workload.js'
import { startServer } from './support/server.js'

const HOT = onePath('/hot', 1024)

t.test('a cache with the right bytes and real hits passes', async (t) => {
  const server = await startServer(t)
  await t.resolves(prove(server, manyPaths(50, 1024), 'cache'))
  await t.resolves(prove(server, newPaths(1024), 'origin'))
})

t.test('one wrong byte in a hit is rejected', async (t) => {
  const body = Buffer.from(bodyOf('/hot', 1024))
  body[1023] ^= 1
  const server = await startServer(t, (_request, isRepeat) => (isRepeat ? { body } : {}))
  await t.rejects(prove(server, HOT, 'cache'), /GET \/hot gave the wrong bytes/)
})

t.test("another URL's body is rejected", async (t) => {
  const server = await startServer(t, ({ url }) => ({ body: bodyOf(url.replace(/\/37$/, '/38'), 1024) }))
  await t.rejects(prove(server, manyPaths(50, 1024), 'cache'), /\/37 gave the wrong bytes/)
})

t.test(
  'a compressed hit must decode to the right bytes, and come in the coding that is asked for',
  async (t) => {
    const answering = (body) => startServer(t, () => ({ body, headers: { 'content-encoding': 'gzip' } }))
    const gzipped = gzipSync(bodyOf('/hot', 1024))
    const workload = { ...HOT, coding: 'gzip' }
    t.equal((await prove(await answering(gzipped), workload, 'cache')).sentBytes, gzipped.length)
    await t.rejects(prove(await answering(gzipped), HOT, 'cache'), /came as gzip, not as identity/)
    await t.rejects(prove(await startServer(t), workload, 'cache'), /came as identity, not as gzip/)
    for (const wrong of [gzipSync('other'), bodyOf('/hot', 1024)]) {
      await t.rejects(prove(await answering(wrong), workload, 'cache'), /gave the wrong bytes/)
    }
  },
)

t.test('one URL that keeps missing is rejected', async (t) => {
  const server = await startServer(t, ({ url }) => (url.endsWith('/37') ? { isHit: false } : {}))
  await t.rejects(prove(server, manyPaths(50, 1024), 'cache'), /1 of 50 requests reached the origin/)
})

t.test("a cache that misses only for the workload's headers is rejected", async (t) => {
  const server = await startServer(t, ({ headers }) => (headers.referer ? { isHit: false } : {}))
  await t.resolves(prove(server, HOT, 'cache'))
  await t.rejects(prove(server, { ...HOT, headers: BROWSER_HEADERS }, 'cache'), /reached the origin/)
})

t.test('a hit where the origin should answer, and a 200 where a 304 should be, are rejected', async (t) => {
  const server = await startServer(t)
  await t.rejects(prove(server, HOT, 'origin'), /0 of 8 requests reached the origin/)
  await t.rejects(prove(server, { ...HOT, status: 304 }, 'cache'), /gave status 200, not 304/)
})

t.test('a run fails on errors, on misses among hits, on hits among misses, and on its volume', async (t) => {
  const run = { requests: 1000, bytes: 1000 * 1224, socketErrors: 0, wrongAnswers: 0 }
  t.doesNotThrow(() => checkRun(run, 'cache', 0))
  t.doesNotThrow(() => checkRun(run, 'origin', 1010))
  t.throws(() => checkRun(run, 'cache', 1), /1 of wrk's 1000 requests reached the origin/)
  t.throws(() => checkRun(run, 'origin', 999), /all should have/)
  t.throws(() => checkRun({ ...run, socketErrors: 1 }, 'cache', 0), /socket errors/)
  t.throws(() => checkRun({ ...run, wrongAnswers: 1 }, 'cache', 0), /wrong status/)
  t.doesNotThrow(() => checkVolume(run, HOT, { bytes: 200 }))
  t.throws(() => checkVolume(run, { ...HOT, status: 304 }, { bytes: 200 }), /wrk read/)
  t.throws(() => checkVolume({ ...run, bytes: 1000 * 200 }, HOT, { bytes: 200 }), /wrk read/)
})

t.test('the bare route must send every header of the hit', async (t) => {
  const hit = { date: 'Mon, 05 Jan 2026 10:00:00 GMT', age: '0', 'cache-status': 'modcache; hit; ttl=60' }
  const later = { 'cache-status': 'modcache; hit; ttl=48', age: '12', date: 'Mon, 05 Jan 2026 10:00:07 GMT' }
  t.doesNotThrow(() => checkSameHeaders({ headers: hit }, { headers: later }))
  const { age: _age, ...ageless } = hit
  t.throws(() => checkSameHeaders({ headers: hit }, { headers: ageless }), /differ/)
  t.throws(() => checkSameHeaders({ headers: hit }, { headers: { ...hit, 'cache-status': 'x' } }), /differ/)
})

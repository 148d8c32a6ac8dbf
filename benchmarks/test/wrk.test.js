import t from 'tap'
import { prove } from '../dist/load/proof.js'
import { timeInTurns } from '../dist/load/turns.js'
import { BROWSER_HEADERS, manyPaths, newPaths } from '../dist/load/workload.js'
import { parseWrkOutput, Wrk } from '../dist/load/wrk.js'
import { Random } from '../dist/random.js'
import { findProgram } from '../dist/system/machine.js'
import { freePort } from '../dist/system/ports.js'
import { startServer } from './support/server.js'

const program = findProgram('wrk')
const needsWrk = { skip: program ? false : 'wrk is not installed' }

const LINE =
  'result requests=41 bytes=5000000000 durationUs=1000200 p99Us=812 cpuUs=9 socketErrors=2 wrongAnswers=3'

t.test("the exact figures are read, and wrk's rounded summary is not", async (t) => {
  t.strictSame(parseWrkOutput(`  40 requests in 1.00s, 4.66GB read\nRequests/sec: 40.99\n${LINE}\n`), {
    requests: 41,
    bytes: 5_000_000_000,
    durationUs: 1_000_200,
    p99Us: 812,
    cpuUs: 9,
    socketErrors: 2,
    wrongAnswers: 3,
  })
})

t.test('output without a whole result is an error that shows the output', async (t) => {
  t.throws(() => parseWrkOutput('unable to connect: Connection refused\n'), /Connection refused/)
  t.throws(() => parseWrkOutput(LINE.replace(' wrongAnswers=3', '')), /no wrongAnswers/)
  t.throws(() => parseWrkOutput(LINE.replace('812', '8e2')), /no p99Us/)
})

t.test('wrk sends the very requests that were proved', needsWrk, async (t) => {
  const server = await startServer(t)
  const workload = { ...manyPaths(20, 1024), headers: BROWSER_HEADERS }
  await prove(server, workload, 'cache')
  const proved = new Set(server.requests.splice(0))
  const result = await new Wrk(program, undefined, server.port, workload).audit({ responses: 200 })
  t.match(result, { socketErrors: 0, wrongAnswers: 0 })
  t.strictSame([...new Set(server.requests)].sort(), [...proved].sort())
})

t.test('new paths never repeat, not even in a later run', needsWrk, async (t) => {
  const server = await startServer(t)
  const wrk = new Wrk(program, undefined, server.port, newPaths(1024))
  await wrk.audit({ responses: 200 })
  await wrk.audit({ responses: 200 })
  t.ok(server.requests.length >= 400)
  t.equal(new Set(server.requests).size, server.requests.length)
})

t.test('an audit counts a wrong status below 400, and a wrong length', needsWrk, async (t) => {
  const wrong = { '/item/1024/3': { status: 203 }, '/item/1024/4': { body: Buffer.alloc(5) } }
  for (const [path, answer] of Object.entries(wrong)) {
    const server = await startServer(t, ({ url }) => (url === path ? answer : {}))
    const wrk = new Wrk(program, undefined, server.port, manyPaths(5, 1024))
    t.ok((await wrk.audit({ responses: 200 })).wrongAnswers > 0, path)
  }
})

t.test(
  'in turns, each wrk gets its own result, and its pauses are left out of its time',
  needsWrk,
  async (t) => {
    const arrivals = []
    const servers = []
    for (const index of [0, 1, 2]) servers.push(await startServer(t, () => arrivals.push(index) && {}))
    const wrks = servers.map(
      ({ port }, index) => new Wrk(program, undefined, port, manyPaths(5, 10 ** (index + 2))),
    )
    const startMs = performance.now()
    const results = await timeInTurns(wrks, 1, new Random(1))
    const elapsedUs = (performance.now() - startMs) * 1000

    // Only one runs at a time, so together they cannot have had more than all of it.
    t.ok(results.reduce((sum, { durationUs }) => sum + durationUs, 0) <= elapsedUs)
    for (const [index, result] of results.entries()) {
      t.match(result, { socketErrors: 0, wrongAnswers: 0 })
      t.ok(result.durationUs > 0)
      const unread = servers[index].requests.length - result.requests
      t.ok(unread >= 0 && unread <= 32, `${unread} answers were on their way at the end`)
    }
    t.ok(arrivals.filter((index, at) => index !== arrivals[at - 1]).length > servers.length)
  },
)

t.test('a wrk that cannot connect ends the turns with its message', needsWrk, async (t) => {
  const { port } = await startServer(t)
  const wrks = [port, await freePort()].map((one) => new Wrk(program, undefined, one, manyPaths(5, 100)))
  await t.rejects(timeInTurns(wrks, 1, new Random(1)), /Connection refused/)
})

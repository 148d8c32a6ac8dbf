/** What advice keeps and shows. The command's tests follow it, for every reason and every way of running the cache. */

import t from 'tap'
import { MAX_CAUSES_PER_ROW, MAX_DIAGNOSES_PER_SECOND } from '../dist/limits.js'
import { Recorder } from '../dist/traffic/recorder.js'
import { startApp } from './support/app.js'

const wordOf = (number) => [...String(number)].map((digit) => 'ghijklmnop'[digit]).join('')

function answering(pattern, headersFor) {
  return (app) =>
    app.get(pattern, (request, reply) =>
      reply.headers({ 'cache-control': 'max-age=60', ...headersFor?.(request) }).send('page'),
    )
}

t.test("a wildcard route's rows follow a pattern as it widens, and keep their hits", async (t) => {
  const { app, admin } = await startApp(t, { routes: answering('/*') })
  for (let at = 0; at < 40; at++) for (const _ of [1, 2]) await app.inject(`/users/${wordOf(at)}`)
  t.strictSame(
    (await admin('/overview')).json.routes.map(({ name, hits, misses }) => [name, hits, misses]),
    [['/users/:name', 40, 40]],
  )
})

t.test('a row keeps its findings apart up to a limit, and loses no miss', async (t) => {
  const routes = answering('/:id', ({ params }) => ({ vary: `x-${params.id}` }))
  const { app, admin } = await startApp(t, { routes })
  for (let at = 0; at < 30; at++) {
    for (const value of ['a', 'b']) await app.inject({ url: `/${at}`, headers: { [`x-${at}`]: value } })
  }
  const [{ misses, reasons }] = (await admin('/overview')).json.routes
  t.strictSame([misses, reasons.length], [60, MAX_CAUSES_PER_ROW + 1])
  t.ok(reasons.some(({ meaning }) => meaning.includes('`X-0`')))
})

t.test('a name that could be a secret or break the markup is not shown', async (t) => {
  const name = 'x`secret'
  const { send, admin } = await startApp(t, { routes: answering('/:id', () => ({ vary: name })) })
  for (const value of ['a', 'b']) await send('/vary', { headers: { [name]: value } })
  for (const query of ['`secret`=1', '`secret`=2', 'secret', 'secret==', `${'secret'.repeat(9)}=1`])
    await send(`/query?${query}`)
  const { text } = await admin('/overview')
  t.match(text, 'vary-miss')
  t.notMatch(text, /secret/i)
})

t.test('evidence is asked for no hit, and for a bounded number of misses in a second', async (t) => {
  const recorder = new Recorder()
  let asked = 0
  function record(status, outcome, nowMs) {
    const decision = { status, outcome, method: 'GET', origin: '', url: '/a', route: '/a', statusCode: 200 }
    for (let at = 0; at < 5000; at++) recorder.decided(decision, nowMs, () => void asked++)
    return asked
  }
  const refusal = { kind: 'not-stored', fwd: 'uri-miss', reason: 'private' }
  t.equal(record('hit', { kind: 'hit', provider: 'mem', ttl: 1 }, recorder.startedAtMs), 0)
  t.equal(record('miss', refusal, recorder.startedAtMs), MAX_DIAGNOSES_PER_SECOND)
  t.equal(record('miss', refusal, recorder.startedAtMs + 1000), 2 * MAX_DIAGNOSES_PER_SECOND)
  t.strictSame(Object.values(recorder.topRoutes[0].causes), [10_000])
})

t.test(
  'a request that can no longer be read costs the details of its advice, and nothing else',
  async (t) => {
    const routes = (app) =>
      app.get('/', async (request) => {
        Object.defineProperty(request, 'host', { get: () => JSON.parse('') })
        return 'page'
      })
    const { send, explain } = await startApp(t, { routes })
    t.equal((await send('/')).text, 'page')
    t.match((await explain('/')).decisions, [{ reason: 'no-freshness', advice: 'max-age=60' }])
  },
)

/** A file of its own, because Sentry patches the process. Its transport here sends nothing. */

import * as Sentry from '@sentry/node'
import t from 'tap'

Sentry.init({
  dsn: 'http://key@127.0.0.1/1',
  tracesSampleRate: 1,
  transport: () => ({ send: async () => ({}), flush: async () => true }),
})
const { buildApp, collectLog, countingRoute } = await import('../../checks/integration/test/support/app.js')
const { clientOf, isHit } = await import('./support/visitors.js')

t.test("the quick handler's check at start-up leaves no traces, and real requests do", async (t) => {
  const traced = []
  Sentry.getClient().on('spanStart', (span) => {
    const { attributes } = Sentry.spanToJSON(span)
    if (attributes['sentry.op'] === 'http.server') traced.push(attributes['url.path'])
  })
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, { quickHandler: true }, { fastify })
  countingRoute(app, '/page')
  const ask = await clientOf(app)
  t.strictSame(traced, [])
  await ask('/page')
  t.strictSame(traced, ['/page'])
  t.ok(isHit(await ask('/page')))
  t.strictSame(lines, [])
})

import t from 'tap'
import { countingRoute } from './support/app.js'
import { FRESH, WAYS } from './support/quick.js'

const CHANGES = {
  sets: [{}, (request) => Object.assign(request.headers, { 'x-tenant': 'b' })],
  replaces: [{ 'x-tenant': 'a' }, (request) => Object.assign(request.headers, { 'x-tenant': 'b' })],
  removes: [{ 'x-tenant': 'a' }, (request) => delete request.headers['x-tenant']],
  overlays: [{}, (request) => Object.assign(request, { headers: { 'x-tenant': 'b' } })],
}

for (const [way, quickApp] of Object.entries(WAYS)) {
  for (const [verb, [sent, change]] of Object.entries(CHANGES)) {
    t.test(`${way}: when a hook ${verb} a header in Vary, that variant is no quick hit`, async (t) => {
      const { app, ask } = await quickApp(t)
      app.addHook('onRequest', async (request) => void (request.headers['x-inside'] && change(request)))
      countingRoute(app, '/a', { ...FRESH, vary: 'x-tenant' })
      for (let round = 0; round < 2; round++) {
        t.has(await ask('/a', { ...sent, 'x-inside': '1' }), { isQuick: false, body: 'call 1' })
      }
      for (const isQuick of [false, true]) t.has(await ask('/a', sent), { isQuick, body: 'call 2' })
    })
  }

  t.test(`${way}: a header in Vary that a schema coerces is not a changed one`, async (t) => {
    const { app, ask } = await quickApp(t)
    const schema = { headers: { type: 'object', properties: { 'x-page': { type: 'integer' } } } }
    countingRoute(app, '/a', { ...FRESH, vary: 'x-page' }, { schema })
    for (const isQuick of [false, true])
      t.has(await ask('/a', { 'x-page': '1' }), { isQuick, body: 'call 1' })
  })

  t.test(`${way}: headers that an earlier listener sets are sent once, and the handler's win`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', { ...FRESH, 'content-type': 'text/csv', link: ['</a>', '</b>'] })
    app.server.prependListener('request', (_request, response) =>
      response.setHeader('access-control-allow-origin', '*').setHeader('content-type', 'text/html'),
    )
    const headers = { 'access-control-allow-origin': '*', 'content-type': 'text/csv', link: '</a>, </b>' }
    for (const isQuick of [false, true]) t.has(await ask('/a'), { isQuick, headers })
  })

  t.test(`${way}: an earlier listener's own answer is left alone`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', FRESH)
    const refusal = Buffer.alloc(8_000_000, '!')
    app.server.prependListener('request', ({ headers }, response) => {
      if (headers['x-refuse']) response.writeHead(403).end(refusal)
    })
    await ask('/a')
    const { statusCode, rawPayload } = await ask('/a', { 'x-refuse': '1' })
    t.same([statusCode, rawPayload.length], [403, refusal.length])
  })

  for (const moment of ['before', 'after']) {
    t.test(`${way}: what a listener put first ${moment} start-up makes of a request counts`, async (t) => {
      const { app, ask } = await quickApp(t)
      countingRoute(app, '/a', { ...FRESH, vary: 'x-lang' })
      let change
      if (moment === 'after') await ask('/a')
      app.server.prependListener('request', (request) => {
        Object.assign(request.headers, change?.headers)
        request.url = change?.url ?? request.url
      })
      const changes = [
        { headers: { host: 'other' } },
        { headers: { 'x-lang': 'de' } },
        { headers: { cookie: 'a' } },
        { headers: { 'if-none-match': '"a"' } },
        { headers: { pragma: 'no-cache' } },
        { url: '/a?other' },
      ]
      for (const one of changes) {
        change = { headers: { 'x-trace': '1' } }
        await ask('/a')
        t.equal((await ask('/a')).isQuick, true)
        change = one
        t.equal((await ask('/a')).isQuick, false, JSON.stringify(one))
      }
    })
  }
}

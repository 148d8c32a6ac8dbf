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

  t.test(`${way}: when a hook changes the host, that host's page is no quick hit`, async (t) => {
    const { app, ask } = await quickApp(t)
    app.addHook(
      'onRequest',
      async ({ headers }) => void (headers['x-inside'] && Object.assign(headers, { host: 'staff' })),
    )
    countingRoute(app, '/a')
    for (let round = 0; round < 2; round++) await ask('/a', { 'x-inside': '1' })
    t.has(await ask('/a'), { isQuick: false, body: 'call 2' })
  })

  t.test(`${way}: a header in Vary that a schema coerces is not a changed one`, async (t) => {
    const { app, ask } = await quickApp(t)
    const schema = { headers: { type: 'object', properties: { 'x-page': { type: 'integer' } } } }
    countingRoute(app, '/a', { ...FRESH, vary: 'x-page' }, { schema })
    for (const isQuick of [false, true])
      t.has(await ask('/a', { 'x-page': '1' }), { isQuick, body: 'call 1' })
  })

  t.test(`${way}: a quick hit neither repeats nor overrides what an earlier listener set`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', { 'content-type': 'text/csv' })
    const usual = {
      'cache-control': 'public, max-age=60',
      link: ['</a>', '</b>'],
      'content-type': 'text/html',
      'x-build': 1n,
    }
    let change
    app.server.prependListener('request', (_request, response) => {
      response.setHeaders(new Map(Object.entries({ ...usual, ...change?.set })))
      response.statusCode = change?.status ?? 200
    })
    const changes = [
      { set: { 'cache-control': 'private' }, sent: { headers: { 'cache-control': 'private' } } },
      { set: { 'set-cookie': 'a=1' }, sent: { headers: { 'set-cookie': ['a=1'] } } },
      { set: { link: '</a>' }, sent: { headers: { link: /^<\/a>$/ } } },
      { status: 503, sent: { statusCode: 503 } },
    ]
    for (const one of changes) {
      change = undefined
      await ask('/a')
      const { isQuick, headers } = await ask('/a')
      t.same([isQuick, headers.link, headers['content-type']], [true, '</a>, </b>', 'text/csv'])
      change = one
      t.match(await ask('/a'), { isQuick: false, ...one.sent })
    }
  })

  const asListener = (app, mark) => app.server.prependListener('request', mark)
  const asHook = (app, mark) => app.addHook('onRequest', async ({ raw }, reply) => void mark(raw, reply.raw))
  const setStatus = (response) => Object.assign(response, { statusCode: 404 })
  for (const [what, declare, mark] of [
    ['a header from a listener', asListener, (response) => response.setHeader('x-account', 'ann')],
    ['a status from a listener', asListener, setStatus],
    ['a status from a hook', asHook, setStatus],
  ]) {
    t.test(`${way}: ${what} for one request is not replayed to others`, async (t) => {
      const { app, ask } = await quickApp(t)
      declare(app, ({ headers }, response) => headers['x-ann'] && mark(response))
      countingRoute(app, '/a', FRESH)
      for (let round = 0; round < 2; round++) {
        await ask('/a', { 'x-ann': '1' })
        const { statusCode, headers } = await ask('/a')
        t.same([statusCode, headers['x-account']], [200, undefined])
        t.equal((await ask('/a')).isQuick, true)
      }
    })
  }

  t.test(`${way}: a header from a listener that has since gone is not replayed`, async (t) => {
    const { app, ask } = await quickApp(t)
    countingRoute(app, '/a', FRESH)
    app.server.prependOnceListener('request', (_request, response) => response.setHeader('x-account', 'ann'))
    t.equal((await ask('/a')).headers['x-account'], 'ann')
    t.equal((await ask('/a')).headers['x-account'], undefined)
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

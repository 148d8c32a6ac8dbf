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

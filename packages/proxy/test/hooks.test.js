/** What the app's hooks see of a proxied response. */

import { AsyncLocalStorage } from 'node:async_hooks'
import t from 'tap'
import { CLIENTS, HTTP1_CLIENTS, startProxy, startRawUpstream, startUpstream } from './support/servers.js'

const SMALL = 'HTTP/1.1 200 OK\r\nContent-Type: application/json\r\nContent-Length: 4\r\n\r\n"ok"'

t.test('an onSend hook gets a stream, however it was added and however small the body', async (t) => {
  const shout = async (_request, _reply, payload) =>
    payload.map((chunk) => Buffer.from(String(chunk).toUpperCase()))
  const toApp = (app) => app.addHook('onSend', shout)
  const toRoutes = (app) => app.addHook('onRoute', (route) => void Object.assign(route, { onSend: shout }))
  const ways = { first: { before: toApp }, last: { after: toApp }, 'in onRoute': { before: toRoutes } }
  for (const [way, context] of Object.entries(ways)) {
    for (const cache of [undefined, {}]) {
      const proxy = await startProxy(t, { upstream: await startRawUpstream(t, SMALL) }, { ...context, cache })
      t.equal((await proxy.send('/')).text, '"OK"', way)
    }
  }
})

t.test('with no such hook, a body that came with its headers is sent without a stream', async (t) => {
  for (const cache of [undefined, {}]) {
    let isPiped = false
    const before = (app) =>
      app.addHook('onRequest', async (_, { raw }) => {
        raw.on('pipe', () => {
          isPiped = true
        })
      })
    const proxy = await startProxy(t, { upstream: await startRawUpstream(t, SMALL) }, { before, cache })
    const { text, headers } = await proxy.send('/')
    t.same([text, headers['content-type'], isPiped], ['"ok"', 'application/json', false])
  }
})

t.test('a body with no Content-Type is given none', async (t) => {
  const upstream = await startRawUpstream(t, 'HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nok')
  const { text, headers } = await (await startProxy(t, { upstream })).send('/')
  t.strictSame([text, headers['content-type']], ['ok', undefined])
})

t.test(
  "hooks run with their own request's AsyncLocalStorage, on a connection that another opened",
  async (t) => {
    const storage = new AsyncLocalStorage()
    const upstream = await startUpstream(t, ({ url }, response) =>
      url === '/fail' ? response.destroy() : response.end(),
    )
    function before(app) {
      app.addHook('onRequest', ({ url }, _, done) => storage.run(url, done))
      app.addHook('onSend', async (_, reply) => void reply.header('x-context', storage.getStore()))
    }
    for (const replyFrom of Object.values(HTTP1_CLIENTS)) {
      const proxy = await startProxy(t, { upstream: upstream.url, replyFrom }, { before })
      for (const path of ['/a', '/b', '/c', '/fail'])
        t.equal((await proxy.send(path)).headers['x-context'], path)
    }
  },
)

t.test('a header that a hook has made invalid is a 502, and harms no later request', async (t) => {
  const before = (app) =>
    app.addHook('onRequest', async ({ url, headers }) => {
      if (url === '/bad') headers['x bad'] = 'a\r\nb'
    })
  for (const [client, replyFrom] of Object.entries(CLIENTS)) {
    const upstream = await startUpstream(t, undefined, client)
    const proxy = await startProxy(t, { upstream: upstream.url, replyFrom }, { before })
    t.same([(await proxy.send('/bad')).status, (await proxy.send('/')).status], [502, 200], client)
  }
})

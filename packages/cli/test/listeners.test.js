import { once } from 'node:events'
import { Agent, ServerResponse } from 'node:http'
import { connect } from 'node:net'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'
import t from 'tap'
import { Listeners } from '../dist/serve/listeners.js'
import { until } from './support/command.js'
import { send } from './support/http.js'

async function openQuietly(t, app, declare, hosts = [{ names: ['*'] }]) {
  await app.register(modCache, { quickHandler: true }).register(cacheMem)
  app.get('/a', (_request, reply) => reply.header('cache-control', 'max-age=60').send('a'))
  declare?.()
  await app.ready()
  const listeners = new Listeners(app, hosts, false)
  t.teardown(async () => {
    await listeners.drain()
    await app.close()
  })
  const [{ port }] = await listeners.open([{ host: '127.0.0.1', port: 0 }])
  return { listeners, port }
}

t.test('with nothing to log or pin, quick hits need no ServerResponse', async (t) => {
  let responses = 0
  class Counted extends ServerResponse {
    number = ++responses
  }
  const { port } = await openQuietly(t, Fastify({ http: { ServerResponse: Counted } }))
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  for (let round = 0; round < 4; round++)
    t.equal((await send(`http://127.0.0.1:${port}`, '/a', { agent })).body, 'a')
  t.equal(responses, 1)
})

t.test('a request that arrives during a drain is told that its connection closes', async (t) => {
  const app = Fastify()
  const held = []
  const { listeners, port } = await openQuietly(t, app, () =>
    app.get('/held', (_request, reply) => void held.push(reply)),
  )
  const socket = connect(port, '127.0.0.1')
  const ask = (path) => {
    socket.write(`GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`)
    return once(app.server, 'request')
  }
  await ask('/held')
  const drained = listeners.drain()
  await ask('/a')
  held[0].send('held')
  t.match((await socket.toArray()).join(''), /keep-alive.*held.*Connection: close\r\n.*a$/s)
  await drained
})

t.test('a stale entry is refreshed in the background, unless the port had to be pinned', async (t) => {
  const app = Fastify()
  const seen = []
  const headers = { 'cache-control': 'max-age=60, stale-while-revalidate=600', age: '100' }
  const hosts = [{ names: ['shop:1'] }, { names: ['shop'] }]
  const declare = () =>
    app.get('/stale', (request, reply) => reply.headers(headers).send(`call ${seen.push(request.host)}`))
  const { port } = await openQuietly(t, app, declare, hosts)
  const ask = async (host) => (await send(`http://127.0.0.1:${port}`, '/stale', { headers: { host } })).body
  const own = `shop:${port}`
  t.same([await ask(own), await ask('shop:1'), await ask(own)], ['call 1', 'call 2', 'call 2'])
  await until(() => pendingWork(app).refreshes === 0)
  t.same(seen, [own, own, own])
})

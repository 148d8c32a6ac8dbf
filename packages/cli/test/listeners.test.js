import { once } from 'node:events'
import { Agent, ServerResponse } from 'node:http'
import { connect } from 'node:net'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { Listeners } from '../dist/serve/listeners.js'
import { send } from './support/http.js'

async function openQuietly(t, app, declare) {
  await app.register(modCache, { quickHandler: true }).register(cacheMem)
  app.get('/a', (_request, reply) => reply.header('cache-control', 'max-age=60').send('a'))
  declare?.()
  await app.ready()
  const listeners = new Listeners(app, [{ names: ['*'] }], false)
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

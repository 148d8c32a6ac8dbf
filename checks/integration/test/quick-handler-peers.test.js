import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import http2 from 'node:http2'
import net from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import t from 'tap'
import { barrier, buildApp, listen, send } from './support/app.js'
import { needsFastify } from './support/fastify-version.js'
import { FRESH } from './support/quick.js'

const FORWARDED = { 'x-forwarded-host': 'shop.example' }

/** The body is the host that Fastify reports, and `hooks` counts the requests that were no quick hits. */
async function siteApp(t, fastify) {
  const app = await buildApp(t, { quickHandler: true }, { fastify: { trustProxy: '127.0.0.1', ...fastify } })
  const state = { app, hooks: 0 }
  app.addHook('onRequest', async () => void state.hooks++)
  app.get('/a', (request, reply) => reply.headers(FRESH).send(request.hostname))
  return state
}

t.test('a quick hit for a peer with no address is not one for other peers', async (t) => {
  const state = await siteApp(t)
  // t.testdir's path can be too long for a Unix socket.
  const directory = await mkdtemp(join(tmpdir(), 'modcache-'))
  t.teardown(() => rm(directory, { recursive: true }))
  const socketPath = join(directory, 'socket')
  await state.app.listen({ path: socketPath })
  const tcp = net.createServer((socket) => state.app.server.emit('connection', socket))
  await once(tcp.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => tcp.close())

  const base = `http://127.0.0.1:${tcp.address().port}`
  const headers = { host: 'inner', ...FORWARDED }
  for (let round = 0; round < 2; round++) {
    t.equal((await send(base, '/a', { socketPath, headers })).body, 'inner')
    t.equal((await send(base, '/a', { headers })).body, 'shop.example')
  }
  t.equal(state.hooks, 2, 'each has its own quick hit')
})

t.test(
  'a forwarded HTTP/2 request that is cancelled, and so loses its peer, prepares no quick hit',
  async (t) => {
    const state = await siteApp(t, { http2: true })
    const [arrived, cancelled] = [barrier(), barrier()]
    state.app.addHook('onSend', async (request) => {
      if (!request.headers['x-cancel']) return
      arrived.open()
      await once(request.raw.stream, 'close')
      setImmediate(cancelled.open)
    })
    const session = http2.connect(await listen(state.app))
    const open = (headers) => session.request({ ':path': '/a', ...headers })
    const ask = async (headers) => (await open(headers).toArray()).join('')

    await ask({ ':authority': 'shop.example' })
    const stream = open({ ...FORWARDED, 'x-cancel': '1' }).on('error', () => {})
    await arrived
    stream.close(http2.constants.NGHTTP2_CANCEL)
    await cancelled
    for (let round = 0; round < 2; round++) t.same([await ask(FORWARDED), state.hooks], ['shop.example', 3])
    session.close()
  },
)

t.test(
  'a request whose socket a failed pipeline took away is answered, and leaves nothing behind',
  needsFastify('5.8.3'),
  async (t) => {
    const { app } = await siteApp(t)
    const loseSocketIn = (place) => async (request) => {
      if (request.headers['x-lose'] !== place) return
      await pipeline(request.raw, new PassThrough(), { signal: AbortSignal.abort() }).catch(() => {})
    }
    app.get('/piped', { onSend: loseSocketIn('hook') }, async (request, reply) => {
      await loseSocketIn('handler')(request)
      return reply.headers(FRESH).send(request.hostname)
    })
    const base = await listen(app)
    const ask = (headers) => send(base, '/piped', { headers: { ...FORWARDED, ...headers } })
    t.has(await ask({ 'x-lose': 'handler' }), { statusCode: 200, body: '127.0.0.1' })
    t.has(await ask(), { statusCode: 200, body: 'shop.example' })
    t.has(await ask({ 'x-lose': 'hook', 'cache-control': 'max-age=50' }), {
      statusCode: 200,
      body: 'shop.example',
    })
  },
)

/** A handler cannot tell that its client has left while others read its response, however it looks. */

import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import t from 'tap'
import { barrier, until } from '../support/app.js'
import { needsFastify } from '../support/fastify-version.js'
import { buildStage, FRESH, onEveryStage, outcomesOf } from '../support/stage.js'

function heard(emitter, method = 'on', event = 'close') {
  let hasHeard = false
  emitter[method](event, () => {
    hasHeard = true
  })
  return () => hasHeard
}

const kept = (value, isGone) => () => isGone(value)

/** Each is called as the handler begins, and gives the check that it makes before each row. */
const CHECKS = {
  'request.socket, kept': ({ socket }) => kept(socket, (it) => it.destroyed),
  'its writable': ({ socket }) => kept(socket, (it) => !it.writable),
  'request.raw.connection, kept': ({ raw }) => kept(raw.connection, (it) => it.destroyed),
  'reply.raw.socket, kept': (_request, { raw }) => kept(raw.socket, (it) => it.destroyed),
  'the socket or stream, closed': ({ raw }) => kept(raw.stream ?? raw.socket, (it) => it.closed),
  'a listener on the socket': ({ socket }) => heard(socket),
  'a listener on the socket or stream, once': ({ raw }) => heard(raw.stream ?? raw.socket, 'once'),
  'a listener on the response': (_request, { raw }) => heard(raw),
  "a hook's listener on the response": (request) => request.hasHookHeard,
}

/** The first client leaves after three rows of ten, while a second one is reading. */
async function readRows(t, check, fastify, route) {
  const steps = Array.from({ length: 10 }, barrier)
  let isGone
  const prepare = (app) => {
    app.addHook('onRequest', async (request, reply) => {
      request.hasHookHeard = heard(reply.raw)
    })
    app.get('/rows', route ?? {}, async (request, reply) => {
      const body = new PassThrough()
      isGone = check(request, reply)
      reply.headers(FRESH).send(body)
      for (const [row, step] of steps.entries()) {
        await step
        if (isGone()) break
        body.write(`${row}`)
      }
      body.end()
      return reply
    })
  }
  const stage = await buildStage(t, { provider: 'mem', origin: 'route', fastify, prepare })
  const first = stage.ask({}, { path: '/rows' })
  for (const step of steps.slice(0, 3)) step.open()
  await first.received(3)
  const second = stage.ask({}, { path: '/rows' })
  await second.received(3)
  await stage.leave(first)
  for (const step of steps) step.open()
  t.same(await outcomesOf([second]), ['200 0123456789'])
  await stage.idle()
  t.has(await stage.get({}, { path: '/rows' }), { summary: '200 0123456789', cacheStatus: { hit: true } })
  await t.resolves(until(isGone), 'and is told afterwards')
}

for (const [protocol, fastify] of Object.entries({ 'HTTP/1.1': {}, 'HTTP/2': { http2: true } })) {
  for (const [name, check] of Object.entries(CHECKS))
    t.test(`${protocol}: ${name}`, (t) => readRows(t, check, fastify))

  // Fastify ties this signal to the client's own request before any hook, so a stand-in request would not shield it.
  t.test(`${protocol}: the signal of handlerTimeout`, needsFastify('5.8.0'), (t) =>
    readRows(t, ({ signal }) => kept(signal, (it) => it.aborted), fastify, { handlerTimeout: 600_000 }),
  )
}

t.test(
  'the socket that a handler gets works as the real one, and keeps no listener that it removes',
  async (t) => {
    const seen = barrier()
    const prepare = (app) =>
      app.get('/own', async ({ socket }, reply) => {
        const listener = () => {}
        const count = socket.listenerCount('close')
        socket.on('close', listener).once('close', listener).off('close', listener).off('close', listener)
        socket.note = 'kept'
        seen.open([socket.listenerCount('close') - count, socket.address().address, socket.constructor.name])
        return reply.headers(FRESH).send('page')
      })
    const stage = await buildStage(t, { provider: 'mem', origin: 'route', prepare })
    const connected = once(stage.app.server, 'connection')
    await stage.get({}, { path: '/own' })
    t.same([await seen, (await connected)[0].note], [[0, '127.0.0.1', 'Socket'], 'kept'])
  },
)

onEveryStage(
  t,
  "the server's other listeners and a response's end see the real socket, and the handler does not",
  async (t, stage) => {
    const seen = []
    let real
    stage.app.server.on('connection', (socket) => {
      real = socket
    })
    stage.app.server.on('request', (request, response) => {
      seen.push(request.socket === real)
      response.on('finish', () => seen.push(request.socket === real))
    })
    const client = stage.ask()
    const call = await stage.call(1)
    t.not(call.request.socket, real)
    call.send(200, FRESH, 'page')
    await client.done
    await until(() => seen.length === 2)
    t.same(seen, [true, true])
  },
  { origins: ['route'] },
)

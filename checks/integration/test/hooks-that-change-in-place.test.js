/** A hook may change a payload in place, beside @fastify/compress. Each client gets its own change, and no other's. */

import { Readable } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { buildApp, get, settled } from './support/app.js'

const TEXT = '.'.repeat(5000)

/** Each passes on the very stream that it was given. */
const STREAM_MARKERS = {
  'a listener': (stream, mark) => stream.once('data', (chunk) => chunk.write(mark)),
  'a listener on a paused stream': (stream, mark) =>
    stream.pause().once('data', (chunk) => chunk.write(mark)),
  'a prepended listener': (stream, mark) => stream.prependOnceListener('data', (chunk) => chunk.write(mark)),
  'unshift()': (stream, mark) => stream.unshift(Buffer.from(mark)),
  'push()': (stream, mark) => stream.push(Buffer.from(mark)),
}

/** Writes into the time in gzip's header, which no checksum covers. */
function markGzipHeader(request, _reply, payload, done) {
  const mark = request.headers['x-mark']
  if (mark && Buffer.isBuffer(payload)) payload.write(mark, 4)
  else if (mark) payload.once('data', (chunk) => chunk.write(mark, 4))
  done(null, payload)
}

/** `marksSeen` asks once for each mark, and gives what `read` finds in each body. */
async function start(t, { before = [], after = [], headers = {}, body, read }) {
  const app = await buildApp(t)
  await app.register(compress)
  app.addHook('onRoute', (route) => {
    route.onSend = [route.onSend, after].flat()
  })
  const origin = { calls: 0 }
  app.get('/a', { config: { cache: { ttl: 60 } }, onSend: before }, (_request, reply) => {
    origin.calls++
    reply.type('text/plain').headers(headers).send(body())
  })
  async function marksSeen(marks, coding) {
    const seen = []
    for (const mark of marks) {
      const headers = { 'accept-encoding': coding, ...(mark && { 'x-mark': mark }) }
      seen.push(read((await get(app, '/a', headers)).rawPayload))
      await settled(app)
    }
    return seen
  }
  return { app, origin, marksSeen }
}

const streamed = (objectMode = false) => Readable.from([Buffer.from(TEXT)], { objectMode })

for (const marks of [
  ['ann', 'bob', '', 'eve'],
  ['', '', 'ann', 'bob', ''],
]) {
  const order = marks.map((mark) => mark || 'nobody').join(', ')

  for (const [way, markStream] of Object.entries(STREAM_MARKERS)) {
    t.test(`${way} ahead of the compressor, for ${order}`, async (t) => {
      const hook = (request, _reply, payload, done) => {
        if (request.headers['x-mark']) markStream(payload, request.headers['x-mark'])
        done(null, payload)
      }
      for (const [coding, objectMode] of [
        ['gzip', false],
        ['gzip', true],
        ['identity', false],
      ]) {
        const read = (bytes) => `${coding === 'gzip' ? gunzipSync(bytes) : bytes}`.replaceAll('.', '')
        const body = () => streamed(objectMode)
        const { origin, marksSeen } = await start(t, { before: [hook], body, read })
        t.strictSame(await marksSeen(marks, coding), marks, `${coding}, objectMode ${objectMode}`)
        t.equal(origin.calls, 1)
      }
    })
  }

  for (const [kind, body] of Object.entries({ stream: streamed, string: () => TEXT })) {
    t.test(`a hook behind the compressor, with a ${kind}, for ${order}`, async (t) => {
      const read = (bytes) => bytes.toString('latin1', 4, 7).replaceAll('\0', '')
      const { origin, marksSeen } = await start(t, { after: [markGzipHeader], body, read })
      t.strictSame(await marksSeen(marks, 'gzip'), marks)
      t.equal(origin.calls, 1)
    })
  }
}

/** These leave no trace on the stream by the time that the compressor gets it. */
const HIDDEN_MARKERS = {
  'a wrapper around push()': (stream, mark) => {
    const { push } = stream
    stream.push = (chunk) => push.call(stream, chunk && Buffer.from(mark + chunk))
  },
  'a wrapper around _read()': (stream, mark) => {
    const { _read } = stream
    stream._read = () => {
      stream._read = _read
      stream.push(Buffer.from(mark))
    }
  },
}

for (const [way, markStream] of Object.entries(HIDDEN_MARKERS)) {
  t.test(`what ${way} adds is not remembered, from a miss or from a hit`, async (t) => {
    const hook = (request, _reply, payload, done) => {
      if (request.headers['x-mark']) markStream(payload, request.headers['x-mark'])
      done(null, payload)
    }
    const read = (bytes) => `${gunzipSync(bytes)}`.replaceAll('.', '')
    const { origin, marksSeen } = await start(t, { before: [hook], body: streamed, read })
    const marks = ['ann', 'bob', '', '']
    t.strictSame(await marksSeen(marks, 'gzip'), marks)
    t.equal(origin.calls, 1)
  })
}

t.test('what a wrapper around push() writes behind the compressor is not remembered', async (t) => {
  const hook = (request, _reply, payload, done) => {
    const { push } = payload
    payload.push = (chunk) => {
      payload.push = push
      chunk.write(request.headers['x-mark'] ?? '', 4)
      return push.call(payload, chunk)
    }
    done(null, payload)
  }
  const read = (bytes) => bytes.toString('latin1', 4, 7).replaceAll('\0', '')
  const { marksSeen } = await start(t, { after: [hook], body: streamed, read })
  t.strictSame(await marksSeen(['ann', '', ''], 'gzip'), ['ann', '', ''])
})

for (const coding of ['identity', 'gzip']) {
  t.test(
    `a hook that counts bytes sees each hit, and ranges are served if the handler offers them (${coding})`,
    async (t) => {
      let counted = 0
      const hook = (_request, _reply, payload, done) =>
        done(
          null,
          payload.on('data', (chunk) => {
            counted += chunk.length
          }),
        )
      const { app, origin, marksSeen } = await start(t, {
        before: [hook],
        headers: { 'accept-ranges': 'bytes' },
        body: streamed,
        read: String,
      })
      await marksSeen(['', '', ''], coding)
      t.equal(counted, 3 * TEXT.length)
      const part = await get(app, '/a', { range: 'bytes=0-9' })
      t.strictSame([part.statusCode, part.body, origin.calls], [206, TEXT.slice(0, 10), 1])
      t.equal((await get(app, '/a', { range: 'bytes=9000-' })).statusCode, 416)
    },
  )
}

t.test('a range is no way round a hook that masks a stream from a listener', async (t) => {
  const hook = (_request, _reply, payload, done) =>
    done(
      null,
      payload.on('data', (chunk) => chunk.fill('*')),
    )
  const { app, origin, marksSeen } = await start(t, { before: [hook], body: streamed, read: String })
  await marksSeen([''], 'identity')
  const { statusCode, body } = await get(app, '/a', { range: 'bytes=0-9' })
  t.strictSame([statusCode, body === '*'.repeat(TEXT.length), origin.calls], [200, true, 1])
})

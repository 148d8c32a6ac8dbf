/** A hook may write into the chunks of a stream. No other client may see that. */

import { Transform } from 'node:stream'
import t from 'tap'
import { until } from '../support/app.js'
import { FRESH, MIB, onEveryStage } from '../support/stage.js'

/** Puts the request's mark at the start of the body, in place. */
async function markBody(request, _reply, payload) {
  let mark = request.headers['x-mark'] ?? ''
  const transform = (chunk, _encoding, done) => {
    mark = mark.slice(chunk.write(mark))
    done(null, chunk)
  }
  return payload.pipe(new Transform({ transform }))
}

for (const size of [10, 2 * MIB]) {
  onEveryStage(
    t,
    `a mark in a body of ${size} bytes reaches only its own client`,
    async (t, stage) => {
      const markOf = async (client) => (await client.done).summary.slice(0, 7)
      const leader = stage.ask({ 'x-mark': 'ann' })
      const body = (await stage.call(1)).begin(200, FRESH)
      body.write(Buffer.from('...'))
      await leader.received(3)
      const follower = stage.ask({ 'x-mark': 'bob' })
      await follower.received(3)
      const plain = stage.ask()
      await plain.received(3)
      body.end(Buffer.alloc(size - 3, '.'))
      t.same(await Promise.all([leader, follower, plain].map(markOf)), ['200 ann', '200 bob', '200 ...'])

      await stage.idle()
      for (const mark of ['eve', 'joe', 'sue'])
        t.equal(await markOf(stage.ask({ 'x-mark': mark })), `200 ${mark}`)
      t.equal(await markOf(stage.ask()), '200 ...')
      t.equal(stage.calls.length, 1)
    },
    { prepare: (app) => void app.addHook('onSend', markBody) },
  )
}

onEveryStage(
  t,
  'over HTTP/2, the bytes that a hook sends instead of a stream outlast its failure',
  async (t, stage) => {
    const leader = stage.ask({}, { isPaused: true })
    const call = await stage.call(1)
    call.begin(200, FRESH).write('start')
    await until(() => leader.statusCode === 200)
    const follower = stage.ask({}, { isPaused: true })
    await until(() => follower.statusCode === 200)
    call.breakOff()
    await until(() => stage.cache.fetches.all.length === 0)
    for (const client of [leader, follower]) {
      client.resume()
      await client.done
      t.same([client.isComplete, client.length], [true, 3 * MIB])
    }
  },
  {
    fastify: { http2: true },
    origins: ['route'],
    prepare: (app) =>
      app.addHook('onSend', async (_request, _reply, stream) => {
        stream.resume()
        return Buffer.alloc(3 * MIB)
      }),
  },
)

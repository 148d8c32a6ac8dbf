/** A hook may write into the chunks of a stream. No other client may see that. */

import { Transform } from 'node:stream'
import t from 'tap'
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

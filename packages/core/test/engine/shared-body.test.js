import { PassThrough } from 'node:stream'
import fc from 'fast-check'
import t from 'tap'
import { SharedBody, streamFrom } from '../../dist/engine/fetch/body.js'
import { BodySpace } from '../../dist/engine/fetch/body-space.js'
import { nextTurn } from './scripted.js'

function keptBody(expectedSize) {
  const source = new PassThrough()
  const space = new BodySpace({ warn() {} })
  const body = new SharedBody(source, space)
  body.keep(expectedSize, { onBodyProgress() {} })
  return { source, space, body }
}

const read = (cursor) =>
  streamFrom(cursor, false)
    .toArray()
    .then(
      (chunks) => chunks.join(''),
      () => 'failed',
    )

t.test('whenever a reader comes, it gets exactly its bytes, or fails if they never come', async (t) => {
  const step = fc.oneof(
    fc.string({ minLength: 1, maxLength: 8 }),
    fc.tuple(fc.nat(20), fc.nat(20)),
    fc.constant(null),
  )
  const property = fc.asyncProperty(
    fc.array(step, { maxLength: 20 }),
    fc.boolean(),
    async (steps, breaksOff) => {
      const { source, space, body } = keptBody(undefined)
      const whole = steps.filter((each) => typeof each === 'string').join('')
      const readers = []
      for (const each of steps) {
        if (typeof each === 'string') source.write(each)
        else if (each === null) readers.push([read(body.openForClient()), breaksOff ? 'failed' : whole])
        else {
          const [start, end] = [each[0], each[0] + each[1]]
          readers.push([
            read(body.openForClient({ start, end })),
            end < whole.length ? whole.slice(start, end + 1) : 'failed',
          ])
        }
        await nextTurn()
      }
      if (breaksOff) source.destroy(new Error('cut'))
      else source.end()
      const got = await Promise.all(readers.map(([text]) => text))
      body.release()
      await nextTurn()
      return got.every((text, at) => text === readers[at][1]) && space.heldBytes + space.lingeringBytes === 0
    },
  )
  await t.resolves(fc.assert(property, { seed: 1, numRuns: 200 }))
})

t.test('a released body stops its origin only when its last reader has gone', async (t) => {
  const { source, body } = keptBody(undefined)
  const [first, second] = [body.openForClient(), body.openForClient()]
  body.release()
  first.close()
  await nextTurn()
  t.same([source.destroyed, body.hasStart], [false, false])
  second.close()
  t.ok(source.destroyed)
})

t.test('a body that ends short of its length fails its readers', async (t) => {
  const { source, body } = keptBody(10)
  const text = read(body.openForClient())
  source.end('short')
  t.equal(await text, 'failed')
})

t.test('`started` waits for the first byte', async (t) => {
  const { source, body } = keptBody(undefined)
  const started = body.started().then(() => body.size)
  await nextTurn()
  source.write('abc')
  t.equal(await started, 3)
})

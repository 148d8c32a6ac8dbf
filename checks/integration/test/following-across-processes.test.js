import { fork } from 'node:child_process'
import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import t from 'tap'
import { newRoot } from '../../../packages/cache-disk/test/support/disk.js'
import { skipWithoutRedis, startRedis } from '../../../packages/cache-keyv/test/support/redis.js'
import { appOn } from './support/shared-store.js'

const PURGES = {
  url: (name) => ({ selector: { url: `/${name}/page` } }),
  prefix: (name) => ({ selector: { prefix: `/${name}/` } }),
  group: (name) => ({ selector: { group: name } }),
  soft: (name) => ({ selector: { group: name }, soft: true }),
  clear: () => ({}),
}

async function startPurger(t, store) {
  const script = new URL('support/shared-store.js', import.meta.url)
  const child = fork(script, [JSON.stringify(store)], { execArgv: [] })
  t.teardown(() => child.kill())
  await once(child, 'message')
  return (purge) => child.send(purge) && once(child, 'message')
}

async function testFollowing(t, store) {
  const purgeElsewhere = await startPurger(t, store)
  const app = await appOn(store)
  t.teardown(() => app.close())
  const unfinished = []
  app.get('/:name/page', (request, reply) => {
    const body = new PassThrough()
    body.write(`version ${unfinished.push(body)}`)
    reply.headers({ 'cache-control': 'max-age=600', 'cache-groups': `"${request.params.name}"` }).send(body)
  })
  const origin = await app.listen({ host: '127.0.0.1', port: 0 })

  for (const [name, purgeOf] of Object.entries(PURGES)) {
    const get = () => fetch(`${origin}/${name}/page`)
    const first = await get()
    await purgeElsewhere(PURGES.prefix('unrelated'))
    await purgeElsewhere(PURGES.group('unrelated'))
    const before = await get()
    await purgeElsewhere(purgeOf(name))
    const after = await get()
    for (const body of unfinished.splice(0)) body.end()
    t.strictSame(
      await Promise.all([first, before, after].map((response) => response.text())),
      ['version 1', 'version 1', 'version 2'],
      name,
    )
  }
}

t.test("a request follows a fetch until another process's purge covers it", async (t) => {
  await t.test('disk', (t) => testFollowing(t, { root: newRoot() }))
  await t.test('keyv', { skip: skipWithoutRedis() }, async (t) => {
    const redis = await startRedis()
    t.teardown(redis.stop)
    await testFollowing(t, { redisUrl: redis.url })
  })
})

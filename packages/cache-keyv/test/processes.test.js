import { fork } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import t from 'tap'
import { connect } from './support/keyv.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'

/** Each answer is unlike every other. `hold` keeps the next one back until it is released. */
async function startOrigin(t) {
  let calls = 0
  let onRequest
  const server = createServer((_, response) => {
    const body = `version ${++calls};`.repeat(2000)
    const held = onRequest
    onRequest = undefined
    if (held) held(() => response.end(body))
    else response.end(body)
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.teardown(() => server.close().closeAllConnections())
  const hold = () =>
    new Promise((resolve) => {
      onRequest = resolve
    })
  return { url: `http://127.0.0.1:${server.address().port}`, hold }
}

async function startInstance(t, redis, origin, skewMs = 0) {
  const args = [redis.url, origin.url, skewMs]
  const child = fork(new URL('support/instance.js', import.meta.url), args, { execArgv: [] })
  const kill = () => child.kill('SIGKILL')
  t.teardown(kill)
  const replies = new EventEmitter()
  child.on('message', ({ id, result }) => replies.emit(id, result))
  await once(replies, 'ready')
  let count = 0
  const call = async (command, ...args) => {
    const id = `call ${++count}`
    child.send({ id, command, args })
    return (await once(replies, id))[0]
  }
  return { call, kill, get: (url) => call('request', url, 'GET') }
}

const urlIn = (area) => `/${area}/page?group=${area}`

/** Each removes `urlIn(area)`, and nothing in another area. */
const PURGES = {
  url: (instance, area, options) => instance.call('purge', { url: urlIn(area) }, options),
  prefix: (instance, area, options) => instance.call('purge', { prefix: `/${area}/pa` }, options),
  group: (instance, area, options) => instance.call('purge', { group: area }, options),
  put: (instance, area) => instance.call('request', urlIn(area), 'PUT'),
}

t.test('processes that share a Redis', { skip: skipWithoutRedis() }, async (t) => {
  const redis = await startRedis()
  t.teardown(redis.stop)
  const origin = await startOrigin(t)
  const start = (skewMs) => startInstance(t, redis, origin, skewMs)
  const [a, b, c, behind] = await Promise.all([start(), start(), start(), start(-30_000)])
  const client = await connect(t, redis.url).store.getClient()

  await t.test('what one stores, another hits', async (t) => {
    const first = await a.get(urlIn('first'))
    const second = await b.get(urlIn('first'))
    t.strictSame([first.isHit, second.isHit], [false, true])
    t.equal(second.body, first.body)
  })

  await t.test('a purge through one holds for all, and spares the rest', async (t) => {
    for (const [way, purge] of Object.entries(PURGES)) {
      for (const [name, asked] of Object.entries({ filler: a, purger: b })) {
        const area = `${way}-${name}`
        const old = await a.get(urlIn(area))
        await purge(b, area)
        const next = await asked.get(urlIn(area))
        t.not(next.body, old.body, `${way}: the ${name} misses`)
        t.match(await c.get(urlIn(area)), { isHit: true, body: next.body }, 'and the new version is shared')
      }
    }
    t.ok((await c.get(urlIn('first'))).isHit)
  })

  await t.test('a soft purge makes the entry stale for all', async (t) => {
    for (const way of ['url', 'prefix', 'group']) {
      await a.get(urlIn(`soft-${way}`))
      await PURGES[way](b, `soft-${way}`, { soft: true })
      t.match((await c.get(urlIn(`soft-${way}`))).status, /fwd=stale/, way)
    }
  })

  await t.test('a purge holds against a fetch in flight elsewhere', async (t) => {
    for (const isEvicted of [false, true]) {
      for (const [way, purge] of Object.entries(PURGES)) {
        const area = `flight-${way}-${isEvicted}`
        const held = origin.hold()
        const slow = a.get(urlIn(area))
        const release = await held
        await purge(b, area)
        if (isEvicted) await client.del(await client.keys('*_ledger_*'))
        release()
        t.not((await slow).body, (await c.get(urlIn(area))).body, `${way}, ledgers evicted: ${isEvicted}`)
      }
    }
  })

  await t.test('a purge removes what is stored even if its clock is far behind', async (t) => {
    for (const [way, purge] of Object.entries(PURGES)) {
      await a.get(urlIn(`skew-${way}`))
      t.ok((await b.get(urlIn(`skew-${way}`))).isHit)
      await purge(behind, `skew-${way}`)
      t.notOk((await b.get(urlIn(`skew-${way}`))).isHit, way)
    }
  })

  await t.test('purges from several at once all hold', async (t) => {
    const areas = Array.from({ length: 18 }, (_, index) => `crowd${index}`)
    for (const area of areas) await a.get(urlIn(area))
    await Promise.all(areas.map((area, index) => PURGES.prefix([a, b, c][index % 3], area)))
    for (const area of areas) t.notOk((await c.get(urlIn(area))).isHit, area)
  })

  await t.test('entries and purges outlast a restart', async (t) => {
    const first = await start()
    for (const way of [...Object.keys(PURGES), 'kept']) await first.get(urlIn(`restart-${way}`))
    for (const [way, purge] of Object.entries(PURGES)) await purge(first, `restart-${way}`)
    first.kill()
    const second = await start()
    t.ok((await second.get(urlIn('restart-kept'))).isHit)
    for (const way of Object.keys(PURGES)) t.notOk((await second.get(urlIn(`restart-${way}`))).isHit, way)
  })

  await t.test('a clear holds for all', async (t) => {
    await a.get('/cleared')
    await b.call('clear')
    t.notOk((await a.get('/cleared')).isHit)
  })

  await t.test('a reader beside two writers, one of which is killed, gets whole versions', async (t) => {
    const doomed = await start()
    const overwrite = async (instance) => {
      await instance.call('request', '/busy', 'PUT')
      await instance.get('/busy')
    }
    const mixed = []
    for (let round = 0; round < 20; round++) {
      if (round <= 10) overwrite(doomed)
      const [, { body }] = await Promise.all([overwrite(a), c.get('/busy')])
      if (round === 10) doomed.kill()
      if (!/^(version \d+;)\1{1999}$/.test(body)) mixed.push(round)
    }
    t.strictSame(mixed, [])
    await overwrite(a)
    await a.get('/busy')
    t.ok((await c.get('/busy')).isHit, 'and the URL is cached again')
  })
})

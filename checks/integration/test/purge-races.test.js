/** A purge, or a newer response, that comes while an older one is on its way into the cache. */

import { PassThrough, Readable } from 'node:stream'
import t from 'tap'
import { barrier, buildApp, fakeClock, get, settled, statusOf, until } from './support/app.js'
import { addWatchedProvider, fail } from './support/provider.js'

const HEADERS = { 'cache-control': 'max-age=60', 'cache-groups': '"g"', etag: '"a"' }

const PURGES = {
  'a purge by URL': (app) => app.modCache.purge({ url: '/a' }),
  'a purge by prefix': (app) => app.modCache.purge({ prefix: '/' }),
  'a purge by group': (app) => app.modCache.purge({ group: 'g' }),
  'clear()': (app) => app.modCache.clear(),
  'a PUT': (app) => app.inject({ method: 'PUT', url: '/a' }).end(),
}

const down = (reply) => reply.code(500).header('cache-control', 'no-store') && 'down'

/** The nth GET of /a is answered by the nth function, and later ones with 'new'. */
async function scripted(t, script, options) {
  const app = await buildApp(t, { providerTimeout: 60, lockMaxAge: 600, ...options }, { mem: false })
  const site = { app, provider: addWatchedProvider(app), calls: 0 }
  app.put('/a', async () => 'done')
  app.get('/a', async (_request, reply) => (script[site.calls++] ?? (() => 'new'))(reply.headers(HEADERS)))
  return site
}

/** Holds the provider's next call of this method until the barrier opens. `reached` tells that it has come. */
function holdNext(provider, method) {
  const gate = Object.assign(barrier(), { reached: barrier() })
  provider.faults[method] = (proceed) => {
    provider.faults[method] = undefined
    gate.reached.open()
    return gate.then(proceed)
  }
  return gate
}

for (const [name, purge] of Object.entries(PURGES)) {
  t.test(`${name} before the headers: the response is not stored`, async (t) => {
    const { app } = await scripted(t, [() => purge(app).then(() => 'old')])
    t.has(statusOf(await get(app, '/a')), { detail: 'purged' })
    t.equal((await get(app, '/a')).body, 'new')
  })

  t.test(`${name} in mid-body: the response is not stored`, async (t) => {
    const stream = new PassThrough()
    const { app, provider } = await scripted(t, [() => stream])
    const old = get(app, '/a')
    stream.write('o')
    await until(() => provider.calls.includes('write'))
    await purge(app)
    stream.end('ld')
    t.equal((await old).body, 'old')
    await settled(app)
    t.notOk(provider.calls.includes('commit'))
    t.equal((await get(app, '/a')).body, 'new')
  })

  for (const method of ['write', 'commit']) {
    t.test(`${name} during a slow ${method}: nobody gets the response, then or later`, async (t) => {
      const { app, provider } = await scripted(t, [() => 'old', down], {
        providerTimeout: 0.01,
      })
      const gate = holdNext(provider, method)
      await get(app, '/a')
      await gate.reached
      const purges = [purge(app), purge(app)]
      if (name === 'a PUT') await Promise.all(purges)
      t.equal((await get(app, '/a')).body, 'down')
      gate.open()
      await Promise.all(purges)
      await settled(app)
      t.equal((await get(app, '/a')).body, 'new')
    })
  }

  t.test(`${name} during a fetch that then fails: the purged entry does not cover it`, async (t) => {
    const clock = fakeClock(t)
    const { app } = await scripted(t, [
      () => 'old',
      (reply) => purge(app).then(() => reply.code(503) && 'down'),
    ])
    await get(app, '/a')
    clock.advance(61)
    t.has(await get(app, '/a'), { statusCode: 503, body: 'down' })
  })
}

for (const target of [{ url: '/a' }, { group: 'g' }]) {
  for (const moment of ['before the 304', 'during the update']) {
    t.test(`a soft purge of ${JSON.stringify(target)} ${moment} is not undone by it`, async (t) => {
      const clock = fakeClock(t)
      const purge = () => app.modCache.purge(target, { soft: true })
      const validate = async (reply) => {
        if (moment === 'before the 304') await purge()
        return reply.code(304).send()
      }
      const { app, provider } = await scripted(t, [() => 'old', validate])
      await get(app, '/a')
      clock.advance(61)
      const gate = holdNext(provider, 'update')
      t.equal((await get(app, '/a')).body, 'old')
      const purged = moment === 'during the update' && gate.reached.then(purge)
      if (purged) await gate.reached
      gate.open()
      await purged
      await settled(app)
      t.equal(provider.calls.includes('update'), moment === 'during the update')
      t.equal((await get(app, '/a')).body, 'new')
    })
  }
}

t.test('a purge of something else, in mid-body, leaves the response to be stored', async (t) => {
  const stream = new PassThrough()
  const { app, provider } = await scripted(t, [() => stream])
  const first = get(app, '/a')
  stream.write('o')
  await until(() => provider.calls.includes('write'))
  for (const target of [{ group: 'other' }, { url: '/b' }]) await app.modCache.purge(target)
  stream.end('ld')
  await first
  t.equal((await get(app, '/a')).body, 'old')
})

for (const [kind, payloadOf] of Object.entries({
  string: (text) => text,
  stream: (text) => Readable.from([text]),
})) {
  t.test(`a slow commit does not land on top of a newer ${kind}`, async (t) => {
    const { app, provider } = await scripted(t, [() => 'old', () => payloadOf('newer')], {
      providerTimeout: 0.01,
    })
    const gate = holdNext(provider, 'commit')
    await get(app, '/a')
    await gate.reached
    t.equal((await get(app, '/a', { 'cache-control': 'no-cache' })).body, 'newer')
    t.equal(provider.calls.filter((call) => call === 'commit').length, 1)
    gate.open()
    await settled(app)
    t.equal((await get(app, '/a')).body, 'newer')
  })
}

t.test('a purge holds in this process while the provider is still at it, or has failed', async (t) => {
  const { app, provider } = await scripted(t, [() => 'old', down, () => 'old', down])
  await get(app, '/a')
  await settled(app)
  const gate = holdNext(provider, 'purge')
  const purged = app.modCache.purge({ url: '/a' })
  t.equal((await get(app, '/a')).body, 'down')
  gate.open()
  await purged

  await get(app, '/a')
  await settled(app)
  provider.faults.purge = fail
  await t.rejects(app.modCache.purge({ url: '/a' }), { code: 'FST_MODCACHE_PURGE_FAILED' })
  t.equal((await get(app, '/a')).body, 'down')
})

t.test('a part of a newer version removes the stale entry', async (t) => {
  const clock = fakeClock(t)
  const partial = (reply) =>
    reply.code(206).headers({ 'cache-control': 'no-store', 'content-range': 'bytes 0-0/3' }) && 'n'
  const { app } = await scripted(t, [() => 'old', partial])
  await get(app, '/a')
  clock.advance(61)
  await get(app, '/a', { range: 'bytes=0-0' })
  await settled(app)
  t.equal((await get(app, '/a', { 'cache-control': 'max-stale' })).body, 'new')
})

t.test('a 304 for an entry that is still being committed waits, and yields to a purge', async (t) => {
  const confirm = (reply) => reply.code(304).send()
  const { app, provider } = await scripted(t, [() => 'old', confirm], { providerTimeout: 0.01 })
  const gate = holdNext(provider, 'commit')
  await get(app, '/a')
  await gate.reached
  t.has(statusOf(await get(app, '/a', { 'cache-control': 'no-cache' })), { 'fwd-status': 304 })
  const purged = app.modCache.purge({ url: '/a' }, { soft: true })
  gate.open()
  await purged
  await settled(app)
  t.notOk(provider.calls.includes('update'))
  t.equal((await get(app, '/a')).body, 'new')
})

t.test('an entry that proves outdated while it is being committed goes, then and later', async (t) => {
  const gone = (reply) => reply.code(410).header('cache-control', 'no-store') && 'gone'
  const { app, provider } = await scripted(t, [() => 'old', gone, down], { providerTimeout: 0.01 })
  const gate = holdNext(provider, 'commit')
  await get(app, '/a')
  await gate.reached
  t.equal((await get(app, '/a', { 'cache-control': 'no-cache' })).body, 'gone')
  t.equal((await get(app, '/a')).body, 'down')
  gate.open()
  await until(() => provider.calls.includes('delete'))
  t.equal((await get(app, '/a')).body, 'new')
})

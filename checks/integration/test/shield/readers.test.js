/** Clients read a fetch. None of them can slow it or cut it short, and all of them see it fail. */

import { PassThrough } from 'node:stream'
import { gunzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import t from 'tap'
import { until } from '../support/app.js'
import { FRESH, MIB, onEveryStage, outcomesOf, patterned, pour } from '../support/stage.js'

const PROTOCOLS = { 'HTTP/1.1': {}, 'HTTP/2': { fastify: { http2: true } } }

/** The first call has sent `start ` to its own client and to two that follow it. */
async function inMidBody(stage, headers = FRESH) {
  const first = stage.ask()
  const call = await stage.call(1)
  const body = call.begin(200, headers)
  body.write('start ')
  await first.received(6)
  const clients = [first, ...stage.crowd(2)]
  await Promise.all(clients.map((client) => client.received(6)))
  return { call, body, clients }
}

/** A hook gets the real connection, from which a handler can still learn that its client has left. */
function takeConnection(app) {
  app.addHook('onRequest', async (request) => {
    request.taken = request.raw.stream ?? request.raw.socket
  })
}

for (const [protocol, options] of Object.entries(PROTOCOLS)) {
  const test = (name, check) => onEveryStage(t, `${protocol}: ${name}`, check, options)

  for (const kind of ['a string', 'a stream']) {
    test(`${kind} that is slower than its clients' patience is stored`, async (t, stage) => {
      const first = stage.ask()
      const call = await stage.call(1)
      const second = stage.ask()
      await stage.waiting(1)
      await stage.leave(first, second)
      const patient = stage.crowd(3)
      await until(() => stage.waiterCount >= 3)
      t.notOk(call.isAborted)
      if (kind === 'a string') call.send(200, FRESH, 'page')
      else call.begin(200, FRESH).end('page')
      t.same(await outcomesOf(patient), ['200 page'])
      await stage.idle()
      t.same([(await stage.get()).cacheStatus.hit, stage.calls.length], [true, 1])
    })
  }

  onEveryStage(
    t,
    `${protocol}: what a handler sends once it has seen a hook's connection close is not stored`,
    async (t, stage) => {
      const client = stage.ask()
      const call = await stage.call(1)
      const body = call.begin(200, FRESH)
      call.request.taken.on('close', () => body.end())
      body.write('start ')
      await client.received(6)
      await stage.leave(client)
      await stage.idle()
      stage.respond = (next) => next.send(200, FRESH, 'whole')
      t.equal((await stage.get()).summary, '200 whole')
    },
    { ...options, origins: ['route'], prepare: takeConnection },
  )

  onEveryStage(
    t,
    `${protocol}: nor is what it sends once it has polled that connection`,
    async (t, stage) => {
      const client = stage.ask()
      const call = await stage.call(1)
      const socket = call.request.taken
      const body = call.begin(200, FRESH)
      body.write('start ')
      await client.received(6)
      await stage.leave(client)
      if (socket.destroyed) body.end()
      await stage.idle()
      stage.respond = (next) => next.send(200, FRESH, 'whole')
      t.equal((await stage.get()).summary, '200 whole')
    },
    { ...options, origins: ['route'], prepare: takeConnection },
  )

  let filtered
  onEveryStage(
    t,
    `${protocol}: a hook's late output for a client that has left does not end the fetch`,
    async (t, stage) => {
      const { body, clients } = await inMidBody(stage)
      await stage.leave(...clients)
      filtered[0].write('late')
      await new Promise(setImmediate)
      body.end('end')
      await stage.idle()
      t.has(await stage.app.modCache.stats(), { providers: { [stage.provider]: { entries: 1 } } })
    },
    {
      ...options,
      prepare(app) {
        filtered = []
        app.addHook('onSend', (_request, _reply, payload, done) => {
          filtered.push(new PassThrough())
          done(null, payload.pipe(filtered.at(-1)))
        })
      },
    },
  )

  for (const [name, headers, rest, outcome] of [
    ['fails its readers if it has no length', FRESH, '', 'failed'],
    [
      'reaches its readers if its length shows it whole',
      { ...FRESH, 'content-length': 9 },
      'end',
      '200 start end',
    ],
  ]) {
    onEveryStage(
      t,
      `${protocol}: a purged body whose handler has seen the connection close ${name}`,
      async (t, stage) => {
        const { call, body, clients } = await inMidBody(stage, headers)
        call.request.taken.on('close', () => body.end(rest))
        await stage.app.modCache.clear()
        await stage.leave(clients.shift())
        t.same(await outcomesOf(clients), [outcome])
        await stage.idle()
      },
      { ...options, origins: ['route'], prepare: takeConnection },
    )
  }

  onEveryStage(
    t,
    `${protocol}: a handler that listens to a hook's connection fails the other readers when its client leaves`,
    async (t, stage) => {
      const { call, body, clients } = await inMidBody(stage)
      call.request.taken.on('close', () => body.end())
      await stage.leave(clients.shift())
      t.same(await outcomesOf(clients), ['failed'])
      await stage.idle()
    },
    { ...options, origins: ['route'], prepare: takeConnection },
  )

  test('a body is finished and stored when all its readers have left', async (t, stage) => {
    const { body, clients } = await inMidBody(stage)
    await stage.leave(...clients)
    body.end('end')
    await stage.idle()
    t.same([(await stage.get()).summary, stage.calls.length], ['200 start end', 1])
  })

  test('a body that cannot be stored is aborted when its client leaves', async (t, stage) => {
    const client = stage.ask()
    const call = await stage.call(1)
    call.begin(200, { 'cache-control': 'private' }).write('start ')
    await client.received(6)
    await stage.leave(client)
    await until(() => call.isAborted)
    await stage.idle()

    const next = stage.ask()
    const second = await stage.call(2)
    await stage.leave(next)
    await t.resolves(
      until(() => second.isAborted),
      'and now even before its headers',
    )
  })

  test('headers that forbid storing end a fetch whose client has left', async (t, stage) => {
    const client = stage.ask()
    const call = await stage.call(1)
    await stage.leave(client)
    call.begin(200, { 'cache-control': 'no-store' }).write('start ')
    await until(() => call.isAborted)
    await stage.idle()
    t.has(await stage.app.modCache.stats(), { notStored: { 'no-store': 1 } })
  })

  for (const [framing, length] of [
    ['with', { 'content-length': 9 }],
    ['without', {}],
  ]) {
    test(`an origin that breaks off fails every reader, ${framing} a length`, async (t, stage) => {
      const { call, clients } = await inMidBody(stage, { ...FRESH, ...length })
      call.breakOff()
      t.same(await outcomesOf(clients), ['failed'])
      await stage.idle()
      stage.respond = (next) => next.send(200, FRESH, 'second')
      t.equal((await stage.get()).summary, '200 second')
    })
  }
}

for (const [name, length] of [
  ['known', { 'content-length': 20 * MIB }],
  ['unknown', {}],
]) {
  onEveryStage(t, `a stalled client holds up nobody, with 20 MB of ${name} length`, async (t, stage) => {
    const file = patterned(20 * MIB)
    const slow = stage.ask({}, { isPaused: true })
    const body = (await stage.call(1)).begin(200, { ...FRESH, ...length })
    await pour(body, file.subarray(0, 12 * MIB))
    const fast = stage.crowd(2)
    await Promise.all(fast.map((client) => client.received(12 * MIB)))
    await pour(body, file.subarray(12 * MIB))
    body.end()
    for (const client of fast) t.ok((await client.done).bytes.equals(file))
    t.has((await stage.ask({}, { method: 'HEAD' }).done).statusCode, 200)
    slow.resume()
    t.ok((await slow.done).bytes.equals(file))
    await stage.idle()
    t.equal(stage.calls.length, 1)
  })
}

onEveryStage(t, 'ten clients get each part of a slow body as it comes', async (t, stage) => {
  const clients = stage.crowd(5)
  await stage.waiting(4)
  const body = (await stage.call(1)).begin(200, { ...FRESH, 'content-length': 6 })
  for (const [index, part] of [...'abcde'].entries()) {
    body.write(part)
    clients.push(stage.ask())
    await Promise.all(clients.map((client) => client.received(index + 1)))
  }
  body.end('f')
  t.same(await outcomesOf(clients), ['200 abcdef'])
  t.same([stage.calls.length, clients.filter((client) => client.cacheStatus.collapsed).length], [1, 9])
})

onEveryStage(
  t,
  'each reader has the hooks run for itself',
  async (t, stage) => {
    const text = 'words '.repeat(1000)
    const first = stage.ask({ 'accept-encoding': 'gzip', 'x-user': 'ann' })
    const body = (await stage.call(1)).begin(200, { ...FRESH, 'content-type': 'text/plain' })
    body.write(text)
    const plain = stage.ask({ 'x-user': 'bob' })
    const coded = stage.ask({ 'accept-encoding': 'gzip', 'x-user': 'cy' })
    await plain.received(text.length)
    await until(async () => (await stage.app.modCache.stats()).collapsed === 2)
    await stage.leave(first)
    body.end('end')
    await outcomesOf([plain, coded])
    t.same([plain.headers['x-for'], plain.body], ['bob', `${text}end`])
    t.same([coded.headers['x-for'], `${gunzipSync(coded.bytes)}`], ['cy', `${text}end`])
    await stage.idle()
    t.equal(`${gunzipSync((await stage.get({ 'accept-encoding': 'gzip' })).bytes)}`, `${text}end`)
    t.equal(stage.calls.length, 1)
  },
  {
    async prepare(app) {
      await app.register(compress)
      app.addHook('onSend', async ({ headers }, reply) => void reply.header('x-for', headers['x-user'] ?? ''))
    },
  },
)

for (const [name, headers, request] of [
  ['another variant', { ...FRESH, vary: 'x-lang' }, { 'x-lang': 'de' }],
  [
    'a signed-in user, of a guessed lifetime',
    { 'last-modified': new Date(0).toUTCString() },
    { cookie: 'a=b' },
  ],
  ['a forced reload', FRESH, { 'cache-control': 'no-cache' }],
]) {
  onEveryStage(t, `a body under way is not read by ${name}`, async (t, stage) => {
    const { body, clients } = await inMidBody(stage, headers)
    stage.respond = (call) => call.send(200, headers, 'own')
    t.equal((await stage.ask(request).done).summary, '200 own')
    body.end('end')
    t.same(await outcomesOf(clients), ['200 start end'])
    await stage.idle()
  })
}

onEveryStage(t, 'a HEAD and a conditional request need not wait for the body', async (t, stage) => {
  await inMidBody(stage, { ...FRESH, etag: '"a"', 'content-length': 9 })
  t.has(await stage.ask({}, { method: 'HEAD' }).done, { statusCode: 200, headers: { 'content-length': '9' } })
  t.equal((await stage.ask({ 'if-none-match': '"a"' }).done).summary, '304')
  t.equal(stage.calls.length, 1)
})

onEveryStage(
  t,
  'waiters for a body that no provider has room for go to the origin at once',
  async (t, stage) => {
    stage.crowd(4)
    await stage.waiting(3)
    ;(await stage.call(1)).begin(200, { ...FRESH, 'content-length': 2 * MIB }).write('start')
    await stage.call(4)
    t.equal(stage.waiterCount, 0)
  },
  { maxSize: '1mb' },
)

onEveryStage(
  t,
  'readers finish a body that turns out too large to store',
  async (t, stage) => {
    const rest = patterned(12 * MIB)
    const { body, clients } = await inMidBody(stage)
    await stage.leave(clients.shift())
    await pour(body, rest)
    body.end()
    for (const client of clients) t.ok((await client.done).bytes.subarray(6).equals(rest))
    await stage.idle()
    t.has(await stage.app.modCache.stats(), { notStored: { declined: 1 } })
  },
  { maxSize: '1mb' },
)

const PURGES = {
  'its URL': (modCache, base) => modCache.purge({ url: `${base}/a` }),
  'its group': (modCache) => modCache.purge({ group: 'news' }),
  'its group, softly': (modCache) => modCache.purge({ group: 'news' }, { soft: true }),
  everything: (modCache) => modCache.clear(),
}

for (const [name, purge] of Object.entries(PURGES)) {
  const headers = { ...FRESH, 'cache-groups': '"news"' }

  onEveryStage(
    t,
    `a purge of ${name} in mid-body stores nothing and admits no new reader`,
    async (t, stage) => {
      const { body, clients } = await inMidBody(stage, headers)
      await stage.leave(clients.shift())
      await purge(stage.app.modCache, stage.base)
      stage.respond = (call) => call.send(200, { 'cache-control': 'no-store' }, 'new')
      t.equal((await stage.ask().done).summary, '200 new')
      body.end('end')
      t.same(await outcomesOf(clients), ['200 start end'], 'those who were reading read on')
      await stage.idle()
      t.equal((await stage.get()).summary, '200 new')
    },
  )

  onEveryStage(
    t,
    `after a purge of ${name} before the headers, waiters get a new response`,
    async (t, stage) => {
      const first = stage.ask()
      const call = await stage.call(1)
      const waiters = stage.crowd(3)
      await stage.waiting(3)
      stage.respond = (next) => next.send(200, headers, 'new')
      await purge(stage.app.modCache, stage.base)
      call.send(200, headers, 'old')
      t.same([await outcomesOf([first]), await outcomesOf(waiters)], [['200 old'], ['200 new']])
      t.same([(await stage.get()).summary, stage.calls.length], ['200 new', 2])
    },
  )
}

onEveryStage(t, 'a purge aborts a fetch that has no client', async (t, stage) => {
  const { call, clients } = await inMidBody(stage)
  await stage.leave(...clients)
  await stage.app.modCache.clear()
  await t.resolves(until(() => call.isAborted))
  await stage.idle()
})

onEveryStage(
  t,
  'when an origin breaks off before its first byte, one waiter tries again',
  async (t, stage) => {
    const first = stage.ask()
    const call = await stage.call(1)
    const waiters = stage.crowd(5)
    await stage.waiting(5)
    call.begin(200, FRESH)
    await until(() => stage.cache.fetches.all[0].live)
    stage.respond = (next) => next.send(200, FRESH, 'page')
    call.breakOff()
    t.ok((await first.done).statusCode >= 500)
    t.same([await outcomesOf(waiters), stage.calls.length], [['200 page'], 2])
  },
)

onEveryStage(
  t,
  'a body that has stalled for lockMaxAge takes no more clients with it',
  async (t, stage) => {
    const first = stage.ask()
    ;(await stage.call(1)).begin(200, FRESH).write('start ')
    await first.received(6)
    const stalledAt = performance.now()
    await until(() => performance.now() > stalledAt + 100)
    stage.respond = (call) => call.send(200, FRESH, 'page')
    const client = stage.ask()
    await client.received(4)
    t.equal(client.body, 'page')
  },
  { core: { lockMaxAge: 0.1 } },
)

/** Each private part of Fastify is broken in turn. Start-up must stop, or the cache must work without that part. */

import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { barrier, fakeClock, get, settled, statusOf } from './support/app.js'
import { changedFastify, renamedSymbol } from './support/changed-fastify.js'
import { needsFastify } from './support/fastify-version.js'

const FRESH = { 'cache-control': 'max-age=60' }

/** The route is in a context of its own, below the cache's. */
async function start(
  t,
  makeApp,
  handler = (_request, reply) => reply.headers(FRESH).send('page'),
  options = {},
) {
  const app = makeApp()
  t.teardown(() => app.close())
  await app.register(modCache, options)
  await app.register(cacheMem)
  app.register(async (child) => void child.get('/a', handler))
  return app.ready()
}

const REFUSED = {
  'the lists of hooks': [/order its hooks/, renamedSymbol('fastify.hooks')],
  "the moment at which a route's hooks are read": [
    /order its hooks/,
    ['lib/route.js', 'opts[hook] || []', "hook === 'onSend' ? [] : $&"],
  ],
  'the class of replies': [/see the headers that hooks set/, renamedSymbol('fastify.Reply')],
  'the class of requests': [/read a reply's headers/, renamedSymbol('fastify.Request')],
  "the symbol of a reply's headers": [/read a reply's headers/, renamedSymbol('fastify.reply.headers')],
  'a reply that keeps its state outside itself': [
    /keep two replies to one request apart/,
    ['lib/reply.js', 'this[kReplyHijacked] = true', 'this.request.isHijacked = true'],
    ['lib/reply.js', '(this[kReplyHijacked] ||', '(this.request.isHijacked ||'],
  ],
  'headers() that does not call header()': [
    /see the headers that hooks set/,
    [
      'lib/reply.js',
      'this.header(key, headers[key])',
      'Reply.prototype.header.call(this, key, headers[key])',
    ],
  ],
  "a context whose replies do not inherit its parent's header()": [
    /see the headers that hooks set/,
    [
      'lib/reply.js',
      /Object\.setPrototypeOf\(_Reply\.prototype, R\.prototype\)/,
      '$&; _Reply.prototype.header = Reply.prototype.header',
    ],
  ],
  'the place where rewriteUrl keeps the URL': [
    /tell a rewritten URL from the one that was sent/,
    ['lib/request.js', 'this.raw.originalUrl', 'this.raw.sentUrl'],
  ],
}

for (const [name, [message, ...edits]] of Object.entries(REFUSED)) {
  t.test(`start-up stops without ${name}`, async (t) => {
    await t.rejects(start(t, changedFastify(t, ...edits)), {
      code: 'FST_MODCACHE_UNSUPPORTED_FASTIFY',
      message,
    })
  })
}

t.test("without the symbol of a request's route, ignored cookies are still removed", async (t) => {
  const handler = (request, reply) => reply.headers(FRESH).send(request.headers.cookie ?? 'none')
  const app = await start(t, changedFastify(t, renamedSymbol('fastify.context')), handler, {
    ignoreCookies: ['a'],
  })
  t.equal((await get(app, '/a', { cookie: 'a=1' })).body, 'none')
  t.has(statusOf(await get(app, '/a', { cookie: 'a=2' })), { hit: true })
})

t.test('a HEAD route whose hook is not recognised has entries of its own', async (t) => {
  const Changed = changedFastify(t, [
    'lib/route.js',
    'parseHeadOnSendHandlers(headOpts.onSend)',
    '[$&].flat().map((hook) => (a, b, c, d) => hook(a, b, c, d))',
  ])
  const app = await start(t, Changed)
  await get(app, '/a')
  const head = await app.inject({ method: 'HEAD', url: '/a' })
  t.same([head.body, head.headers['content-length'], statusOf(head).hit], ['', '4', undefined])
  t.equal((await get(app, '/a')).body, 'page')
})

for (const [name, makeApp] of Object.entries({
  'in a second copy of Fastify': (t) => changedFastify(t),
  'in the first copy again': () => Fastify,
})) {
  t.test(`an overdue handler's private page stays private ${name}`, async (t) => {
    const clock = fakeClock(t)
    const late = barrier()
    let calls = 0
    const handler = async (_request, reply) => {
      if (++calls !== 2) return reply.header('cache-control', 'max-age=1').send('public')
      reply.header('cache-control', 'private, max-age=60')
      await late
      return 'secret'
    }
    const app = await start(t, makeApp(t), handler, { lockMaxAge: 0.01 })
    await get(app, '/a')
    clock.advance(2)
    t.equal((await get(app, '/a')).body, 'public')
    late.open()
    await settled(app)
    t.equal((await get(app, '/a')).body, 'public')
  })
}

t.test(
  "without the symbol of a request's signal, an overdue handler's client is still answered",
  needsFastify('5.8.0'),
  async (t) => {
    const clock = fakeClock(t)
    const late = barrier()
    let calls = 0
    const handler = async (request, reply) => {
      const call = ++calls
      if (call === 2 && !request.signal.aborted) await late
      return reply.header('cache-control', 'max-age=1').send(`call ${call}`)
    }
    const Changed = changedFastify(t, renamedSymbol('fastify.request.signal'))
    const app = await start(t, Changed, handler, { lockMaxAge: 0.01 })
    await get(app, '/a')
    clock.advance(2)
    t.equal((await get(app, '/a')).body, 'call 1')
    late.open()
    await settled(app)
    t.equal((await get(app, '/a')).body, 'call 2')
  },
)

/** A request takes the direct path only where nothing of the app's could tell. */

import { subscribe, unsubscribe } from 'node:diagnostics_channel'
import t from 'tap'
import { collectLog, send } from '../support/app.js'
import { changedFastify, renamedSymbol } from '../support/changed-fastify.js'
import { needsFastify } from '../support/fastify-version.js'
import { startOrigin } from '../support/origin.js'
import { countedProxy } from './support.js'

const upstream = await startOrigin(t, (_request, response) =>
  response.writeHead(200, { 'cache-control': 'max-age=60' }).end('page'),
)

async function isDirect(state, path = '/a', options = {}) {
  const before = state.routed
  await send(state.base, path, options)
  return state.routed === before
}

const HOOKS =
  'onRequest preParsing preValidation preHandler preSerialization onSend onError onResponse onTimeout'.split(
    ' ',
  )
const onRoute = (change) => ({ change: (app) => app.addHook('onRoute', change) })

const SEEN_BY_FASTIFY = {
  ...Object.fromEntries(
    HOOKS.map((name) => [`an ${name} hook`, { change: (app) => app.addHook(name, async () => {}) }]),
  ),
  'a hook that a plugin puts on each route': onRoute((route) => {
    route.onResponse = async () => {}
  }),
  'a wrapped handler': onRoute((route) => {
    const { handler } = route
    route.handler = (request, reply) => handler(request, reply)
  }),
  'a constraint': onRoute((route) => {
    route.constraints = { host: /./ }
  }),
  'an error handler': {
    change: (app) => app.setErrorHandler((_error, _request, reply) => reply.send('sorry')),
  },
  'a logger of requests': { fastify: collectLog('info').fastify },
  'a factory of loggers': { change: (app) => app.setChildLoggerFactory((logger) => logger) },
  "a route's factory of loggers": onRoute((route) => {
    route.childLoggerFactory = (logger) => logger
  }),
  rewriteUrl: { fastify: { rewriteUrl: ({ url }) => url } },
  'a listener on the server': { change: (app) => app.server.on('request', () => {}) },
  'a route that was declared before the cache': { before: (app) => app.get('/early', () => 'early') },
  'a context that is older than the cache': { before: (app) => app.register(async () => {}) },
  'a Fastify without the symbol of its contexts': { makeApp: renamedSymbol('fastify.children') },
  'a function among the options': { core: { skip: () => false } },
  "reply-from's retries": { proxy: { replyFrom: { retryMethods: ['GET'] } } },
  'a Fastify without the symbol of its options': { makeApp: renamedSymbol('fastify.options') },
  'a Fastify whose requests need more than `raw`': {
    makeApp: ['lib/request.js', 'return this.raw.method', 'return this.id && this.raw.method'],
  },
}

for (const [name, { makeApp, ...setUp }] of Object.entries(SEEN_BY_FASTIFY)) {
  t.test(`not with ${name}`, async (t) => {
    const state = await countedProxy(t, upstream.url, {
      ...setUp,
      makeApp: makeApp && changedFastify(t, makeApp),
    })
    t.notOk(await isDirect(state))
  })
}

t.test('not with a handler timeout', needsFastify('5.8.0'), async (t) => {
  t.notOk(await isDirect(await countedProxy(t, upstream.url, { fastify: { handlerTimeout: 60_000 } })))
})

t.test('not while a tracer, an earlier listener or a lower log level is there', async (t) => {
  const state = await countedProxy(t, upstream.url, { fastify: collectLog('warn').fastify })
  const listener = () => {}
  const channel = 'tracing:fastify.request.handler:start'
  for (const [begin, end] of [
    [() => subscribe(channel, listener), () => unsubscribe(channel, listener)],
    [
      () => state.app.server.prependListener('request', listener),
      () => state.app.server.off('request', listener),
    ],
    [
      () => Object.assign(state.app.log, { level: 'info' }),
      () => Object.assign(state.app.log, { level: 'warn' }),
    ],
  ]) {
    begin()
    t.notOk(await isDirect(state))
    end()
    t.ok(await isDirect(state))
  }
})

t.test("the app's own routes keep their requests, and so do unusual ones", async (t) => {
  const change = (app) => {
    for (const url of ['/api/own', '/api/users/:id', '/:any/thing', '/*']) app.get(url, () => 'own')
    app.post('/api/posted', () => 'own')
  }
  const state = await countedProxy(t, upstream.url, { change, proxy: { prefix: '/api' } })
  for (const path of ['/api/a', '/api/a/b?c=%20', '/api/owner', '/api/thing', '/api/posted'])
    t.ok(await isDirect(state, path), path)
  for (const path of [
    '/api/own',
    '/api/users/1',
    '/api/%6fwn',
    '/api//own',
    '/api/./own',
    '/apis/a',
    '/a',
    'http://b.test/api/a',
  ])
    t.notOk(await isDirect(state, path), path)
  t.notOk(await isDirect(state, '/api/a', { method: 'DELETE' }))
  t.notOk(await isDirect(state, '/api/a', { body: 'a', headers: { 'content-length': 1 } }))
  t.notOk(await isDirect(state, '/api/a', { headers: { host: 'a b' } }))
  t.notOk(await isDirect(state, '/api/a', { headers: { 'accept-version': '1.x' } }))
})

t.test('a trustProxy function that throws fails its request, and no other', async (t) => {
  let failsAtCall
  let calls
  const trustProxy = () => {
    if (++calls >= failsAtCall) throw new Error('no address')
    return true
  }
  const state = await countedProxy(t, upstream.url, { fastify: { trustProxy } })
  const headers = { 'x-forwarded-proto': 'https', 'x-forwarded-for': '192.0.2.1' }
  const statuses = []
  for (failsAtCall = 1; statuses.at(-1) !== 200; failsAtCall++) {
    calls = 0
    statuses.push((await send(state.base, `/${failsAtCall}`, { headers })).statusCode)
  }
  t.same(new Set(statuses), new Set([500, 200]))
})

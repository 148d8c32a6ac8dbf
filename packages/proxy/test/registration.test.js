import { createRequire } from 'node:module'
import cors from '@fastify/cors'
import replyFrom from '@fastify/reply-from'
import cacheProxy, { cacheProxy as named } from '@modcache/proxy'
import Fastify from 'fastify'
import t from 'tap'
import { startUpstream } from './support/servers.js'

const upstream = await startUpstream(t)

function newApp(t) {
  const app = Fastify()
  t.teardown(() => app.close())
  return app
}

const urlSeen = async (app, request) => (await app.inject(request)).json().url

t.test('the plugin is the default export and a named one, also for require', async (t) => {
  t.equal(named, cacheProxy)
  t.equal(createRequire(import.meta.url)('@modcache/proxy').cacheProxy, cacheProxy)
})

t.test('several proxies share an app, and the longest prefix wins', async (t) => {
  const app = newApp(t)
  for (const [prefix, base] of Object.entries({ '/': '/root', '/a': '/one', '/a/b': '/two' })) {
    app.register(cacheProxy, { prefix, upstream: upstream.url + base })
  }
  t.equal(await urlSeen(app, '/x'), '/root/x')
  t.equal(await urlSeen(app, '/a/x'), '/one/x')
  t.equal(await urlSeen(app, '/a/b/x'), '/two/x')
})

t.test('two proxies for one prefix stop start-up', async (t) => {
  const options = { upstream: upstream.url }
  const app = newApp(t).register(cacheProxy, options).register(cacheProxy, options)
  await t.rejects(app.ready(), { message: "already declared for route '/*'" })
})

t.test('a Fastify route prefix is removed too, and put back in redirects', async (t) => {
  const redirecting = await startUpstream(t, ({ url }, response) =>
    response.writeHead(302, { location: url }).end(url),
  )
  for (const [outer, prefix, path, seen] of [
    ['/v1', '/api', '/v1/api/x', '/base/x'],
    ['/v1/', '/api', '/v1/api', '/base'],
    ['/v1', '/', '/v1', '/base'],
    ['/v1/', '/', '/v1/x', '/base/x'],
    ['/', '/', '/x', '/base/x'],
    ['/:tenant', '/api', '/acme/api/x', '/base/x'],
  ]) {
    const options = { prefix, upstream: `${redirecting.url}/base` }
    const app = newApp(t).register(async (child) => child.register(cacheProxy, options), { prefix: outer })
    t.has(await app.inject(path), { body: seen, headers: { location: path } }, `${outer} and ${prefix}`)
  }
})

t.test('an empty parameter in a route prefix is refused', async (t) => {
  const options = { prefix: '/api', upstream: upstream.url }
  const app = newApp(t).register(async (child) => child.register(cacheProxy, options), { prefix: '/t/:id' })
  t.equal((await app.inject('/t//api/x')).statusCode, 400)
  t.equal(await urlSeen(app, '/t/1/api/'), '/')
})

t.test("the app's own routes parse, limit and refuse as they did", async (t) => {
  const app = newApp(t)
  const methods = app.supportedMethods
  await app.register(cacheProxy, { prefix: '/api', upstream: upstream.url })
  app.all('/own', { bodyLimit: 10 }, async ({ body }) => ({ body }))
  app.get('/api/own', async () => 'own')
  const post = (payload, type) =>
    app.inject({ method: 'POST', url: '/own', payload, headers: { 'content-type': type } })
  t.same((await post('[1]', 'application/json')).json(), { body: [1] })
  t.equal((await post('x', 'application/x-new')).statusCode, 415)
  t.equal((await post('x'.repeat(11), 'text/plain')).statusCode, 413)
  t.equal((await app.inject({ method: 'PROPFIND', url: '/own' })).statusCode, 404)
  t.same(app.supportedMethods, methods)
  t.equal((await app.inject('/api/own')).body, 'own')
  t.notOk(app.hasReplyDecorator('from'))
})

t.test("the app's hooks guard the proxy, for every method", async (t) => {
  const app = newApp(t).register(cacheProxy, { upstream: upstream.url })
  app.addHook('preHandler', async (_, reply) => reply.code(401).send())
  for (const method of ['GET', 'POST', 'PROPFIND'])
    t.equal((await app.inject({ method, url: '/' })).statusCode, 401)
})

t.test('a route that the app declared for the same pattern stays its own', async (t) => {
  const app = newApp(t).register(cors).register(cacheProxy, { upstream: upstream.url })
  const headers = { origin: 'http://shop.test', 'access-control-request-method': 'GET' }
  t.equal((await app.inject({ method: 'OPTIONS', url: '/x', headers })).statusCode, 204)
  t.equal(await urlSeen(app, '/x'), '/x')
})

t.test("the app's own reply-from is untouched, in either order", async (t) => {
  const own = await startUpstream(t, (_, response) => response.end('own upstream'))
  const plugins = [
    [replyFrom, { base: own.url }],
    [cacheProxy, { prefix: '/api', upstream: upstream.url }],
  ]
  for (const order of [plugins, plugins.toReversed()]) {
    const app = newApp(t)
    for (const [plugin, options] of order) await app.register(plugin, options)
    app.get('/own', (_, reply) => reply.from('/'))
    t.equal((await app.inject('/own')).body, 'own upstream')
    t.equal(await urlSeen(app, '/api/x'), '/x')
  }
})

t.test('a wrong option stops start-up and is named', async (t) => {
  const start = (options) =>
    newApp(t)
      .register(cacheProxy, { upstream: upstream.url, ...options })
      .ready()
  const wrong = {
    upstream: [
      undefined,
      9000,
      'localhost:9000',
      'ftp://a',
      'http://',
      'http://a?b',
      'http://a/#b',
      'http://a b',
    ],
    prefix: ['', 'api', '/a/*', '/a?b', '/a/../b', '//a', '/%zz', '/a%2Fb', /a/],
    preserveHost: ['on'],
    websocket: ['yes'],
    timeout: [0, -1, 'soon'],
    replyFrom: [true, { base: upstream.url }],
  }
  for (const [name, values] of Object.entries(wrong)) {
    for (const value of values) {
      const expected = { code: 'FST_MODCACHE_INVALID_OPTION', message: `proxy: ${name}` }
      await t.rejects(start({ [name]: value }), expected, `${name}: ${value}`)
    }
  }
  await t.rejects(start({ timeuot: 1 }), {
    code: 'FST_MODCACHE_UNKNOWN_OPTION',
    message: 'Did you mean timeout?',
  })
  await t.rejects(start({ upstream: 'http://ann:secret@a' }), {
    message: /credentials.*'http:\/\/\*\*\*@a'$/,
  })
})

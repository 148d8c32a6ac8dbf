import { Agent } from 'node:http'
import cacheMem from '@modcache/cache-mem'
import httpdRoutes from '@modcache/cli/routes'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { readWithOverrides } from '../dist/httpd/read.js'
import { serve, until } from './support/command.js'
import { configFile } from './support/config.js'
import { freePorts, send, startOrigin } from './support/http.js'

const origins = (t, ...names) => Promise.all(names.map((name) => startOrigin(t, { name })))
const bodyOf = async (url, path, host) => (await send(url, path, host && { headers: { host } })).body

t.test('the first ProxyPass that matches decides, and ! leaves a path to the files', async (t) => {
  const [api, rest] = await origins(t, 'api', 'rest')
  const config = configFile(
    `DocumentRoot site
    ProxyPass /robots.txt !
    ProxyPass /admin !
    ProxyPass /api/ ${api.url}/v1/
    ProxyPass / ${rest.url}/
    ProxyPass /late ${api.url}`,
    { 'site/robots.txt': 'robots', 'site/other.txt': 'unused' },
  )
  const { url } = await serve(t, ['--config', config])
  const expected = {
    '/api/a?b': 'api /v1/a?b',
    '/%61pi/a': 'api /v1/a',
    '/api': 'rest /api',
    '/late': 'rest /late',
    '/robots.txt': 'robots',
    '/other.txt': 'rest /other.txt',
    '/administer': 'rest /administer',
    '/a//b;c': 'rest /a//b;c',
  }
  for (const [path, body] of Object.entries(expected)) t.equal(await bodyOf(url, path), body, path)
  t.equal((await send(url, '/api/a', { method: 'PUT', body: 'text' })).body, 'api /v1/a')

  for (const path of [
    '/admin',
    '/admin/x',
    '//admin',
    '/%61dmin',
    '/./admin',
    '/x/../admin',
    '/admin;x',
    '/admin%2fx',
    '/admin\\x',
    '/admin#x',
    'http://a/admin',
  ]) {
    t.equal((await send(url, path)).status, 404, path)
  }
})

t.test('redirects are mapped, and ProxyTimeout holds', async (t) => {
  const origin = await startOrigin(t, {
    handle: ({ headers }, response) => headers.to && response.writeHead(302, { location: headers.to }).end(),
  })
  const config = configFile(`ProxyPass /app ${origin.url}/v1
    ProxyPassReverse /app ${origin.url}/v1
    ProxyPassReverse / http://inner.example/
    ProxyPass /slow ${origin.url} timeout=1`)
  const { url } = await serve(t, ['--config', config])
  const mapped = {
    [`${origin.url}/v1/a`]: '/app/a',
    'http://inner.example/b?c': '/b?c',
    'http://inner.example//else.example': '/else.example',
    'http://inner.example.org/': 'http://inner.example.org/',
  }
  for (const [to, location] of Object.entries(mapped))
    t.equal((await send(url, '/app', { headers: { to } })).headers.location, location)
  t.equal((await send(url, '/slow')).status, 504)
})

t.test('a name picks its virtual host, and an unknown one gets the first', async (t) => {
  const [a, b] = await origins(t, 'a', 'b')
  const config = configFile(
    `CacheQuickHandler On
    <VirtualHost *:80>
      ServerName a.example
      ServerAlias *.a.example
      CacheEnable mem /
      ProxyPass / ${a.url}/
    </VirtualHost>
    <VirtualHost *:80>
      ServerName b.example
      ServerAlias www.a.example *.b.example
      ProxyPass / ${b.url}/
    </VirtualHost>
    <VirtualHost *:80>
      ServerName c.example
      DocumentRoot c
    </VirtualHost>`,
    { 'c/x': 'c /x' },
  )
  const { url } = await serve(t, ['--config', config, '--quiet'])
  const expected = {
    'a.example': 'a',
    'B.example.:8080': 'b',
    'x.y.b.example': 'b',
    'www.a.example': 'a',
    'c.example': 'c',
    'other.example': 'a',
  }
  for (const [host, name] of Object.entries(expected)) {
    await bodyOf(url, '/x', host)
    const { body, cache = '' } = await send(url, '/x', { headers: { host } })
    t.same([body, cache.includes('hit')], [`${name} /x`, name === 'a'], host)
  }
  t.equal(
    await bodyOf(url, 'http://b.example/x', 'a.example'),
    'b /x',
    'an absolute target counts before Host',
  )
})

t.test('thirty hosts can have an upstream each', async (t) => {
  const [origin] = await origins(t, 'origin')
  const hosts = Array.from(
    { length: 30 },
    (_, at) => `<VirtualHost *>\nServerName h${at}\nProxyPass / ${origin.url}/${at}/\n</VirtualHost>`,
  )
  const { url } = await serve(t, ['--config', configFile(`DocumentRoot .\n${hosts.join('\n')}`)])
  for (const at of [0, 29]) t.equal(await bodyOf(url, '/x', `h${at}`), `origin /${at}/x`)
})

t.test("a client cannot reach another port's host, or its entries, by naming it", async (t) => {
  const [open, inner, main] = await origins(t, 'open', 'inner', 'main')
  const ports = await freePorts(3)
  const config = configFile(`${ports.map((port) => `Listen 127.0.0.1:${port}`).join('\n')}
    CacheEnable mem /
    CacheQuickHandler On
    ProxyPass /main ${main.url}
    <VirtualHost *:${ports[0]}>
      ProxyPass / ${open.url}/
    </VirtualHost>
    <VirtualHost *:${ports[1]}>
      ProxyPass / ${inner.url}/
    </VirtualHost>`)
  await serve(t, ['--config', config, '--quiet'], { listen: false })
  const [openUrl, innerUrl, mainUrl] = ports.map((port) => `http://127.0.0.1:${port}`)
  for (const host of [`a:${ports[1]}`, 'a', `a:${ports[0]}`]) {
    for (let count = 0; count < 2; count++) t.equal(await bodyOf(innerUrl, '/x', host), 'inner /x')
    t.equal(await bodyOf(openUrl, '/x', host), 'open /x')
  }
  t.equal(await bodyOf(mainUrl, '/main/x'), 'main /x')
  t.equal((await send(mainUrl, '/x', { headers: { host: `a:${ports[1]}` } })).status, 404)

  const overridden = await serve(t, ['--config', config])
  t.equal(
    await bodyOf(overridden.url, '/x', `a:${ports[1]}`),
    'open /x',
    '--listen serves the first virtual host',
  )
})

t.test('with no Listen, the default address serves the hosts of the first port', async (t) => {
  const file = configFile(
    '<VirtualHost *:80>\nDocumentRoot /a\n</VirtualHost>\n<VirtualHost *:81>\n</VirtualHost>',
  )
  const defaultListen = { host: '127.0.0.1', port: 8080 }
  const { hosts, listen, notes } = readWithOverrides(file, {}, { defaultListen })
  t.strictSame([hosts, listen], [[{ names: ['*'], proxyPass: [], documentRoot: '/a' }], [defaultListen]])
  t.match(notes[0], { line: 4, message: /left out/ })
})

t.test('the routes plugin names a wrong option', async (t) => {
  const app = Fastify().register(httpdRoutes, { hosts: [{ names: ['*'], proxypass: [] }] })
  await t.rejects(app.ready(), /hosts\[0\].proxypass is not a known option. Did you mean proxyPass/)
})

t.test('the constraint that routes by host does not keep the quick handler away', async (t) => {
  const [origin] = await origins(t, 'a')
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  let hooks = 0
  app.addHook('onRequest', async () => void hooks++)
  await app.register(modCache, { quickHandler: true }).register(cacheMem)
  await app.register(httpdRoutes, {
    hosts: [{ names: ['*'], proxyPass: [{ prefix: '/', upstream: origin.url }] }],
  })
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  for (let round = 0; round < 3; round++) t.equal(await bodyOf(url, '/x'), 'a /x')
  t.equal(hooks, 1)
})

t.test(
  'access rules hold for what is cached, under the quick handler, and behind a trusted proxy',
  async (t) => {
    const [origin] = await origins(t, 'origin')
    const config = configFile(`CacheQuickHandler On\nCacheEnable mem /\nProxyPass / ${origin.url}/
    <Location /staff>\nRequire ip 127.0.0.2 192.0.2.0/24\n</Location>
    <LocationMatch \\.log$>\nDeny from 127.0.0.1\n</LocationMatch>`)
    const { url } = await serve(t, ['--config', config, '--trust-proxy', '127.0.0.3'])
    const statusFrom = (host) => {
      const agent = new Agent({ keepAlive: true, localAddress: `127.0.0.${host}` })
      t.teardown(() => agent.destroy())
      return async (path, client) =>
        (await send(url, path, { agent, headers: client && { 'x-forwarded-for': client } })).status
    }
    const [stranger, staff, proxy] = [1, 2, 3].map(statusFrom)
    for (const path of [
      '/staff',
      '/staff/a?b',
      '//staff',
      '/%73taff',
      '/STAFF',
      '/staff;a',
      '/staff%2Fa',
      '/staff\\a',
      '/./staff',
      'http://a/staff',
      '/a.log',
      '/a.log;b',
      '/a.LOG',
      '/a.log/',
    ]) {
      const statuses = []
      for (const client of [staff, staff, staff, stranger, stranger]) statuses.push(await client(path))
      t.same(statuses, [200, 200, 200, 403, 403], path)
    }
    t.equal(await stranger('/staff', '192.0.2.1'), 403)
    const forwarded = []
    for (const client of ['192.0.2.1', '::ffff:192.0.2.1', '198.51.100.1', '192.0.2.1, 198.51.100.1', 'junk'])
      forwarded.push(await proxy('/staff', client))
    t.same(forwarded, [200, 200, 403, 403, 403])
  },
)

t.test('a header rule holds for hits, for a validated entry and for a 304', async (t) => {
  const origin = await startOrigin(t, {
    handle({ headers }, response) {
      if (headers['if-none-match']) response.writeHead(304, { etag: '"a"' }).end()
      else response.writeHead(200, { etag: '"a"', 'content-type': 'image/png' }).end(headers.cookie ?? 'none')
    },
  })
  const config = configFile(`CacheEnable mem /\nProxyPass / ${origin.url}/\nHeader append X-A b
    ExpiresActive On\nExpiresDefault A5\nExpiresByType image/png A600
    <Location /anonymous>\nRequestHeader unset Cookie\n</Location>`)
  const { url } = await serve(t, ['--config', config])
  for (const [headers, status, cache] of [
    [{}, 200, /stored; ttl=(59\d|600)/],
    [{}, 200, /hit/],
    [{ 'cache-control': 'max-age=0' }, 200, /fwd-status=304.*ttl=(59\d|600)/],
    [{ 'if-none-match': '"a"' }, 304, /hit; ttl=(59\d|600)/],
  ]) {
    const response = await send(url, '/a', { headers })
    t.match(response, { status, cache, headers: { 'x-a': /^b$/, 'cache-control': /^max-age=600$/ } })
  }
  const asAnn = async (path) => (await send(url, path, { headers: { cookie: 'ann' } })).body
  t.same(
    [await asAnn('/own'), await bodyOf(url, '/own')],
    ['ann', 'none'],
    'Expires shares no page of a member',
  )
  t.equal(await asAnn('/anonymous'), 'none')
  t.match((await send(url, '/anonymous')).cache, 'hit')
})

t.test("a stale entry of a port's own host is refreshed in the background", async (t) => {
  const headers = { 'cache-control': 'max-age=60, stale-while-revalidate=600', age: '100' }
  const origin = await startOrigin(t, {
    handle: (request, response) => response.writeHead(200, headers).end(request.url),
  })
  const ports = await freePorts(2)
  const hosts = ports.map(
    (port, at) =>
      `Listen 127.0.0.1:${port}\n<VirtualHost *:${port}>\nProxyPass / ${origin.url}/${at}/\n</VirtualHost>`,
  )
  const { url } = await serve(t, ['--config', configFile(`CacheEnable mem /\n${hosts.join('\n')}`)], {
    listen: false,
  })
  await bodyOf(url, '/a', `shop:${ports[1]}`)
  t.match((await send(url, '/a', { headers: { host: `shop:${ports[1]}` } })).cache, 'hit')
  await until(() => origin.requests.length === 2)
  t.same(
    origin.requests.map((request) => request.url),
    ['/0/a', '/0/a'],
  )
})

t.test("no Header line shares a member's private page, and its own cookie is on every hit", async (t) => {
  const origin = await startOrigin(t, {
    handle: ({ headers }, response) =>
      response.setHeader('cache-control', 'private').end(headers.cookie ?? 'guest'),
  })
  const config = configFile(`CacheEnable mem /\nProxyPass / ${origin.url}/\nCacheIgnoreHeaders Set-Cookie
    Header set Cache-Control "public, max-age=600"\n<Location /seen>\nHeader add Set-Cookie seen=1\n</Location>`)
  const { url } = await serve(t, ['--config', config])
  const bodies = []
  for (const cookie of ['ann', 'bob', undefined, 'ann'])
    bodies.push((await send(url, '/a', { headers: cookie && { cookie } })).body)
  t.same(bodies, ['ann', 'bob', 'guest', 'ann'])
  for (let count = 0; count < 3; count++) t.same((await send(url, '/seen')).headers['set-cookie'], ['seen=1'])
})

t.test('what a pattern captures stays one part of the path, and redirects are mapped back', async (t) => {
  const origin = await startOrigin(t, {
    handle: (request, response) => response.setHeader('location', `${origin.url}/v1/next`).end(request.url),
  })
  const config = configFile(
    `ProxyPassMatch ^/a/([^-]*)-(.*)$ ${origin.url}/v1/$1$2\nProxyPassReverse /a ${origin.url}/v1`,
  )
  const { url } = await serve(t, ['--config', config])
  const expected = {
    '/a/b-%2fc?d': '/v1/b%2Fc?d',
    '/a/%3F-%23%25': '/v1/%3F%23%25',
    '/a/$1-%C3%A9': '/v1/$1%C3%A9',
  }
  for (const [path, body] of Object.entries(expected))
    t.match(await send(url, path), { body, headers: { location: /^\/a\/next$/ } })
  t.equal((await send(url, '/a/.-./secret')).status, 400)
  t.equal((await send(url, '/a/b-%252Fc')).status, 404)
})

t.test('<Directory *> is every directory', async (t) => {
  const config = configFile('DocumentRoot /\n<Directory *>\nRequire all denied\n</Directory>')
  t.equal((await send((await serve(t, ['--config', config])).url, '/a')).status, 403)
})

import { posix } from 'node:path'
import fc from 'fast-check'
import t from 'tap'
import { isFastifyBefore, sendRaw, startProxy, startUpstream } from './support/servers.js'

t.test("the prefix is replaced by the upstream's path", async (t) => {
  const upstream = await startUpstream(t)
  for (const [prefix, base, cases] of [
    [undefined, '', { '/': '/', '/a/b/': '/a/b/', '//other.test/a': '//other.test/a' }],
    ['/', '/base', { '/': '/base/', '/a': '/base/a', '//other.test/a': '/base//other.test/a' }],
    ['/api', '', { '/api': '/', '/api?q': '/?q', '/api/': '/', '/%61pi/a': '/a', '/apis': undefined }],
    ['/api/', '/base/', { '/api': '/base', '/api/': '/base/', '/api/api': '/base/api', '/': undefined }],
    ['/a:b/caf%C3%A9', '/x y', { '/a:b/caf%C3%A9/z': '/x%20y/z', '/aXb/caf%C3%A9/z': undefined }],
  ]) {
    const proxy = await startProxy(t, { prefix, upstream: upstream.url + base })
    for (const [path, expected] of Object.entries(cases)) {
      t.equal((await proxy.send(path)).json().url, expected, `${path} with ${prefix} -> ${base}`)
    }
  }
})

t.test('the rest of the path and the query arrive as they were sent', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { prefix: '/api', upstream: `${upstream.url}/base` })
  for (const rest of [
    '/a%2Fb/%7e%7E',
    '/{a}"b"`c`|^',
    '/./a//b/.',
    '/..a/b../.../[...slug]',
    '/a\\b;c=d',
    '/100%25',
    '/a?',
    "/a?b=../../c&d='%zz'&&e=+?",
    `/${'long'.repeat(500)}`,
  ]) {
    t.equal((await proxy.send(`/api${rest}`)).json().url, `/base${rest}`, rest.slice(0, 40))
  }
})

t.test('every spelling of the prefix that the router accepts is removed', async (t) => {
  const upstream = await startUpstream(t)
  const routerOptions = {
    caseSensitive: false,
    ignoreDuplicateSlashes: true,
    ignoreTrailingSlash: true,
    useSemicolonDelimiter: true,
  }
  const proxy = await startProxy(
    t,
    { prefix: '/a/b', upstream: upstream.url },
    { fastify: isFastifyBefore('5.5.0') ? routerOptions : { routerOptions } },
  )
  t.equal((await proxy.send('//A//b/X/')).json().url, '/X/')
  t.equal((await proxy.send('/a/b/')).json().url, '/')
  t.equal((await proxy.send('/a/b;x/hidden')).status, 400)
})

t.test('an absolute request target goes to the upstream, whichever host it names', async (t) => {
  const upstream = await startUpstream(t)
  const other = await startUpstream(t)
  const proxy = await startProxy(t, { prefix: '/api', upstream: `${upstream.url}/base` })
  t.equal((await proxy.send(`${other.url}/api/a?b`)).json().url, '/base/a?b')
  t.equal((await proxy.send(`/api/${other.url.slice(5)}/a`)).json().url, `/base/${other.url.slice(5)}/a`)
  t.equal(other.requests.length, 0)
})

t.test('a parent segment is refused in every spelling', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { prefix: '/api', upstream: `${upstream.url}/base` })
  for (const rest of [
    ...[
      '..',
      '../x',
      'a/../../x',
      '%2e%2E/x',
      '.%2e/x',
      '..%2fx',
      'a%2f..%2f..%2fx',
      '..\\x',
      'a\\..\\..\\x',
    ],
    ...['..%5Cx', '..;a=b/x', '..%3b/x', '..%20/x', '..%00', '..%3f', '..?q', '..#', '%252e%252e%252fx'],
    ...['%25%32%65%25%32%65/x', `%${'25'.repeat(9)}2e./x`, '.%09./x', '%c0%ae%c0%ae/x'],
  ]) {
    t.equal((await proxy.send(`/api/${rest}`)).status, 400, rest)
  }
  t.match((await proxy.send('/api#/x')).status, /^40[04]$/)
  t.equal((await proxy.send('/api/..')).json().code, 'FST_MODCACHE_PROXY_BAD_REQUEST')
  t.equal(upstream.requests.length, 0)
})

t.test('OPTIONS * is not taken for a path', async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { upstream: `${upstream.url}/base` })
  t.match(await sendRaw(proxy.url, 'OPTIONS * HTTP/1.0\r\n\r\n'), /^HTTP\/1.1 40[04]/)
  t.equal(upstream.requests.length, 0)
})

t.test("whatever is forwarded stays under the upstream's path, however a server reads it", async (t) => {
  const upstream = await startUpstream(t)
  const proxy = await startProxy(t, { prefix: '/api', upstream: `${upstream.url}/base` })
  const piece = fc.constantFrom('/', '/', '.', '..', '%2e', '%252e', '%2f', '\\', '%5c', ';', 'a', '%09')
  const readings = [
    (path) => new URL(path, 'http://upstream.test').pathname,
    (path) => new URL(decodeURIComponent(path), 'http://upstream.test').pathname,
    (path) => posix.normalize(decodeURIComponent(decodeURIComponent(path)).replaceAll('\\', '/')),
    (path) => posix.normalize(decodeURIComponent(path.replace(/;[^/]*/g, ''))),
  ]
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 7 }), async (pieces) => {
      const response = await proxy.send(`/api/${pieces.join('')}`)
      if (response.status === 400) return true
      return readings.every((read) => `${read(response.json().url)}/`.startsWith('/base/'))
    }),
    { seed: 2, numRuns: 500 },
  )
  t.ok(upstream.requests.length > 100, 'many of the paths were forwarded')
})

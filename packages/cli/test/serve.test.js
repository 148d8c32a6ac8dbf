import { utimesSync, writeFileSync } from 'node:fs'
import { Agent } from 'node:http'
import path from 'node:path'
import t from 'tap'
import { modcache, serve, until } from './support/command.js'
import { configFile, directoryWith } from './support/config.js'
import { freePorts, open, send, startOrigin } from './support/http.js'

t.test('with only an upstream it caches in memory, says so, and logs each request', async (t) => {
  const origin = await startOrigin(t)
  const server = await serve(t, ['--upstream', origin.url])
  t.match(
    server.stdout,
    `provider mem\ncache / in mem\nproxy / to ${origin.url}\nlistening on http://127.0.0.1:`,
  )
  t.equal((await send(server.url, '/a?b')).body, 'origin /a?b')
  t.equal((await send(server.url, '/a?b')).body, 'origin /a?b')
  t.equal(origin.requests.length, 1)
  t.ok(
    await server.printed(
      /GET \/a\?b 200 \S+ms fwd=uri-miss.*stored.*\n.*GET \/a\?b 200 \S+ms hit; ttl=\d+; detail=mem\n/,
    ),
  )

  await send(server.url, '/log', { headers: { host: 'a\x9b2J\tb' } })
  await server.printed(/\/log 400/)
  t.notMatch(server.stdout.replaceAll('\n', ''), /\p{Cc}/u, 'a client cannot write controls to the log')
})

t.test('an upstream that is down gives 502 and a line on standard error', async (t) => {
  const [port] = await freePorts(1)
  const server = await serve(t, ['--upstream', `http://127.0.0.1:${port}`])
  t.equal((await send(server.url, '/')).status, 502)
  await until(() => /error: GET \/ failed.*ECONNREFUSED/.test(server.stderr))
})

t.test('--root serves files, notices edits, and hides dotfiles', async (t) => {
  const top = directoryWith({
    'site/a b#%.txt': 'one',
    'site/d/index.html': 'index',
    'site/.htaccess': 'x',
    'site/.git/config': 'x',
    'site/.well-known/a': 'known',
    outside: 'x',
  })
  const file = path.join(top, 'site', 'a b#%.txt')
  utimesSync(file, 1e9, 1e9)
  const { url } = await serve(t, ['--root', path.join(top, 'site')])
  const name = '/a%20b%23%25.txt'
  await send(url, name)
  await until(async () => /hit.*detail=fd/.test((await send(url, name)).cache))
  writeFileSync(file, 'edited')
  t.equal((await send(url, name)).body, 'edited')
  t.match(await send(url, '/d'), { status: 301, headers: { location: '/d/' } })
  t.equal((await send(url, '/d/')).body, 'index')
  t.match(await send(url, '/d/index.html', { headers: { range: 'bytes=90-' } }), {
    status: 416,
    headers: { 'content-range': 'bytes */5' },
  })
  const post = { method: 'POST', headers: { 'content-type': 'application/json' } }
  t.equal((await send(url, '/missing', post)).status, 404)
  t.equal((await send(url, '/.well-known/a')).body, 'known')
  for (const hidden of [
    '/.htaccess',
    '/%2ehtaccess',
    '/.git/config',
    '/d/..%2f.git/config',
    '/../outside',
    '/%2e%2e/outside',
    '/.well-known/../.htaccess',
    '/a%00',
    '/missing',
    '/',
  ]) {
    t.equal((await send(url, hidden)).status, 404, hidden)
  }
})

t.test('with --root and --upstream, a file that exists comes first', async (t) => {
  const origin = await startOrigin(t)
  const { url } = await serve(t, [
    '--root',
    directoryWith({ 'a.txt': 'file', '.env': 'secret' }),
    '--upstream',
    origin.url,
  ])
  const bodies = await Promise.all(
    ['/a.txt', '/b.txt', '/', '/.env'].map(async (name) => (await send(url, name)).body),
  )
  t.same(bodies, ['file', 'origin /b.txt', 'origin /', 'origin /.env'])
})

t.test('flags add to and override the file', async (t) => {
  const [file, flag] = await Promise.all(['file', 'flag'].map((name) => startOrigin(t, { name })))
  const config = configFile(
    `Listen 127.0.0.1:1\nCacheEnable mem /\nProxyPreserveHost On\nProxyPass /api ${file.url}\nProxyPass / ${file.url}`,
  )
  const { url } = await serve(t, ['--config', config, '--upstream', flag.url])
  t.equal((await send(url, '/api/a')).body, 'file /a')
  t.equal((await send(url, '/a', { headers: { host: 'shop.example' } })).body, 'flag /a')
  t.equal(flag.requests[0].headers.host, 'shop.example')
})

t.test('skipped access control stops it, unless that is asked for', async (t) => {
  const config = configFile('DocumentRoot .\n<Location /admin>\nRequire valid-user\n</Location>')
  t.match(await modcache(['serve', '--config', config, '--listen', '0']), {
    status: 1,
    stdout: /^$/,
    stderr: /:3: warning: skipped Require.*--ignore-unsupported/s,
  })
  const server = await serve(t, ['--config', config, '--ignore-unsupported'])
  await until(() => server.stderr.includes('skipped Require'))
})

t.test('what cannot start says why', async (t) => {
  const { url } = await startOrigin(t)
  const [port] = await freePorts(1)
  const cases = [
    [['--port', '80'], 2, /unknown option '--port'\nUsage: .*--listen/],
    [['--upstream', `http://localhost:${port}`, '--listen', `${port}`], 1, /this server's own address/],
    [[], 2, /nothing to serve/],
    [['--upstream', 'localhost:9000'], 2, /--upstream takes an http or https URL/],
    [['--root', '/nowhere'], 2, /--root takes a directory/],
    [['--upstream', url, '--listen', 'here'], 2, /--listen takes HOST:PORT/],
    [['--upstream', url, '--listen', new URL(url).host], 1, /cannot listen on .*: the address is in use/],
    [
      [
        '--upstream',
        url,
        '--listen',
        '0',
        '--config',
        configFile('CacheEnable disk /\nCacheRoot httpd.conf/x'),
      ],
      1,
      /cannot be used/,
    ],
  ]
  for (const [args, status, stderr] of cases)
    t.match(await modcache(['serve', ...args]), { status, stderr }, String(stderr))
})

t.test('quick hits are logged, and --quiet logs nothing', async (t) => {
  const origin = await startOrigin(t)
  const config = configFile(`CacheQuickHandler On\nCacheEnable mem /\nProxyPass / ${origin.url}`)
  for (const [flags, lines] of [
    [[], 4],
    [['--quiet'], 0],
  ]) {
    const server = await serve(t, ['--config', config, ...flags])
    const agent = new Agent({ keepAlive: true })
    await send(server.url, '/a', { agent })
    for (let count = 0; count < 4; count++) t.match((await send(server.url, '/a', { agent })).cache, 'hit')
    server.child.kill('SIGTERM')
    t.equal((await server.ended).status, 0, 'an idle connection does not hold it up')
    t.equal(server.stdout.match(/ hit; /g)?.length ?? 0, lines)
  }
})

t.test('SIGTERM lets open requests finish', async (t) => {
  const big = Buffer.alloc(24 * 1024 * 1024, 'x')
  const held = []
  const origin = await startOrigin(t, {
    handle: (request, response) =>
      request.url === '/big'
        ? response.setHeader('cache-control', 'max-age=600').end(big)
        : held.push(response),
  })
  const config = configFile(
    `CacheEnable mem /\nMCacheSize 100M\nMCacheMaxObjectSize 30M\nProxyPass / ${origin.url}`,
  )
  const server = await serve(t, ['--config', config])
  const agent = new Agent({ keepAlive: true })
  await send(server.url, '/big')
  const unread = await open(server.url, '/big', { agent })
  t.match(unread.headers['cache-status'], 'hit')
  const waiting = send(server.url, '/slow', { agent })
  await until(() => held.length === 1)

  server.child.kill('SIGTERM')
  await server.printed(/SIGTERM/)
  await until(() =>
    send(server.url, '/big', { method: 'HEAD' }).then(
      () => false,
      ({ code }) => code === 'ECONNREFUSED',
    ),
  )
  held[0].end('late')
  t.equal((await waiting).body, 'late')
  t.equal(
    Buffer.concat(await unread.toArray()).length,
    big.length,
    'a response that was written but not yet sent',
  )
  t.match(await server.ended, { status: 0, stderr: /^$/ })
})

t.test('a second signal cuts them', async (t) => {
  const origin = await startOrigin(t, { handle() {} })
  const server = await serve(t, ['--upstream', origin.url])
  const failed = t.rejects(send(server.url, '/never'))
  await until(() => origin.requests.length === 1)
  server.child.kill('SIGINT')
  await server.printed(/SIGINT/)
  server.child.kill('SIGINT')
  await failed
  t.match(await server.ended, { status: 0, stderr: /cut the connections/, stdout: /\/never - .*cut short/ })
})

t.test('the source of a script is not sent, and goes to the upstream if there is one', async (t) => {
  const names = [
    'wp-config.php',
    'a.PHP5',
    'a.phtml',
    'a.php.bak',
    'a.php~',
    'd/a.cgi',
    'a.jsp',
    'cgi-bin/run',
  ]
  const root = directoryWith(Object.fromEntries([...names, 'a.php.html'].map((name) => [name, 'secret'])))
  const origin = await startOrigin(t)
  const config = configFile(`DocumentRoot ${root}\nDirectoryIndex index.php\nCacheEnable mem /`)
  const { url } = await serve(t, ['--config', config])
  const both = await serve(t, ['--root', root, '--upstream', origin.url])
  for (const name of [...names, 'wp-config%2ephp', 'wp-config.php?a', '/wp-config.php']) {
    t.equal((await send(url, `/${name}`)).status, 403, name)
    t.equal((await send(both.url, `/${name}`)).body, `origin /${name}`)
  }
  for (const name of ['/wp-config.php/', '/wp-config.php/.', '/wp-config.php%2f', '/wp-config.php#a'])
    t.notMatch((await send(url, name)).body, 'secret', name)
  t.equal((await send(url, '/a.php.html')).status, 200)
})

t.test(
  'a no-store response is kept out under CacheIgnoreCacheControl On, unless the file is for 2.0',
  async (t) => {
    const origin = await startOrigin(t, {
      handle: (_request, response) => response.setHeader('cache-control', 'no-store, max-age=60').end('a'),
    })
    const config = configFile(
      `CacheEnable mem /\nCacheIgnoreCacheControl On\nCacheHeader On\nProxyPass / ${origin.url}`,
    )
    for (const [flags, isHit] of [
      [[], false],
      [['--httpd-version', '2.0'], true],
    ]) {
      const { url } = await serve(t, ['--config', config, ...flags])
      await send(url, '/')
      t.equal((await send(url, '/')).cache.includes('hit'), isHit)
    }
    t.match(await modcache(['check', config, '--httpd-version', '3']), {
      status: 2,
      stderr: /2.0, 2.2 or 2.4/,
    })
  },
)

import { Agent } from 'node:http'
import { connect } from 'node:net'
import t from 'tap'
import { hasRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import { readServeFlags } from '../dist/serve/flags.js'
import { planOf } from '../dist/serve/plan.js'
import { modcache, needs, serve, serveWithAdmin, TOKEN, until } from './support/command.js'
import { configFile, directoryWith } from './support/config.js'
import { send, startOrigin } from './support/http.js'

const MB = 1024 * 1024
const plan = (...args) => planOf(readServeFlags(['--upstream', 'http://127.0.0.1:1', ...args]))

t.test('a wrong value names its flag', async (t) => {
  for (const [args, message] of [
    ['--size 0', /--size takes a size above 0/],
    ['--size lots', /--size takes bytes/],
    ['--disk-size 1g', /--disk-size needs --disk/],
    ['--redis http://ann:secret@a', /--redis takes a URL .* not 'http:\/\/\*\*\*@a'/],
    ['--ttl soon', /--ttl takes seconds/],
    ['--workers 0', /--workers takes a number from 1/],
    ['--workers 1.5', /--workers takes/],
    ['--trust-proxy 10', /--trust-proxy takes addresses/],
    ['--trust-proxy 10.0.0.0/40', /--trust-proxy takes addresses/],
    ['--tls-cert a', /give both/],
    ['--tls-cert /nowhere --tls-key /nowhere', /cannot read '\/nowhere': no such file/],
    ['--log-format jsno', /Did you mean json/],
    ['--admin here', /--admin takes HOST:PORT/],
    [`--disk a --config ${configFile('CacheEnable mem /')}`, /--disk changes the file's disk cache/],
  ])
    t.throws(() => plan(...args.split(' ')), message, args)
})

t.test('memory is divided among workers, and flags change the caches of a file', async (t) => {
  const memory = (...args) => plan(...args).providers.find(({ type }) => type === 'mem').options
  t.same(memory(), { size: 64 * MB, maxObjectSize: 16 * MB })
  t.same(memory('--size', '1g', '--workers', '4'), { size: 256 * MB, maxObjectSize: 128 * MB })
  const file = configFile(
    'CacheEnable mem /\nMCacheSize 8M\nMCacheMaxObjectSize 3M\nCacheEnable disk /\nCacheRoot /a',
  )
  t.same(memory('--config', file, '--workers', '4'), { size: 2 * MB, maxObjectSize: 2 * MB })
  t.same(plan('--config', file, '--disk', '/b', '--disk-size', '1M').providers[1].options, {
    root: '/b',
    size: MB,
  })
  t.notMatch(plan('--redis', 'redis://:secret@127.0.0.1:1').summary.join(), 'secret')
  t.equal(plan('--config', configFile('CacheEnable mem /\nCacheQuickHandler Off')).cache.quickHandler, false)
})

t.test('a large body, --ttl, --ignore-tracking, --ignore-reloads and --preserve-host', async (t) => {
  const origin = await startOrigin(t, {
    handle: ({ url, headers }, response) =>
      response.end(url === '/big' ? Buffer.alloc(3 * MB) : headers.host),
  })
  const flags = '--ttl 5m --ignore-tracking --ignore-reloads --preserve-host'.split(' ')
  const { url } = await serve(t, ['--upstream', origin.url, ...flags])
  await send(url, '/big')
  t.match((await send(url, '/big')).cache, /hit; ttl=(2\d\d|300);/)
  t.equal((await send(url, '/a')).body, new URL(url).host)
  const headers = { cookie: '_ga=1', 'cache-control': 'no-cache' }
  t.match((await send(url, '/a?utm_source=b', { headers })).cache, 'hit')
  t.notMatch((await send(url, '/a', { headers: { cookie: 'id=ann' } })).cache, 'hit')
})

t.test('--compress, and the filters of a file, make one form of what is stored', async (t) => {
  const origin = await startOrigin(t, {
    handle: (_request, response) =>
      response
        .writeHead(200, {
          'cache-control': 'max-age=60',
          'content-type': 'text/css',
          etag: '"a"',
          vary: 'Accept-Encoding',
        })
        .end('p { margin: 0 }'.repeat(100)),
  })
  const file = configFile('CacheEnable mem /\nAddOutputFilterByType BROTLI_COMPRESS;DEFLATE text/css')
  for (const flags of [['--compress'], ['--config', file]]) {
    const { url } = await serve(t, ['--upstream', origin.url, ...flags])
    origin.requests.length = 0
    await send(url, '/a')
    for (const coding of ['br', 'gzip', 'br', 'gzip']) {
      const { headers } = await send(url, '/a', {
        headers: { 'accept-encoding': `deflate;q=0.5, ${coding}` },
      })
      t.has(headers, { 'content-encoding': coding, etag: 'W/"a"' })
      t.ok(Number(headers['content-length']) < 100)
    }
    t.equal(origin.requests.length, 1)
  }
})

t.test('several upstreams take turns, and only a trusted proxy can name the scheme', async (t) => {
  const origins = await Promise.all(['a', 'b'].map((name) => startOrigin(t, { name })))
  const upstreams = origins.flatMap(({ url }) => ['--upstream', url])
  const trusting = await serve(t, [...upstreams, '--trust-proxy', '10.0.0.0/8, 127.0.0.2'])
  const headers = { 'x-forwarded-proto': 'https' }
  t.equal((await send(trusting.url, '/1', { headers, localAddress: '127.0.0.2' })).body, 'a /1')
  t.equal((await send(trusting.url, '/1', { headers })).body, 'b /1')
  t.same(
    origins.map(({ requests }) => requests[0].headers['x-forwarded-proto']),
    ['https', 'http'],
  )

  const wary = await serve(t, upstreams)
  await send(wary.url, '/', { headers })
  await until(() => wary.stderr.includes('name it with --trust-proxy'))
})

t.test('--disk outlasts the process, and --server lists and purges', async (t) => {
  const origin = await startOrigin(t)
  const flags = ['--upstream', origin.url, '--disk', directoryWith(), '--disk-size', '10mb']
  const get = async ({ url }, path) => (await send(url, path, { headers: { host: 'shop.example' } })).cache
  const first = await serve(t, flags)
  await get(first, '/a')
  first.child.kill('SIGTERM')
  await first.ended

  const server = await serveWithAdmin(t, flags)
  t.match(await get(server, '/a'), /hit.*disk/)
  await until(async () => /hit.*mem/.test(await get(server, '/a')))
  t.equal((await send(server.adminUrl, '/healthz')).status, 200)
  t.equal((await send(server.adminUrl, '/metrics')).status, 401)
  const run = (args, token = TOKEN, url = server.adminUrl) =>
    modcache([...args, '--server', url], { env: { MODCACHE_ADMIN_TOKEN: token } })
  t.match(JSON.parse((await run(['ls', '--json'])).stdout), [
    { url: 'http://shop.example/a', status: 200, size: 9 },
  ])
  t.match(await run(['purge', '/a'], 'wrong'), { status: 1, stderr: /does not accept the token/ })
  t.match(await run(['purge', '/a'], ''), { status: 2, stderr: /MODCACHE_ADMIN_TOKEN/ })
  t.match(await run(['purge', '/a'], TOKEN, origin.url), {
    status: 1,
    stderr: /not as modcache's admin routes/,
  })
  t.match(await run(['purge', 'a']), { status: 1, stderr: /starts with|absolute/ })
  t.match(await run(['purge', '--prefix', '/']), { status: 0, stdout: /^purged: prefix \/ at/ })
  t.match(await get(server, '/a'), 'uri-miss')
})

t.test(
  'with --redis, a purge reaches the memory of every server',
  needs('redis-server', hasRedis),
  async (t) => {
    const [origin, redis] = await Promise.all([startOrigin(t), startRedis()])
    t.teardown(redis.stop)
    const [one, two] = await Promise.all(
      [1, 2].map(() => serve(t, ['--upstream', origin.url, '--redis', redis.url])),
    )
    const ask = async ({ url }, method) => (await send(url, '/a', { method, headers: { host: 'a' } })).cache
    await until(async () => /hit.*mem/.test(await ask(two)))
    await ask(one, 'DELETE')
    t.match(await ask(two), 'uri-miss')
  },
)

t.test('the log as JSON and in the combined format, quick hits too', async (t) => {
  const origin = await startOrigin(t)
  const lines = {}
  for (const format of ['json', 'combined']) {
    const server = await serve(t, ['--upstream', origin.url, '--log-format', format])
    const agent = new Agent({ keepAlive: true })
    const headers = { 'user-agent': 'a "b" \x9b', referer: 'http://c/' }
    for (let count = 0; count < 3; count++) await send(server.url, '/a"', { agent, headers })
    server.child.kill('SIGTERM')
    lines[format] = (await server.ended).stdout.trimEnd().split('\n')
    t.equal(lines[format].length, 3)
  }
  const common = {
    client: '127.0.0.1',
    method: 'GET',
    url: '/a"',
    status: 200,
    bytes: 10,
    userAgent: 'a "b" \x9b',
  }
  t.match(
    lines.json.map((line) => JSON.parse(line)),
    [{ ...common, cache: 'stored' }, common, { ...common, cache: 'hit', durationMs: 0 }],
  )
  t.notMatch(lines.json.join(''), /\p{Cc}/u)
  for (const line of lines.combined) {
    const expected = '127.0.0.1 - - [] "GET /a\\" HTTP/1.1" 200 10 "http://c/" "a \\"b\\" \\x9b"'
    t.equal(line.replace(/\d\d\/\w{3}\/\d{4}(:\d\d){3} \+0000/, ''), expected)
  }
})

t.test('a WebSocket is passed on, and does not hold up a stop', async (t) => {
  const origin = await startOrigin(t)
  origin.server.on('upgrade', (_request, socket) => {
    socket
      .on('error', () => {})
      .write('HTTP/1.1 101 Switching Protocols\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n')
    socket.pipe(socket)
  })
  const config = configFile(
    `CacheEnable mem /\nProxyPass / ${origin.url}/\n<Location /shut>\nRequire all denied\n</Location>`,
  )
  const server = await serve(t, ['--config', config])
  const handshake = (path) => {
    const socket = Object.assign(connect(new URL(server.url).port, '127.0.0.1'), { text: '' })
    socket.write(`GET ${path} HTTP/1.1\r\nHost: a\r\nConnection: upgrade\r\nUpgrade: websocket\r\n\r\n`)
    return socket
      .on('error', () => {})
      .on('data', (chunk) => {
        socket.text += chunk
      })
  }
  const [open, shut] = ['/open', '/shut'].map(handshake)
  await until(() => open.text.includes(' 101 ') && shut.text.includes(' 403 '))
  server.child.kill('SIGHUP')
  await server.printed(/reloaded/)
  open.write('echo')
  await until(() => open.text.endsWith('echo'))
  server.child.kill('SIGTERM')
  t.match(await server.ended, { status: 0, stdout: /GET \/open 101/ })
  t.notMatch(server.stderr, 'cut the connections')
})

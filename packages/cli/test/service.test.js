/** `serve` as a service: TLS, workers, its user, and clients that stall. */

import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import http2 from 'node:http2'
import { connect } from 'node:net'
import path from 'node:path'
import t from 'tap'
import { childrenOf, countOf, modcache, reload, serve, serveWithAdmin, until } from './support/command.js'
import { configFile, directoryWith } from './support/config.js'
import { freePorts, send, startOrigin } from './support/http.js'
import { certificateName, makeCertificate, withOpenssl } from './support/tls.js'

async function sendOver(session, headers, body) {
  const stream = session.request(headers).end(body)
  const [received] = await once(stream, 'response')
  return {
    status: received[':status'],
    cache: received['cache-status'],
    body: (await stream.toArray()).join(''),
  }
}

t.test('TLS has HTTP/2, and a reload reads the certificate again', withOpenssl, async (t) => {
  const origin = await startOrigin(t, {
    handle: async (request, response) =>
      response
        .setHeader('cache-control', 'max-age=600')
        .end(`${request.headers['x-forwarded-proto']} ${await request.toArray()}`),
  })
  const directory = directoryWith()
  const { cert, key, ca } = makeCertificate(directory, 'site', 'old.example')
  const flags = ['--upstream', origin.url, '--tls-cert', cert, '--tls-key']
  t.match(await modcache(['serve', ...flags, makeCertificate(directory, 'other').key]), {
    status: 1,
    stderr: /is not that of/,
  })
  const server = await serve(t, [...flags, key])
  const { port } = new URL(server.url)
  const session = http2.connect(server.url, { ca, servername: 'old.example' })
  t.match(await sendOver(session, { ':path': '/a' }), { status: 200, body: 'https ' })
  t.match(await sendOver(session, { ':path': '/a' }), { cache: 'hit' })
  t.match(await sendOver(session, { ':path': '/b', ':method': 'POST' }, 'text'), { body: 'https text' })
  const options = { ca, servername: 'old.example', headers: { connection: 'upgrade', upgrade: 'other' } }
  t.equal(
    (await send(server.url, '/c', options)).body,
    'https ',
    'HTTP/1.1, with an upgrade that is declined',
  )
  await server.printed(/GET \/a 200 \S+ hit; ttl=\d+; detail=mem\n/)

  makeCertificate(directory, 'site', 'new.example')
  await reload(server)
  t.equal(await certificateName(port), 'new.example')
  t.match(await sendOver(session, { ':path': '/a' }), { cache: 'hit' }, 'an open session goes on')
  writeFileSync(cert, 'damaged')
  await reload(server)
  t.equal(await certificateName(port), 'new.example')

  const silent = connect(port, '127.0.0.1').on('error', () => {})
  await once(silent, 'connect')
  server.child.kill('SIGTERM')
  t.equal((await server.ended).status, 0)
  t.notMatch(server.stderr, 'cut the connections')
})

t.test('a quick hit on the TLS port is not one on the plain port', withOpenssl, async (t) => {
  const origin = await startOrigin(t)
  const { cert, key, ca } = makeCertificate(directoryWith(), 'a.example')
  const [plain, secure] = await freePorts(2)
  const config = configFile(`Listen 127.0.0.1:${plain}\nListen 127.0.0.1:${secure}
    SSLCertificateFile ${cert}\nSSLCertificateKeyFile ${key}\nCacheEnable mem /
    <VirtualHost *:${plain}>\nRedirect permanent / https://a.example/\n</VirtualHost>
    <VirtualHost *:${secure}>\nSSLEngine on\nProxyPass / ${origin.url}/\n</VirtualHost>`)
  const server = await serve(t, ['--config', config], { listen: false })
  const options = { ca, headers: { host: 'a.example' } }
  for (let count = 0; count < 3; count++)
    t.equal((await send(`https://127.0.0.1:${secure}`, '/a', options)).status, 200)
  t.equal((await send(server.url, '/a', options)).status, 301)
  t.equal(origin.requests.length, 1)
})

t.test('workers act as one cache, are counted together, and are replaced', async (t) => {
  const origin = await startOrigin(t)
  const server = await serveWithAdmin(t, ['--upstream', origin.url, '--workers', '2', '--size', '10mb'])
  const metric = async (name) =>
    Number(new RegExp(`^${name}.* (\\d+)$`, 'm').exec((await server.admin('/metrics')).body)[1])
  const round = async () => {
    for (let count = 0; count < 6; count++) await send(server.url, '/a')
  }
  await round()
  const misses = origin.requests.length
  t.equal(await metric('modcache_requests_total{status="hit"'), 6 - misses)
  t.equal(await metric('modcache_provider_capacity'), 10 * 1024 * 1024)
  await send(server.url, '/a', { method: 'DELETE' })
  t.same(JSON.parse((await server.admin('/entries')).body), [], 'no worker has it any more')

  const [doomed] = childrenOf(server)
  process.kill(doomed, 'SIGKILL')
  await until(() => server.stderr.includes(`worker ${doomed} ended with SIGKILL`))
  await until(async () => (await metric('modcache_processes')) === 2)
  await round()
  const workers = childrenOf(server)
  server.child.kill('SIGTERM')
  t.equal((await server.ended).status, 0)
  for (const pid of workers) t.throws(() => process.kill(pid, 0), { code: 'ESRCH' })
})

t.test('workers that cannot start say why, once', async (t) => {
  const { url } = await startOrigin(t)
  const { status, stderr } = await modcache([
    'serve',
    '--upstream',
    url,
    '--workers',
    '2',
    '--listen',
    new URL(url).host,
  ])
  t.same([status, countOf(stderr, 'the address is in use')], [1, 1])
})

t.test(
  'started as root, it becomes the User',
  { skip: process.getuid?.() !== 0 && 'needs root' },
  async (t) => {
    const origin = await startOrigin(t)
    const config = configFile(
      `User nobody\nCacheRoot a/cache\nCacheEnable disk /\nProxyPass / ${origin.url}/`,
    )
    chmodSync(path.dirname(config), 0o755)
    const [uid, gid] = ['-u', '-g'].map((flag) => Number(execFileSync('id', [flag, 'nobody'])))
    for (const flags of [[], ['--workers', '1']]) {
      const server = await serve(t, ['--config', config, ...flags], {
        nodeFlags: ['--require', path.join(import.meta.dirname, 'support/report-late-loads.cjs')],
      })
      const pid = flags.length > 0 ? childrenOf(server)[0] : server.child.pid
      const ids = new RegExp(`^Uid:(\\s${uid}){4}\\nGid:(\\s${gid}){4}\\n(.*\\n)*Groups:\\s${gid} ?$`, 'm')
      t.match(readFileSync(`/proc/${pid}/status`, 'utf8'), ids)
      await until(async () => /hit.*disk/.test((await send(server.url, '/a')).cache))
      await send(server.url, '/b', { headers: { range: 'bytes=1-2' } })
      await reload(server)
      t.notMatch(server.stderr, 'loaded late', 'the user need not be able to read the installation')
    }
    t.equal(statSync(path.join(config, '../a/cache')).uid, uid)
    const unknown = configFile('User no-such-user\nDocumentRoot .')
    t.match(await modcache(['serve', '--config', unknown, '--listen', '0']), {
      status: 1,
      stderr: /does not exist/,
    })
  },
)

t.test(
  'a client that stalls is cut off after Timeout, and one that waits for us is not',
  withOpenssl,
  async (t) => {
    const big = Buffer.alloc(32 * 1024 * 1024)
    const held = []
    const origin = await startOrigin(t, {
      handle: (request, response) =>
        request.url === '/big' ? response.end(big) : held.push([request, response]),
    })
    const config = configFile(
      `Timeout 1\nProxyTimeout 600\nAlias /file big\nProxyPass /file !\nProxyPass / ${origin.url}/`,
      { big },
    )
    const { cert, key, ca } = makeCertificate(directoryWith(), 'a.example')
    const [server, secure] = await Promise.all(
      [[], ['--tls-cert', cert, '--tls-key', key]].map((flags) => serve(t, ['--config', config, ...flags])),
    )
    const stall = ({ url }, text) => {
      const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {})
      t.teardown(() => socket.destroy())
      socket.write(text)
      return socket
    }
    const closed = (socket) => new Promise((resolve) => socket.resume().once('close', resolve))
    const patient = send(server.url, '/slow')
    await until(() => held.length === 1)
    const session = http2.connect(secure.url, { ca, servername: 'a.example' })
    t.teardown(() => session.destroy())
    const upload = session.request({ ':path': '/upload', ':method': 'PUT' })
    for (const stream of [upload, session.request({ ':path': '/file' })]) stream.on('error', () => {})
    upload.write('half')
    for (const name of ['/big', '/file']) stall(server, `GET ${name} HTTP/1.1\r\nHost: a\r\n\r\n`)
    await Promise.all([
      closed(stall(server, '')),
      closed(stall(secure, '')),
      closed(stall(server, 'GET / HTTP/1.1\r\nHo')),
      closed(stall(server, 'PUT /upload HTTP/1.1\r\nHost: a\r\nContent-Length: 8\r\n\r\nhalf')),
      server.printed(/\/big 200 .*cut short/),
      server.printed(/\/file 200 .*cut short/),
      secure.printed(/\/file 200 .*cut short/),
      secure.printed(/\/upload .*cut short/),
    ])
    await until(() => held.slice(1).every(([request]) => request.socket.destroyed))
    held[0][1].end('late')
    t.equal((await patient).body, 'late')
  },
)

t.test('a request that arrives during a drain is told that its connection closes', async (t) => {
  const held = []
  const origin = await startOrigin(t, { handle: (_request, response) => held.push(response) })
  const server = await serve(t, ['--upstream', origin.url])
  const socket = connect(new URL(server.url).port, '127.0.0.1')
  const ask = async (count) => {
    socket.write(`GET /${count} HTTP/1.1\r\nHost: a\r\n\r\n`)
    await until(() => held.length === count)
  }
  await ask(1)
  server.child.kill('SIGTERM')
  await server.printed(/SIGTERM/)
  await ask(2)
  for (const [at, response] of held.entries()) response.end(`body ${at}`)
  t.match((await socket.toArray()).join(''), /keep-alive.*body 0.*Connection: close\r\n.*body 1$/s)
})

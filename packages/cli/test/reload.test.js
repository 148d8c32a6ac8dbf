import { writeFileSync } from 'node:fs'
import { Agent } from 'node:http'
import t from 'tap'
import { reload, serve, serveWithAdmin, until } from './support/command.js'
import { configFile } from './support/config.js'
import { freePorts, send, startOrigin } from './support/http.js'

for (const flags of [[], ['--workers', '2']]) {
  t.test(`a reload fails no request, and keeps the memory cache ${flags.join(' ')}`, async (t) => {
    const origin = await startOrigin(t)
    const text = (version, rest = '') =>
      `CacheEnable mem /\nProxyPass / ${origin.url}/\nHeader set X-Version ${version}\n${rest}`
    const config = configFile(text(0))
    const server = await serve(t, ['--config', config, ...flags])
    const idle = new Agent({ keepAlive: true, maxSockets: 1 })
    await until(async () => /hit/.test((await send(server.url, '/kept', { agent: idle })).cache))
    // Connections go to the workers in turn, so this fills both.
    for (let count = 0; count < 4; count++) await send(server.url, '/kept')
    const fetches = () => origin.requests.filter(({ url }) => url === '/kept').length
    const fetchesBefore = fetches()

    let isLoading = true
    const clients = [true, true, false].map(async (keepAlive, client) => {
      const agent = new Agent({ keepAlive })
      const statuses = new Set()
      for (let count = 0; isLoading; count++)
        statuses.add((await send(server.url, count % 2 ? `/${client}/${count}` : '/hot', { agent })).status)
      agent.destroy()
      return [...statuses]
    })
    for (const [version, signal] of [
      [1, 'SIGHUP'],
      [2, 'SIGUSR1'],
      [3, 'SIGHUP'],
    ]) {
      writeFileSync(config, text(version))
      await reload(server, signal)
    }
    isLoading = false
    t.same(await Promise.all(clients), [[200], [200], [200]])
    t.match(await send(server.url, '/kept', { agent: idle }), {
      cache: 'hit',
      headers: { 'x-version': '3', connection: 'close' },
    })
    t.equal(fetches(), fetchesBefore)

    for (const broken of [
      'CacheLock maybe',
      'RewriteRule a b',
      'CacheEnable disk /\nCacheRoot httpd.conf/a',
    ]) {
      writeFileSync(config, text(4, broken))
      await reload(server)
      t.match(await send(server.url, '/kept'), { cache: 'hit', headers: { 'x-version': '3' } }, broken)
    }
    t.match(server.stderr, /not reloaded, and the old configuration stays: .*httpd.conf:4: CacheLock takes/)
    t.notMatch(server.stderr, /debugger/i)

    writeFileSync(config, text(5, 'MCacheSize 9M'))
    await reload(server)
    t.match((await send(server.url, '/kept')).cache, 'uri-miss', 'other settings make another cache')
    server.child.kill('SIGTERM')
    t.equal((await server.ended).status, 0)
  })
}

t.test('a purge after a reload beats a fetch from before it', async (t) => {
  const held = []
  const origin = await startOrigin(t, {
    handle(request, response) {
      response.setHeader('cache-control', 'max-age=600')
      if (origin.requests.length === 1) held.push(response)
      else response.end(request.method)
    },
  })
  const server = await serve(t, ['--upstream', origin.url])
  const early = send(server.url, '/a')
  await until(() => held.length === 1)
  await reload(server)
  await send(server.url, '/a', { method: 'PUT' })
  held[0].end('old')
  t.equal((await early).body, 'old')
  t.equal((await send(server.url, '/a')).body, 'GET')
})

t.test('a reload opens and closes ports', async (t) => {
  const [one, two] = await freePorts(2)
  const text = (port) => `Listen 127.0.0.1:${port}\nRedirect / http://a/`
  const config = configFile(text(one))
  const server = await serve(t, ['--config', config], { listen: false })
  writeFileSync(config, text(two))
  await reload(server)
  t.equal((await send(`http://127.0.0.1:${two}`, '/')).status, 302)
  await t.rejects(send(server.url, '/'), { code: 'ECONNREFUSED' })
})

t.test('the metrics count on through a reload', async (t) => {
  const server = await serveWithAdmin(t, ['--upstream', (await startOrigin(t)).url])
  await send(server.url, '/a')
  await reload(server)
  await send(server.url, '/b')
  t.match((await server.admin('/metrics')).body, 'modcache_requests_total{status="miss"} 2\n')
})

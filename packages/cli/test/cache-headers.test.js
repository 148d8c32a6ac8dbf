import { Agent } from 'node:http'
import t from 'tap'
import { serve, until } from './support/command.js'
import { configFile } from './support/config.js'
import { send, startOrigin } from './support/http.js'

const NAMES = ['age', 'cache-status', 'x-cache']

t.test("Header rules hold for the cache's own headers, on every kind of hit", async (t) => {
  const origin = await startOrigin(t)
  const config = `ProxyPass / ${origin.url}/
    CacheEnable mem /
    CacheHeader On
    <Location /unset>
      ${NAMES.map((name) => `Header always unset ${name}`).join('\n')}
    </Location>
    <Location /set>
      ${NAMES.map((name) => `Header set ${name} 7`).join('\n')}
    </Location>`
  const server = await serve(t, ['--config', configFile(config), '--log-format', 'json'])
  const kept = new Agent({ keepAlive: true, maxSockets: 1 })
  t.teardown(() => kept.destroy())

  // A miss, two hits that are written straight to the socket, one through the request event, and one through the hooks.
  const ways = [{ agent: kept }, { agent: kept }, { agent: kept }, {}, { headers: { cookie: 'a=1' } }]
  for (const [path, value] of [['/unset'], ['/set', '7']]) {
    for (const way of ways) {
      const { headers } = await send(server.url, path, way)
      t.strictSame(
        NAMES.map((name) => headers[name]),
        [value, value, value],
        path,
      )
    }
  }
  await send(server.url, '/other')
  t.match((await send(server.url, '/other')).headers, { age: /\d/, 'cache-status': /hit/, 'x-cache': /HIT/ })

  await until(() => server.stdout.includes('/other'))
  const lines = server.stdout.match(/.*"\/unset".*/g).map((line) => JSON.parse(line))
  t.same(
    lines.map(({ cache }) => cache.slice(0, 3)),
    ['fwd', 'hit', 'hit', 'hit', 'hit'],
    'the log still knows',
  )
  t.equal(lines[2].durationMs, 0, 'quick hits go on')
})

import http from 'node:http'
import t from 'tap'
import { buildApp } from '../dist/serve/app.js'
import { read } from './support/config.js'

/** For each path: the body, and whether Fastify made a reply for it. */
async function visit(t, lines, paths) {
  const upstream = http.createServer((request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=60' }).end(request.url),
  )
  await new Promise((resolve) => upstream.listen(0, '127.0.0.1', resolve))
  t.teardown(() => upstream.close().closeAllConnections())
  const app = await buildApp(
    read(`CacheEnable mem /\n${lines.replaceAll('UPSTREAM', `http://127.0.0.1:${upstream.address().port}`)}`),
  )
  t.teardown(() => app.close())
  const base = await app.listen({ host: '127.0.0.1', port: 0 })
  // Fastify numbers the requests that it takes.
  const nextId = () => Number.parseInt(app.genReqId({ headers: {} }).slice('req-'.length), 36)
  const results = []
  for (const path of paths) {
    const before = nextId()
    const body = await (await fetch(base + path)).text()
    results.push([body, nextId() - before > 1])
  }
  return results
}

t.test('a plain proxy answers without Fastify, by the rule that comes first', async (t) => {
  const lines = 'ProxyPass /off !\nProxyPass /a/ UPSTREAM/one/\nProxyPass / UPSTREAM/two/'
  t.same(await visit(t, lines, ['/a/x', '/b/x', '/off/x']), [
    ['/one/x', false],
    ['/two/b/x', false],
    ['Not Found\n', true],
  ])
})

t.test('access rules keep every request on the path that checks them', async (t) => {
  const lines = 'ProxyPass / UPSTREAM/\n<Location /admin>\nRequire all denied\n</Location>'
  t.same(await visit(t, lines, ['/x', '/admin']), [
    ['/x', true],
    ['Forbidden\n', true],
  ])
})

import { readdirSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import Fastify from 'fastify'
import t from 'tap'
import { listen } from '../dist/listen.js'
import { request, startExample, startServer } from './support/example.js'

t.test('it shows a miss and a hit, its commands work, and Ctrl-C leaves nothing', async (t) => {
  const { base, output, child, ended, temp } = await startExample(t)
  t.match(output, /200 +miss +[\d.]+ ms.*\n.*200 +hit +[\d.]+ ms/)
  t.match(output, 'start with TRAFFIC=1')

  const providers = {
    '/api/report': 'disk',
    '/manual/intro': 'mem',
    '/images/logo.svg': 'fd',
    '/products/42': 'disk',
  }
  const printed = [...output.matchAll(/curl .*?(http:\S+)/g)].map(([, url]) => url.replace(base, ''))
  t.same(printed, [...Object.keys(providers), '/purge', '/stats'])
  for (const [path, provider] of Object.entries(providers)) {
    const [miss, hit] = [await request(base + path), await request(base + path)]
    t.match([miss.status, miss.cacheStatus], [200, '; stored'], path)
    t.match(hit.cacheStatus, new RegExp(`; hit.*detail=${provider}`))
    t.same(hit.body, miss.body)
  }
  t.match(String((await request(`${base}/`)).body), '/products/42', 'the printed address shows something')
  await request(`${base}/purge`, 'POST')
  t.notMatch((await request(`${base}/products/42`)).cacheStatus, '; hit')
  t.equal(JSON.parse((await request(`${base}/stats`)).body).hits, 5)

  t.equal(readdirSync(temp).length, 1)
  child.kill('SIGINT')
  t.equal(await ended, 0)
  t.same(readdirSync(temp), [])
})

t.test('it prints the address of the status page, and TRAFFIC=1 gives that something to show', async (t) => {
  const { output } = await startExample(t, { TRAFFIC: '1' })
  const [, page] = /status page: (\S+)/.exec(output)
  t.match(String((await request(page)).body), 'What misses most')
  t.equal((await request(page.replace(/admin:\w+@/, ''))).status, 401)
  const overview = async () => String((await request(`${page}overview`)).body)
  while (!(await overview()).includes('"reason":"set-cookie"')) await setTimeout(100)
})

t.test('with UPSTREAM, every path goes there and is cached', async (t) => {
  const upstream = await startServer(t, ({ url }, response) =>
    response.setHeader('cache-control', 'max-age=600').setHeader('cache-status', 'modcache; hit').end(url),
  )
  const { base, output } = await startExample(t, { UPSTREAM: upstream.url })
  t.match(output, /200 +miss .*\n.*200 +hit /)
  for (const path of ['/api/a', '/manual/intro', '/images/logo.svg', '/products/42', '/stats']) {
    t.equal(String((await request(base + path)).body), path)
    t.match((await request(base + path)).cacheStatus, ', modcache; hit')
  }
})

t.test('it says when the upstream does not answer or may not be cached, and keeps running', async (t) => {
  for (const [handler, notice] of [
    [(_, response) => response.destroy(), 'The upstream is not answering'],
    [(_, response) => response.setHeader('cache-control', 'private').end(), /detail=private.*not stored/s],
  ]) {
    const { output, child } = await startExample(t, { UPSTREAM: (await startServer(t, handler)).url })
    t.match(output, notice)
    t.equal(child.exitCode, null)
  }
})

t.test('a wrong setting is one clear line', async (t) => {
  const taken = await startServer(t)
  const freed = await startServer(t)
  freed.server.close()
  for (const [env, message] of [
    [{ PORT: String(freed.port), UPSTREAM: freed.url }, "UPSTREAM is this service's own address"],
    [{ UPSTREAM: 'localhost:8080' }, 'UPSTREAM must be an http or https URL'],
    [{ PORT: 'http' }, 'PORT must be a number'],
    [{ PORT: String(taken.port) }, `port ${taken.port} is in use`],
  ]) {
    const { output, ended, temp } = await startExample(t, env)
    t.match(output, new RegExp(`^Cannot start the example: ${message}.*\n$`))
    t.same([await ended, readdirSync(temp)], [1, []])
  }
})

t.test('a default port that is taken gives way to a free one', async (t) => {
  const taken = await startServer(t)
  const app = Fastify({ forceCloseConnections: true }).get('/', async () => 'here')
  t.teardown(() => app.close())
  t.equal(String((await request(await listen(app, taken.port, true))).body), 'here')
})

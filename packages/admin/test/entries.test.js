import fastifyStatic from '@fastify/static'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import Keyv from 'keyv'
import t from 'tap'
import { startApp, until } from './support/app.js'

const PROVIDERS = {
  mem: (app) => app.register(cacheMem),
  fd: (app) => app.register(cacheFd),
  disk: (app, directory) => app.register(cacheDisk, { root: `${directory}/cache` }),
  keyv: (app) => app.register(cacheKeyv, { keyv: new Keyv() }),
}

const PATHS = ['/a/1.txt', '/a/2.txt', '/b/caf%C3%A9%23.txt']

for (const [provider, register] of Object.entries(PROVIDERS)) {
  t.test(`entries() and GET /entries list what ${provider} holds`, async (t) => {
    const directory = t.testdir({
      site: { a: { '1.txt': 'one', '2.txt': 'two' }, b: { 'café#.txt': 'three' } },
    })
    const setHeaders = (reply, file) =>
      reply.header('cache-groups', file.endsWith('1.txt') ? '"odd"' : '"rest"')
    const { app, base, send, admin, purge } = await startApp(t, {
      mem: false,
      before: (app) => register(app, directory),
      routes: (app) => app.register(fastifyStatic, { root: `${directory}/site`, maxAge: '1h', setHeaders }),
    })
    const listed = async (filter) => {
      const paths = []
      for await (const { url } of app.modCache.entries(filter)) paths.push(url.replace(base, ''))
      const overHttp = (await admin(`/entries?${new URLSearchParams(filter)}`)).json
      t.equal(overHttp.length, paths.length)
      return paths.sort()
    }
    t.strictSame(await listed(), [])
    for (const path of PATHS) await send(path)
    await until(async () => (await admin('/entries')).json.length === PATHS.length)

    const all = await listed()
    t.strictSame(all.slice(0, 2), PATHS.slice(0, 2))
    t.strictSame(await listed({ prefix: '/a/' }), all.slice(0, 2))
    t.strictSame(await listed({ prefix: `${base}/b` }), all.slice(2))
    t.strictSame(await listed({ prefix: 'http://other.example/' }), [])
    t.strictSame(await listed({ prefix: '/a/', group: 'rest' }), ['/a/2.txt'])
    t.equal((await listed({ limit: 2 })).length, 2)
    t.strictSame(await listed({ limit: 0 }), [])

    const [{ storedAtMs, expiresAtMs, ...entry }] = (await admin('/entries?group=odd')).json
    t.ok(expiresAtMs > storedAtMs)
    t.strictSame(entry, {
      url: `${base}/a/1.txt`,
      provider,
      status: 200,
      contentType: 'text/plain; charset=utf-8',
      size: 3,
      groups: ['odd'],
      vary: [],
      isFresh: true,
    })

    const found = (await admin(`/entries?${new URLSearchParams({ search: 'Café' })}`)).json
    t.strictSame(
      found.map(({ url }) => url),
      [base + PATHS[2]],
    )
    await purge({ url: found[0].url })
    t.strictSame(await listed(), PATHS.slice(0, 2), 'a listed URL can be purged as it is')
  })
}

t.test('a listing says when there is more, and a wrong filter is refused with its cause', async (t) => {
  const { app, send, admin } = await startApp(t)
  for (const id of [1, 2]) await send(`/products/${id}`)
  t.equal((await admin('/entries?limit=1')).headers['modcache-partial'], 'true')
  t.equal((await admin('/entries?limit=2')).headers['modcache-partial'], undefined)
  for (const [query, message] of [
    ['limit=-1', 'limit must be'],
    ['limit=1e3', 'limit must be'],
    ['limit=10001', 'limit must be'],
    ['prefix=products', "starts with '/'"],
    ['group=a&group=b', 'only once'],
  ]) {
    t.match(await admin(`/entries?${query}`), { status: 400, json: { message } }, query)
  }
  t.throws(() => app.modCache.entries({ prefx: '/' }), /prefx/)
})

import t from 'tap'
import { skipWithoutRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import { serveWithAdmin, TOKEN, until } from '../../cli/test/support/command.js'
import { send, startOrigin } from '../../cli/test/support/http.js'

t.test("on the command's admin listener, a PURGE is for the site that Host names", async (t) => {
  const server = await serveWithAdmin(t, ['--upstream', (await startOrigin(t)).url])
  const hosts = ['a.test', 'b.test', new URL(server.url).host]
  const isHit = async (host) =>
    (await send(server.url, '/page', { headers: { host } })).cache.includes('; hit')
  for (const [host, hits] of [
    [hosts[0], [false, true, true]],
    [hosts[2], [true, true, false]],
    [new URL(server.adminUrl).host, [false, false, false]],
  ]) {
    await Promise.all(hosts.map(isHit))
    const headers = { host, authorization: `Bearer ${TOKEN}`, 'x-purge-method': 'regex' }
    t.equal((await send(server.adminUrl, '/.*', { method: 'PURGE', headers })).status, 200)
    t.strictSame(await Promise.all(hosts.map(isHit)), hits, host)
  }
})

t.test(
  'Explain finds by its key what only another server has used',
  { skip: skipWithoutRedis() },
  async (t) => {
    const [origin, redis] = await Promise.all([startOrigin(t), startRedis()])
    t.teardown(redis.stop)
    const [one, two] = await Promise.all(
      [1, 2].map(() => serveWithAdmin(t, ['--upstream', origin.url, '--redis', redis.url])),
    )
    await until(async () => {
      await send(one.url, '/a/b?c=d', { headers: { host: 'shop.test' } })
      return JSON.parse((await one.admin('/stats')).body).providers.keyv.entries === 1
    })
    const { body } = await two.admin(`/explain?${new URLSearchParams({ url: 'http://shop.test/a/b?c=d' })}`)
    t.match(JSON.parse(body), { summary: 'Stored and fresh.', entries: [{ provider: 'keyv' }] })
  },
)

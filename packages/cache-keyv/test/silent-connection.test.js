import { readFileSync } from 'node:fs'
import Fastify from 'fastify'
import t from 'tap'
import { isHit, until } from './support/app.js'
import { skipWithoutRedis, startRedis } from './support/redis.js'
import { startRelay } from './support/relay.js'

/** Runs the sample in the docs on `app`, with the Keyv version under test and another URL. */
async function applyRecipe(app, url) {
  const page = readFileSync(new URL('../../../docs/keyv.md', import.meta.url), 'utf8')
  const [, sample] = /### When the connection goes silent.*?```js\n(.*?)```/s.exec(page)
  const code = sample
    .replace(/redis:[^']+/, url)
    .replace(
      /KeyvRedis, \{ createKeyv \} from '@keyv\/redis'/,
      "{ KeyvRedis, createKeyv } from './support/keyv.js'",
    )
    .replace(/from '(.+)'/g, (_, name) => `from '${import.meta.resolve(name)}'`)
  globalThis.app = app
  await import(`data:text/javascript,${encodeURIComponent(code)}`)
}

t.test(
  "the docs' watchdog replaces a connection that has gone silent",
  { skip: skipWithoutRedis() },
  async (t) => {
    const redis = await startRedis()
    t.teardown(redis.stop)
    const relay = await startRelay(t, redis.port)
    const app = Fastify()
    t.teardown(() => app.close())
    await applyRecipe(app, relay.url)
    let calls = 0
    app.get('/*', async (_, reply) => reply.header('cache-control', 'max-age=600').send(`call ${++calls}`))
    const counts = async () => (await app.modCache.stats()).providers.keyv
    await until(async () => (await app.inject('/kept')) && (await counts()).entries === 1)
    await until(async () => (await app.inject('/purged')) && (await counts()).entries === 2)
    await until(async () => isHit(await app.inject('/kept')))
    const kept = (await app.inject('/kept')).body

    relay.silence()
    await t.rejects(app.modCache.purge({ prefix: '/purged' }), { code: 'FST_MODCACHE_PURGE_FAILED' })
    // Requests keep writing to the connection, as on a server in use.
    await until(async () => (await app.inject(`/other`)) && (await counts()).entries === 3)
    t.equal((await app.inject('/kept')).body, kept, 'what was stored before is a hit again')
    t.notOk(isHit(await app.inject('/purged')), 'and the purge that failed holds')
  },
)

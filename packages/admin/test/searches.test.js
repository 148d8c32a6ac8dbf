import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import { ADD_PROVIDER, inspectionOf, pendingWork } from '@modcache/core/internal'
import Keyv from 'keyv'
import t from 'tap'
import { addRoutes, startApp, until } from './support/app.js'

/** Lets a test change the provider that a plugin registers. */
function intercept(app, change) {
  const add = app.modCache[ADD_PROVIDER]
  app.modCache[ADD_PROVIDER] = (name, provider) => add(name, change(provider) ?? provider)
}

async function fill({ app, send }, paths, headers) {
  for (const path of paths) await send(path, { headers })
  await until(() => Object.values(pendingWork(app)).every((count) => count === 0))
}

t.test(
  'after a restart, Explain finds an entry by its key in a store that is too large to read',
  async (t) => {
    const root = t.testdir()
    const signals = []
    /** It gives the first entries that it comes to, and never gets to those of one prefix. */
    const asLarge = (provider) => {
      const list = provider.list.bind(provider)
      provider.list = async function* (filter) {
        if (filter.prefix === undefined) return yield* list(filter)
        signals.push(filter.signal)
        await new Promise(() => {})
      }
    }
    const start = (change) =>
      startApp(t, {
        mem: false,
        before: (app) => {
          intercept(app, change)
          return app.register(cacheDisk, { root })
        },
        routes: (app) => {
          // As CORS does. It becomes a part of each key.
          app.addHook(
            'onRequest',
            async ({ url }, reply) => void (url.startsWith('/pages') && reply.header('vary', 'origin')),
          )
          addRoutes(app)
        },
      })
    const first = await start(() => {})
    await fill(first, ['/products/1', '/pages/caf%C3%A9?a=b'], { host: 'shop.example' })
    await first.app.close()

    const { explain, admin } = await start(asLarge)
    for (const url of ['/products/1', 'http://shop.example/products/1', '/pages/café?a=b']) {
      const { summary, entries } = await explain(url)
      t.strictSame([summary, entries.length], ['Stored and fresh.', 1], url)
    }
    const { summary, isPartial } = await explain('/products/2')
    t.strictSame([/not found/i.test(summary), isPartial], [false, true])
    t.strictSame(
      signals.map(({ aborted }) => aborted),
      [true, true, true, true],
      'each scan was told to stop',
    )
    t.equal((await admin('/stats')).json.providers.disk.errors, 0)
  },
)

t.test('the disk provider ends its scan when it is told to', async (t) => {
  let disk
  const before = (app) => {
    intercept(app, (provider) => {
      disk = provider
    })
    return app.register(cacheDisk, { root: t.testdir() })
  }
  await fill(await startApp(t, { mem: false, before }), ['/products/1'])
  const count = async (filter) => {
    let found = 0
    for await (const _ of disk.list(filter)) found++
    return found
  }
  t.strictSame([await count({}), await count({ signal: AbortSignal.abort() })], [1, 0])
})

t.test('a search that a provider breaks off is partial', async (t) => {
  const before = (app) => {
    intercept(app, (provider) => {
      provider.list = () => {
        throw new Error('the list broke')
      }
    })
    return app.register(cacheKeyv, { keyv: new Keyv() })
  }
  const { admin, explain } = await startApp(t, { before })
  t.equal((await admin('/entries')).headers['modcache-partial'], 'true')
  t.match(await explain('/products/1'), { isPartial: true, summary: 'only part of the cache' })
})

t.test('probes suspend and resume a provider, and log each once', async (t) => {
  let isDown = false
  const lines = []
  const before = (app) => {
    intercept(app, (provider) => {
      const lookup = provider.lookup.bind(provider)
      provider.lookup = (target) => (isDown ? Promise.reject(new Error('it is down')) : lookup(target))
    })
    return app.register(cacheKeyv, { keyv: new Keyv() })
  }
  const logger = { level: 'warn', stream: { write: (line) => lines.push(JSON.parse(line).msg) } }
  const { app, admin } = await startApp(t, { server: { logger }, mem: false, before })
  const probed = async () => {
    await inspectionOf(app).probe()
    await inspectionOf(app).probe()
    const { providers, counters } = (await admin('/overview')).json
    return [providers[0].isSuspended, counters.errors.keyv]
  }
  t.strictSame(await probed(), [false, 0])
  isDown = true
  t.strictSame(await probed(), [true, 0])
  isDown = false
  t.strictSame(await probed(), [false, 0])
  t.match(lines, [/'keyv' does not answer/, /'keyv' answers again/])
  t.equal(lines.length, 2)
})

import http from 'node:http'
import { pendingWork } from '@modcache/core/internal'
import t from 'tap'
import { buildApp, fakeClock, listen, send, statusOf, until } from './support/app.js'
import { hideServer } from './support/quick.js'

const strip = (request) => void delete request.headers['x-user']

const wrap = (handler) =>
  http.createServer((request, response) => {
    strip(request)
    handler(request, response)
  })

const STRIPPERS = {
  hook: { declare: (app) => app.addHook('onRequest', async (request) => strip(request)) },
  listener: { declare: (app) => app.server.prependListener('request', strip) },
  serverFactory: { fastify: { serverFactory: wrap } },
  'listener on a socket that names no server': {
    declare: (app) => hideServer(app).server.prependListener('request', strip),
  },
}

for (const quickHandler of [false, true]) {
  for (const [name, { declare, fastify }] of Object.entries(STRIPPERS)) {
    t.test(
      `a refresh brings back no header that a ${name} removed (quickHandler: ${quickHandler})`,
      async (t) => {
        const clock = fakeClock(t)
        const app = await buildApp(t, { quickHandler }, { fastify })
        declare?.(app)
        const seen = []
        const config = { cache: { ttl: 10, staleWhileRevalidate: 60 } }
        app.get('/a', { config }, async ({ headers }) => `call ${seen.push(headers['x-user'])}`)
        const base = await listen(app)
        const askWhenStale = async (headers) => {
          clock.advance(15)
          const response = await send(base, '/a', { headers })
          await until(() => pendingWork(app).refreshes === 0)
          return [response.body, statusOf(response).fwd]
        }
        await askWhenStale()
        t.same(
          await askWhenStale({ 'x-user': 'ann' }),
          name === 'hook' ? ['call 1', undefined] : ['call 2', 'stale'],
        )
        t.same(await askWhenStale(), ['call 2', undefined], 'an unchanged request does not wait')
        t.same(seen, [undefined, undefined, undefined])
      },
    )
  }
}

import http from 'node:http'
import http2 from 'node:http2'
import { pendingWork } from '@modcache/core/internal'
import t from 'tap'
import { buildApp, fakeClock, listen, send, statusOf, until } from './support/app.js'
import { hideServer } from './support/quick.js'

const config = { cache: { ttl: 10, staleWhileRevalidate: 60 } }

const wrap = (change) => (handler) =>
  http.createServer((request, response) => {
    change(request, response)
    handler(request, response)
  })

const inHook = (app, change) =>
  app.addHook('onRequest', async ({ raw }, reply) => void change(raw, reply.raw))

/** Where an app can run `change`, and whether a copy of a request would pass there too. */
const PLACES = {
  'a hook': () => ({ isRepeated: true, declare: inHook }),
  'a hook, with a plain serverFactory': () => ({
    isRepeated: true,
    declare: inHook,
    fastify: { serverFactory: (handler) => http.createServer(handler) },
  }),
  'a listener': () => ({ declare: (app, change) => app.server.prependListener('request', change) }),
  'a listener, on a socket that names no server': () => ({
    declare: (app, change) => hideServer(app).server.prependListener('request', change),
  }),
  "a serverFactory's wrapper": (change) => ({ fastify: { serverFactory: wrap(change) } }),
}

/** Each has what Ann's page must say, given `page`. */
const CHANGES = {
  'removes a header': {
    change: (request) => delete request.headers.cookie,
    page: ({ headers }) => headers.cookie,
    forAnn: 'nobody',
  },
  'sets Vary': {
    change: (request, response) => request.headers.cookie && response.setHeader('vary', 'cookie'),
    page: ({ headers }) => headers.cookie,
    forAnn: 'ann',
  },
  'sets a property': {
    change: (request) => Object.assign(request, { user: request.headers.cookie }),
    page: ({ raw }, reply) => reply.header('vary', 'cookie') && raw.user,
    forAnn: 'ann',
  },
}

for (const quickHandler of [false, true]) {
  for (const [where, place] of Object.entries(PLACES)) {
    for (const [what, { change, page, forAnn }] of Object.entries(CHANGES)) {
      t.test(
        `a stale entry is replaced rightly when ${where} ${what} (quick: ${quickHandler})`,
        async (t) => {
          const clock = fakeClock(t)
          const { declare, fastify, isRepeated } = place(change)
          const app = await buildApp(t, { quickHandler }, { fastify })
          declare?.(app, change)
          let calls = 0
          app.get(
            '/a',
            { config },
            async (request, reply) => `${page(request, reply) ?? 'nobody'} ${++calls}`,
          )
          const base = await listen(app)
          const ask = async (headers) => {
            const response = await send(base, '/a', { headers })
            await until(() => pendingWork(app).refreshes === 0)
            return [response.body, statusOf(response).fwd]
          }
          const ann = { cookie: 'ann' }
          await ask(ann)
          clock.advance(15)
          t.same(await ask(ann), isRepeated ? [`${forAnn} 1`, undefined] : [`${forAnn} 2`, 'stale'])
          t.same(await ask(ann), [`${forAnn} 2`, undefined])
          t.match((await ask())[0], /^nobody/)
        },
      )
    }
  }
}

t.test('an HTTP/2 request with several cookie lines does not wait for a refresh', async (t) => {
  const clock = fakeClock(t)
  const app = await buildApp(t, {}, { fastify: { http2: true } })
  const seen = []
  app.get('/a', { config }, async ({ headers }) => `call ${seen.push(headers.cookie)}`)
  const session = http2.connect(await listen(app))
  const ask = async () =>
    (await session.request({ ':path': '/a', cookie: ['a=1', 'b=2'] }).toArray()).join('')
  await ask()
  clock.advance(15)
  t.equal(await ask(), 'call 1')
  await until(() => pendingWork(app).refreshes === 0)
  t.same(seen, ['a=1; b=2', 'a=1; b=2'])
  session.close()
})

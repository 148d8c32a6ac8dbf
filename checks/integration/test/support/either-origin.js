import cacheProxy from '@modcache/proxy'
import t from 'tap'
import { startOrigin } from './origin.js'

/** Each puts `respond(request) => { status, headers, body }` behind every URL and method of the app. */
const ORIGINS = {
  'a route': (_t, app, respond) =>
    app.all('/*', async (request, reply) => {
      const { status = 200, headers = {}, body } = await respond(request)
      return reply.code(status).headers(headers).send(body)
    }),
  'an upstream': async (t, app, respond) => {
    const upstream = await startOrigin(t, async (request, response) => {
      const { status = 200, headers = {}, body } = await respond(request)
      // As bytes, because Node would otherwise write the headers in the body's encoding.
      response.writeHead(status, headers).end(body && Buffer.from(body))
    })
    await app.register(cacheProxy, { upstream: upstream.url })
  },
}

/** Runs a test twice. `await serve(app, respond)` adds a local route the first time, and the proxy the second. */
export function withEitherOrigin(name, check) {
  for (const [kind, add] of Object.entries(ORIGINS))
    t.test(`${name} (${kind})`, (t) => check(t, async (app, respond) => void (await add(t, app, respond))))
}

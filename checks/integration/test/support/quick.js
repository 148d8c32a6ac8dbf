import http from 'node:http'
import { buildApp, listen, send } from './app.js'

export const FRESH = { 'cache-control': 'max-age=60', etag: '"a"' }

/** `ask` adds `isQuick`: no hook ran. `responses` counts the ServerResponses that Node made. */
function quickAppWith(fastify) {
  return async (t, options, more = {}) => {
    const state = { hooks: 0, responses: 0 }
    class Counted extends http.ServerResponse {
      constructor(...parameters) {
        super(...parameters)
        state.responses++
      }
    }
    const app = await buildApp(
      t,
      { quickHandler: true, ...options },
      { ...more, fastify: { http: { ServerResponse: Counted }, ...fastify, ...more.fastify } },
    )
    app.addHook('onRequest', async (_request, reply) => void reply.header('x-hook', ++state.hooks))
    const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
    t.teardown(() => agent.destroy())
    state.ask = async (path, headers, method) => {
      state.base ??= await listen(app)
      const before = state.hooks
      const response = await send(state.base, path, { agent, headers, method })
      return { ...response, isQuick: state.hooks === before }
    }
    return Object.assign(state, { app })
  }
}

// A limit on requests per socket is Node's to count, so it leaves only the public API.
export const WAYS = {
  'from the parser': quickAppWith({}),
  'through the public API': quickAppWith({ maxRequestsPerSocket: 1000 }),
}

/** Takes the undocumented `server` off each socket while the app works on a request. Node needs it afterwards. */
export function hideServer(app) {
  return app
    .addHook('onRequest', async ({ socket }) => {
      socket.server = undefined
    })
    .addHook('onSend', async ({ socket }) => {
      socket.server = app.server
    })
}

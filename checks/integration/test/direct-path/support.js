import net from 'node:net'
import cacheProxy from '@modcache/proxy'
import { buildApp, listen } from '../support/app.js'

/** A proxy whose `routed` counts the requests that Fastify has seen. `change(app)` comes before the proxy. */
export async function countedProxy(t, upstream, { core, fastify, before, change, proxy, makeApp } = {}) {
  const state = { routed: 0 }
  const genReqId = () => `${++state.routed}`
  state.app = await buildApp(t, core, { fastify: { genReqId, ...fastify }, before, makeApp })
  await change?.(state.app)
  await state.app.register(cacheProxy, { upstream, ...proxy })
  state.base = await listen(state.app)
  return state
}

/** The response as it was on the wire. */
export async function exchangeBytes(base, method, path, headers) {
  const socket = net.connect(new URL(base).port, '127.0.0.1')
  const lines = Object.entries({ host: 'a.test', ...headers, connection: 'close' }).map(
    ([name, value]) => `${name}: ${value}\r\n`,
  )
  socket.write(`${method} ${path} HTTP/1.1\r\n${lines.join('')}\r\n`)
  return Buffer.concat(await socket.toArray()).toString('latin1')
}

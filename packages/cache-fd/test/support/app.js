import { once } from 'node:events'
import http from 'node:http'
import fastifyStatic from '@fastify/static'
import cacheFd from '@modcache/cache-fd'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { tempDir } from './files.js'

/** A listening app that serves a temporary directory through fd, and then mem if `mem` gives its options. */
export async function serve(t, { core = {}, fd = {}, mem, files = {}, routes } = {}) {
  const dir = tempDir(t)
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  await app.register(modCache, core)
  await app.register(cacheFd, fd)
  if (mem) await app.register(cacheMem, mem)
  await app.register(fastifyStatic, { root: dir, maxAge: '1h', ...files })
  routes?.(app, dir)
  const base = await app.listen({ host: '127.0.0.1', port: 0 })
  return {
    app,
    dir,
    get: (path, options) => get(base + path, options),
    start: (path, options) => start(base + path, options),
    stats: async () => (await app.modCache.stats()).providers.fd,
  }
}

/** Resolves with the headers. The body stays unread, so the server soon has to wait. */
async function start(url, options) {
  const [response] = await once(http.request(url, { agent: false, ...options }).end(), 'response')
  return response
}

/** `source` is the provider on a hit, and otherwise 'origin'. */
export async function get(url, options) {
  const response = await start(url, options)
  const { statusCode: status, headers } = response
  return { status, headers, body: Buffer.concat(await response.toArray()), source: sourceOf(response) }
}

export function sourceOf({ headers }) {
  return /; hit;.*detail=(\w+)/.exec(headers['cache-status'])?.[1] ?? 'origin'
}

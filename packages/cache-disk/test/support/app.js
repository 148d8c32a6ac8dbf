import cacheDisk from '@modcache/cache-disk'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { bodyOf, newRoot } from './disk.js'

/** An app on a disk cache, whose route `/:size/:name` answers that many bytes, and counts its calls. */
export async function buildApp(t, options = {}, headers = { 'cache-control': 'max-age=600' }) {
  const root = options.root ?? newRoot()
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  await app.register(modCache, { providerTimeout: 30 })
  await app.register(cacheDisk, { ...options, root })
  const origin = { calls: 0 }
  app.route({
    method: ['GET', 'PUT'],
    url: '/:size/:name',
    handler: async (request, reply) => {
      origin.calls++
      reply.headers(headers)
      const isCurrent = headers.etag !== undefined && request.headers['if-none-match'] === headers.etag
      return isCurrent ? reply.code(304).send() : expectedAt(request.url)
    },
  })
  return { app, root, origin }
}

export function expectedAt(url) {
  return bodyOf({ id: url, size: Number(url.split('/')[1]) })
}

/** Requests the URL. Throws unless the whole right body arrives, and tells whether it was a hit. */
export async function isHit(app, url, headers) {
  const response = await app.inject({ url, headers })
  if (response.statusCode !== 200 || !response.rawPayload.equals(expectedAt(url))) {
    throw new Error(`${url} gave ${response.statusCode} and ${response.rawPayload.length} other bytes`)
  }
  return /; hit/.test(response.headers['cache-status'])
}

export async function diskStats(app) {
  return (await app.modCache.stats()).providers.disk
}

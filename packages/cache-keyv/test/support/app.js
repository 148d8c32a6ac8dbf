import { setTimeout as sleep } from 'node:timers/promises'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import Fastify from 'fastify'

/** A service whose every page is cacheable and comes from `answer`. `?group=` names a page's group. */
export async function buildApp(options, answer, coreOptions = {}) {
  const app = Fastify({ forceCloseConnections: true })
  await app.register(modCache, { providerTimeout: 5, ...coreOptions })
  await app.register(cacheKeyv, options)
  app.get('/*', async (request, reply) => {
    reply.header('cache-control', 'max-age=600, stale-if-error=600')
    if (request.query.group) reply.header('cache-groups', `"${request.query.group}"`)
    return answer(request)
  })
  app.put('/*', async () => 'changed')
  return app
}

export function isHit(response) {
  return /; hit/.test(response.headers['cache-status'])
}

export async function until(condition, timeoutMs = 30_000) {
  const deadline = performance.now() + timeoutMs
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`still not true: ${condition}`)
    await sleep(10)
  }
}

import { setTimeout as sleep } from 'node:timers/promises'
import Fastify, { type FastifyInstance } from 'fastify'

const DELAY_MS = 500

/** Stands for another server, which takes half a second over any path. */
export function buildSlowUpstream(): FastifyInstance {
  return Fastify({ forceCloseConnections: true }).get('/*', async ({ url }, reply) => {
    await sleep(DELAY_MS)
    reply.header('cache-control', 'max-age=60')
    return { url, madeAt: new Date() }
  })
}

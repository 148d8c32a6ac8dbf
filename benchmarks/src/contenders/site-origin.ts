/** The origin of the `site` scenario. It is slow, and its responses are soon stale. */

import type { FastifyInstance } from 'fastify'
import { bodyOf } from '../bodies.js'
import { ETAG } from '../load/workload.js'

export const ORIGIN_DELAY_MS = 20
export const PERSONAL_PATH = '/site/account'

const CACHE_CONTROL: Record<string, string> = {
  page: 'public, max-age=5, stale-while-revalidate=60',
  asset: 'public, max-age=30, stale-while-revalidate=60',
  account: 'private, no-store',
}

/** It answers a range with the whole body, as a server may. */
export function addSiteRoutes(app: FastifyInstance, onCall: () => void): void {
  app.get<{ Params: { kind: string; bytes: string } }>(
    '/site/:kind/:bytes/:id',
    ({ params, url, headers }, reply) => {
      onCall()
      reply.headers({ 'cache-control': CACHE_CONTROL[params.kind], etag: ETAG, 'accept-ranges': 'bytes' })
      setTimeout(() => {
        if (headers['if-none-match'] === ETAG) reply.code(304).send()
        else reply.send(bodyOf(url.split('?', 1)[0] as string, Number(params.bytes)))
      }, ORIGIN_DELAY_MS)
    },
  )
}

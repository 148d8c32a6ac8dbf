/** The one Fastify app, run as a child: with a cache, without one, and as the origin behind the proxies. */

import { executionAsyncResource } from 'node:async_hooks'
import { randomUUID } from 'node:crypto'
import { mkdirSync, writeFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import type { CacheMemOptions } from '@modcache/cache-mem'
import Fastify, { type FastifyInstance } from 'fastify'
import { bodyOf, chunksOf, textOf } from '../bodies.js'
import { ETAG, TEXT_PATH } from '../load/workload.js'
import { LOOPBACK } from '../system/ports.js'
import { answerCalls } from '../system/remote.js'
import { addSiteRoutes, PERSONAL_PATH } from './site-origin.js'
import type { Counts } from './types.js'

export interface AppOptions {
  readonly provider?: 'mem' | 'disk' | 'fd' | 'keyv'
  readonly mem?: CacheMemOptions
  readonly quickHandler?: boolean
  readonly compress?: boolean
  readonly hasAdmin?: boolean
  /** Joins the other apps on `redisPort`. With keyv, memory is then its front. */
  readonly hasCluster?: boolean
  /** Sends the fields that a memory hit adds, so that both put the same on the wire. */
  readonly imitatesHit?: boolean
  readonly servesFiles?: boolean
  /** Set up for the traffic of the `site` scenario. */
  readonly isSite?: boolean
  /** With a provider it is reached through modcache's proxy, and without one through plain reply-from. */
  readonly upstreamPort?: number
  readonly redisPort?: number
}

type Start = AppOptions & { readonly directory: string; readonly bodyBytes: number }

const HEADERS = { 'content-type': 'application/octet-stream', 'cache-control': 'max-age=3600', etag: ETAG }

const counts: { originCalls: number; routed?: number } = { originCalls: 0 }

// As in core's tick-shape.ts. Without it an app that has no cache can slow down while it idles, and flatter the cache.
const keptTicks: object[] = []
process.nextTick(() => keptTicks.push(executionAsyncResource()))

// Imports are dynamic so that each contender loads only what it uses.
async function addCache(app: FastifyInstance, options: Start): Promise<void> {
  const { provider, quickHandler = false, directory, redisPort } = options
  if (provider === undefined) return
  const redis = `redis://${LOOPBACK}:${redisPort}`
  const front = options.hasCluster === true && provider === 'keyv'
  const enable = (front ? ['mem', provider] : [provider]).flatMap((name) =>
    ['/hot', TEXT_PATH, '/item', '/files', '/private', '/site'].map((url) => ({ provider: name, url })),
  )
  await app.register(import('@modcache/core'), {
    enable,
    quickHandler,
    compress: options.compress,
    ...(options.isSite && { ignoreTracking: true, disable: [PERSONAL_PATH] }),
  })
  if (provider === 'mem' || front)
    await app.register(import('@modcache/cache-mem'), { ...options.mem, front })
  if (provider === 'fd') await app.register(import('@modcache/cache-fd'))
  if (provider === 'disk')
    await app.register(import('@modcache/cache-disk'), {
      root: join(directory, 'cache'),
      size: '2gb',
      maxFileSize: '1gb',
    })
  if (provider === 'keyv') {
    const { createKeyv } = await import('@keyv/redis')
    await app.register(import('@modcache/cache-keyv'), { keyv: createKeyv(redis) })
  }
  if (options.hasCluster) await app.register(import('@modcache/cluster'), { redis })
  if (options.hasAdmin) await app.register(import('@modcache/admin'), { token: randomUUID() })
  if (quickHandler) {
    let routed = 0
    counts.routed = routed
    app.addHook('onRequest', (_request, _reply, done) => {
      counts.routed = ++routed
      done()
    })
  }
}

/** The cheapest handlers that Fastify allows: any work here would flatter the cache. */
function addRoutes(app: FastifyInstance, { bodyBytes, imitatesHit }: Start): void {
  const ofHit = {
    date: new Date().toUTCString(),
    age: '10',
    'cache-status': 'modcache; hit; ttl=3590; detail=mem',
  }
  const fixed = {
    '/hot': imitatesHit ? { ...HEADERS, ...ofHit } : HEADERS,
    '/uncovered': HEADERS,
    '/private': { ...HEADERS, 'cache-control': 'private, no-store' },
  }
  for (const [path, headers] of Object.entries(fixed)) {
    const body = bodyOf(path, bodyBytes)
    app.get(path, (_request, reply) => {
      counts.originCalls++
      reply.headers(headers).send(body)
    })
  }
  app.get(TEXT_PATH, (_request, reply) => {
    counts.originCalls++
    reply.headers(HEADERS).type('application/json').send(textOf(bodyBytes))
  })
  app.get<{ Params: { bytes: string } }>('/item/streamed/:bytes', (request, reply) => {
    counts.originCalls++
    const { bytes } = request.params
    const body = Readable.from(chunksOf(Number(bytes)), { objectMode: false })
    reply.headers({ ...HEADERS, 'content-length': bytes }).send(body)
  })
  addSiteRoutes(app, () => counts.originCalls++)
  app.get<{ Params: { bytes: string } }>('/item/:bytes/:id', (request, reply) => {
    counts.originCalls++
    // A copy, or a cache could hold every body at no cost in memory.
    reply.headers(HEADERS).send(Buffer.from(bodyOf(request.url, Number(request.params.bytes))))
  })
}

async function addFiles(app: FastifyInstance, { directory, bodyBytes }: Start): Promise<void> {
  const root = join(directory, 'files')
  mkdirSync(root)
  writeFileSync(join(root, 'hot.bin'), bodyOf('/files/hot.bin', bodyBytes))
  await app.register(import('@fastify/static'), {
    root,
    prefix: '/files',
    maxAge: '1h',
    setHeaders: (): void => {
      counts.originCalls++
    },
  })
}

async function addProxy(app: FastifyInstance, { provider, upstreamPort }: Start): Promise<void> {
  const upstream = `http://${LOOPBACK}:${upstreamPort}`
  if (provider !== undefined) return void (await app.register(import('@modcache/proxy'), { upstream }))
  await app.register(import('@fastify/reply-from'), { base: upstream })
  app.get('/*', (_request, reply) => void reply.from())
}

const app = Fastify()

const api = {
  /** Resolves to the port. */
  async start(options: Start): Promise<number> {
    await addCache(app, options)
    if (options.upstreamPort !== undefined) await addProxy(app, options)
    else if (options.servesFiles) await addFiles(app, options)
    else addRoutes(app, options)
    await app.listen({ host: LOOPBACK, port: 0 })
    return (app.server.address() as AddressInfo).port
  },
  /** Resolves to the milliseconds that it took. */
  async purge(url: string): Promise<number> {
    const startMs = performance.now()
    await app.modCache.purge({ url })
    return performance.now() - startMs
  },
  async entries(): Promise<number> {
    const { providers } = await app.modCache.stats()
    return Object.values(providers).reduce((sum, { entries }) => sum + entries, 0)
  },
  counts: (): Counts => counts,
  residentBytes: (): { now: number; peak: number } => ({
    now: process.memoryUsage.rss(),
    peak: process.resourceUsage().maxRSS * 1024,
  }),
}

export type AppApi = typeof api

answerCalls(api)

/** The service under test, run as a child so that its heap and descriptors are its own. */

import { readdirSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { getHeapCodeStatistics } from 'node:v8'
import fastifyStatic from '@fastify/static'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheMem from '@modcache/cache-mem'
import modCache, { type PurgeTarget, type Stats } from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import cacheProxy from '@modcache/proxy'
import Fastify, { type FastifyReply, type FastifyRequest } from 'fastify'
import { LOOPBACK } from '../system/ports.js'
import { answerCalls } from '../system/remote.js'
import { inChunks, PLANNED_FAILURE } from './chunks.js'
import { DELAY_HEADER, FAULT_HEADER, pageFor, resourceAt } from './resources.js'

const MAX_KEPT_ERRORS = 20

const app = Fastify()
const versions = new Map<string, number>()
const unhandled: string[] = []

// Node tells of leaked listeners and file handles by a warning.
for (const event of ['uncaughtException', 'unhandledRejection', 'warning']) {
  process.on(event, (error: Error) => {
    if (unhandled.length < MAX_KEPT_ERRORS) unhandled.push(`${event}: ${error?.stack ?? error}`)
  })
}

async function localPage(request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const resource = resourceAt(request.url)
  const { status, headers, body } = pageFor(resource, versions.get(resource.path) ?? 0, request.headers)
  const { [DELAY_HEADER]: delayMs, [FAULT_HEADER]: fault } = request.headers
  if (delayMs) await sleep(Number(delayMs))
  if (fault === 'before-head') throw new Error(PLANNED_FAILURE)
  reply.code(status).headers(headers)
  if (status !== 200) return reply.send()
  const breaks = fault === 'mid-body'
  return reply.send(resource.isChunked || breaks ? inChunks(body, breaks) : Buffer.from(body))
}

const api = {
  /** Resolves to the port. The providers are small, so that all of them evict and decline. */
  async start(options: { directory: string; originPort: number; quickHandler: boolean }): Promise<number> {
    const { directory, originPort, quickHandler } = options
    const enable = [
      { provider: 'fd', url: '/static' },
      { provider: 'mem', url: '/' },
      { provider: 'disk', url: '/' },
    ]
    await app.register(modCache, { enable, quickHandler })
    await app.register(cacheFd, { maxObjectCount: 8 })
    await app.register(cacheMem, { size: '1mb', maxObjectSize: '32kb' })
    await app.register(cacheDisk, { root: join(directory, 'cache'), size: '32mb', maxFileSize: '2mb' })
    await app.register(cacheProxy, {
      prefix: '/upstream',
      upstream: `http://${LOOPBACK}:${originPort}/upstream`,
    })
    await app.register(fastifyStatic, { root: join(directory, 'static'), prefix: '/static', maxAge: '1m' })
    app.get('/local/:kind/:id', localPage)
    app.put('/local/:kind/:id', (_request, reply) => reply.code(204).send())
    await app.listen({ host: LOOPBACK, port: 0 })
    return (app.server.address() as AddressInfo).port
  },

  publish(changes: [path: string, version: number][]): void {
    for (const [path, version] of changes) versions.set(path, version)
  },

  purge: ({ target, soft }: { target: PurgeTarget; soft: boolean }): Promise<void> =>
    app.modCache.purge(target, { soft }),
  clear: (): Promise<void> => app.modCache.clear(),
  stats: (): Promise<Stats> => app.modCache.stats(),
  unhandled: (): string[] => unhandled,
  close: (): Promise<undefined> => app.close(),

  /** What the process holds. */
  async levels(): Promise<Record<string, number>> {
    // Before collecting, which would close a leaked file handle.
    const descriptors = readdirSync('/dev/fd').length
    const clientSockets = await promisify(app.server.getConnections.bind(app.server))()
    const collect = globalThis.gc as () => void
    // The memory of a Buffer is freed one collection after the Buffer.
    collect()
    await sleep(20)
    collect()
    const { heapUsed, arrayBuffers } = process.memoryUsage()
    // V8 goes on compiling for minutes, which adds megabytes that are no leak.
    const code = getHeapCodeStatistics()
    const heapBytes = heapUsed - code.code_and_metadata_size - code.bytecode_and_metadata_size
    return { clientSockets, descriptors, ...pendingWork(app), heapBytes, bufferBytes: arrayBuffers }
  },
}

export type ServiceApi = typeof api

answerCalls(api)

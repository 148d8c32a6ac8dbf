/** The contenders that are Fastify apps, with modcache and without. */

import { basename, dirname } from 'node:path'
import { Child } from '../system/children.js'
import { findProgram } from '../system/machine.js'
import { freePort, LOOPBACK, untilListening } from '../system/ports.js'
import { Remote } from '../system/remote.js'
import type { AppApi, AppOptions } from './app.js'
import type { Contender, Counts, Gateway, Server, Setting } from './types.js'

export interface AppServer extends Server {
  residentBytes(): Promise<{ now: number; peak: number }>
  /** How many the providers hold. */
  entries(): Promise<number>
  /** Resolves to the milliseconds that it took, inside the server. */
  purge(url: string): Promise<number>
}

async function startApp(options: AppOptions, setting: Setting, core: number | undefined): Promise<AppServer> {
  const { profileFile, directory, bodyBytes } = setting
  const flags = profileFile
    ? ['--cpu-prof', `--cpu-prof-dir=${dirname(profileFile)}`, `--cpu-prof-name=${basename(profileFile)}`]
    : []
  const remote = new Remote<AppApi>(new URL('./app.js', import.meta.url), flags, core)
  return {
    port: await remote.call('start', { ...options, directory, bodyBytes }),
    counts: () => remote.call('counts'),
    residentBytes: () => remote.call('residentBytes'),
    purge: (url) => remote.call('purge', url),
    entries: () => remote.call('entries'),
    cpuUs: () => remote.child.cpuUs(),
    stop: () => remote.child.stop(),
  }
}

/** Gives a proxy an origin of its own. That runs on wrk's core, and is idle while the proxy has hits. */
export async function beforeOrigin(
  setting: Setting,
  startProxy: (originPort: number) => Promise<Omit<Server, 'counts'>>,
): Promise<Server> {
  const origin = await startApp({}, { ...setting, profileFile: undefined }, setting.cores?.load)
  const proxy = await startProxy(origin.port)
  return { ...proxy, counts: origin.counts, stop: () => proxy.stop().then(origin.stop) }
}

export function app(label: string, options: AppOptions): Contender<AppServer> {
  return {
    label,
    family: options.provider ? 'modcache' : 'fastify',
    start: (setting) => startApp(options, setting, setting.cores?.server),
  }
}

const ROOMY = { size: '1gb', maxObjectCount: 200_000, maxObjectSize: '16mb' } as const

export const bare = app('bare Fastify', { imitatesHit: true })
export const uncached = app('Fastify without the plugin', {})
export const staticAlone = app('@fastify/static alone', { servesFiles: true })
export const mem = app('modcache mem', { provider: 'mem', mem: ROOMY })
export const quick = app('modcache mem, quick handler', { provider: 'mem', mem: ROOMY, quickHandler: true })
export const quickCompressing = app('modcache mem, quick handler, `compress`', {
  provider: 'mem',
  mem: ROOMY,
  quickHandler: true,
  compress: true,
})
export const memAdmin = app('modcache mem, admin', { provider: 'mem', mem: ROOMY, hasAdmin: true })
export const quickAdmin = app('modcache mem, quick handler, admin', {
  provider: 'mem',
  mem: ROOMY,
  quickHandler: true,
  hasAdmin: true,
})
export const mem64 = app('modcache mem, 64 MB', { provider: 'mem', mem: { size: '64mb' } })
export const quick64 = app('modcache mem, 64 MB, quick handler', {
  provider: 'mem',
  mem: { size: '64mb' },
  quickHandler: true,
})
export const disk = app('modcache disk', { provider: 'disk' })
export const fd = app('modcache fd', { provider: 'fd', servesFiles: true })

function proxyApp(label: string, options: AppOptions): Contender {
  return {
    label,
    family: options.provider ? 'modcache' : 'fastify',
    start: (setting) =>
      beforeOrigin(setting, (upstreamPort) =>
        startApp({ ...options, upstreamPort }, setting, setting.cores?.server),
      ),
  }
}

export const proxy = proxyApp('modcache proxy and mem', { provider: 'mem' })
export const replyFrom = proxyApp('@fastify/reply-from alone', {})
export const siteProxy = proxyApp('modcache', {
  provider: 'mem',
  mem: { size: '1gb' },
  quickHandler: true,
  isSite: true,
})

function gateway(label: string, options: AppOptions): Gateway<AppServer> {
  return {
    label,
    family: 'modcache',
    startBefore: (upstreamPort, setting) =>
      startApp({ ...options, upstreamPort }, setting, setting.cores?.server),
  }
}

export const diskProxy = gateway('modcache', { provider: 'disk' })
export const memProxy = gateway('modcache', { provider: 'mem' })
export const compressingProxy = gateway('modcache, `compress`', { provider: 'mem', compress: true })

const redisServer = findProgram('redis-server')

async function startRedis({ directory }: Setting, core: number | undefined): Promise<Omit<Server, 'counts'>> {
  const port = await freePort()
  const args = ['--bind', LOOPBACK, '--port', `${port}`, '--dir', directory, '--save', '']
  const redis = new Child(redisServer as string, args, { core })
  await untilListening(redis, port)
  return { port, cpuUs: () => redis.cpuUs(), stop: () => redis.stop() }
}

/** Redis shares the server's core: each contender gets one core for all that it does. */
function withRedis(label: string, options: AppOptions): Contender {
  return {
    label,
    family: 'modcache',
    missing: redisServer ? undefined : 'redis-server',
    async start(setting): Promise<Server> {
      const core = setting.cores?.server
      const redis = await startRedis(setting, core)
      const server = await startApp({ ...options, redisPort: redis.port }, setting, core)
      return {
        ...server,
        cpuUs: () => server.cpuUs() + redis.cpuUs(),
        stop: () => server.stop().then(redis.stop),
      }
    },
  }
}

const IN_CLUSTER = { provider: 'keyv', mem: ROOMY, hasCluster: true } as const

export const keyv = withRedis('modcache keyv, Redis', { provider: 'keyv' })
export const cluster = withRedis('modcache front, keyv, cluster', IN_CLUSTER)
export const quickCluster = withRedis('modcache front, keyv, cluster, quick handler', {
  ...IN_CLUSTER,
  quickHandler: true,
})

export interface Fleet extends Server {
  readonly instances: readonly AppServer[]
}

/** Instances of one cluster and their Redis, on whichever cores are free. Its `port` is the first instance's. */
export function fleet(label: string, provider: 'mem' | 'keyv', size: number): Contender<Fleet> {
  return {
    label,
    family: 'modcache',
    missing: redisServer ? undefined : 'redis-server',
    async start(setting): Promise<Fleet> {
      const redis = await startRedis(setting, undefined)
      const options = { provider, hasCluster: true, redisPort: redis.port }
      const first = await startApp(options, setting, undefined)
      const unprofiled = { ...setting, profileFile: undefined }
      const others = await Promise.all(
        Array.from({ length: size - 1 }, () => startApp(options, unprofiled, undefined)),
      )
      const instances = [first, ...others]
      return {
        instances,
        port: first.port,
        cpuUs: () => [redis, ...instances].reduce((sum, each) => sum + each.cpuUs(), 0),
        async counts(): Promise<Counts> {
          const all = await Promise.all(instances.map((instance) => instance.counts()))
          return { originCalls: all.reduce((sum, { originCalls }) => sum + originCalls, 0) }
        },
        stop: () => Promise.all(instances.map((instance) => instance.stop())).then(redis.stop),
      }
    },
  }
}

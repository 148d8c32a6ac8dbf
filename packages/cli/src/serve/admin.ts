/** The listener of `--admin`. */

import type { AddressInfo } from 'node:net'
import { adminRoutes } from '@modcache/admin/internal'
import Fastify from 'fastify'
import type { ListenAddress } from '../httpd/types.js'
import { DEFAULT_TIMEOUT_MS } from '../limits.js'
import { problemLogger } from '../log/problems.js'
import { termsOf } from './advice-terms.js'
import type { ServeFlags } from './flags.js'
import { listenFailure } from './listeners.js'
import type { Plan } from './plan.js'
import type { Service } from './service.js'

export interface AdminListener {
  readonly address: ListenAddress
  /** Reads the counters and the charts now. The routes keep their last reading of an app that a reload replaces. */
  readCounters(): Promise<unknown>
  /** Where visitors are served. A PURGE whose Host has one of these ports is for that host alone. */
  sites: readonly ListenAddress[]
  close(): Promise<void>
}

export async function openAdmin(
  address: ListenAddress,
  token: string,
  service: Service,
  plan: Plan,
  flags: ServeFlags,
): Promise<AdminListener> {
  const app = Fastify({
    logger: problemLogger,
    pluginTimeout: 0,
    forceCloseConnections: true,
    connectionTimeout: DEFAULT_TIMEOUT_MS,
  })
  app.get('/healthz', (_request, reply) => {
    const { isServing } = service
    reply
      .code(isServing ? 200 : 503)
      .header('cache-control', 'no-store')
      .send(isServing ? 'ok\n' : 'not serving\n')
  })
  const stores = plan.providers.filter(({ type }) => type === 'disk' || type === 'keyv')
  const sharedProviders = ['disk', 'keyv', ...stores.flatMap(({ options }) => options.name ?? [])]
  let listener: AdminListener | undefined
  await app
    .register(adminRoutes, {
      token,
      processes: () => service.asks,
      sharedProviders,
      purgeMethod: true,
      terms: termsOf(flags, plan),
      sitePorts: () => listener?.sites.map(({ port }) => port) ?? [],
    })
    .ready()
  try {
    await app.listen({ host: '0.0.0.0', ...address })
  } catch (error) {
    await app.close()
    throw listenFailure(error, address, '--admin')
  }
  listener = {
    sites: [],
    address: { ...address, port: (app.server.address() as AddressInfo).port },
    readCounters: () => app.inject({ url: '/overview', headers: { authorization: `Bearer ${token}` } }),
    close: () => app.close(),
  }
  return listener
}

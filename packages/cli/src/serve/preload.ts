import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { buildApp, OPTIONAL_MODULES } from './app.js'
import { PROVIDER_MODULES } from './provider-pool.js'

/**
 * Loads all that an app can need, since a process that gives up its rights may no longer be able to read its own
 * installation, as under /root. Fastify, undici and the plugins load parts of themselves at first use, so this builds
 * an app with every kind of route, and has it fetch one response.
 */
export async function loadModules(): Promise<void> {
  await Promise.all(Object.values({ ...PROVIDER_MODULES, ...OPTIONAL_MODULES }).map((load) => load()))
  const origin = createServer((_request, response) => response.setHeader('connection', 'close').end())
  await once(origin.listen({ host: '127.0.0.1', port: 0, exclusive: true }), 'listening')
  const host = {
    names: ['*'],
    proxyPass: [{ prefix: '/', upstream: `http://127.0.0.1:${(origin.address() as AddressInfo).port}` }],
    documentRoot: '/unused',
    sections: [{ deflate: [] }],
  }
  try {
    const app = await buildApp({ cache: {}, providers: [{ type: 'mem', options: {} }], hosts: [host] })
    await app.modCache.warm(['http://localhost/']).finally(() => app.close())
  } finally {
    origin.close()
  }
}

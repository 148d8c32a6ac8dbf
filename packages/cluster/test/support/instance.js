/** An instance in a process of its own. Its settings are the first argument, as JSON. */

import { subscribe } from 'node:diagnostics_channel'
import net from 'node:net'
import { createCluster, createKeyv } from '@keyv/redis'
import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { send } from '../../../../checks/integration/test/support/app.js'
import modCacheCluster from '../../dist/index.js'

const { cluster, keyv, disk, origin, core, skewMs = 0, relayPorts = {} } = JSON.parse(process.argv[2])

const realNow = Date.now
Date.now = () => realNow() + skewMs

// A Redis Cluster tells its clients where to connect, so the relays are put in here and not in the URLs.
const { createConnection } = net
net.createConnection = (options, ...rest) =>
  createConnection({ ...options, port: relayPorts[options.port] ?? options.port }, ...rest)

let failedPurges = 0
subscribe('modcache:provider-error', ({ operation }) => {
  if (operation === 'purge') failedPurges++
})

const app = Fastify()
await app.register(modCache, { keyBaseUrl: 'http://shop.test', quickHandler: true, lockMaxAge: 1, ...core })
await app.register(cacheMem, { front: Boolean(keyv || disk) })
if (disk) await app.register(cacheDisk, { root: disk })
if (keyv) {
  const connection = keyv.length === 1 ? keyv[0] : createCluster({ rootNodes: keyv.map((url) => ({ url })) })
  await app.register(cacheKeyv, { keyv: createKeyv(connection) })
}
await app.register(modCacheCluster, cluster)

app.get('/items/*', async (request, reply) => {
  const { statusCode, headers, body } = await send(origin, request.url, {
    headers: { 'if-none-match': request.headers['if-none-match'] ?? '' },
  })
  for (const name of ['cache-control', 'cache-groups', 'etag']) reply.header(name, headers[name])
  return reply.code(statusCode).send(statusCode === 304 ? undefined : body)
})
app.put('/items/*', async () => 'changed')
app.get('/state', async () => ({ pid: process.pid, failedPurges }))
app.get('/purge', async (request) => {
  const { target, soft } = JSON.parse(request.query.order)
  await (target ? app.modCache.purge(target, { soft }) : app.modCache.clear())
  return 'purged'
})

process.on('disconnect', () => process.exit())
// Not `exclusive`, the workers of node:cluster would share one port.
process.send({ url: await app.listen({ host: '127.0.0.1', port: 0, exclusive: true }) })

import cluster from 'node:cluster'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import modCacheCluster from '../../dist/index.js'

if (cluster.isPrimary) cluster.fork()
else {
  const app = Fastify().register(modCache).register(cacheMem).register(modCacheCluster, { ipc: true })
  await app.ready().catch(({ message }) => console.log(message))
  await app.close()
  cluster.worker.disconnect()
}

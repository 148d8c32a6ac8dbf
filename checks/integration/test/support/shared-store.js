/** An app on a store that processes share. As a child process, it makes each purge that its parent sends. */

import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import { createKeyv } from '../../../../packages/cache-keyv/test/support/keyv.js'

export async function appOn({ root, redisUrl }) {
  const app = Fastify({ forceCloseConnections: true })
  const keyv = redisUrl && createKeyv(redisUrl)
  // Added first, so it runs last: a provider that is still open would connect again.
  if (keyv) app.addHook('onClose', () => keyv.store.disconnect(true))
  await app.register(modCache, { providerTimeout: 30, lockMaxAge: 60 })
  return keyv ? app.register(cacheKeyv, { keyv }) : app.register(cacheDisk, { root })
}

if (process.argv[1] === import.meta.filename) {
  const { modCache: cache } = await appOn(JSON.parse(process.argv[2]))
  process.on('message', async ({ selector, soft }) => {
    await (selector ? cache.purge(selector, { soft }) : cache.clear())
    process.send('done')
  })
  process.on('disconnect', () => process.exit())
  process.send('ready')
}

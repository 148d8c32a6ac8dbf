/** A server for a low ulimit. Each message names an action, and is answered with the provider's stats. */

import { closeSync, openSync } from 'node:fs'
import fastifyStatic from '@fastify/static'
import cacheFd from '@modcache/cache-fd'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'

const root = process.argv[2]
const warnings = []
const stream = { write: (line) => warnings.push(JSON.parse(line).err?.code) }
const app = Fastify({ forceCloseConnections: true, logger: { level: 'warn', stream } })
await app.register(modCache)
await app.register(cacheFd, { maxObjectCount: 10_000 })
await app.register(fastifyStatic, { root, maxAge: '1h' })

const taken = []
const actions = {
  report() {},
  takeAll() {
    try {
      for (;;) taken.push(openSync(root))
    } catch (error) {
      if (error.code !== 'EMFILE') throw error
    }
  },
  giveOneBack: () => closeSync(taken.pop()),
  giveAllBack() {
    for (const fd of taken.splice(0)) closeSync(fd)
  },
}
process.on('message', async (action) => {
  // The file of the latest response may still be closing, and would leave a descriptor free.
  while (
    pendingWork(app).fetches > 0 ||
    process.getActiveResourcesInfo().some((kind) => /^(FSReq|CloseReq)/.test(kind))
  )
    await new Promise(setImmediate)
  actions[action]()
  process.send({ ...(await app.modCache.stats()).providers.fd, warnings })
})
process.on('disconnect', () => app.close())
process.send(await app.listen({ host: '127.0.0.1', port: 0 }))

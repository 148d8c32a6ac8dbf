/** One instance of a service, as a child process. Its parent is the origin, and sends it requests. */

import { setImmediate } from 'node:timers/promises'
import { pendingWork } from '@modcache/core/internal'
import { buildApp, isHit, until } from './app.js'
import { createKeyv } from './keyv.js'

const [redisUrl, originUrl, skewMs] = process.argv.slice(2)
const realNow = Date.now
Date.now = () => realNow() + Number(skewMs)

const app = await buildApp({ keyv: createKeyv(redisUrl) }, async ({ url }) => {
  return (await fetch(originUrl + url)).text()
})

const commands = {
  /** Answers once the response is in Redis, or has been refused. */
  async request(url, method) {
    const response = await app.inject({ url, method })
    await setImmediate()
    await until(() => pendingWork(app).commits === 0)
    return { body: response.body, isHit: isHit(response), status: response.headers['cache-status'] }
  },
  purge: (selector, options) => app.modCache.purge(selector, options ?? undefined),
  clear: () => app.modCache.clear(),
}

process.on('message', async ({ id, command, args }) => {
  process.send({ id, result: await commands[command](...args) })
})
process.on('disconnect', () => process.exit())
process.send({ id: 'ready' })

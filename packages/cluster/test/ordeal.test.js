/** `pnpm test:cluster` runs the same with other set-ups. */

import t from 'tap'
import { checkOrdeal } from './support/check-ordeal.js'
import { skipWithoutRedis, startServer } from './support/redis.js'

t.test('memory in front of Redis', { skip: skipWithoutRedis() }, async (t) => {
  await checkOrdeal(t, { servers: [await startServer(t)], keyv: true })
})

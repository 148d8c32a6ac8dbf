/** The shop, run as a child. */

import { randomUUID } from 'node:crypto'
import type { AddressInfo } from 'node:net'
import type { FastifyInstance } from 'fastify'
import { LOOPBACK } from '../system/ports.js'
import { answerCalls } from '../system/remote.js'
import { type Account, buildShop } from './app.js'
import { CACHINGS } from './caching.js'
import { openDatabase } from './store.js'

let app: FastifyInstance
let queries = 0

const api = {
  /** Resolves to the port. */
  async start(caching: keyof typeof CACHINGS): Promise<number> {
    const db = openDatabase(() => queries++)
    app = await buildShop(db, randomUUID(), CACHINGS[caching])
    await app.listen({ host: LOOPBACK, port: 0 })
    return (app.server.address() as AddressInfo).port
  },
  tokenFor: (account: Account): string => app.jwt.sign(account),
  queries: (): number => queries,
}

export type ShopApi = typeof api

answerCalls(api)

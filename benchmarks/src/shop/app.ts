/** The shop's API. All that concerns the cache comes from a `Caching`. */

import cors from '@fastify/cors'
import jwt from '@fastify/jwt'
import type { Database } from 'better-sqlite3'
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify'
import type { Caching } from './caching.js'
import { type Filters, type Language, languageOf, SITES, SORTS } from './catalogue.js'
import { Store } from './store.js'

export interface Account {
  readonly id: number
  readonly isStaff?: boolean
}

declare module '@fastify/jwt' {
  interface FastifyJWT {
    payload: Account
    user: Account | null
  }
}

type OfProduct = { Params: { id: number } }

const object = (properties: object, required: string[] = []): object => ({
  type: 'object',
  properties,
  required,
  additionalProperties: false,
})
const NUMBER = { type: 'integer', minimum: 1 }
const OF_PRODUCT = { params: object({ id: NUMBER }) }
const FILTERS = object({
  category: { type: 'string' },
  maxCents: NUMBER,
  sort: { enum: SORTS, default: 'popular' },
  page: { ...NUMBER, default: 1 },
})

function chooseLanguage(request: FastifyRequest, reply: FastifyReply): Language {
  const language = languageOf(request.headers['accept-language'] ?? '')
  reply.header('content-language', language)
  reply.header('vary', [reply.getHeader('vary') ?? [], 'Accept-Language'].flat().join(', '))
  return language
}

async function requireCustomer(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
  return request.user ? undefined : reply.code(401).send({ error: 'Sign in first' })
}

async function requireStaff(request: FastifyRequest, reply: FastifyReply): Promise<unknown> {
  return request.user?.isStaff ? undefined : reply.code(403).send({ error: 'For staff only' })
}

const customerOf = (request: FastifyRequest): number => (request.user as Account).id

function addReads(app: FastifyInstance, store: Store, { routes, onList }: Caching): void {
  app.get('/categories', { config: { cache: routes.categories } }, async (request, reply) =>
    store.categories(chooseLanguage(request, reply)),
  )
  app.get<{ Querystring: Filters }>(
    '/products',
    { schema: { querystring: FILTERS }, config: { cache: routes.list } },
    async (request, reply) => {
      const list = store.list(request.query, chooseLanguage(request, reply))
      const ids = list.products.map(({ id }) => id)
      onList(reply, ids)
      return list
    },
  )
  app.get<{ Querystring: { q: string } }>(
    '/search',
    { schema: { querystring: object({ q: { type: 'string' } }, ['q']) }, config: { cache: routes.search } },
    async (request, reply) => store.search(request.query.q, chooseLanguage(request, reply)),
  )
  app.get<OfProduct>(
    '/products/:id/reviews',
    { schema: OF_PRODUCT, config: { cache: routes.reviews } },
    async ({ params }) => store.reviews(params.id),
  )
  // The same for everyone, but for a badge with the number of things in a customer's basket.
  app.get<OfProduct>(
    '/products/:id',
    { schema: OF_PRODUCT, config: { cache: routes.product } },
    async (request, reply) => {
      const product = store.product(request.params.id, chooseLanguage(request, reply))
      if (!product) return reply.callNotFound()
      return { ...product, ...(request.user && store.badge(request.user.id)) }
    },
  )
  app.get(
    '/basket',
    { onRequest: requireCustomer, config: { cache: routes.basket } },
    async (request, reply) => store.basket(customerOf(request), chooseLanguage(request, reply)),
  )
}

function addWrites(app: FastifyInstance, store: Store, { afterWrite }: Caching): void {
  app.post<{ Body: { id: number } }>(
    '/basket',
    { onRequest: requireCustomer, schema: { body: object({ id: NUMBER }, ['id']) } },
    async (request, reply) => {
      const customer = customerOf(request)
      store.addToBasket(customer, request.body.id)
      await afterWrite(app, { kind: 'basket', customer })
      return reply.code(204).send()
    },
  )
  app.post('/orders', { onRequest: requireCustomer }, async (request) => {
    const customer = customerOf(request)
    const ids = store.order(customer)
    await afterWrite(app, { kind: 'order', customer, ids })
    return { ordered: ids }
  })
  app.post<OfProduct & { Body: { stars: number } }>(
    '/products/:id/reviews',
    { onRequest: requireCustomer, schema: { ...OF_PRODUCT, body: object({ stars: NUMBER }, ['stars']) } },
    async ({ params: { id }, body }, reply) => {
      store.addReview(id, body.stars)
      await afterWrite(app, { kind: 'review', id })
      return reply.code(204).send()
    },
  )
  app.patch<OfProduct & { Body: { cents: number } }>(
    '/products/:id',
    { onRequest: requireStaff, schema: { ...OF_PRODUCT, body: object({ cents: NUMBER }, ['cents']) } },
    async ({ params: { id }, body }, reply) => {
      const category = store.setPrice(id, body.cents)
      if (category === undefined) return reply.callNotFound()
      await afterWrite(app, { kind: 'price', id, category })
      return reply.code(204).send()
    },
  )
}

export async function buildShop(db: Database, secret: string, caching: Caching): Promise<FastifyInstance> {
  const app = Fastify()
  await app.register(cors, { origin: [...SITES] })
  await app.register(jwt, { secret })
  app.addHook('onRequest', async (request) => {
    if (request.headers.authorization !== undefined) await request.jwtVerify()
  })
  await caching.register(app)
  const store = new Store(db)
  addReads(app, store, caching)
  addWrites(app, store, caching)
  return app
}

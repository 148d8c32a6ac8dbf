/** Each way to cache the shop. All of them have the same lifetimes, groups and purges, and differ only in options. */

import cacheMem from '@modcache/cache-mem'
import modCache, { type ModCacheOptions, type RouteCacheOptions } from '@modcache/core'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { type Filters, LANGUAGES, languageOf } from './catalogue.js'

export type Page = 'categories' | 'list' | 'search' | 'reviews' | 'product' | 'basket'

export type Change =
  | { readonly kind: 'basket'; readonly customer: number }
  | { readonly kind: 'order'; readonly customer: number; readonly ids: readonly number[] }
  | { readonly kind: 'review'; readonly id: number }
  | { readonly kind: 'price'; readonly id: number; readonly category: string }

export interface Caching {
  register(app: FastifyInstance): Promise<void>
  readonly routes: Partial<Record<Page, RouteCacheOptions>>
  /** Told which products a list shows. */
  onList(reply: FastifyReply, ids: readonly number[]): void
  afterWrite(app: FastifyInstance, change: Change): Promise<unknown>
}

/** Longer than a run, so that no figure depends on the machine's speed. */
const ttl = '1h'

const idOf = (request: FastifyRequest): number => (request.params as { id: number }).id
const basketOf = ({ user }: FastifyRequest): string[] => (user ? [`basket ${user.id}`] : [])
const FOR_EACH_USER: RouteCacheOptions = {
  ttl,
  key: ({ user }) => user?.id ?? 'anonymous',
  storeAuthorized: true,
}

/** A new price can move a product into a list that is sorted or filtered by price, and that did not show it. */
function groupsOfList({ category = 'everything', sort, maxCents }: Filters): string[] {
  return sort === 'price' || maxCents !== undefined ? [`prices of ${category}`] : []
}

const ROUTES: Caching['routes'] = {
  categories: { ttl },
  list: { ttl, groups: ({ query }) => groupsOfList(query as Filters) },
  search: { ttl },
  reviews: { ttl, groups: (request) => [`reviews ${idOf(request)}`] },
  product: { ...FOR_EACH_USER, groups: (request) => [`product ${idOf(request)}`, ...basketOf(request)] },
  basket: { ...FOR_EACH_USER, groups: basketOf },
}

function groupsOf(change: Change): string[] {
  switch (change.kind) {
    case 'basket':
      return [`basket ${change.customer}`]
    case 'order':
      return [`basket ${change.customer}`, ...change.ids.map((id) => `product ${id}`)]
    case 'review':
      return [`reviews ${change.id}`, `product ${change.id}`]
    case 'price':
      return [
        `product ${change.id}`,
        `price ${change.id}`,
        `prices of ${change.category}`,
        'prices of everything',
      ]
  }
}

function withOptions(ofCore: ModCacheOptions, ofEachRoute: RouteCacheOptions): Caching {
  const routes = Object.entries(ROUTES).map(([page, own]) => [page, { ...own, ...ofEachRoute }])
  return {
    async register(app): Promise<void> {
      await app.register(modCache, ofCore)
      await app.register(cacheMem, { size: '64mb' })
    },
    routes: Object.fromEntries(routes),
    onList: (reply, ids) => reply.modCache.set({ groups: ids.map((id) => `price ${id}`) }),
    afterWrite: (app, change) => app.modCache.purge({ groups: groupsOf(change) }),
  }
}

export const CACHINGS = {
  none: { register: async () => {}, routes: {}, onList: () => {}, afterWrite: async () => {} },
  plain: withOptions({}, {}),
  signedIn: withOptions({ sortQuery: true }, { storeAuthorized: true }),
  shared: withOptions(
    { canonicalQuery: true, negotiate: { 'accept-language': [...LANGUAGES] }, ignoreVary: ['origin'] },
    { storeAuthorized: true },
  ),
  sharedByFunction: withOptions(
    { canonicalQuery: true, negotiate: { 'accept-language': languageOf }, ignoreVary: ['origin'] },
    { storeAuthorized: true },
  ),
} satisfies Record<string, Caching>

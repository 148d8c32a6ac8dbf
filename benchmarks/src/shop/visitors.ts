/** The requests of the shop's visitors. Each is first chosen by what it means, and then spelled as its client would. */

import { Random } from '../random.js'
import type { Account } from './app.js'
import type { Page } from './caching.js'
import { CATEGORIES, COLOURS, type Language, PRODUCTS, SITES, SORTS } from './catalogue.js'

export const VISITORS = 300
export const SIGNED_IN_SHARE = 0.4

export interface Step {
  readonly method: 'GET' | 'POST' | 'PATCH'
  readonly path: string
  readonly headers: Readonly<Record<string, string>>
  readonly account?: Account
  readonly body?: object
  /** Absent from a write. Two reads ask for the same thing exactly when they have the same `meaning`. */
  readonly read?: { readonly page: Page; readonly meaning: string }
}

type Query = Readonly<Record<string, string | number>>
type Spelling = (query: Query, defaults: Query) => string

interface Visitor {
  readonly account?: Account
  readonly language: Language
  readonly headers: Readonly<Record<string, string>>
  readonly spell: Spelling
}

const LIST_DEFAULTS = { sort: 'popular', page: 1 }
const STEPS_PER_PRICE_CHANGE = 400
const STAFF: Account = { id: VISITORS + 1, isStaff: true }

/** Values of Accept-Language, the most common first, each with the language that its sender should get. */
const PREFERENCES: readonly (readonly [string, Language])[] = [
  ['en-US,en;q=0.9', 'en'],
  ['de-DE,de;q=0.9,en-US;q=0.8,en;q=0.7', 'de'],
  ['en-GB,en-US;q=0.9,en;q=0.8', 'en'],
  ['de-DE,de;q=0.9', 'de'],
  ['en-US,en;q=0.5', 'en'],
  ['de,en-US;q=0.7,en;q=0.3', 'de'],
  ['en-GB,en;q=0.9', 'en'],
  ['fr-FR,fr;q=0.9,en-US;q=0.8,en;q=0.7', 'en'],
  ['de-CH', 'de'],
  ['nl-NL,nl;q=0.9', 'en'],
]

const pairsOf = (query: Query): string[] =>
  Object.entries(query).map(([name, value]) => `${name}=${encodeURIComponent(value)}`)

const withoutDefaults: Spelling = (query, defaults) =>
  pairsOf(query)
    .filter((pair) => !pairsOf(defaults).includes(pair))
    .join('&')
    .replaceAll('%20', '+')

/** The most common first. */
const SPELLINGS: readonly Spelling[] = [
  withoutDefaults,
  (query) => pairsOf(query).join('&'),
  (query) => pairsOf(query).reverse().join('&'),
  // The shop's schemas strip this parameter.
  (query, defaults) => [withoutDefaults(query, defaults), 'ref=newsletter'].filter(Boolean).join('&'),
]

function visitorsOf(random: Random): Visitor[] {
  const [preference, spelling] = [random.zipf(PREFERENCES, 1), random.zipf(SPELLINGS, 1)]
  return Array.from({ length: VISITORS }, (_, at) => {
    const [header, language] = preference()
    return {
      account: at < VISITORS * SIGNED_IN_SHARE ? { id: at + 1 } : undefined,
      language,
      headers: { origin: random.pick(SITES), 'accept-language': header },
      spell: spelling(),
    }
  })
}

function read({ account, headers }: Visitor, page: Page, path: string, ...meaning: unknown[]): Step {
  return {
    method: 'GET',
    path,
    headers,
    account,
    read: { page, meaning: JSON.stringify([page, ...meaning]) },
  }
}

function post({ account, headers }: Visitor, path: string, body: object): Step {
  return { method: 'POST', path, headers, account, body }
}

function changePrice(random: Random): Step {
  const body = { cents: 1000 + random.below(19_000) }
  return {
    method: 'PATCH',
    path: `/products/${1 + random.below(PRODUCTS)}`,
    headers: {},
    account: STAFF,
    body,
  }
}

/** Each action has its weight. Only those who have signed in take the actions of a customer. */
function actionsOf(random: Random): Record<'anyone' | 'customer', [number, (visitor: Visitor) => Step][]> {
  const ids = Array.from({ length: PRODUCTS }, (_, at) => at + 1)
  const product = random.zipf(ids, 1)
  const [category, colour] = [random.zipf(CATEGORIES, 1), random.zipf(COLOURS, 1)]
  const [sort, page] = [random.zipf(SORTS, 1.5), random.zipf([1, 2, 3], 2)]

  const list = (visitor: Visitor): Step => {
    const filters = {
      ...(random.chance(0.85) && { category: category().id }),
      ...(random.chance(0.15) && { maxCents: random.pick([5000, 10_000]) }),
      sort: sort(),
      page: page(),
    }
    const query = visitor.spell(filters, LIST_DEFAULTS)
    return read(visitor, 'list', query ? `/products?${query}` : '/products', filters, visitor.language)
  }
  const search = (visitor: Visitor): Step => {
    const { language } = visitor
    const q = `${colour()[language]} ${category()[language]}`
    return read(visitor, 'search', `/search?${visitor.spell({ q }, {})}`, q, language)
  }
  const productPage = (visitor: Visitor, id = product()): Step =>
    read(visitor, 'product', `/products/${id}`, id, visitor.language, visitor.account?.id)
  const reviews = (visitor: Visitor, id = product()): Step =>
    read(visitor, 'reviews', `/products/${id}/reviews`, id)

  return {
    anyone: [
      [10, (visitor) => read(visitor, 'categories', '/categories', visitor.language)],
      [35, list],
      [10, search],
      [30, productPage],
      [12, reviews],
    ],
    customer: [
      [5, (visitor) => read(visitor, 'basket', '/basket', visitor.language, visitor.account?.id)],
      [6, (visitor) => post(visitor, '/basket', { id: product() })],
      [1.5, (visitor) => post(visitor, '/orders', {})],
      [1, (visitor) => post(visitor, `/products/${product()}/reviews`, { stars: 1 + random.below(5) })],
    ],
  }
}

export function stepsOf(count: number, seed: number): Step[] {
  const random = new Random(seed)
  const visitors = visitorsOf(random)
  const { anyone, customer } = actionsOf(random)
  return Array.from({ length: count }, (_, at) => {
    if (at % STEPS_PER_PRICE_CHANGE === STEPS_PER_PRICE_CHANGE / 2) return changePrice(random)
    const visitor = random.pick(visitors)
    return random.weighted(visitor.account ? [...anyone, ...customer] : anyone)(visitor)
  })
}

/** The shop's SQL. Nothing here depends on the clock, so two shops that get the same requests give the same answers. */

import Database from 'better-sqlite3'
import { Random } from '../random.js'
import { CATEGORIES, COLOURS, type Filters, LANGUAGES, type Language, PRODUCTS } from './catalogue.js'

const PAGE_SIZE = 12
const ORDERS = { popular: 'id', price: 'cents, id', newest: 'id DESC' }
const NAMED = 'products JOIN names ON product = id AND language = @language'

const SCHEMA = `
  CREATE TABLE categories (id TEXT, language TEXT, name TEXT, PRIMARY KEY (id, language));
  CREATE TABLE products (id INTEGER PRIMARY KEY, category TEXT, cents INTEGER, stock INTEGER);
  CREATE TABLE names (product INTEGER, language TEXT, name TEXT, PRIMARY KEY (product, language));
  CREATE TABLE reviews (id INTEGER PRIMARY KEY, product INTEGER, stars INTEGER);
  CREATE TABLE baskets (customer INTEGER, item INTEGER, quantity INTEGER, PRIMARY KEY (customer, item));`

/** `onQuery` is called for each statement that runs after the database has been filled. */
export function openDatabase(onQuery: () => void): Database.Database {
  let isFilled = false
  const db = new Database(':memory:', { verbose: () => isFilled && onQuery() }).exec(SCHEMA)
  const insert = (table: string, ...values: unknown[]): unknown =>
    db.prepare(`INSERT INTO ${table} VALUES (${values.map(() => '?').join()})`).run(values)
  const random = new Random(1)
  for (const category of CATEGORIES) {
    for (const language of LANGUAGES) insert('categories', category.id, language, category[language])
  }
  for (let id = 1; id <= PRODUCTS; id++) {
    const [category, colour] = [random.pick(CATEGORIES), random.pick(COLOURS)]
    insert('products', id, category.id, 1000 + random.below(19_000), 500)
    for (const language of LANGUAGES)
      insert('names', id, language, `${colour[language]} ${category[language]} ${id}`)
    for (let left = random.below(6); left > 0; left--) insert('reviews', null, id, 1 + random.below(5))
  }
  isFilled = true
  return db
}

export class Store {
  readonly #db: Database.Database

  constructor(db: Database.Database) {
    this.#db = db
  }

  categories(language: Language): unknown[] {
    return this.#all('SELECT id, name FROM categories WHERE language = @language ORDER BY name', { language })
  }

  list({ category, maxCents, sort, page }: Filters, language: Language): { products: { id: number }[] } {
    const filter = { category: category ?? null, maxCents: maxCents ?? null }
    const where = '(@category IS NULL OR category = @category) AND (@maxCents IS NULL OR cents <= @maxCents)'
    return {
      ...this.#one(`SELECT count(*) AS total FROM products WHERE ${where}`, filter),
      products: this.#all(
        `SELECT id, name, cents FROM ${NAMED} WHERE ${where} ORDER BY ${ORDERS[sort]} LIMIT ${PAGE_SIZE} OFFSET @skip`,
        { ...filter, language, skip: (page - 1) * PAGE_SIZE },
      ),
    }
  }

  search(words: string, language: Language): unknown[] {
    const sql = `SELECT id, name FROM ${NAMED} WHERE instr(name, @words) ORDER BY id LIMIT ${PAGE_SIZE}`
    return this.#all(sql, { words, language })
  }

  product(id: number, language: Language): object | undefined {
    const product = this.#one(`SELECT id, name, cents, stock FROM ${NAMED} WHERE id = @id`, { id, language })
    const rating = 'SELECT count(*) AS reviews, avg(stars) AS stars FROM reviews WHERE product = @id'
    return product && { ...product, ...this.#one(rating, { id }) }
  }

  reviews(id: number): unknown[] {
    return this.#all('SELECT id, stars FROM reviews WHERE product = @id ORDER BY id DESC', { id })
  }

  basket(customer: number, language: Language): unknown[] {
    const sql = `SELECT id, name, quantity FROM ${NAMED} JOIN baskets ON item = id WHERE customer = @customer ORDER BY id`
    return this.#all(sql, { customer, language })
  }

  badge(customer: number): object | undefined {
    return this.#one('SELECT total(quantity) AS inBasket FROM baskets WHERE customer = @customer', {
      customer,
    })
  }

  addToBasket(customer: number, id: number): void {
    const sql = 'INSERT INTO baskets VALUES (?, ?, 1) ON CONFLICT DO UPDATE SET quantity = quantity + 1'
    this.#db.prepare(sql).run(customer, id)
  }

  /** Empties the basket. Returns the products whose stock fell. */
  order(customer: number): number[] {
    const take = `UPDATE products SET stock = stock - quantity FROM baskets WHERE item = id AND customer = ? RETURNING id`
    return this.#db.transaction(() => {
      const ids = this.#db.prepare<[number], number>(take).pluck().all(customer)
      this.#db.prepare('DELETE FROM baskets WHERE customer = ?').run(customer)
      return ids
    })()
  }

  addReview(id: number, stars: number): void {
    this.#db.prepare('INSERT INTO reviews (product, stars) VALUES (?, ?)').run(id, stars)
  }

  /** Returns the product's category, or undefined if there is no such product. */
  setPrice(id: number, cents: number): string | undefined {
    const sql = 'UPDATE products SET cents = ? WHERE id = ? RETURNING category'
    return this.#db.prepare<[number, number], string>(sql).pluck().get(cents, id)
  }

  #all<Row>(sql: string, values: object): Row[] {
    return this.#db.prepare<[object], Row>(sql).all(values)
  }

  #one(sql: string, values: object): object | undefined {
    return this.#db.prepare<[object], object>(sql).get(values)
  }
}

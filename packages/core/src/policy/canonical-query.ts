/** `canonicalQuery`: one spelling for a parsed query. */

import { withoutQuery } from '../http/url.js'
import { MAX_QUERY_DEPTH } from '../limits.js'
import { compareParameterNames, isDroppedFromKey } from './key.js'
import type { Settings } from './settings.js'

export interface CanonicalQuery {
  /** The names that have a value, in order. */
  readonly names: readonly string[]
  /** With its question mark, or empty. */
  readonly search: string
  /** What `search` cannot show. It tells `1` from `'1'`, and `['a']` from `'a'`, as a handler can. */
  readonly shape: string
}

/** `url` is the one that the query came from. Throws for a value that a URL cannot stand for, such as a Map or an instance of a class. */
export function canonicalQueryOf(query: unknown, url: string, settings: Settings): CanonicalQuery {
  if (!isPlainObject(query)) throw new TypeError('request.query is not a plain object')
  const names = Object.keys(query)
    .filter((name) => query[name] !== undefined)
    .sort(compareParameterNames)
  const pairs: string[] = []
  let shape = ''
  for (const name of names) {
    const own = spell(name, query[name], pairs, 0)
    if (!isDroppedFromKey(name, settings)) shape += `${encodeURIComponent(name)}=${own}&`
  }
  // Some servers tell `?wsdl` from `?wsdl=`.
  const sent = pairs.some((pair) => pair.endsWith('=')) ? url.split(/[?&]/) : []
  const spelt = pairs.map((pair) =>
    pair.endsWith('=') && pair !== '=' && sent.includes(pair.slice(0, -1)) ? pair.slice(0, -1) : pair,
  )
  return { names, search: spelt.length === 0 ? '' : `?${spelt.join('&')}`, shape }
}

/** False if a new spelling could mean something else to an upstream: the query has a `;`, or bytes that are not UTF-8 text. */
export function mayBeRespelt(url: string): boolean {
  const query = url.slice(withoutQuery(url).length)
  try {
    decodeURIComponent(query)
    return !/[;\x80-\xff]/.test(query)
  } catch {
    return false
  }
}

/** Leaves the characters that clients seldom escape in a query, and that no parser takes for a separator. */
function escaped(text: string): string {
  return encodeURIComponent(text).replace(/%(2C|2F|3A|40)/g, (code) => decodeURIComponent(code))
}

/** Adds the value's pairs, and gives its shape. The order of an array's items and of an object's members is kept. */
function spell(name: string, value: unknown, pairs: string[], depth: number): string {
  if (depth > MAX_QUERY_DEPTH)
    throw new TypeError(`request.query is nested more than ${MAX_QUERY_DEPTH} deep`)
  if (Array.isArray(value)) {
    const isFlat = !value.some((item) => Array.isArray(item) || isPlainObject(item))
    const items = Array.from(value, (item, at) =>
      spell(isFlat ? name : `${name}[${at}]`, item, pairs, depth + 1),
    )
    return `[${items.join()}]`
  }
  if (isPlainObject(value)) {
    const members = Object.entries(value).map(
      ([key, item]) => `${encodeURIComponent(key)}=${spell(`${name}[${key}]`, item, pairs, depth + 1)}`,
    )
    return `{${members.join()}}`
  }
  if (value !== undefined) pairs.push(`${escaped(name)}=${escaped(textOf(value))}`)
  return value === null ? 'null' : typeof value
}

function textOf(value: unknown): string {
  if (value === null) return ''
  if (value instanceof Date) return value.toISOString()
  if (typeof value === 'object' || typeof value === 'function' || typeof value === 'symbol')
    throw new TypeError(
      'request.query may hold only text, numbers, booleans, dates, arrays and plain objects',
    )
  return Object.is(value, -0) ? '-0' : String(value)
}

/** Fastify's parser gives an object whose prototype is empty, and has none of its own. */
function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false
  const prototype: object | null = Object.getPrototypeOf(value)
  return prototype === null || Object.getPrototypeOf(prototype) === null
}

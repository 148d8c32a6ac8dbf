/** Readers that check one option each and convert it to milliseconds, bytes or a private copy. */

import { inspect } from 'node:util'
import bytes from 'bytes'
import ms from 'ms'
import { InvalidOptionError, UnknownOptionError } from '../errors.js'
import { isToken, MAX_DELTA_SECONDS } from '../http/fields.js'
import { nearest } from './nearest.js'

/** `name` is the option's full name for error messages, such as `modcache: enable[0].url`. */
export type Reader<T> = (value: unknown, name: string) => T

type Spec = Record<string, Reader<unknown>>

/** Options that were left out stay out, unless they are among the required ones. */
export type Values<S extends Spec, Required extends keyof S = never> = {
  [K in keyof S]?: ReturnType<S[K]>
} & { [K in Required]: ReturnType<S[K]> }

const MAX_TIMER_MS = 2 ** 31 - 1

export function fail(name: string, expected: string, value: unknown): never {
  const shown = inspect(value, { depth: 0, maxArrayLength: 5, maxStringLength: 80, breakLength: Infinity })
  throw new InvalidOptionError(name, expected, shown)
}

export const boolean: Reader<boolean> = (value, name) =>
  typeof value === 'boolean' ? value : fail(name, 'true or false', value)

export const text: Reader<string> = (value, name) =>
  typeof value === 'string' && value !== '' ? value : fail(name, 'a string that is not empty', value)

export const factor: Reader<number> = (value, name) =>
  typeof value === 'number' && value >= 0 && value < Infinity
    ? value
    : fail(name, 'a number of 0 or more', value)

export function integer(min: number, max: number = Number.MAX_SAFE_INTEGER): Reader<number> {
  const range = max === Number.MAX_SAFE_INTEGER ? `of ${min} or more` : `from ${min} to ${max}`
  return (value, name) =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max
      ? value
      : fail(name, `a whole number ${range}`, value)
}

/** Gives milliseconds, at most the 2^31 seconds that HTTP treats as for ever. */
export const duration: Reader<number> = (value, name) => {
  let result: number | undefined
  if (typeof value === 'number') result = value * 1000
  else if (typeof value === 'string' && /^\d*\.?\d+$/.test(value.trim())) result = Number(value) * 1000
  // Given no unit, `ms` would read the number as milliseconds.
  else if (typeof value === 'string' && /[a-z]$/i.test(value)) result = ms(value as ms.StringValue)
  return result !== undefined && result >= 0 && result < Infinity
    ? Math.min(result, MAX_DELTA_SECONDS * 1000)
    : fail(name, "a number of seconds (0 or more) or a string such as '5m'", value)
}

/** A duration above zero that a timer can hold. */
export const timeout: Reader<number> = (value, name) => {
  const result = duration(value, name)
  return result > 0 && result <= MAX_TIMER_MS ? result : fail(name, 'above 0 and at most 24 days', value)
}

export const size: Reader<number> = (value, name) => {
  // bytes.parse reads '10 apples' as 10, so the form is checked first.
  const isSize = typeof value === 'string' && /^(\d+b?|\d+(\.\d+)? *[kmgt]b)$/i.test(value)
  const result = isSize ? bytes.parse(value) : value
  return typeof result === 'number' && Number.isSafeInteger(result) && result >= 0
    ? result
    : fail(name, "a whole number of bytes or a string such as '64mb'", value)
}

export function oneOf<const T extends readonly unknown[]>(...allowed: T): Reader<T[number]> {
  const expected = `one of ${allowed.map((item) => inspect(item)).join(', ')}`
  return (value, name) => (allowed.includes(value) ? value : fail(name, expected, value))
}

/** Gives the name in lower case. */
export const headerName: Reader<string> = (value, name) =>
  typeof value === 'string' && isToken(value) ? value.toLowerCase() : fail(name, 'a header name', value)

/** A name that can stand in Cache-Status as it is. */
export const providerName: Reader<string> = (value, name) =>
  typeof value === 'string' && /^[a-z][\w.-]{0,63}$/i.test(value)
    ? value
    : fail(name, "a letter followed by up to 63 letters, digits, '_', '.' or '-'", value)

export const urlPattern: Reader<string | RegExp> = (value, name) => {
  // With the g or y flag, test() would carry state from one request to the next.
  if (value instanceof RegExp) return new RegExp(value.source, value.flags.replace(/[gy]/g, ''))
  return typeof value === 'string' && /^\/[^?#]*$/.test(value)
    ? value
    : fail(name, "a path that starts with '/' and has no query, or a RegExp", value)
}

export function list<T>(item: Reader<T>): Reader<T[]> {
  return (value, name) =>
    Array.isArray(value)
      ? Array.from(value, (member, index) => item(member, `${name}[${index}]`))
      : fail(name, 'an array', value)
}

export function record(value: unknown, name: string): Record<string, unknown> {
  const isRecord = typeof value === 'object' && value !== null && !Array.isArray(value)
  return isRecord && !(value instanceof RegExp)
    ? (value as Record<string, unknown>)
    : fail(name, 'an object', value)
}

export function object<S extends Spec, R extends keyof S & string = never>(
  spec: S,
  required: readonly R[] = [],
): Reader<Values<S, R>> {
  return (value, name) => members(record(value, name), `${name}.`, spec, required)
}

/** Reads a plugin's options, passing over those that are meant for Fastify's `register`. */
export function pluginOptions<S extends Spec, R extends keyof S & string = never>(
  plugin: string,
  value: unknown,
  spec: S,
  required: readonly R[] = [],
): Values<S, R> {
  const { logLevel: _level, logSerializers: _serializers, ...own } = record(value, `${plugin}: options`)
  return members(own, `${plugin}: `, spec, required)
}

function members<S extends Spec, R extends keyof S & string>(
  input: Record<string, unknown>,
  prefix: string,
  spec: S,
  required: readonly R[],
): Values<S, R> {
  for (const key of Object.keys(input)) {
    if (Object.hasOwn(spec, key)) continue
    const known = Object.keys(spec)
    const guess = nearest(key, known)
    throw new UnknownOptionError(prefix + key, guess ? `Did you mean ${guess}?` : `Use: ${known.join(', ')}`)
  }
  const values: Record<string, unknown> = {}
  for (const [key, reader] of Object.entries(spec)) {
    if (input[key] !== undefined || required.includes(key as R))
      values[key] = reader(input[key], prefix + key)
  }
  return values as Values<S, R>
}

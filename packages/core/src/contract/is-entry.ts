import { isValidField } from '../http/fields.js'
import type { Entry, Meta, ResponseOptions } from './types.js'

type Check = (value: unknown) => boolean
type Shape<T> = { readonly [K in keyof T]-?: Check }

const isText: Check = (value) => typeof value === 'string'
const isFlag: Check = (value) => typeof value === 'boolean'
const isTextList: Check = (value) => Array.isArray(value) && value.every(isText)
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isFields: Check = (value) =>
  isObject(value) && Object.keys(value).every((name) => isValidField(name, value[name]))

function optional(check: Check): Check {
  return (value) => value === undefined || check(value)
}

function among(...allowed: unknown[]): Check {
  return (value) => allowed.includes(value)
}

function shaped<T>(shape: Shape<T>): Check {
  const checks = Object.entries<Check>(shape)
  return (value) => isObject(value) && checks.every(([name, check]) => check(value[name]))
}

const isMeta: Check = shaped<Meta>({
  version: among(1),
  status: (value) => Number.isInteger(value) && (value as number) >= 200 && (value as number) <= 599,
  headers: isFields,
  removedHeaders: isTextList,
  appendedHeaders: optional(isTextList),
  pinnedHeaders: isTextList,
  withheldHeaders: isFields,
  vary: isTextList,
  payload: among('empty', 'string', 'buffer', 'stream', 'web-stream'),
  declaredLength: isFlag,
  rewritten: isFlag,
  etag: optional(isText),
  lastModified: optional(isText),
  modifiedAtMs: Number.isFinite,
  receivedAtMs: Number.isFinite,
  initialAgeMs: Number.isFinite,
  validate: among('always', 'when-stale', 'by-window', 'optional'),
  staleWhileRevalidateMs: Number.isFinite,
  staleIfErrorMs: Number.isFinite,
  anonymousOnly: isFlag,
  filledWithCredentials: isFlag,
  audience: optional(among('everyone', 'anonymous', 'credentialed')),
  immutable: optional(isFlag),
  options: optional(
    shaped<ResponseOptions>({
      ttlMs: optional(Number.isFinite),
      staleWhileRevalidateMs: optional(Number.isFinite),
      staleIfErrorMs: optional(Number.isFinite),
    }),
  ),
  raw: optional(shaped<NonNullable<Meta['raw']>>({ copiedHeaders: isTextList })),
})

const hasEntryShape: Check = shaped<Entry>({
  key: isText,
  origin: isText,
  path: isText,
  variant: isText,
  id: isText,
  groups: isTextList,
  requestedAtMs: Number.isFinite,
  storedAtMs: Number.isFinite,
  expiresAtMs: Number.isFinite,
  usableUntilMs: Number.isFinite,
  hasValidator: isFlag,
  meta: isMeta,
  size: (value) => Number.isSafeInteger(value) && (value as number) >= 0,
  softPurgedAtMs: optional(Number.isFinite),
})

/** Whether a value read back from a store is an entry that this version can serve. */
export function isEntry(value: unknown): value is Entry {
  return hasEntryShape(value)
}

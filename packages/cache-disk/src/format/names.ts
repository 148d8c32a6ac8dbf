/**
 * Where files lie. Every name is made of hex digits and a fixed suffix, so no request can choose a path, and a
 * file of any other name or place is not ours.
 *
 * A stem is the path of a key's files below the root, without their suffixes: `3/f/3f09…`.
 */

import { hash, randomBytes } from 'node:crypto'

export const JOURNAL_NAME = 'modcache-1.purges'
export const USAGE_NAME = 'modcache-1.usage'
export const LOCK_SUFFIX = '.lock'
export const MAX_DIRECTORY_CHARACTERS = 20

const HASH_LENGTH = 32
const FILE_NAME = /^([\da-f]{32})\.(?:([\da-f]{16})\.mc1-body|mc1-record(\.lock)?)$/
/** Directories named by this many characters are at most 4096, and shared. Deeper ones serve about one key. */
const SHARED_CHARACTERS = 3

export interface Layout {
  readonly dirLevels: number
  readonly dirLength: number
}

export type OwnFile =
  | { readonly kind: 'record' | 'lock'; readonly stem: string }
  | { readonly kind: 'body'; readonly stem: string; readonly token: string }

export function stemOf(key: string, { dirLevels, dirLength }: Layout): string {
  const digits = hash('sha256', key).slice(0, HASH_LENGTH)
  let stem = ''
  for (let at = 0; at < dirLevels * dirLength; at += dirLength) stem += `${digits.slice(at, at + dirLength)}/`
  return stem + digits
}

export function recordPath(root: string, stem: string): string {
  return `${root}/${stem}.mc1-record`
}

export function bodyPath(root: string, stem: string, token: string): string {
  return `${root}/${stem}.${token}.mc1-body`
}

/** Tells apart the body files of one key. */
export function newToken(): string {
  return randomBytes(8).toString('hex')
}

export function isToken(value: unknown): value is string {
  return typeof value === 'string' && /^[\da-f]{16}$/.test(value)
}

/** `directories` are the names between the root and the file. They may follow any layout. */
export function identify(directories: readonly string[], name: string): OwnFile | undefined {
  const [, digits, token, lock] = FILE_NAME.exec(name) ?? []
  if (directories.length === 0 || !digits?.startsWith(directories.join(''))) return undefined
  const stem = [...directories, digits].join('/')
  return token === undefined ? { kind: lock ? 'lock' : 'record', stem } : { kind: 'body', stem, token }
}

export function mayHoldFiles(directories: readonly string[], name: string): boolean {
  const length = directories[0]?.length ?? name.length
  const characters = length * (directories.length + 1)
  return name.length === length && characters <= MAX_DIRECTORY_CHARACTERS && /^[\da-f]+$/.test(name)
}

/** Whether this layout can put files at or below a place that `mayHoldFiles` has let through. */
export function isInLayout(directories: readonly string[], { dirLevels, dirLength }: Layout): boolean {
  return directories.length <= dirLevels && directories.every((name) => name.length === dirLength)
}

/** The directories that exist for this key's sake, deepest first. They count as its space, and go with it. */
export function privateDirectories(stem: string): string[] {
  const length = stem.indexOf('/')
  const found: string[] = []
  for (let level = (stem.length - HASH_LENGTH) / (length + 1); level * length > SHARED_CHARACTERS; level--) {
    found.push(stem.slice(0, level * (length + 1) - 1))
  }
  return found
}

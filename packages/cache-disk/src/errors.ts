import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const UnusableRootError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNUSABLE_ROOT',
  "cache-disk: root '%s' cannot be used: %s. Name a directory that this user can create, read and write",
)

export const NoDiskCacheError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_NO_DISK_CACHE',
  "Cannot open a disk cache in '%s': %s. Name the root of one, as the user who owns it",
)

export const DamagedFileError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_DAMAGED_FILE',
  "cache-disk: '%s' is short, damaged or of an unknown format, so what it holds is not served",
)

export const LockLostError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_LOCK_LOST',
  "cache-disk: the lock on '%s' was removed, or held too long by another process, so nothing was changed",
)

export const ClosedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_DISK_CLOSED',
  'cache-disk: the cache has been closed. Purge before closing it',
)

/** Hears of failures that no caller sees. */
export type OnError = (error: unknown) => void

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException | undefined)?.code ?? '')
}

/** For `catch`: turns "there is no such file" into undefined. */
export function ifMissing(error: unknown): undefined {
  if (hasCode(error, 'ENOENT', 'ENOTDIR')) return undefined
  throw error
}

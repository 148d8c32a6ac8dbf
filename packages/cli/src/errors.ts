import { getSystemErrorMap } from 'node:util'
import createError, { type FastifyErrorConstructor } from '@fastify/error'
import { printable } from './print/terminal.js'

/** A place in a configuration. Line 0 stands for the file as a whole. */
export interface Place {
  readonly file: string
  readonly line: number
}

export const CONFIG_ERROR_CODE = 'FST_MODCACHE_CONFIG'

const ConfigError: FastifyErrorConstructor = createError(CONFIG_ERROR_CODE, '%s: %s')

export const UsageError: FastifyErrorConstructor = createError('FST_MODCACHE_USAGE', '%s')

export const CommandError: FastifyErrorConstructor = createError('FST_MODCACHE_COMMAND', '%s')

export function describePlace({ file, line }: Place): string {
  return line === 0 ? file : `${file}:${line}`
}

/** Throws the one kind of error that the reader has. It carries `file` and `line`. */
export function refuse(place: Place, cause: string): never {
  const error = new ConfigError(printable(describePlace(place)), printable(cause))
  throw Object.assign(error, { file: place.file, line: place.line })
}

export function codeOf(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code
  return typeof code === 'string' ? code : undefined
}

/** For a system call, its cause in words, without the call and the path that Node's message has. */
export function causeOf(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? (message || String(codeOf(error)))
}

/** A word from the user, short enough for a message, and without the password of a URL. */
export function quoted(word: string): string {
  const shown = word.replace(/^([a-z]+:(?:\/\/)?)[^/]*@/i, '$1***@')
  return `'${shown.length > 80 ? `${shown.slice(0, 80)}...` : shown}'`
}

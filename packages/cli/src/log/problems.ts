/** One line for each problem, on standard error. */

import { MAX_UNREAD_LOG_BYTES } from '../limits.js'
import { sayError } from '../print/terminal.js'

const PINO_ERROR = 50

export function logProblem(level: 'warning' | 'error', message: string): void {
  if (process.stderr.writableLength <= MAX_UNREAD_LOG_BYTES)
    sayError(`${new Date().toISOString()} ${level}: ${message}`)
}

/** Fastify's `logger` option, with a destination that turns its JSON into a line for people. */
export const problemLogger = {
  level: 'warn',
  stream: {
    write(json: string): void {
      const {
        level,
        msg = '',
        err,
      } = JSON.parse(json) as { level: number; msg?: string; err?: { message?: string } }
      const cause = err?.message && !msg.includes(err.message) ? `: ${err.message}` : ''
      logProblem(level >= PINO_ERROR ? 'error' : 'warning', msg + cause)
    },
  },
}

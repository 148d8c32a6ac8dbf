/** One line for each request on standard output, and one for each problem on standard error. */

import type { IncomingMessage, ServerResponse } from 'node:http'
import { sayError, sayOut } from '../print/terminal.js'

/** Lines are dropped while a reader that has stopped leaves this much unread. */
const MAX_UNREAD_BYTES = 4 * 1024 * 1024
const PINO_ERROR = 50

export function logRequest(request: IncomingMessage, response: ServerResponse): void {
  const startedAtMs = performance.now()
  const { method, url, headers, socket } = request
  const who = `${socket.remoteAddress ?? '-'} ${headers.host?.replaceAll(' ', '%20') || '-'}`
  // Node keeps the headers given to writeHead readable only once a header has been set.
  response.setHeader('cache-status', '').removeHeader('cache-status')
  response.once('close', () => {
    if (process.stdout.writableLength > MAX_UNREAD_BYTES) return
    const status = response.headersSent ? response.statusCode : '-'
    const time = `${(performance.now() - startedAtMs).toFixed(1)}ms`
    const outcome = ownStatusOf(response) + (response.writableFinished ? '' : ' (cut short)')
    sayOut(`${new Date().toISOString()} ${who} ${method} ${url} ${status} ${time} ${outcome}`)
  })
}

/** The last member of Cache-Status, if it is this cache's. */
function ownStatusOf(response: ServerResponse): string {
  const member = String(response.getHeader('cache-status')).split(',').at(-1)?.trim()
  return member?.startsWith('modcache; ') ? member.slice('modcache; '.length) : 'uncached'
}

/** A destination for Fastify's logger that turns its JSON into a line for people. */
export const problemLog = {
  write(json: string): void {
    if (process.stderr.writableLength > MAX_UNREAD_BYTES) return
    const {
      level,
      msg = '',
      err,
    } = JSON.parse(json) as { level: number; msg?: string; err?: { message?: string } }
    const cause = err?.message && !msg.includes(err.message) ? `: ${err.message}` : ''
    sayError(`${new Date().toISOString()} ${level >= PINO_ERROR ? 'error' : 'warning'}: ${msg}${cause}`)
  },
}

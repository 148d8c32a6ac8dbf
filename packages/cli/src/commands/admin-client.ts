/** Requests to the admin routes of a running server, for `--server`. */

import { once } from 'node:events'
import http, { type IncomingMessage } from 'node:http'
import https from 'node:https'
import { text } from 'node:stream/consumers'
import { CommandError, causeOf, quoted, UsageError } from '../errors.js'
import { parseUpstream } from '../httpd/addresses.js'
import { orUndefined } from '../httpd/values.js'
import { ADMIN_REQUEST_TIMEOUT_MS } from '../limits.js'

export function adminToken(flag: string): string {
  const token = process.env.MODCACHE_ADMIN_TOKEN?.trim()
  if (!token) throw new UsageError(`${flag} needs a token in the environment variable MODCACHE_ADMIN_TOKEN`)
  if (!/^[\x20-\x7e]+$/.test(token)) throw new UsageError('MODCACHE_ADMIN_TOKEN must be printable ASCII')
  return token
}

/** A POST if there is a body. `server` can have a path, as the admin plugin in an app has. */
export async function askServer(
  server: string,
  route: string,
  body?: object,
): Promise<{ json: unknown; headers: IncomingMessage['headers'] }> {
  const base = parseUpstream(server.includes('://') ? server : `http://${server}`)
  if (base === undefined)
    throw new UsageError(
      `--server takes a URL with no query or password, such as http://127.0.0.1:8081, not ${quoted(server)}`,
    )
  const headers = {
    authorization: `Bearer ${adminToken('--server')}`,
    ...(body && { 'content-type': 'application/json' }),
  }
  const signal = AbortSignal.timeout(ADMIN_REQUEST_TIMEOUT_MS)
  const options = { method: body ? 'POST' : 'GET', headers, signal, agent: false }
  let response: IncomingMessage
  let content: string
  try {
    const request = (base.startsWith('https:') ? https : http).request(
      base.replace(/\/$/, '') + route,
      options,
    )
    response = (await once(request.end(body && JSON.stringify(body)), 'response'))[0]
    content = await text(response)
  } catch (error) {
    throw new CommandError(`cannot reach ${base}: ${signal.aborted ? 'it does not answer' : causeOf(error)}`)
  }
  const json = orUndefined(() => JSON.parse(content))
  const { statusCode } = response
  if (statusCode === 401) throw new CommandError(`${base} does not accept the token in MODCACHE_ADMIN_TOKEN`)
  if (statusCode !== 200 && String(json?.code).startsWith('FST_MODCACHE'))
    throw new CommandError(`${base}: ${json.message}`)
  if (statusCode === 200 && (body ? json?.purged !== undefined : Array.isArray(json)))
    return { json, headers: response.headers }
  throw new CommandError(
    `${base} answers ${statusCode}, and not as modcache's admin routes do. Give the address of --admin`,
  )
}

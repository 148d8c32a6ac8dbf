/** Who may use the routes. */

import { createHash, timingSafeEqual } from 'node:crypto'
import type { FastifyRequest } from 'fastify'
import { ForbiddenError, UnauthorizedError } from '../errors.js'
import type { Credentials } from '../options.js'

/** Rejects unless the request may go on. */
export type Gate = (request: FastifyRequest) => Promise<void>

export function gateFor({ token, authorize }: Credentials): Gate {
  const expected = token === undefined ? undefined : digest(Buffer.from(token))

  async function isAuthorized(request: FastifyRequest): Promise<boolean> {
    const given = secretOf(request.headers.authorization)
    // Digests have one length, so the time tells nothing of the token's length either.
    if (expected && given && timingSafeEqual(digest(given), expected)) return true
    try {
      return (await authorize?.(request)) === true
    } catch (error) {
      request.log.warn({ err: error }, 'modcache: authorize threw, so the admin request is refused')
      return false
    }
  }

  return async (request) => {
    if (isFromAnotherSite(request)) throw new ForbiddenError("the request comes from another site's page")
    if (await isAuthorized(request)) return
    throw expected ? new UnauthorizedError() : new ForbiddenError('authorize did not admit the request')
  }
}

function digest(secret: Buffer): Buffer {
  return createHash('sha256').update(secret).digest()
}

/** RFC 6750 §2.1 and RFC 7617 §2. Any user name will do. */
function secretOf(authorization: string | undefined): Buffer | undefined {
  const [, scheme, value = ''] = /^(bearer|basic) +(.+)$/i.exec(authorization ?? '') ?? []
  if (scheme === undefined) return undefined
  if (scheme.toLowerCase() === 'bearer') return Buffer.from(value, 'latin1')
  const pair = Buffer.from(value, 'base64')
  const colon = pair.indexOf(':')
  return colon === -1 ? undefined : pair.subarray(colon + 1)
}

/**
 * A browser adds its cookies and Basic password to what any page sends, and the app's CORS rules may let that page
 * read the answer. Following a link does no harm. Browsers send Sec-Fetch-Site only to HTTPS and loopback addresses.
 */
function isFromAnotherSite({ headers, method, host }: FastifyRequest): boolean {
  const { origin, 'sec-fetch-site': site, 'sec-fetch-dest': destination } = headers
  if (site === undefined) return origin !== undefined && URL.parse(origin)?.host !== host.toLowerCase()
  return site !== 'same-origin' && site !== 'none' && !(method === 'GET' && destination === 'document')
}

/** The routes of a generated app. A route's content depends on its version, which only changes beside a purge. */

import { Readable } from 'node:stream'
import { markerOf, userOf } from './features.js'

export const LIFETIME = 60

export const PAYLOADS = {
  object: (text) => ({ text }),
  string: (text) => text,
  buffer: (text) => Buffer.from(text),
  stream: (text) => Readable.from([text.slice(0, 9), text.slice(9)]),
  webStream: (text) => new Blob([text]).stream(),
  response: (text) => new Response(text, { headers: { 'content-type': 'text/plain' } }),
  nothing: () => undefined,
}

const OLD = 'Sun, 06 Nov 1994 08:49:37 GMT'

/** `personal` pages carry the user's marker. `sharedBy` names the requests that must share an entry. */
export const POLICIES = {
  maxAge: { headers: { 'cache-control': `max-age=${LIFETIME}` }, sharedBy: () => 'all' },
  validated: { headers: { 'cache-control': `max-age=${LIFETIME}` }, hasEtag: true, sharedBy: () => 'all' },
  ttl: { cache: { ttl: LIFETIME }, sharedBy: () => 'all' },
  language: {
    cache: { ttl: LIFETIME },
    headers: { vary: 'accept-language' },
    sharedBy: (step) => step.language,
  },
  varyCookie: {
    cache: { ttl: LIFETIME },
    headers: { vary: 'cookie' },
    personal: true,
    sharedBy: (step) => step.user,
  },
  keyed: { cache: { ttl: LIFETIME, key: userOf }, personal: true, sharedBy: (step) => step.user },
  private: { cache: { ttl: LIFETIME }, headers: { 'cache-control': 'private' }, personal: true },
  noStore: { cache: { ttl: LIFETIME }, headers: { 'cache-control': 'no-store' }, personal: true },
  silent: { personal: true },
  guessed: { headers: { 'last-modified': OLD }, personal: true },
  etagOnly: { hasEtag: true, personal: true },
}

export function addRoutes(app, routes, versions) {
  for (const [index, { payload, policy, isLong }] of routes.entries()) {
    const { cache, headers, personal, hasEtag } = POLICIES[policy]
    app.put(`/${index}`, async () => 'saved')
    app.get(
      `/${index}`,
      { config: { cache: { ...cache, groups: [`${index}`] } } },
      async (request, reply) => {
        const language = headers?.vary === 'accept-language' ? request.headers['accept-language'] : ''
        const text = `route ${index} v${versions[index]} ${language} ${personal ? markerOf(userOf(request)) : ''}`
        // The same tag for every user: the worst case for a cache that validates one user's page for another.
        const etag = `"v${versions[index]}"`
        if (payload !== 'object') reply.type('text/plain')
        reply.headers({ ...headers, ...(hasEtag && { etag }) })
        if (hasEtag && request.headers['if-none-match'] === etag)
          return reply.code(304).removeHeader('content-type').send()
        return reply.send(PAYLOADS[payload](text.padEnd(isLong ? 5000 : 0, 'é')))
      },
    )
  }
}

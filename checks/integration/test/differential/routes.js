/** The routes of a generated app. A route's content depends on its version, which only changes beside a purge. */

import { Readable } from 'node:stream'
import { forUsers, markerOf, userOf } from './features.js'

export const LIFETIME = 60

/** Writes the text over the previous response's. */
const intoPool = (text, pool) => pool.subarray(0, pool.fill('#').write(text))

export const PAYLOADS = {
  object: (text) => ({ text }),
  string: (text) => text,
  buffer: (text) => Buffer.from(text),
  reusedBuffer: intoPool,
  reusedChunk: (text, pool) => Readable.from([intoPool(text, pool)]),
  stream: (text) => Readable.from([text.slice(0, 9), text.slice(9)]),
  webStream: (text) => new Blob([text]).stream(),
  response: (text) => new Response(text, { headers: { 'content-type': 'text/plain' } }),
  nothing: () => undefined,
}

const OLD = 'Sun, 06 Nov 1994 08:49:37 GMT'
const MAX_AGE = { 'cache-control': `max-age=${LIFETIME}` }
const PUBLIC = { 'cache-control': `public, max-age=${LIFETIME}` }
const TARGETED = { 'modcache-cache-control': `max-age=${LIFETIME}` }
const PRIVATE = { 'cache-control': 'private' }
const SIGNED_IN = ['ann', 'bob', 'carol', 'dave']

const all = () => 'all'
const eachUser = (step) => step.user
const guestsOnly = (step) => (step.user === 'nobody' ? 'guests' : undefined)
const set = (headers) => async (_request, reply) => void reply.headers(headers)
const keepUsersOut = forUsers(SIGNED_IN, (reply) => reply.headers(PRIVATE))

/**
 * `personal` pages carry the user's marker, and only `members` get past the handler's own check. `sharedBy` names
 * the requests that must share an entry. With `needsGuest`, only an anonymous request fills it.
 */
export const POLICIES = {
  maxAge: { headers: MAX_AGE, sharedBy: all, needsGuest: true },
  validated: { headers: MAX_AGE, hasEtag: true, sharedBy: all, needsGuest: true },
  public: { headers: PUBLIC, hasEtag: true, sharedBy: all },
  targeted: { headers: TARGETED, sharedBy: all },
  ttl: { cache: { ttl: LIFETIME }, sharedBy: all },
  language: {
    cache: { ttl: LIFETIME },
    headers: { vary: 'accept-language' },
    sharedBy: (step) => step.language,
  },
  varyCookie: { cache: { ttl: LIFETIME }, headers: { vary: 'cookie' }, personal: true, sharedBy: eachUser },
  refreshed: {
    cache: { staleWhileRevalidate: LIFETIME },
    headers: { ...MAX_AGE, vary: 'cookie' },
    hasEtag: true,
    personal: true,
    sharedBy: eachUser,
  },
  keyed: { cache: { ttl: LIFETIME, key: userOf }, personal: true, sharedBy: eachUser },
  keyedMaxAge: { cache: { key: userOf }, headers: MAX_AGE, personal: true, sharedBy: eachUser },
  private: { cache: { ttl: LIFETIME }, headers: PRIVATE, personal: true },
  noStore: { cache: { ttl: LIFETIME }, headers: { 'cache-control': 'no-store' }, personal: true },
  silent: { personal: true },
  guessed: { headers: { 'last-modified': OLD }, personal: true },
  etagOnly: { hasEtag: true, personal: true },

  membersOnly: { headers: MAX_AGE, members: ['ann', 'dave'] },
  membersOnlyValidated: { headers: MAX_AGE, hasEtag: true, personal: true, members: ['ann', 'bob'] },
  overwritesPrivate: {
    headers: PUBLIC,
    hooks: { onRequest: keepUsersOut },
    personal: true,
    sharedBy: guestsOnly,
  },
  targetsPastPrivate: {
    headers: TARGETED,
    hasEtag: true,
    hooks: { preHandler: keepUsersOut },
    personal: true,
    sharedBy: guestsOnly,
  },
  targetsPastLatePrivate: {
    headers: TARGETED,
    hooks: { onSend: [set(PRIVATE), set(PUBLIC)] },
    personal: true,
  },
  privateOverwritten: { headers: PRIVATE, hooks: { onSend: set(PUBLIC) }, personal: true },
  overwritesVary: {
    headers: { ...PUBLIC, vary: 'accept' },
    hooks: { onRequest: set({ vary: 'cookie' }) },
    personal: true,
    sharedBy: eachUser,
  },
}

/** For each route, `world` has its `version`, the status that it is `failingWith`, and what a slow `write` awaits. */
export function addRoutes(app, routes, world) {
  const pool = Buffer.alloc(11_000)
  for (const [index, { payload, policy, isLong }] of routes.entries()) {
    const { cache, headers, hooks, personal, hasEtag, members } = POLICIES[policy]
    const state = world[index]
    app.put(`/${index}`, async (_request, reply) => {
      await state.write?.()
      reply.code(204)
    })
    const onSend = [hooks?.onSend ?? []].flat()
    const options = { ...hooks, onSend, config: { cache: { ...cache, groups: [`${index}`] } } }
    app.get(`/${index}`, options, async (request, reply) => {
      const user = userOf(request)
      const language = headers?.vary === 'accept-language' ? request.headers['accept-language'] : ''
      const text = `route ${index} v${state.version} ${language} ${personal ? markerOf(user) : ''}`
      // The same tag for every user: the worst case for a cache that validates one user's page for another.
      const etag = `"v${state.version}"`
      reply.headers({ ...headers })
      // As a framework that catches its own errors: the page's headers are still set, and Fastify sees no error.
      const status = members?.includes(user) === false ? 403 : state.failingWith
      if (status)
        return reply
          .code(status)
          .type('text/plain')
          .send(`sorry, ${markerOf(user)}`)
      if (payload !== 'object') reply.type('text/plain')
      if (hasEtag) reply.header('etag', etag)
      if (hasEtag && request.headers['if-none-match'] === etag)
        return reply.code(304).removeHeader('content-type').send()
      return reply.send(PAYLOADS[payload](text.padEnd(isLong ? 5000 : 0, 'é'), pool))
    })
  }
}

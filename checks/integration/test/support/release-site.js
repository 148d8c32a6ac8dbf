/**
 * The site with which version 0.1.0 filled fixtures/stored-by-0.1, by one GET for each page from its `filler`.
 * The fixture is never regenerated, so a page here must not change.
 */

export const FILLED_AT_MS = Date.UTC(2026, 0, 1)

export const USERS = {
  ann: { cookie: 'ann' },
  bob: { cookie: 'bob' },
  robot: { 'x-api-key': 'robot' },
  nobody: {},
}

const FRESH = { 'cache-control': 'max-age=600' }
const PUBLIC = { 'cache-control': 'public, max-age=600' }
const PRIVATE = { 'cache-control': 'private' }
const TARGETED = { 'modcache-cache-control': 'max-age=600' }
const EVERYONE = Object.keys(USERS)

const setForUsers = (headers) => async (request, reply) =>
  void (request.headers.cookie && reply.headers(headers))
const set = (headers) => async (_request, reply) => void reply.headers(headers)

/** `goesTo` names the users who may have the entry under today's rules. */
export const PAGES = {
  'max-age': { filler: 'nobody', headers: FRESH, goesTo: EVERYONE },
  large: { filler: 'nobody', headers: FRESH, padding: 20_000, goesTo: EVERYONE },
  groups: { filler: 'nobody', headers: { ...FRESH, 'cache-groups': '"products"' }, goesTo: EVERYONE },
  guessed: {
    filler: 'nobody',
    headers: { 'last-modified': 'Sun, 06 Nov 1994 08:49:37 GMT' },
    goesTo: ['nobody'],
  },
  targeted: { filler: 'nobody', headers: TARGETED, goesTo: EVERYONE },
  missing: { filler: 'nobody', status: 404, headers: FRESH, goesTo: EVERYONE },
  public: { filler: 'ann', headers: PUBLIC, goesTo: EVERYONE },
  's-maxage': { filler: 'ann', headers: { 'cache-control': 's-maxage=600' }, goesTo: EVERYONE },
  ttl: { filler: 'ann', cache: { ttl: 600 }, goesTo: EVERYONE },
  'vary-cookie': { filler: 'ann', headers: { ...FRESH, vary: 'cookie' }, goesTo: ['ann'] },
  key: {
    filler: 'ann',
    headers: FRESH,
    cache: { key: ({ headers }) => `${headers.cookie}` },
    goesTo: ['ann'],
  },

  'members-only': { filler: 'ann', headers: FRESH, goesTo: [] },
  'members-only-missing': { filler: 'ann', status: 404, headers: FRESH, cache: { ttl: 600 }, goesTo: [] },
  'vary-misses-the-api-key': { filler: 'robot', headers: { ...FRESH, vary: 'cookie' }, goesTo: [] },
  'private-in-request-hook': {
    filler: 'ann',
    headers: PUBLIC,
    hooks: { onRequest: setForUsers(PRIVATE) },
    goesTo: [],
  },
  'private-in-send-hook': {
    filler: 'ann',
    headers: TARGETED,
    hooks: { onSend: setForUsers(PRIVATE) },
    goesTo: [],
  },
  'private-for-all-in-send-hook': {
    filler: 'nobody',
    headers: TARGETED,
    hooks: { onSend: set(PRIVATE) },
    goesTo: [],
  },
  'private-under-response': {
    filler: 'ann',
    headers: PUBLIC,
    isResponse: true,
    hooks: { onSend: setForUsers(PRIVATE) },
    goesTo: [],
  },
  'private-overwritten': {
    filler: 'ann',
    headers: PRIVATE,
    cache: { ttl: 600 },
    hooks: { onSend: set(PUBLIC) },
    goesTo: [],
  },
  'private-overwritten-anonymous': {
    filler: 'nobody',
    headers: PRIVATE,
    hooks: { onSend: set(PUBLIC) },
    goesTo: ['nobody'],
  },
  'cookie-removed': {
    filler: 'nobody',
    headers: { ...FRESH, 'set-cookie': 'id=1' },
    hooks: { onSend: async (_request, reply) => void reply.removeHeader('set-cookie') },
    goesTo: [],
  },
  'vary-star-overwritten': {
    filler: 'nobody',
    headers: { ...FRESH, vary: '*' },
    hooks: { onSend: set({ vary: 'accept' }) },
    goesTo: [],
  },
  forbidden: { filler: 'ann', status: 403, headers: PUBLIC, goesTo: [] },
  broken: { filler: 'nobody', status: 500, headers: PUBLIC, goesTo: [] },
  'unreadable-groups': {
    filler: 'nobody',
    headers: { ...FRESH, 'cache-groups': 'products, 7f3a' },
    goesTo: [],
  },
}

export const bodyOf = (name, version) => `${name} by ${version}`.padEnd(PAGES[name].padding ?? 0, '.')

export function addPages(app, version) {
  for (const [name, { status = 200, headers = {}, cache, hooks, isResponse }] of Object.entries(PAGES)) {
    app.get(`/${name}`, { config: { cache }, ...hooks }, async (_request, reply) => {
      const body = bodyOf(name, version)
      return isResponse ? new Response(body, { headers }) : reply.code(status).headers(headers).send(body)
    })
  }
}

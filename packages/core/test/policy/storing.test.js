import { MAX_GROUP_LENGTH, MAX_STORED_HEADER_LENGTH } from '../../dist/limits.js'
import { COOKIE, cc, FRESH, httpDate, NOW_MS, requestOf, store, TARGETED, table } from './support.js'

const ETAG = { etag: '"a"' }
const PUBLIC = cc('public, max-age=60')
const OLD = { 'last-modified': httpDate(-1000) }
const TOKEN = { authorization: 'ann' }
const located = (more) => ({ locations: [{ url: '/', ttl: 9, ...more }] })
const key = () => ''

/** Applies `read` to the draft, or gives the reason against storing. */
const stored = (read) => (given) => {
  const draft = store(given)
  return typeof draft === 'string' ? draft : read(draft)
}
const audience = stored(({ meta }) => meta.audience)

table('what an anonymous request stores, and for whom', audience, [
  [{}, 'everyone'],
  [{ headers: {} }, 'no-freshness'],
  [{ headers: OLD }, 'anonymous'],
  [{ headers: { ...OLD, ...cc('public') } }, 'anonymous'],
  [{ headers: OLD, url: '/a?x' }, 'anonymous'],
  [{ headers: {}, url: '/a?x', options: { ignoreNoLastMod: true } }, 'query'],
  [{ headers: cc('no-cache') }, 'no-freshness'],
  [{ headers: cc('no-cache, max-age=60', ETAG) }, 'anonymous'],
  [{ headers: cc('max-age=0', ETAG) }, 'anonymous'],
  [{ headers: cc('public, max-age=0', ETAG) }, 'everyone'],
  [{ headers: cc('max-age=0, stale-if-error=5') }, 'everyone'],
  [{ headers: cc('max-age=0, stale-while-revalidate=5') }, 'everyone'],
  [{ headers: cc('no-cache, stale-if-error=5', ETAG), route: { ttl: 60 } }, 'anonymous'],
  [{ options: { ignoreCacheControl: true } }, 'everyone'],
  [{ status: 299 }, 'everyone'],
  [{ status: 302, headers: { ...OLD, ...cc('public') } }, 'anonymous'],
  [{ headers: { ...FRESH, 'set-cookie': 'a=b' }, options: { ignoreHeaders: ['set-cookie'] } }, 'everyone'],
  [{ headers: cc('max-age=0') }, 'expired'],
  [{ headers: { expires: httpDate(-1), ...ETAG } }, 'expired'],
  [{ headers: { expires: 'soon' }, options: { storeExpired: true } }, 'anonymous'],
  ...[101, 206, 304, 401, 407, 412, 416, 429].map((status) => [{ status, headers: PUBLIC }, 'status']),
  [{ status: 302, headers: OLD }, 'status'],
  [{ status: 302 }, 'everyone'],
  [{ status: 299, headers: cc('max-age=60, must-understand') }, 'status'],
  ...[400, 403, 500, 501].map((status) => [{ status, headers: PUBLIC }, 'anonymous']),
  ...[404, 405, 410, 414].map((status) => [{ status }, 'everyone']),
  ...['*', 'X-Forwarded-For', 'accept, forwarded', 'x-real-ip'].map((vary) => [
    { headers: { ...FRESH, vary } },
    'vary-star',
  ]),
  [{ headers: { ...FRESH, 'set-cookie': 'a=b' } }, 'set-cookie'],
  [{ late: { 'set-cookie': ['a=b'] } }, 'set-cookie'],
  [{ headers: { ...FRESH, 'set-cookie': [] } }, 'everyone'],
  [{ headers: { ...FRESH, 'content-type': 'Text/Event-Stream; x=y' } }, 'event-stream'],
  [{ headers: { ...FRESH, 'content-type': 'multipart/x-mixed-replace' } }, 'event-stream'],
  [{ late: { 'content-security-policy': "script-src 'nonce-a'" } }, 'csp-nonce'],
  ...['text/html', 'application/xhtml+xml'].map((type) => [
    { late: { 'content-security-policy-report-only': "script-src 'nonce-a'", 'content-type': type } },
    'csp-nonce',
  ]),
  [{ late: { 'content-security-policy': "script-src 'nonce-a'", 'content-type': 'text/css' } }, 'everyone'],
  [{ late: { 'content-security-policy': "script-src 'self'" } }, 'everyone'],
  [{ headers: { ...FRESH, link: 'a\nb' } }, 'error'],
  [{ headers: { ...FRESH, link: 'a'.repeat(MAX_STORED_HEADER_LENGTH) } }, 'headers-too-large'],
])

table('private and no-store, from anyone', audience, [
  [{ headers: cc('private, max-age=60') }, 'private'],
  [{ headers: cc('public, no-store'), route: { ttl: 60 } }, 'no-store'],
  [{ headers: cc('private="x-user", max-age=60') }, 'everyone'],
  [{ headers: cc('no-store, must-understand, max-age=60') }, 'everyone'],
  [{ headers: cc('private', { [TARGETED]: 'max-age=60' }) }, 'everyone'],
  [{ headers: { ...PUBLIC, [TARGETED]: 'private' } }, 'private'],
  [{ headers: cc('private', { [TARGETED]: '!' }) }, 'private'],
  [{ headers: PUBLIC, fromHooks: cc('private') }, 'private'],
  [{ headers: PUBLIC, fromHooks: cc(['max-age=1', 'no-store', 'public']) }, 'no-store'],
  [{ headers: PUBLIC, fromHooks: { [TARGETED]: 'private' } }, 'private'],
  [{ headers: { [TARGETED]: 'max-age=60' }, late: cc('private') }, 'private'],
  [{ headers: PUBLIC, fromHooks: cc('max-age=1') }, 'everyone'],
  [{ headers: cc('private'), late: PUBLIC }, 'anonymous'],
  [{ headers: cc('no-store'), late: { [TARGETED]: 'max-age=60' } }, 'anonymous'],
  [{ headers: cc('private, max-age=60'), options: { storePrivate: true } }, 'anonymous'],
  [{ late: cc('private, max-age=60'), fromHooks: {}, options: { storePrivate: true } }, 'anonymous'],
  [{ headers: PUBLIC, fromHooks: cc('private'), options: { storePrivate: true } }, 'anonymous'],
  [
    { headers: cc('private, max-age=60'), options: { ignoreCacheControl: true, storeNoStore: true } },
    'private',
  ],
  [{ headers: cc('no-store, max-age=60'), options: { storeNoStore: true } }, 'anonymous'],
  [{ headers: cc('no-store, max-age=60'), options: { ignoreCacheControl: true } }, 'anonymous'],
  [{ headers: cc('no-store, max-age=60'), options: { ignoreCacheControl: 'request' } }, 'no-store'],
  [{ headers: cc('no-cache, public, max-age=60'), options: { ignoreCacheControl: true } }, 'anonymous'],
  [{ asks: cc('no-store'), options: { storeNoStore: true } }, 'anonymous'],
])

table('what a request with a cookie stores', (given) => audience({ asks: COOKIE, ...given }), [
  [{}, 'credentials'],
  [{ headers: { expires: httpDate(60) } }, 'credentials'],
  [{ headers: cc('max-age=60, must-revalidate') }, 'credentials'],
  [{ headers: PUBLIC }, 'everyone'],
  [{ headers: cc('s-maxage=60') }, 'everyone'],
  [{ headers: { [TARGETED]: 'max-age=60' } }, 'everyone'],
  [{ route: { ttl: 60 } }, 'everyone'],
  [{ route: { ttl: 60 }, status: 404 }, 'credentials'],
  [{ route: { key } }, 'credentialed'],
  [{ headers: { ...FRESH, vary: 'Cookie' } }, 'everyone'],
  [{ fromHooks: { vary: 'cookie' } }, 'everyone'],
  [{ headers: { ...FRESH, vary: 'x-api-key' } }, 'credentials'],
  [{ headers: { ...FRESH, vary: 'cookie' }, asks: { ...COOKIE, 'x-api-key': 'k' } }, 'credentials'],
  [{ headers: { ...FRESH, vary: 'cookie' }, removed: { 'X-API-Key': 'k' } }, 'credentials'],
  [
    {
      headers: { ...FRESH, vary: 'cookie' },
      url: '/a;sid=1',
      options: { ignoreUrlSessionIdentifiers: ['sid'] },
    },
    'credentials',
  ],
  [{ asks: {}, url: '/a;sid=1', options: { ignoreUrlSessionIdentifiers: ['sid'] } }, 'credentials'],
  [{ headers: cc('public'), options: located() }, 'credentials'],
  [{ headers: {}, options: located({ storeCredentialed: true }) }, 'everyone'],
  [{ headers: {}, options: located(), route: { key } }, 'credentialed'],
  [{ asks: {}, removed: { Cookie: 'ann' } }, 'credentials'],
  [{ options: { storeCredentialed: true } }, 'everyone'],
  [{ options: { storeCredentialed: true }, route: { storeCredentialed: false } }, 'credentials'],
  [{ route: { storeCredentialed: true } }, 'everyone'],
  [{ options: { credentialHeaders: ['x-token'] } }, 'everyone'],
  [{ headers: { ...OLD, ...cc('public') }, options: { storeCredentialed: true } }, 'credentials'],
  [{ headers: cc('private'), late: PUBLIC }, 'credentials'],
  [{ headers: cc('no-cache', ETAG), route: { ttl: 60, key } }, 'credentials'],
  [{ headers: PUBLIC, status: 403, route: { key } }, 'credentials'],
])

table('what a request with Authorization stores', (given) => audience({ asks: TOKEN, ...given }), [
  [{ options: { storeCredentialed: true } }, 'authorization'],
  [{ headers: { ...FRESH, vary: 'authorization' } }, 'authorization'],
  [{ route: { ttl: 60 }, options: { storeAuthorized: true } }, 'authorization'],
  [{ options: located() }, 'authorization'],
  [{ headers: {}, options: located(), route: { key } }, 'credentialed'],
  [{ route: { storeAuthorized: true, key } }, 'authorization'],
  [{ route: { storeAuthorized: true, ttl: 60 } }, 'everyone'],
  [{ route: { storeAuthorized: true, ttl: 60, storeCredentialed: true }, status: 404 }, 'credentials'],
  [{ headers: PUBLIC }, 'everyone'],
  [{ headers: cc('s-maxage=60') }, 'everyone'],
  [{ headers: cc('max-age=60, must-revalidate') }, 'everyone'],
  [{ headers: cc('max-age=60, must-revalidate'), asks: { ...TOKEN, ...COOKIE } }, 'credentials'],
])

table(
  'the seconds of freshness',
  stored(({ expiresAtMs }) => (expiresAtMs - NOW_MS) / 1000),
  [
    [{ headers: cc('max-age=5, s-maxage=7'), route: { ttl: 9 } }, 7],
    [{ headers: {}, options: located() }, 9],
    [{ options: located() }, 60],
    [{ headers: {}, status: 302, options: located() }, 'status'],
    [{ headers: OLD, method: 'QUERY' }, 0],
    [{ headers: cc('no-cache, max-age=60', ETAG) }, 0],
    [{ route: { ttl: 9 } }, 9],
    [{ route: { ttl: 9 }, status: 302 }, 60],
    [{ headers: { ...FRESH, expires: httpDate(5) } }, 60],
    [{ headers: { date: httpDate(-90), expires: httpDate(-60) } }, 30],
    [{ headers: { ...FRESH, date: httpDate(-90) } }, 60],
    [{ headers: { ...FRESH, age: '45' }, transitMs: 2000 }, 13],
    [{ transitMs: 2000 }, 60],
    [{ headers: { [TARGETED]: 'public', expires: httpDate(60) } }, 'no-freshness'],
    [{ headers: OLD }, 100],
    [{ headers: OLD, url: '/a?x' }, 0],
    [{ headers: OLD, options: { minExpire: 500, maxExpire: 400 } }, 400],
    [{ headers: {}, options: { ignoreNoLastMod: true, maxExpire: 5 } }, 3600],
    [{ options: { maxExpire: '5 ' } }, 5],
    [{ options: { maxExpire: '.5' } }, 0.5],
    [{ status: 500 }, 10],
    [{ status: 500, headers: cc('max-age=3') }, 3],
    [{ status: 403, options: { maxErrorExpire: 30 } }, 30],
    [{ status: 403, headers: { ...FRESH, ...ETAG }, options: { maxErrorExpire: 0 } }, 'expired'],
    [{ status: 404 }, 60],
  ],
)

const WINDOWS = 'stale-while-revalidate=5, stale-if-error=7'
table(
  'validation and the stale windows',
  stored(({ meta }) => [meta.validate, meta.staleWhileRevalidateMs / 1000, meta.staleIfErrorMs / 1000]),
  [
    [{}, ['optional', 0, 60]],
    [{ headers: cc(`max-age=1, ${WINDOWS}`), route: { staleIfError: 9 } }, ['optional', 5, 7]],
    [{ route: { ttl: 1, staleWhileRevalidate: 2, staleIfError: 3 } }, ['by-window', 2, 3]],
    [{ headers: cc('s-maxage=1') }, ['when-stale', 0, 0]],
    [{ headers: cc(`s-maxage=1, ${WINDOWS}`) }, ['when-stale', 5, 7]],
    [{ headers: cc(`max-age=1, must-revalidate, ${WINDOWS}`) }, ['when-stale', 0, 0]],
    [{ headers: cc(`max-age=1, proxy-revalidate, ${WINDOWS}`) }, ['when-stale', 0, 0]],
    [{ headers: cc(`max-age=1, no-cache, ${WINDOWS}`, ETAG) }, ['always', 0, 0]],
    [{ headers: cc(`max-age=1, ${WINDOWS}`), status: 403 }, ['when-stale', 0, 0]],
  ],
)

table(
  'the headers that select a variant',
  stored(({ meta }) => meta.vary),
  [
    [
      { headers: { ...FRESH, vary: 'B, a' }, late: { vary: 'c' }, fromHooks: { vary: ['d'] } },
      ['a', 'b', 'c', 'd'],
    ],
    [{ late: { vary: 'accept-encoding', 'content-encoding': 'gzip' } }, []],
    [{ late: { vary: 'accept-encoding' } }, ['accept-encoding']],
    [{ headers: { ...FRESH, 'content-encoding': 'gzip' } }, ['accept-encoding']],
  ],
)

table(
  'Vary on a header that the handler changed',
  (asks, value) => {
    const request = requestOf({ asks })
    const live = request.headers
    request.keepHeaders()
    live['x-role'] = value
    return typeof store({ headers: cc('public, max-age=60', { vary: 'x-role' }) }, request) !== 'string'
  },
  [
    [{}, 'admin', false],
    [{ ...COOKIE, 'x-role': 'guest' }, 'admin', false],
    [{ ...COOKIE, 'x-role': 'guest' }, 'guest', true],
    [{ 'x-role': 'GUEST' }, 'guest', true],
  ],
)

const withHeaders = (more, options) => ({ headers: { ...FRESH, ...more }, options })
table(
  'the headers that are replayed, besides Date',
  stored(({ meta }) => Object.keys(meta.headers).slice(0, -1)),
  [
    [
      withHeaders({ age: '1', 'content-length': '2', 'keep-alive': '3', link: '4' }),
      ['cache-control', 'link'],
    ],
    [withHeaders({ connection: 'X-Hop', 'x-hop': '1' }), ['cache-control']],
    [
      withHeaders({ ...cc('max-age=60, private="x-a", no-cache="x-b"'), 'x-a': '1', 'x-b': '2' }),
      ['cache-control'],
    ],
    [withHeaders({ 'x-a': '1' }, { ignoreHeaders: ['X-A'] }), ['cache-control']],
    [
      withHeaders({ 'set-cookie': 'a=b' }, { ignoreHeaders: ['set-cookie'], storeSetCookie: true }),
      ['cache-control'],
    ],
    [withHeaders({ 'set-cookie': 'a=b' }, { storeSetCookie: true }), ['cache-control', 'set-cookie']],
    [{ ...withHeaders({ 'set-cookie': 'a=b' }), late: { 'set-cookie': undefined } }, ['cache-control']],
    [{ late: { 'x-user': 'ann' } }, ['cache-control']],
  ],
)

const named = (value) => ({ 'cache-groups': value })
table(
  'groups',
  stored(({ groups }) => groups.toSorted()),
  [
    [
      { ...withHeaders(named('"a"')), late: named('b'), fromHooks: named(['"c"']), groups: ['a', 'é'] },
      ['a', 'b', 'c', 'é'],
    ],
    [withHeaders(named('products, 7f3a')), 'bad-groups'],
    [{ fromHooks: named(['"a"', '"café"']) }, 'bad-groups'],
    [{ groups: ['a'.repeat(MAX_GROUP_LENGTH + 1)] }, 'too-many-groups'],
    [{ groups: null }, 'route-error'],
  ],
)

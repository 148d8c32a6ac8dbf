import { MAX_KEY_LENGTH } from '../../dist/limits.js'
import { planDelivery } from '../../dist/policy/delivery.js'
import { audienceOfOlderEntry } from '../../dist/policy/older-entries.js'
import { judgeReuse, mayReplaceError, satisfiesWaiter } from '../../dist/policy/reuse.js'
import { after, COOKIE, cc, entryOf, FRESH, httpDate, NOW_MS, requestOf, TARGETED, table } from './support.js'

const PUBLIC = cc('public, max-age=60')
const TOKEN = { authorization: 'ann' }
const key = () => ''

table('why a request passes the cache by', (given) => requestOf(given).bypassReason(), [
  [{ asks: COOKIE }, undefined],
  [{ asks: TOKEN }, 'authorization'],
  [{ removed: { Authorization: 'ann' }, options: { credentialHeaders: [] } }, 'authorization'],
  [{ asks: TOKEN, options: { storeAuthorized: true } }, undefined],
  [{ asks: TOKEN, options: { storeAuthorized: true }, route: { storeAuthorized: false } }, 'authorization'],
  [{ asks: { 'content-length': '0' } }, undefined],
  [{ asks: { 'content-length': '1' } }, 'request-body'],
  [{ asks: { 'transfer-encoding': 'chunked' } }, 'request-body'],
  [{ asks: { upgrade: 'websocket' } }, 'upgrade'],
  [{ asks: { connection: 'Close, TE' } }, undefined],
  [{ asks: { connection: 'keep-alive, cookie' } }, 'hop-by-hop'],
  [{ asks: { 'if-match': '*' } }, 'precondition'],
  [{ asks: { 'if-unmodified-since': httpDate(0) } }, 'precondition'],
  [{ url: `/${'a'.repeat(MAX_KEY_LENGTH)}` }, 'key-too-long'],
  [{ asks: cc('no-store') }, 'request-no-store'],
  [{ asks: cc('no-store'), options: { ignoreCacheControl: 'request' } }, undefined],
])

const ENTRIES = {
  everyone: {},
  refusedToday: { asks: COOKIE, options: { storeCredentialed: true }, isOlder: true },
  anonymous: { headers: { 'last-modified': httpDate(-1000) } },
  credentialed: { asks: COOKIE, route: { key } },
  ann: { asks: COOKIE, headers: { ...FRESH, vary: 'cookie' } },
  blanked: { asks: { cookie: undefined }, removed: COOKIE, headers: { ...FRESH, vary: 'cookie' } },
  german: { asks: { 'accept-language': 'de, en;q=0.5' }, headers: { ...FRESH, vary: 'accept-language' } },
}

table(
  'which entry a request gets',
  (names, given) => requestOf(given).select(names.map((name) => ({ ...entryOf(ENTRIES[name]), name })))?.name,
  [
    [['everyone'], { asks: COOKIE }, 'everyone'],
    [['anonymous'], {}, 'anonymous'],
    [['anonymous'], { asks: COOKIE }, undefined],
    [['anonymous'], { removed: { 'X-Api-Key': 'k' } }, undefined],
    [['refusedToday'], {}, undefined],
    [['ann'], { asks: COOKIE, removed: { cookie: 'as sent' } }, 'ann'],
    [['ann'], { asks: { cookie: 'bob' }, removed: COOKIE }, undefined],
    [['ann'], { asks: { cookie: undefined }, removed: COOKIE }, undefined],
    [['credentialed'], {}, undefined],
    [['anonymous', 'credentialed'], { asks: COOKIE }, 'credentialed'],
    [['everyone', 'anonymous'], {}, 'everyone'],
    [['everyone', 'ann'], { asks: COOKIE }, 'ann'],
    [['ann'], { asks: { cookie: 'bob' } }, undefined],
    [['ann'], { removed: COOKIE }, undefined],
    [['ann'], {}, undefined],
    [['blanked'], { asks: { cookie: undefined }, removed: COOKIE }, 'blanked'],
    [['blanked'], { asks: { cookie: undefined }, removed: { cookie: 'bob' } }, undefined],
    [['german'], { asks: { 'accept-language': 'EN; q=0.5,de' } }, 'german'],
    [['german'], { asks: { 'accept-language': 'en' } }, undefined],
  ],
)

/** The rows below are [the response's Cache-Control, seconds since, the request's Cache-Control, more about the entry]. */
const judged = (judge) => (said, seconds, asked, more) =>
  judge(
    entryOf({ headers: cc(said, { etag: '"a"' }), ...more }),
    requestOf({ asks: asked ? cc(asked) : {} }),
    after(seconds),
  )
const SOFT = { softPurgedAtMs: NOW_MS }

table(
  'whether an entry is served',
  judged((...given) => judgeReuse(...given, true)),
  [
    ['max-age=60', 59, 'fresh'],
    ['max-age=60', 60, 'stale'],
    ['max-age=60, no-cache', 0, 'max-stale', 'stale'],
    ['max-age=60', 0, 'no-cache', 'request'],
    ['max-age=60', 0, 'max-age=0', 'request'],
    ['max-age=60', 10, 'max-age=10', 'fresh'],
    ['max-age=60', 11, 'max-age=10', 'request'],
    ['max-age=60', 30, 'min-fresh=30', 'fresh'],
    ['max-age=60, immutable, stale-while-revalidate=10', 61, 'max-age=0, max-stale', 'stale'],
    ['max-age=60', 31, 'min-fresh=30', 'request'],
    ['max-age=60, immutable', 5, 'max-age=0', 'fresh'],
    ['max-age=60, immutable', 5, 'no-cache', 'request'],
    ['max-age=60', 70, 'max-stale=10', 'allowed-stale'],
    ['max-age=60', 71, 'max-stale=10', 'stale'],
    ['max-age=60', 86_400, 'max-stale', 'stale'],
    ['s-maxage=60', 61, 'max-stale', 'stale'],
    ['max-age=60', 61, 'max-stale', { route: { ttl: 60 } }, 'stale'],
    ['max-age=60', 11, 'max-stale', { status: 500 }, 'stale'],
    ['max-age=60, stale-while-revalidate=10', 69, 'refresh'],
    ['max-age=60, stale-while-revalidate=10', 70, 'stale'],
    ['max-age=60, stale-while-revalidate=10', 61, 'max-age=99', 'stale'],
    ['max-age=60, stale-while-revalidate=10', 61, 'no-cache', 'stale'],
    ['max-age=60', 0, 'max-stale', SOFT, 'stale'],
    ['max-age=60', -1, '', SOFT, 'stale'],
    ['max-age=60, stale-while-revalidate=10', 9, '', SOFT, 'refresh'],
    ['max-age=60, stale-while-revalidate=10', 10, '', SOFT, 'stale'],
  ],
)

table(
  'and by a provider that does not check expiry',
  judged((...given) => judgeReuse(...given, false)),
  [
    ['max-age=60', 999, 'allowed-stale'],
    ['max-age=60, no-cache', 1, 'stale'],
    ['max-age=60', 999, '', SOFT, 'stale'],
    ['max-age=60', 999, '', { status: 500 }, 'stale'],
  ],
)

table("whether it covers the origin's failure", judged(mayReplaceError), [
  ['max-age=60', 119, true],
  ['max-age=60', 120, false],
  ['max-age=60', 61, 'no-cache', false],
  ['max-age=60', 200, 'no-cache, stale-if-error=200', true],
  ['max-age=60, no-cache', 1, 'stale-if-error=200', false],
  ['max-age=60, must-revalidate', 61, 'stale-if-error=200', false],
  ['s-maxage=60', 61, false],
  ['s-maxage=60, stale-if-error=5', 61, true],
])

table('whether a waiter that arrived at that time may have it', judged(satisfiesWaiter), [
  ['max-age=1', -1, 'no-cache', true],
  ['max-age=1', 1, false],
  ['max-age=1', -1, '', { transitMs: 2000 }, true],
  ['max-age=1', -1, 'no-cache', { transitMs: 2000 }, false],
  ['max-age=1', -1, 'max-age=0', { transitMs: 2000 }, false],
  ['max-age=0', -1, false],
  ['max-age=1, no-cache', -1, false],
  ['max-age=1', -1, '', SOFT, false],
])

const VALIDATED = { ...FRESH, etag: '"a"', 'last-modified': httpDate(-10) }
table(
  'how it answers conditions and ranges',
  (asks, more) => planDelivery(entryOf({ headers: VALIDATED, ...more }), { headers: asks }, NOW_MS).kind,
  [
    [{ 'if-none-match': 'W/"a"' }, 'not-modified'],
    [{ 'if-none-match': '"b"', 'if-modified-since': httpDate(0) }, 'whole'],
    [{ 'if-modified-since': httpDate(-10) }, 'not-modified'],
    [{ 'if-modified-since': httpDate(-11) }, 'whole'],
    [{ 'if-modified-since': httpDate(0) }, { headers: FRESH, rewritten: true }, 'whole'],
    [{ 'if-none-match': '"a"' }, { status: 404 }, 'whole'],
    [{ range: 'bytes=1-2' }, 'range'],
    [{ range: 'bytes=1-2' }, { rewritten: true }, 'whole'],
    [{ range: 'bytes=1-2' }, { status: 203 }, 'whole'],
    [{ range: 'lines=1-2' }, 'whole'],
    [{ 'if-modified-since': httpDate(0) }, { headers: FRESH }, 'not-modified'],
    [{ 'if-modified-since': httpDate(0) }, { rewritten: true }, 'not-modified'],
    [
      { range: 'bytes=1-2', 'if-range': httpDate(0) },
      { headers: { ...FRESH, 'last-modified': httpDate(0) } },
      'whole',
    ],
    [{ range: 'bytes=100-' }, 'unsatisfiable'],
    [{ range: 'bytes=1-2', 'if-range': '"a"' }, 'range'],
    [{ range: 'bytes=1-2', 'if-range': 'W/"a"' }, 'whole'],
    [{ range: 'bytes=1-2', 'if-range': httpDate(-10) }, 'range'],
    [{ range: 'bytes=1-2', 'if-range': httpDate(-9) }, 'whole'],
  ],
)

const BY_USER = { filledWithCredentials: true }
table(
  'who may have an entry of version 0.1',
  (recorded, given) =>
    audienceOfOlderEntry({ ...entryOf().meta, audience: undefined, ...recorded }, requestOf(given)),
  [
    [{}, 'everyone'],
    [{ anonymousOnly: true }, 'anonymous'],
    [{ headers: cc('private') }, 'anonymous'],
    [{ status: 500 }, undefined],
    [{ withheldHeaders: { 'cache-groups': '7f3a' } }, undefined],
    [{ vary: ['*'] }, undefined],
    [{ headers: { 'set-cookie': 'a=b' } }, undefined],
    [{ headers: { 'set-cookie': 'a=b' } }, { options: { storeSetCookie: true } }, 'everyone'],
    [{ headers: { [TARGETED]: 'max-age=60' } }, 'everyone'],
    [{ headers: { [TARGETED]: 'max-age=60' } }, { hasSendHooks: true }, undefined],
    [{ headers: { [TARGETED]: 'public, max-age=60' }, ...BY_USER }, undefined],
    [{ pinnedHeaders: ['cache-control'] }, 'everyone'],
    [{ pinnedHeaders: ['cache-control'] }, { hasSendHooks: true }, undefined],
    [BY_USER, { asks: COOKIE }, undefined],
    [BY_USER, { options: { storeCredentialed: true } }, 'everyone'],
    [BY_USER, { route: { ttl: 60 } }, 'everyone'],
    [BY_USER, { route: { key } }, 'credentialed'],
    [{ ...BY_USER, status: 404 }, { route: { ttl: 60 } }, undefined],
    [{ ...BY_USER, headers: PUBLIC }, 'everyone'],
    [{ ...BY_USER, headers: cc('no-store') }, { route: { ttl: 60 } }, undefined],
    [{ ...BY_USER, headers: cc('max-age=60, must-revalidate') }, { asks: TOKEN }, undefined],
    [{ ...BY_USER, vary: ['cookie'] }, { asks: COOKIE }, 'everyone'],
    [{ ...BY_USER, vary: ['cookie'] }, undefined],
  ],
)

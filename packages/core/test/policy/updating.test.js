import { MAX_GROUP_LENGTH, MAX_GROUPS } from '../../dist/limits.js'
import { backoffMs } from '../../dist/policy/backoff.js'
import { invalidatedBy, selectorsFor } from '../../dist/policy/invalidation.js'
import { lengthIfWhole } from '../../dist/policy/partial.js'
import {
  confirms,
  headConfirms,
  headContradicts,
  supersedes,
  updatedResponse,
} from '../../dist/policy/validation.js'
import { after, COOKIE, cc, entryOf, FRESH, hostsOf, httpDate, NOW_MS, requestOf, table } from './support.js'

const TAGGED = { ...FRESH, etag: '"a"' }
const DATED = { ...FRESH, 'last-modified': httpDate(-10) }

table(
  'whether a 304 confirms an entry',
  (stored, headers) => confirms({ headers }, entryOf({ headers: stored }).meta),
  [
    [TAGGED, { etag: 'W/"a"' }, true],
    [TAGGED, { etag: '"b"' }, false],
    [TAGGED, {}, true],
    [DATED, {}, true],
    [DATED, TAGGED, true],
    [TAGGED, DATED, true],
    [DATED, DATED, true],
    [DATED, { 'last-modified': httpDate(-9) }, false],
  ],
)

table(
  'the headers after a 304',
  (stored, headers) =>
    updatedResponse(entryOf({ headers: { ...FRESH, ...stored } }).meta, { status: 304, headers }).headers,
  [
    [
      { link: '1', etag: '"a"' },
      cc('max-age=5', { etag: 'W/"a"' }),
      cc('max-age=5', { link: '1', etag: '"a"' }),
    ],
    [{}, { 'content-encoding': 'gzip', 'content-length': '0' }, FRESH],
    [{ vary: 'cookie' }, { vary: 'accept' }, { ...FRESH, vary: 'accept, cookie' }],
    [{ vary: 'cookie', connection: 'vary' }, {}, { ...FRESH, vary: 'cookie' }],
  ],
)

table(
  'what a HEAD says of an entry',
  (stored, { status = 200, headers = {}, length, seconds = 0 }) => {
    const entry = entryOf(stored)
    if (headConfirms({ status, headers }, length, entry)) return 'confirms'
    return headContradicts({ status, headers }, length, entry, after(seconds)) ? 'contradicts' : 'nothing'
  },
  [
    [{ headers: TAGGED }, { headers: TAGGED, length: 100 }, 'confirms'],
    [{ headers: TAGGED }, { headers: TAGGED, length: 99 }, 'contradicts'],
    [{ headers: TAGGED }, { headers: TAGGED, status: 404 }, 'contradicts'],
    [{ headers: TAGGED }, { headers: { etag: '"b"' } }, 'contradicts'],
    [{ headers: DATED }, { headers: { 'last-modified': httpDate(0) } }, 'contradicts'],
    [{ headers: DATED }, { headers: DATED }, 'confirms'],
    [{ headers: { ...TAGGED, ...DATED } }, { headers: TAGGED }, 'confirms'],
    [{ headers: { ...TAGGED, ...DATED } }, { headers: DATED }, 'confirms'],
    [{ headers: TAGGED }, {}, 'nothing'],
    [{}, { headers: TAGGED }, 'nothing'],
    [{}, { length: 100 }, 'nothing'],
    [{}, { length: 99, seconds: 60 }, 'nothing'],
    [{}, { length: 100, headers: { date: httpDate(0) } }, 'confirms'],
    [{ headers: TAGGED, softPurgedAtMs: NOW_MS }, { headers: TAGGED }, 'confirms'],
    [{ headers: DATED, softPurgedAtMs: NOW_MS }, { headers: DATED }, 'nothing'],
    [
      { headers: { ...FRESH, etag: 'W/"a"' }, softPurgedAtMs: NOW_MS },
      { headers: { etag: 'W/"a"' } },
      'nothing',
    ],
  ],
)

const FILLED = {
  anonymously: {},
  'by a user': { asks: COOKIE, headers: cc('public, max-age=60') },
  'under Vary': { asks: COOKIE, headers: { ...FRESH, vary: 'cookie' } },
  'under a key': { asks: COOKIE, route: { key: () => '' } },
}

table(
  'whether an answer that is not stored removes the entry',
  (filled, asks, status, reason, seconds = 0) =>
    supersedes(entryOf(FILLED[filled]), status, reason, requestOf({ asks }), after(seconds)),
  [
    ['anonymously', {}, 200, 'private', true],
    ['anonymously', {}, 401, 'status', true],
    ...[304, 400, 416, 429, 500].map((status) => ['anonymously', {}, status, 'status', false]),
    ...['purged', 'superseded', 'incomplete'].map((reason) => ['anonymously', {}, 200, reason, false]),
    ['anonymously', COOKIE, 200, 'private', false],
    ['anonymously', COOKIE, 401, 'status', 60, false],
    ['anonymously', COOKIE, 200, 'declined', true],
    ['by a user', COOKIE, 200, 'private', false],
    ['by a user', COOKIE, 401, 'status', 60, true],
    ['by a user', {}, 401, 'status', 60, false],
    ['by a user', {}, 404, 'status', true],
    ['under Vary', COOKIE, 403, 'status', true],
    ['under Vary', { ...COOKIE, 'x-api-key': 'k' }, 403, 'status', false],
    ['under a key', COOKIE, 403, 'status', true],
  ],
)

const spelled = (selectors) => selectors.map(({ by, origin = '', value }) => `${by} ${origin}${value}`)
const groups = (value) => ({ 'cache-group-invalidation': value })

table(
  'what a write to /a?x=1 invalidates',
  (status, headers, options) =>
    spelled(invalidatedBy(status, headers, '/a?x=1', hostsOf(options).find('http', 'h'))),
  [
    [204, {}, ['url http://h/a?x=1']],
    [399, {}, ['url http://h/a?x=1']],
    [400, { location: '/b' }, []],
    [
      201,
      { location: 'b', 'content-location': 'http://h/%63' },
      ['url http://h/a?x=1', 'url http://h/b', 'url http://h/c'],
    ],
    [201, { location: 'http://other/b', 'content-location': 'https://h/c' }, ['url http://h/a?x=1']],
    [
      201,
      { location: 'http://h/b' },
      { keyBaseUrl: 'https://k' },
      ['url https://k/a?x=1', 'url https://k/b'],
    ],
    [
      201,
      { location: 'https://k/b' },
      { keyBaseUrl: 'https://k' },
      ['url https://k/a?x=1', 'url https://k/b'],
    ],
    [204, {}, { ignoreQueryString: ['x'] }, ['url http://h/a']],
    [201, { location: '/b' }, { disable: ['/a'] }, ['url http://h/b']],
    [204, {}, { enable: [{ provider: 'mem', url: '/b' }] }, []],
    [500, groups('"g"'), ['group http://hg']],
    [500, groups('7f3a'), ['group http://h7f3a']],
    [500, groups(Array.from({ length: MAX_GROUPS + 1 }, (_, n) => `g${n}`)), ['prefix http://h/']],
  ],
)

const HOSTS = { virtualHosts: { sorted: { sortQuery: true, keyBaseUrl: 'https://k' } } }
const covered = (target) => {
  try {
    return spelled(selectorsFor(target, hostsOf(HOSTS)))
  } catch (error) {
    return error.code
  }
}
const REFUSED = [
  { url: '/a', group: 'g' },
  { groups: ['g'], url: '/a' },
  { groups: 'g' },
  { path: '/a?b' },
  { group: '' },
  { group: 7 },
  { group: 'g'.repeat(MAX_GROUP_LENGTH + 1) },
  { url: 'a' },
  { url: 'http://a b/' },
  {},
]
table("what a caller's purge covers", covered, [
  [{ url: '/a?y&x#top' }, ['url /a?y&x', 'url /a?x&y']],
  [{ url: 'HTTP://Sorted:80/a?y&x' }, ['url https://k/a?x&y']],
  [{ prefix: 'http://h/%61?y&x' }, ['prefix http://h/a?y&x']],
  [{ prefix: '/a?y&x' }, ['prefix /a?y&x']],
  [{ groups: ['a', 'b', 'a'] }, ['group a', 'group b']],
  ...REFUSED.map((target) => [target, 'FST_MODCACHE_INVALID_PURGE']),
  [{ group: '/é' }, ['group /é']],
])

table(
  'the length of a 206 that is the whole',
  (range, asks) => lengthIfWhole(206, { 'content-range': range }, requestOf({ asks })),
  [
    ['bytes 0-9/10', 10],
    ['bytes 0-8/10', undefined],
    ['bytes 1-9/10', undefined],
    ['bytes 0-9/*', undefined],
    ['bytes 0-9/10', { 'if-range': '"a"' }, undefined],
  ],
)

table(
  'the seconds of pause after failures',
  (failures, retryAfter) => backoffMs(failures, retryAfter, NOW_MS) / 1000,
  [
    [1, 0],
    [2, 1],
    [4, 4],
    [99, 30],
    [1, '45', 45],
    [1, httpDate(45), 45],
    [3, 'soon', 2],
    [1, '99999', 3600],
  ],
)

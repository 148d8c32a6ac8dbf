/**
 * For each reason, set-ups that miss for it. `ways` are those in which a case can be run, `says` is what its
 * explanation must have, and `visit` makes its requests and returns the last response. Its default is to send
 * `earlier`, or the request itself, and then the request.
 */

import { Readable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import cacheMem from '@modcache/cache-mem'
import { registerProvider } from '@modcache/core/provider'
import { until } from '../support/command.js'
import { FRESH } from './sites.js'

const PLUGIN = ['plugin']
const PLUGINS = ['plugin', 'proxy']
const PROXIES = ['proxy', 'flags', 'conf']
const FILES = ['flags for files', 'conf for files']

const COOKIE = { cookie: 'id=SECRET' }
const saying = (directives, others) => ({ 'cache-control': directives, ...others })
const by = (words, change) => [words, (setup) => Object.assign(setup, change)]

let skippedMs = 0
const { now } = Date
Date.now = () => now() + skippedMs

async function afterExpiry(site, setup) {
  await site.send(setup)
  skippedMs += 40_000
  return site.send(setup)
}

/** The origin's first call is held until `meanwhile` is over. */
const whileFetching = (meanwhile) => async (site, setup) => {
  let release
  const held = new Promise((resolve) => {
    release = resolve
  })
  setup.hold = (call) => call === 1 && held
  const first = site.send(setup)
  await until(() => setup.calls.length === 1)
  await meanwhile(site, setup)
  release()
  return first
}

/** A set-up that has been mended makes an ordinary visit, unless its mending is what the visit tests. */
const ORDINARY = { visit: undefined, hold: undefined, answer: undefined }

export const CASES = [
  // The request.
  {
    reason: 'disabled',
    ways: PLUGINS,
    core: { disable: ['/shop'] },
    mends: [by(/out of `disable`/, { core: {} })],
  },
  {
    reason: 'disabled',
    ways: ['conf'],
    lines: ['CacheDisable /shop'],
    mends: [by(/out of `CacheDisable`/, { lines: [] })],
  },
  { reason: 'route-disabled', ways: PLUGIN, cache: false, sends: {} },
  {
    reason: 'route-error',
    ways: PLUGIN,
    cache: { key: () => null },
    mends: [by(/mend the function/i, { cache: { key: () => 1 } })],
  },
  { reason: 'skip', ways: PLUGIN, cache: { skip: () => true }, isFine: true },
  { reason: 'authorization', ways: PLUGINS, headers: { authorization: 'Bearer SECRET' } },
  {
    reason: 'authorization',
    ways: PLUGINS,
    headers: { authorization: 'Bearer SECRET' },
    core: { storeAuthorized: true },
  },
  {
    reason: 'authorization',
    ways: ['flags', 'conf'],
    headers: { authorization: 'Bearer SECRET' },
    isFine: true,
  },
  {
    reason: 'request-body',
    headers: { 'content-length': '1' },
    requestBody: 'a',
    isHarmless: true,
    mends: [by(/a GET without a body|a QUERY with/, { headers: {}, requestBody: undefined })],
  },
  { reason: 'request-no-store', headers: saying('no-store'), says: '`no-store`', isHarmless: true },
  { reason: 'request', headers: { pragma: 'no-cache' }, says: '`no-cache`', isHarmless: true },
  { reason: 'request', headers: saying('min-fresh=500'), isHarmless: true },
  { reason: 'upgrade', headers: { upgrade: 'h2c' }, isFine: true },
  { reason: 'hop-by-hop', headers: { connection: 'x-a' }, isFine: true },
  { reason: 'precondition', headers: { 'if-match': '*' }, isFine: true },
  {
    reason: 'bad-target',
    ways: PLUGIN,
    headers: { host: 'a b' },
    isHarmless: true,
    mends: [by(/valid `Host`/, { headers: {} })],
  },
  {
    reason: 'key-too-long',
    url: `/shop/page?a=${'a'.repeat(9000)}`,
    isHarmless: true,
    mends: [by(/shorten the URL/i, { url: '/shop/page?a=a' })],
  },
  { reason: 'only-if-cached', headers: saying('only-if-cached'), isFine: true },
  { reason: 'head', method: 'HEAD', isFine: true },

  // The response's lifetime, and who may share it.
  { reason: 'no-freshness', sends: {} },
  { reason: 'no-freshness', sends: {}, status: 404 },
  { reason: 'no-freshness', sends: {}, headers: COOKIE },
  { reason: 'no-freshness', sends: saying('no-cache'), says: '`no-cache`' },
  { reason: 'no-freshness', ways: PLUGIN, sends: saying('no-cache'), cache: { ttl: 60 }, says: '`no-cache`' },
  { reason: 'no-freshness', ways: PLUGINS, hookSends: saying('no-cache'), says: '`no-cache`' },
  {
    reason: 'no-freshness',
    ways: ['conf'],
    inLocation: ['Header set Cache-Control no-cache'],
    says: '`no-cache`',
  },
  {
    reason: 'no-freshness',
    sends: { ...FRESH, 'modcache-cache-control': 'no-cache' },
    says: '`Modcache-Cache-Control`',
  },
  { reason: 'stale', sends: saying('no-cache', { etag: '"SECRET"' }), says: '`no-cache`' },
  { reason: 'stale', sends: saying('public, max-age=0', { etag: '"SECRET"' }), says: '`max-age=0`' },
  { reason: 'stale', visit: afterExpiry },
  { reason: 'stale', ways: PLUGIN, cache: { ttl: 30 }, sends: { etag: '"a"' }, visit: afterExpiry },
  { reason: 'stale', sends: saying('s-maxage=30'), visit: afterExpiry },
  {
    reason: 'uri-miss',
    ways: PLUGINS,
    says: 'outlived its lifetime',
    // As when a store drops an entry at its expiry.
    async visit(site, setup) {
      await site.send(setup)
      skippedMs += 40_000
      for await (const { url, isFresh } of site.app.modCache.entries())
        if (!isFresh) await site.app.modCache.purge({ url })
      return site.send(setup)
    },
  },
  {
    reason: 'query',
    ways: [...PLUGINS, 'conf'],
    url: '/shop/page?a=SECRET',
    sends: {},
    core: { ignoreNoLastMod: true },
    lines: ['CacheIgnoreNoLastMod On'],
  },
  { reason: 'stale', ways: FILES, url: '/shop/page?a=SECRET' },
  { reason: 'expired', sends: { expires: '0' } },
  { reason: 'expired', ways: PLUGIN, replyOptions: { ttl: 0 } },
  { reason: 'expired', sends: saying('s-maxage=0'), says: '`s-maxage=0`' },
  { reason: 'expired', sends: { ...FRESH, age: '100' } },
  { reason: 'expired', ways: PLUGINS, core: { maxExpire: 0 } },
  { reason: 'expired', ways: ['conf'], lines: ['CacheMaxExpire 0'] },
  { reason: 'no-store', sends: saying('no-store, max-age=30') },
  {
    reason: 'no-store',
    ways: PLUGIN,
    handle: (_, reply) => reply.modCache.noStore() && 'page',
    mends: [by(/remove the call/i, { handle: undefined })],
  },
  {
    reason: 'no-store',
    sends: saying('private, no-cache, no-store', { 'set-cookie': 'id=SECRET', expires: '0' }),
    headers: { ...COOKIE, ...saying('max-age=0') },
    says: '`private`, `no-cache`, and `no-store`',
  },
  { reason: 'private', sends: saying('private, max-age=30') },
  { reason: 'private', sends: saying('private'), headers: COOKIE },
  {
    reason: 'authorization',
    ways: PLUGIN,
    headers: { authorization: 'Bearer SECRET' },
    sends: saying('private'),
  },
  { reason: 'private', ways: PLUGINS, hookSends: saying('private') },
  { reason: 'credentials', headers: COOKIE, says: '`Cookie`' },
  { reason: 'credentials', ways: FILES, headers: COOKIE },
  { reason: 'credentials', headers: { 'x-api-key': 'SECRET' }, says: '`X-Api-Key`' },
  { reason: 'credentials', headers: { cookie: '_ga=SECRET' }, says: 'analytics', isHarmless: true },
  {
    reason: 'credentials',
    ways: ['conf'],
    headers: COOKIE,
    sends: saying('private'),
    inLocation: ['Header set Cache-Control max-age=30'],
  },
  {
    reason: 'miss',
    earlier: { headers: {} },
    headers: COOKIE,
    sends: { 'last-modified': new Date(0).toUTCString() },
    answer: (_, call) => call > 1 && { sends: saying('public, max-age=30') },
    isFine: true,
  },
  { reason: 'status', status: 302, sends: { location: '/SECRET' }, says: '302' },
  { reason: 'status', status: 401, isFine: true },
  {
    reason: 'status',
    status: 206,
    headers: { range: 'bytes=0-3' },
    sends: { ...FRESH, 'content-range': 'bytes 0-3/9' },
    isFine: true,
  },
  { reason: 'status', ways: FILES, url: '/shop/absent', isFine: true },
  {
    reason: 'status',
    status: 503,
    sends: {},
    says: '503',
    isHarmless: true,
    mends: [by(/mend the failure/i, { status: 200, sends: FRESH })],
  },

  // The rest of the response.
  { reason: 'set-cookie', sends: { ...FRESH, 'set-cookie': 'id=SECRET' } },
  { reason: 'set-cookie', sends: { 'set-cookie': 'id=SECRET' } },
  { reason: 'vary-star', sends: { ...FRESH, vary: '*' } },
  { reason: 'vary-star', sends: { ...FRESH, vary: 'Accept, X-Forwarded-For' }, says: '`X-Forwarded-For`' },
  { reason: 'event-stream', sends: { ...FRESH, 'content-type': 'text/event-stream' }, isFine: true },
  {
    reason: 'csp-nonce',
    sends: { ...FRESH, 'content-type': 'text/html', 'content-security-policy': "script-src 'nonce-SECRET'" },
    mends: [
      [
        /use hashes/i,
        ({ sends }) => Object.assign(sends, { 'content-security-policy': "script-src 'sha256-a'" }),
      ],
    ],
  },
  {
    reason: 'headers-too-large',
    ways: PLUGIN,
    sends: { ...FRESH, 'x-a': 'a'.repeat(70_000) },
    visit: (site, { url }) => site.app.inject(url),
    isHarmless: true,
    mends: [by(/smaller headers/, { ...ORDINARY, sends: FRESH })],
  },
  {
    reason: 'too-many-groups',
    sends: { ...FRESH, 'cache-groups': 'a'.repeat(300) },
    isHarmless: true,
    mends: [by(/shorter groups/, { sends: { ...FRESH, 'cache-groups': 'a' } })],
  },
  {
    reason: 'bad-groups',
    sends: { ...FRESH, 'cache-groups': '7f3a' },
    isHarmless: true,
    mends: [[/as in `(.*)`/, ({ sends }, groups) => Object.assign(sends, { 'cache-groups': groups })]],
  },
  {
    reason: 'validator-mismatch',
    sends: { ...FRESH, etag: '"a"' },
    answer: (_, call) => call > 1 && { status: 304, body: '', sends: { etag: '"b"' } },
    visit: afterExpiry,
    isHarmless: true,
    mends: [
      by(/the same validators/, {
        answer: (_, call) => call > 1 && { status: 304, body: '' },
        visit: async (site, setup) => (await afterExpiry(site, setup)) && site.send(setup),
      }),
    ],
  },
  { reason: 'hijacked', ways: PLUGIN, handle: (_, reply) => void reply.hijack().raw.end('page') },
  {
    reason: 'error',
    ways: PLUGIN,
    sends: {},
    handle: () => Promise.reject(Object.assign(new Error('SECRET'), { statusCode: 404 })),
    mends: [by(/`reply.code\(404\).send\(\)`/, { handle: undefined, status: 404 })],
  },

  // Failures of the origin.
  {
    reason: 'error',
    ways: PLUGIN,
    handle: () => Promise.reject(new Error('SECRET')),
    says: 'the handler has failed',
    isHarmless: true,
    mends: [by(/mend the failure/i, { handle: undefined })],
  },
  {
    reason: 'error',
    ways: PROXIES,
    isDown: true,
    says: 'The upstream is not answering',
    isHarmless: true,
    mends: [by(/bring the upstream back|correct .*`(upstream|--upstream|ProxyPass)`/i, { isDown: false })],
  },
  {
    reason: 'error',
    ways: ['proxy', 'conf'],
    proxy: { timeout: 0.05 },
    lines: ['ProxyTimeout 50ms'],
    hold: () => new Promise(() => {}),
    visit: (site, setup) => site.send(setup),
    says: 'The upstream is not answering in time',
    isHarmless: true,
    mends: [by(/answer sooner/, { ...ORDINARY, proxy: {}, lines: [] }), by(/timeout`/i, ORDINARY)],
  },
  {
    reason: 'origin-error',
    answer: (_, call) => call > 1 && { status: 503 },
    visit: afterExpiry,
    isHarmless: true,
    mends: [by(/mend the failure/i, ORDINARY)],
  },
  {
    reason: 'origin-slow',
    ways: PLUGINS,
    core: { lockMaxAge: 0.05 },
    hold: (call) => call > 1 && new Promise(() => {}),
    visit: afterExpiry,
    isHarmless: true,
    mends: [by(/answer sooner/, ORDINARY)],
  },
  {
    reason: 'incomplete',
    ways: PLUGIN,
    handle: (_, reply) => reply.header('content-length', 9).send(Readable.from([Buffer.from('page')])),
    visit: (site, { url }) => site.app.inject(url),
    isHarmless: true,
    mends: [by(/the whole body/, { ...ORDINARY, handle: undefined })],
  },

  // The cache.
  {
    reason: 'purged',
    visit: whileFetching((site, { url }) => site.app.modCache.purge({ url })),
    isFine: true,
  },
  {
    reason: 'superseded',
    ways: PLUGINS,
    core: { lock: false },
    visit: whileFetching((site, setup) => site.send(setup)),
    isFine: true,
  },
  { reason: 'declined', ways: PLUGINS, mem: { maxObjectSize: 1 }, isHarmless: true },
  {
    reason: 'declined',
    ways: ['flags'],
    flags: ['--size', '64kb'],
    body: 'a'.repeat(20_000),
    isHarmless: true,
  },
  {
    reason: 'declined',
    ways: ['flags'],
    flags: ['--disk', 'NEW_DIRECTORY', '--disk-size', '64kb', '--size', '64kb'],
    body: 'a'.repeat(20_000),
    isHarmless: true,
  },
  {
    reason: 'declined',
    ways: ['conf'],
    store: 'disk',
    lines: ['CacheRoot NEW_DIRECTORY', 'CacheMaxFileSize 2'],
    isHarmless: true,
  },
  { reason: 'declined', ways: ['conf'], lines: ['MCacheMaxObjectSize 2'], isHarmless: true },
  {
    reason: 'provider-error',
    ways: PLUGINS,
    provide(app) {
      const begin = () => {
        throw new Error('the store is down')
      }
      registerProvider(app, 'down', {
        lookup: () => [],
        begin,
        open() {},
        update() {},
        remove() {},
        purge() {},
        clear() {},
        close() {},
        stats: () => ({ entries: 0, bytes: 0, evictions: 0 }),
      })
    },
    isHarmless: true,
    mends: [by(/mend the failure/i, { provide: (app) => app.register(cacheMem) })],
  },
  {
    reason: 'lock-timeout',
    ways: ['plugin', 'flags', 'conf'],
    core: { lockMaxAge: 0.05 },
    lines: ['CacheLockMaxAge 1'],
    visit: whileFetching((site, setup) => site.send(setup)),
    isHarmless: true,
    mends: [
      by(/lockMaxAge/i, {
        // Longer than the wait that was allowed before.
        hold: () => setTimeout(1100),
        visit: (site, setup) =>
          Promise.all([site.send(setup), site.send(setup)]).then((both) =>
            both.find(({ cache }) => !cache.includes('stored')),
          ),
      }),
    ],
  },

  // The response was stored, but the request had found no entry.
  { reason: 'uri-miss', visit: (site, setup) => site.send(setup), isFine: true },
  {
    reason: 'uri-miss',
    earlier: { url: '/shop/page?a=1&b=SECRET' },
    url: '/shop/page?b=SECRET&a=1',
    says: 'another order',
    isHarmless: true,
    mends: [by(/in one order/, { earlier: undefined })],
  },
  {
    reason: 'uri-miss',
    earlier: { url: '/shop/page?gclid=1' },
    url: '/shop/page?gclid=SECRET',
    says: 'campaign',
    isHarmless: true,
  },
  {
    reason: 'uri-miss',
    earlier: { url: '/shop/page?a=1&_=1' },
    url: '/shop/page?a=1&_=SECRET',
    says: 'only in `_`',
    mends: [
      by(/leave out `_`/, { earlier: undefined, url: '/shop/page?a=1' }),
      [/in `keepQuery`/, (setup) => Object.assign(setup.core, { keepQuery: ['a'] })],
    ],
  },
  {
    reason: 'uri-miss',
    earlier: { url: '/shop/page?a=1' },
    url: '/shop/page?a=22',
    answer: ({ url }) => ({ body: url }),
    isFine: true,
  },
  {
    reason: 'uri-miss',
    mem: { size: '64kb' },
    lines: ['MCacheSize 64'],
    ways: ['plugin', 'conf'],
    body: 'a'.repeat(10_000),
    async visit(site, setup) {
      for (const name of ['page', ...'abcdefghijkl']) await site.send({ url: `/shop/${name}` })
      return site.send(setup)
    },
    says: 'evicted',
    isHarmless: true,
  },
  {
    reason: 'vary-miss',
    sends: { ...FRESH, vary: 'User-Agent, Origin, Cookie' },
    earlier: { headers: { origin: 'https://a.example', 'user-agent': 'SECRET' } },
    headers: { origin: 'https://SECRET.example', 'user-agent': 'SECRET' },
    says: 'each value of `Origin` an entry',
  },
  {
    reason: 'vary-miss',
    ways: PLUGINS,
    hookSends: { vary: 'Origin' },
    earlier: { headers: {} },
    headers: { origin: 'null' },
    says: '`Origin`',
  },
  {
    reason: 'vary-miss',
    ways: PLUGINS,
    sends: { ...FRESH, vary: 'Accept-Language' },
    earlier: { headers: { 'accept-language': 'de' } },
    headers: { 'accept-language': 'de-CH' },
    says: '`Accept-Language`',
    mends: [
      [
        /give `negotiate` .* for `([\w-]+)`/,
        (setup, name) => Object.assign(setup.core, { negotiate: { [name]: ['de'] } }),
      ],
    ],
  },
  {
    reason: 'vary-miss',
    sends: { ...FRESH, vary: 'Cookie' },
    earlier: { headers: { cookie: 'id=1' } },
    headers: COOKIE,
    says: '`Cookie`',
  },
  {
    reason: 'vary-miss',
    sends: { ...FRESH, vary: 'Cookie' },
    earlier: { headers: {} },
    headers: { cookie: '_ga=1' },
    says: 'analytics',
    isHarmless: true,
  },
  {
    reason: 'vary-miss',
    sends: { ...FRESH, vary: 'Accept-Encoding' },
    earlier: { headers: {} },
    headers: { 'accept-encoding': 'br' },
    isFine: true,
  },
]

import { adminRoutes, watchCache } from '@modcache/admin/internal'
import Fastify from 'fastify'
import t from 'tap'
import { tagsOf } from '../dist/http/patterns.js'
import { BEARER, listen, request, startApp, TOKEN } from './support/app.js'

const TAGS = {
  '/': 'home',
  '/p/1': 'cat_p_1,cat_p',
  '/p/12': 'cat_p_12,cat_p',
  '/c++/a': 'config:system.site',
}
const ORIGINS = ['http://a.test', 'https://a.test', 'http://b.test', 'http://127.0.0.1:8080']
const PATHS = Object.keys(TAGS)
const urls = (origins, paths) => origins.flatMap((origin) => paths.map((path) => origin + path))
const onA = (...paths) => urls(ORIGINS.slice(0, 2), paths)
const everywhere = (...paths) => urls(ORIGINS, paths)
const ALL = everywhere(...PATHS)

/** A site that takes PURGE itself, and a separate listener that takes it for the same cache. */
async function start(t) {
  let ask
  const site = await startApp(t, {
    server: { trustProxy: true },
    core: { groupHeaders: ['x-tags'] },
    admin: { purgeMethod: true },
    routes: (app) => {
      ask = watchCache(app)
      app.get('/*', ({ url }, reply) =>
        reply.headers({ 'cache-control': 'max-age=300', 'x-tags': TAGS[url] }).send(url),
      )
    },
  })
  const options = { token: TOKEN, processes: () => [ask], purgeMethod: true, sitePorts: () => [8080] }
  const listener = await listen(t, Fastify().register(adminRoutes, options))

  /** Fills the cache and sends a PURGE. Gives its status and the URLs that are no longer fresh. */
  async function purge(base, target, headers, body) {
    for (const { protocol, host, pathname } of ALL.map((url) => new URL(url))) {
      await site.send(pathname, { headers: { host, 'x-forwarded-proto': protocol.slice(0, -1) } })
    }
    const sent = { method: 'PURGE', headers: { ...BEARER, host: 'a.test', ...headers }, body }
    const { status } = await request(base, target, sent)
    const fresh = (await site.admin('/entries')).json.filter((entry) => entry.isFresh).map(({ url }) => url)
    return [status, ALL.filter((url) => !fresh.includes(url))]
  }
  return { site, listener, purge }
}

const REGEX = { 'x-purge-method': 'regex' }

const SHAPES = [
  ['MediaWiki', 'http://a.test/p/1', {}, onA('/p/1')],
  ['an absolute target, over Host', 'HTTPS://A.test:443/p/1', { host: 'b.test' }, onA('/p/1')],
  ['a default port in Host', '/p/1', { host: 'a.test:80' }, onA('/p/1')],
  ['an absolute prefix', 'http://a.test/p/.*', REGEX, onA('/p/1', '/p/12')],
  ['a whole host', '/.*', REGEX, onA(...PATHS)],
  ['a whole host, with no method named', '/.*', {}, onA(...PATHS)],
  ["nginx's wildcard", '/p/*', {}, onA('/p/1', '/p/12')],
  ['an escaped prefix', String.raw`/c\+\+/.*`, REGEX, onA('/c++/a')],
  ['Magento', '/', { 'x-magento-tags-pattern': '((^|,)cat_p_1(,|$))' }, everywhere('/p/1')],
  [
    'Magento, with two tags',
    '/',
    { 'x-magento-tags-pattern': '((^|,)cat_p_12(,|$))|((^|,)home(,|$))' },
    everywhere('/', '/p/12'),
  ],
  ["Magento's flush", '/', { 'x-magento-tags-pattern': '.*', host: 'varnish' }, ALL],
  [
    'Proxy Cache Purge',
    '/',
    { 'x-purge-method': 'tags', 'x-cache-tags-pattern': 'cat_p_1|config:system.site' },
    everywhere('/p/1', '/c++/a'),
  ],
  ['Drupal', '/', { 'cache-tags': 'config:system.site cat_p_1' }, everywhere('/p/1', '/c++/a')],
  ['Drupal, with pipes', '/', { 'purge-cache-tags': 'cat_p|other' }, everywhere('/p/1', '/p/12')],
  ['FOSHttpCache', '/', { 'x-cache-tags': 'cat_p_1,cat_p_12' }, everywhere('/p/1', '/p/12')],
  ["FOSHttpCache's clear", '/', { 'clear-cache': 'true' }, ALL],
  ['xkey', '/', { 'xkey-purge': 'cat_p_1', xkey: 'cat_p_12' }, everywhere('/p/1', '/p/12')],
  ['a tracer and a secret', '/p/1', { 'x-datadog-tags': 'a=b', 'x-purge-key': 'secret' }, onA('/p/1')],
]

const REFUSED = [
  ...['cat_p_.*', 'cat_p_(1|12)', 'cat_p_[0-9]+', 'home|', ''].map((value) => [
    '/',
    { 'x-magento-tags-pattern': value },
  ]),
  ...['x-pool', 'x-ban-regex', 'x-url', 'x-shop-tags', 'x-vc-purge-method', 'x-purge-regex'].map((name) => [
    '/',
    { [name]: '.*' },
  ]),
  ['/', { xkey: 'home', 'cache-tags': 'cat_.+' }],
  ['/p/[0-9]+/.*', REGEX],
  ['/.*/1.*', REGEX],
  ['/', { 'content-length': 17 }, '{"tags":["home"]}'],
  ['/', { host: 'a.test/b' }],
]

t.test('a PURGE does what its sender means, or is refused', async (t) => {
  const { site, listener, purge } = await start(t)
  for (const base of [site.base, listener]) {
    for (const [name, target, headers, gone] of SHAPES) {
      t.strictSame(await purge(base, target, headers), [200, gone], name)
    }
    for (const sent of REFUSED) t.strictSame(await purge(base, ...sent), [400, []], JSON.stringify(sent))
  }
})

t.test('a soft purge leaves the entries, stale', async (t) => {
  const { site, purge } = await start(t)
  for (const [headers, stale] of [
    [{ 'xkey-softpurge': 'home' }, everywhere('/')],
    [{ 'fastly-soft-purge': '1' }, onA('/')],
  ]) {
    t.strictSame(await purge(site.base, '/', headers), [200, stale])
    t.equal((await site.admin('/entries')).json.length, ALL.length)
  }
})

t.test('on a listener of its own, a path is for every host only if Host names that listener', async (t) => {
  const { listener, purge } = await start(t)
  const { host, port } = new URL(listener)
  for (const name of [host, `cache:${port}`, 'localhost:9', '[::1]:9']) {
    t.strictSame(await purge(listener, '/', { host: name }), [200, everywhere('/')], name)
  }
  t.strictSame(await purge(listener, '/', { host: '127.0.0.1:8080' }), [200, ['http://127.0.0.1:8080/']])
})

t.test(
  'a pattern that is read as a list matches, as an expression, just the tags of that list',
  async (t) => {
    const PIECES = ['a', 'b', 'a', 'b', '|', '|', '(', ')', '(?:', '(^|,)', '(,|$)', '*', '?', '\\-']
    let seed = 7
    const next = (bound) => {
      seed = (seed * 48271) % 2147483647
      return seed % bound
    }
    const wrong = []
    let lists = 0
    for (let run = 0; run < 20_000; run++) {
      const pattern = Array.from({ length: 1 + next(7) }, () => PIECES[next(PIECES.length)]).join('')
      const tags = tagsOf(pattern)
      if (tags === undefined) continue
      lists++
      const whole = new RegExp(`^(?:${pattern})$`)
      const candidates = [...tags, '', 'a', 'b', 'ab', 'ba', 'aa', 'a-']
      if (candidates.some((tag) => whole.test(tag) !== tags.includes(tag))) wrong.push(pattern)
    }
    t.strictSame(wrong.slice(0, 5), [])
    t.ok(lists > 1000)
  },
)

t.test("a purge of tags is no success while the responses' tags are not groups", async (t) => {
  const routes = (app) =>
    app.get('/', (_request, reply) =>
      reply.headers({ 'cache-control': 'max-age=300', 'x-magento-tags': 'a,b' }).send('page'),
    )
  for (const [groupHeaders, status] of [
    [[], 400],
    [['x-magento-tags'], 200],
  ]) {
    const { send, isHit } = await startApp(t, {
      core: { groupHeaders },
      admin: { purgeMethod: true },
      routes,
    })
    await send('/')
    const answer = await send('/', { method: 'PURGE', headers: { ...BEARER, 'x-magento-tags-pattern': 'a' } })
    t.strictSame([answer.status, await isHit('/')], [status, status === 400])
  }
})

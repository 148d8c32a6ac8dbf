import { Agent } from 'node:http'
import t from 'tap'
import { withApache } from './support/apache.js'
import { preamble, startBoth } from './support/both-servers.js'
import { read, refuses } from './support/config.js'
import { send, startOrigin } from './support/http.js'

const words = (text) => text.trim().split(/\s+/)
const quoted = (pattern) => `"${pattern.replaceAll('\\', '\\\\')}"`

const PATTERNS = words(String.raw`
  ^/p/.*$ ^/p/a$ ^/p/a\Z ^/p/a\z \A/p/a ^/p/.$ ^/p/..$ ^/p/.{3}$ ^/p/.+.+$ ^/p/[^a]$ ^/p/\W\W$ ^/p/\s ^/p/\S+$
  (?-s)^/p/.*$ (?m)a$ (?m)^b (?m)^$ ^/p/a(?i)b (?i)^/p/ab ^/p/(?i:a)b ^/p/((?i)a|b)b (?i)^/p/é (?i)^/p/[^a]$
  ^/p/é?$ ^/p/é+$ ^/p/[é]$ ^/p/[é]+$ \xc3 \xe9 \x{a9}$ \xa$ \012 \cJ \e \h \v \V\z ^/p/\D$ [\b] a\b ^/p/\W\B\W
  ^/p/[[:alpha:]]+$ ^/p/[[:^alpha:]]+$ [[:space:]] ^/p/[[:punct:]]$ [[:cntrl:]] ^/p/[[:print:]]+$ (?i)^/p/[[:upper:]]$
  ^/p/[]a]$ ^/p/[^]a]$ ^/p/[a-]$ ^/p/a{ ^/p/(a)\1 ^/p/(.)\1 ^/p/(?P<x>a)b ^/p/(?!a).*$ ^/p/.*(?<!/)(?!$) \-
`)
const WILDCARDS = words(String.raw`
  /p/* /p/? /p/?? /p/a* /p/[!a] /p/[^a][^a] /p/[]a] /p/[!]a] /p/[a-] /p/[b-a] /p/a[+-9]b /p/\** /p/[\]] /p/[é][é] /p/é*
`)
const ENDINGS = words(`
  a A b ab aB Ab AB Bb aa a/b a%0A a%0Ab a%0A%0A a%0D a%0Db %0A %0B %08 %1B %20 %C2%A0 %C2%85 %E2%80%A8 a%E2%80%A9
  %C3%A9 %C3%89 %C3%A9%C3%A9 %E3%A9%80 %F0%9F%98%80 %E2%84%AA %5D - * *a a%7B 1 _
`)

/** Random patterns from parts that each have a translation. */
function randomPatterns(count) {
  let seed = 26
  const pick = (list) => {
    seed = (seed * 48_271) % 2_147_483_647
    return list[seed % list.length]
  }
  const atoms = words(String.raw`a b A . é \n \s \S \w \W [^a] [^/] [a\xa9] (a|.) (?i:b) (?-s:.) (.*)`)
  const piece = () =>
    pick([0, 0, 0, 1])
      ? pick(words(String.raw`$ \Z \b \B (?i) (?m) (?!a) (?<!a) (?=.) |`))
      : pick(atoms) + pick(['', '', '*', '*', '+', '?', '{2}', '*?'])
  return Array.from(
    { length: count },
    () => pick(['^/p/', '^/p/', '']) + piece() + piece() + piece() + pick(['$', '']),
  )
}

t.test('a pattern selects the same requests as under httpd', withApache, async (t) => {
  const origin = await startOrigin(t)
  const sections = [
    ...[...PATTERNS, ...randomPatterns(250)].map((pattern) => ['LocationMatch', pattern]),
    ...WILDCARDS.map((pattern) => ['Location', pattern]),
  ]
  const lines = sections.map(
    ([name, pattern], at) => `<${name} ${quoted(pattern)}>\nHeader always append X-Matched ${at}\n</${name}>`,
  )
  const { httpd, modcache } = await startBoth(
    t,
    `${preamble(['headers', 'proxy', 'proxy_http', 'cache', 'cache_disk'])}
    ${lines.join('\n')}
    CacheRoot \${WORK}/cache
    CacheQuickHandler Off
    CacheEnable disk /stored
    ProxyPassMatch ^/m/(..)(.*)$ ${origin.url}/$2/$1
    ProxyPass / ${origin.url}/
    <LocationMatch "^/admin/.*$">
      Require all denied
    </LocationMatch>
    <LocationMatch "^/stored/(..|a.*z)$">
      CacheDisable on
    </LocationMatch>`,
  )
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  t.teardown(() => agent.destroy())
  const onBoth = async (ask) => [await ask(httpd.url), await ask(modcache.url)]

  for (const ending of ENDINGS) {
    const [theirs, ours] = await onBoth(async (url) => {
      const { headers } = await send(url, `/p/${ending}`, { agent })
      return headers['x-matched'].split(', ').map((at) => sections[at].join(' '))
    })
    t.strictSame(ours, theirs, ending)
  }
  for (const ending of ['%0A', '%0D', '%E2%80%A8', '%0A/a'])
    t.same(await onBoth(async (url) => (await send(url, `/admin/users${ending}`)).status), [403, 403], ending)
  t.equal((await send(modcache.url, '/admin/\xff')).status, 400, 'a byte that is not UTF-8')

  const targets = await onBoth(async (url) => (await send(url, '/m/%C3%A9a')).body.toUpperCase())
  t.same(targets, ['ORIGIN /A/%C3%A9', 'ORIGIN /A/%C3%A9'], 'groups count bytes')

  for (const [ending, calls] of Object.entries({ '%C3%A9': 2, '%C3%A9a': 1, 'a%E2%80%A8z': 2 })) {
    const counts = await onBoth(async (url) => {
      const before = origin.requests.length
      for (const _ of [1, 2]) await send(url, `/stored/${ending}`, { agent })
      return origin.requests.length - before
    })
    t.same(counts, [calls, calls], `CacheDisable and ${ending}`)
  }
})

t.test('what has no exact translation is refused', async (t) => {
  for (const pattern of words(String.raw`
    a++ a*+ (?>a) (?x)a (?U)a* (?|a) (?#a) (*UTF8)a \Qa\E \pL \R \K \X41 \u0041 \x{100} \8 a{,3} [[:<:]] [:alpha:] [[.a.]]
    (a)?\1 (a)|\1 \1(a) (?i)(.)\1 [z-a] [a (a a) (?1) \g1 \k<a>
  `))
    refuses(t, `<LocationMatch ${quoted(pattern)}>\nCacheDisable on\n</LocationMatch>`, 1, /cannot use/)
  for (const line of ['ProxyPassMatch ^/(?:(a)|b)+ http://a/$1', 'RegexDefaultOptions -DOTALL'])
    t.match(read(line).skipped, [{ hazard: String }], line)
})

t.test('the wildcards of Include count bytes', async (t) => {
  const files = { 'é.conf': 'CacheDisable /two', 'e.conf': 'CacheDisable /one' }
  t.same(read('Include ??.conf', { files }).cache.disable, ['/two'])
})

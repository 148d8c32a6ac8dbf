import { readHttpdConfig } from '@modcache/cli'
import t from 'tap'
import { fixture, read, refuses } from './support/config.js'

const messagesOf = (config) => config.notes.map(({ message }) => message).join('\n')

t.test('each directive sets its option, in seconds and bytes', async (t) => {
  const { cache, providers, notes, skipped } = readHttpdConfig(fixture('every-directive.conf'))
  t.strictSame(cache, {
    enable: [
      { provider: 'mem', url: '/manual' },
      { provider: 'fd', url: '/images' },
      { provider: 'keyv', url: '/shared' },
      { provider: 'disk', url: '/' },
    ],
    disable: ['/basket'],
    maxExpire: 7200,
    minExpire: 30,
    defaultExpire: 600,
    lastModifiedFactor: 0.25,
    ignoreNoLastMod: true,
    ignoreCacheControl: 'request',
    ignoreHeaders: ['Set-Cookie', 'X-Trace'],
    ignoreQueryString: false,
    ignoreUrlSessionIdentifiers: ['sid'],
    keyBaseUrl: 'https://www.example.com',
    storePrivate: false,
    storeNoStore: false,
    storeExpired: true,
    staleOnError: 7200,
    lock: true,
    lockMaxAge: 3,
    quickHandler: false,
    header: true,
    detailHeader: true,
    locations: [{ url: '/prices', maxExpire: 10, staleOnError: 10 }],
  })
  const shared = { maxObjectCount: 500, minObjectSize: 10, maxObjectSize: 20_000, removalAlgorithm: 'gdsf' }
  t.strictSame(providers, [
    { type: 'mem', options: { size: 4096 * 1024, ...shared, maxStreamingBuffer: 8000 } },
    { type: 'fd', options: shared },
    {
      type: 'keyv',
      options: { maxObjectSize: 50_000, minTime: 60, maxTime: 3600 },
      redisUrl: 'redis://127.0.0.1:6390',
    },
    {
      type: 'disk',
      options: {
        root: '/srv/web cache/pages',
        size: 2048 * 1024,
        dirLevels: 4,
        dirLength: 5,
        minFileSize: 64,
        maxFileSize: 64_000,
        expiryCheck: false,
        timeMargin: 5,
        gcInterval: 5400,
        gcDaily: '03:30',
        gcUnused: [
          { url: '/news', after: 43_200 },
          { url: '/', after: 1800 },
        ],
        gcClean: [{ url: '/archive', after: 86_400 }],
        gcMemUsage: 128 * 1024,
      },
    },
  ])
  t.same([notes, skipped], [[], []])
})

t.test('a unit suffix is honoured, and other trailing text refused', async (t) => {
  const { cache, providers } = read(
    'CacheEnable disk /\nCacheRoot /c\nCacheSize 1G\nCacheMaxFileSize 10M\nCacheMinFileSize 1.5kb\nCacheGcInterval 90m\nCacheMaxExpire 2H',
  )
  t.same(providers[0].options, {
    root: '/c',
    size: 2 ** 30,
    maxFileSize: 10 * 2 ** 20,
    minFileSize: 1536,
    gcInterval: 5400,
  })
  t.equal(cache.maxExpire, 7200)
  for (const value of ['10x', '1,000', '-1', '1e3', '0x10', '10;', '1.5', 'lots']) {
    refuses(
      t,
      `\nCacheMaxFileSize ${value}`,
      2,
      `takes a number of bytes, or a size such as 10M, not '${value}'`,
    )
  }
  refuses(t, 'CacheMaxExpire 10 minutes', 1, /has 2 arguments/)
  refuses(t, 'CacheLastModifiedFactor 0,1', 1, /not '0,1'/)
})

t.test('the last single value wins, lists accumulate, and None empties them', async (t) => {
  const { cache } = read(`CacheMaxExpire 1\nCacheMaxExpire 2
    CacheIgnoreHeaders A\nCacheIgnoreHeaders none\nCacheIgnoreHeaders B\nCacheIgnoreHeaders C D
    CacheIgnoreURLSessionIdentifiers a\nCacheIgnoreURLSessionIdentifiers NONE`)
  t.same(cache, { enable: [], maxExpire: 2, ignoreHeaders: ['B', 'C', 'D'], ignoreUrlSessionIdentifiers: [] })
})

t.test('CacheIgnoreCacheControl On means what it does in the version that the file is for', async (t) => {
  const line = 'CacheIgnoreCacheControl on'
  const meaning = (rest, options) => read(`${line}\n${rest}`, options).cache.ignoreCacheControl
  t.match(messagesOf(read(line)), 'CacheIgnoreCacheControl Request')
  for (const rest of ['', 'LoadModule disk_cache_module a.so', 'CacheIgnoreHeaders A', 'Require valid-user'])
    t.equal(meaning(rest), true, rest)
  for (const rest of [
    'CacheLock On',
    'CacheQuickHandler Off',
    'CacheEnable socache /',
    'LoadModule cache_disk_module a.so',
    'LoadModule authz_host_module a.so',
    '<IfModule !mod_cache_disk.c>\n</IfModule>',
    '<IfModule cache_module>\n</IfModule>',
    '<IfDefine NO>\nCacheHeader On\n</IfDefine>',
    '<Directory />\nRequire all granted\n</Directory>',
    'IncludeOptional none',
  ])
    t.equal(meaning(rest), 'request', rest)
  t.equal(meaning('', { httpdVersion: '2.2' }), 'request')
  t.equal(meaning('CacheLock On', { httpdVersion: '2.0' }), true)
})

t.test('CacheStaleOnError is the maxExpire in force, or 0', async (t) => {
  t.equal(read('CacheStaleOnError On').cache.staleOnError, 86_400)
  t.equal(read('CacheStaleOnError Off\nCacheMaxExpire 9').cache.staleOnError, 0)
  const { cache } = read('CacheStaleOnError On\n<VirtualHost *>\nCacheMaxExpire 9\n</VirtualHost>')
  t.equal(cache.virtualHosts['*'].staleOnError, 9)
})

t.test('directives that are not needed get a note', async (t) => {
  for (const name of [
    'CacheLockPath',
    'CacheReadSize',
    'CacheReadTime',
    'CacheSocacheReadSize',
    'CacheSocacheReadTime',
    'CacheForceCompletion',
    'CacheNegotiatedDocs',
  ]) {
    t.match(read(`${name} 1`).notes[0], { line: 1, message: `${name} is not needed` })
  }
})

t.test('socache is memory or Redis', async (t) => {
  const providersOf = (lines) => read(`CacheEnable SOCACHE /\n${lines}`).providers
  t.same(providersOf('CacheSocache shmcb'), [{ type: 'mem', options: {} }])
  t.same(providersOf('CacheSocache SHMCB:/run/x(512000)\nCacheSocacheMaxSize 900'), [
    { type: 'mem', options: { size: 512_000, maxObjectSize: 900 } },
  ])
  t.equal(providersOf('CacheSocache redis:[::1]:7000')[0].redisUrl, 'redis://[::1]:7000')
  t.same(providersOf('CacheEnable mem /a\nMCacheSize 8'), [
    { type: 'mem', options: {} },
    { type: 'mem', options: { name: 'mem-2', size: 8192 } },
  ])
  refuses(t, 'CacheSocache memcache:a:11211', 1, /'memcache', which is not supported. Use shmcb or redis/)
  refuses(t, 'CacheSocache redis:a:1,b:2', 1, /one server/)
})

t.test('a section gives the url, and its rules come first', async (t) => {
  const config = read(`CacheRoot /c
    CacheEnable disk /
    <Location /a>
      CacheEnable mem
      CacheStoreExpired On
      CacheMaxFileSize 5
    </Location>
    <LocationMatch "(?i)\\.png\\z">
      CacheEnable fd
    </LocationMatch>
    <Location ~ ^/u/[[:digit:]]+>
      CacheDisable On
    </Location>
    <Location /shop/*/cart.?s>
      CacheDisable on
    </Location>`)
  t.strictSame(config.cache, {
    enable: [
      { provider: 'mem', url: '/a' },
      { provider: 'fd', url: /\.png$/i },
      { provider: 'disk', url: '/' },
    ],
    disable: [/^\/u\/[0-9]+/, /^\/shop\/[^/]*\/cart\.[^/]s$(?<bytes>)/],
    locations: [{ url: '/a', storeExpired: true }],
  })
  t.same(config.providers[2].options, { root: '/c' })
  t.match(config.notes, [{ line: 6, message: /CacheMaxFileSize is skipped/ }])
})

t.test('a pattern that JavaScript would misread is an error only where it is used', async (t) => {
  refuses(t, '<LocationMatch \\Qa.b\\E>\nCacheDisable on\n</LocationMatch>', 1, /it has \\Q/)
  refuses(t, '<LocationMatch a++>\nCacheDisable on\n</LocationMatch>', 1, /JavaScript cannot use/)
  t.equal(read('<LocationMatch a++>\nExpiresActive On\n</LocationMatch>').skipped.length, 1)
})

t.test('forward proxying is refused', async (t) => {
  for (const line of [
    'CacheEnable disk http://host/',
    'CacheEnable disk ftp://',
    'CacheDisable http://host/',
    'ProxyRequests On',
  ]) {
    refuses(t, line, 1, /forward proxy/)
  }
  t.same(read('ProxyRequests Off').skipped, [])
})

t.test('what a plugin would refuse is refused at its line', async (t) => {
  refuses(t, '\nCacheEnable disk /', 2, /needs a CacheRoot/)
  refuses(t, 'CacheEnable disk', 1, /a cache type and a path/)
  refuses(t, 'CacheEnable dsik /', 1, /Did you mean disk\?/)
  refuses(t, 'CacheEnable mem manual', 1, /starts with '\/'/)
  refuses(t, 'CacheDisable on', 1, /only inside <Location>/)
  refuses(
    t,
    'CacheEnable disk /\nCacheRoot /c\nCacheDirLevels 7\nCacheDirLength 3',
    4,
    /21, and the most is 20/,
  )
  refuses(
    t,
    'CacheEnable mem /\nMCacheMinObjectSize 9\nMCacheMaxObjectSize 8',
    2,
    /above MCacheMaxObjectSize/,
  )
  refuses(t, '<Location />\nCacheRoot /c\n</Location>', 2, /not allowed inside <Location>/)
  for (const line of [
    'CacheDirLevels 0',
    'CacheSize 0',
    'CacheGcDaily 24:00',
    'CacheGcMemUsage 0',
    'CacheGcInterval 0',
    'CacheLockMaxAge 0',
    'CacheLock yes',
    'CacheIgnoreHeaders Content-Encoding',
    'CacheIgnoreHeaders A,B',
    'CacheKeyBaseURL http://a/b',
    'CacheSocacheMaxTime 0',
    'Listen 70000',
    'ProxyPass /a* http://a',
    'ProxyPass / a:80',
  ]) {
    refuses(t, line, 1, new RegExp(`: ${line.split(' ')[0]} takes `))
  }
})

t.test('a limit above the size of the cache is lowered, with a note', async (t) => {
  const config = read('CacheEnable mem /\nMCacheSize 1\nMCacheMaxObjectSize 5000')
  t.same(config.providers[0].options, { size: 1024, maxObjectSize: 1024 })
  t.match(config.notes, [{ line: 3, message: /lowered to 1024/ }])
})

t.test('a misspelt cache directive gets a suggestion', async (t) => {
  for (const [wrong, right] of [
    ['CacheEnabel', 'CacheEnable'],
    ['cahceroot', 'CacheRoot'],
    ['MCacheMaxObjSize', 'MCacheMaxObjectSize'],
    ['KacheSize', 'CacheSize'],
    ['ChacheRoot', 'CacheRoot'],
    ['CachEnable', 'CacheEnable'],
    ['MCahceSize', 'MCacheSize'],
  ]) {
    refuses(
      t,
      `\n\n${wrong} 1`,
      3,
      `httpd.conf:3: '${wrong}' is not a cache directive. Did you mean ${right}?`,
    )
  }
  refuses(t, '<Directory />\nCacheEverythingForEver On\n</Directory>', 2, /not a cache directive/)
  t.same(read('TraceEnable Off\nCacheFile /a\nAuthnCacheEnable\nLDAPCacheTTL 1').skipped.length, 3)
})

t.test('ProxyPass keeps the order of the file', async (t) => {
  const { hosts, notes } = read(`ProxyPass /a/private !
    ProxyPass /a http://one:81/v1 timeout=5 retry=0
    ProxyPass /a/b http://two
    ProxyPassReverse /a http://one:81/v1/
    ProxyPassReverse /old http://old.example
    ProxyTimeout 9
    <Location /c>
      ProxyPass http://three/
      ProxyPreserveHost On
    </Location>`)
  t.strictSame(hosts, [
    {
      names: ['*'],
      proxyPass: [
        { prefix: '/c', upstream: 'http://three/', addsSlash: true, timeout: 9, preserveHost: true },
        { prefix: '/a/private' },
        { prefix: '/a', upstream: 'http://one:81/v1', timeout: 5 },
      ],
      proxyPassReverse: [{ prefix: '/old', upstream: 'http://old.example' }],
    },
  ])
  t.match(notes, [
    { line: 2, message: /'retry' is skipped/ },
    { line: 3, message: /never applies/ },
  ])
})

t.test('virtual hosts inherit, and share providers that have the same settings', async (t) => {
  const { cache, providers } = read(`CacheRoot /c
    CacheEnable disk /
    CacheIgnoreHeaders A
    <Location /l>
      CacheMaxExpire 1
    </Location>
    <VirtualHost *:80>
      ServerName http://A.example:80
      ServerAlias *.a.example
    </VirtualHost>
    <VirtualHost *:80>
      ServerName b.example
      ServerAlias www.a.example
      CacheEnable mem /m
      CacheIgnoreHeaders B
      <Location /l/2>
        CacheMaxExpire 2
      </Location>
    </VirtualHost>`)
  t.same(
    providers.map(({ type }) => type),
    ['disk', 'mem'],
  )
  t.same(cache.enable, [{ provider: 'disk', url: '/' }])
  t.strictSame(cache.virtualHosts, {
    'a.example': {},
    '*.a.example': {},
    '*': {},
    'b.example': {
      enable: [{ provider: 'mem', url: '/m' }],
      ignoreHeaders: ['B'],
      locations: [
        { url: '/l', maxExpire: 1 },
        { url: '/l/2', maxExpire: 2 },
      ],
    },
  })
})

t.test("a host's sections and its own CacheRoot apply to inherited rules", async (t) => {
  const { cache, providers } = read(`CacheEnable disk /
    <VirtualHost *:80>
      CacheRoot /one
      <Location /m>
        CacheEnable mem
      </Location>
    </VirtualHost>
    <VirtualHost *:81>
      CacheRoot /two
    </VirtualHost>`)
  t.same(
    providers.map(({ options }) => options),
    [{}, { root: '/one' }, { name: 'disk-2', root: '/two' }],
  )
  t.strictSame(cache, {
    enable: [],
    virtualHosts: {
      '*:80': {
        enable: [
          { provider: 'mem', url: '/m' },
          { provider: 'disk', url: '/' },
        ],
      },
      '*:81': { enable: [{ provider: 'disk-2', url: '/' }] },
    },
  })
})

t.test('a line that does less than it seems to gets a note', async (t) => {
  t.match(messagesOf(read('CacheEnable mem /a/*')), "'*' is no wildcard in CacheEnable")
  t.match(messagesOf(read('CacheDisable /*.php')), "'*' is no wildcard in CacheDisable")
  t.match(read('CacheEnable mem /\n# was c:\\\nCacheDisable /a').notes, [
    { line: 2, message: 'the next line' },
  ])
  t.same(read('CacheEnable mem /\n#CacheIgnoreHeaders A \\\n# B').notes, [])

  const small = read('CacheEnable disk /\nCacheRoot /c\nCacheGcMemUsage 16')
  t.equal(small.providers[0].options.gcMemUsage, 65_536)
  t.match(messagesOf(small), 'raised to 64 KB')
})

t.test('an error does not repeat a password', async (t) => {
  refuses(t, 'ProxyPass / http://ann:secret@a/', 1, "not 'http://***@a/'")
  refuses(t, 'CacheSocache redis:ann:secret@a:1', 1, "not 'redis:***@a:1'")
})

t.test('skipping the way to an application server would expose its source', async (t) => {
  for (const target of ['fcgi://127.0.0.1:9000/www/$1', 'unix:/run/a.sock|fcgi://localhost/www']) {
    t.match(read(`ProxyPassMatch ^/(.*php)$ ${target}`).skipped, [{ hazard: 'runs files' }])
  }
})

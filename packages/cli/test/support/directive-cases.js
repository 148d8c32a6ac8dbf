// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders

/**
 * One virtual host for each case, under httpd and under modcache. Each case is:
 *
 * - the lines under test;
 * - the requests, as paths or as objects with a `path`;
 * - what both servers answer. A star means that the origin was asked, and the values of the headers in `shows` follow.
 *
 * `given` surrounds the lines, with `%%` in their place. httpd also runs the host without them, and must then answer
 * otherwise, unless the case is `unseen`: a line that a client cannot notice. The origin sends the headers that a
 * request's `origin` has, and reports the URL that it was asked for in `x-url`.
 */

const gzip = (path, headers) => ({ path, headers: { 'accept-encoding': 'gzip', ...headers } })
const from = (path, ...hosts) => hosts.map((host) => ({ path, localAddress: `127.0.0.${host}` }))
const twice = (origin, second) => [
  { path: '/c/a', origin },
  { path: '/c/a', origin, ...second },
]

const fresh = { 'cache-control': 'max-age=600' }
const old = { 'last-modified': new Date(1e12).toUTCString() }
const type = { shows: ['content-type'] }
const coding = { shows: ['content-encoding'] }
const url = { shows: ['x-url'] }
const flag = { shows: ['x-flag'] }
const FLAG = 'Header set X-Flag yes'
const closed = {
  given: '<Directory />\nRequire all denied\n</Directory>\n<Directory ${SITE}>\n%%\n</Directory>',
}
const inSite = { given: '<Directory ${SITE}>\n%%\n</Directory>' }
const compressing = { given: 'SetOutputFilter DEFLATE\n%%', ...coding }
const cached = (lines = '') => ({ given: `CacheRoot \${WORK}/cache\nCacheEnable disk /c/\n${lines}\n%%` })
const inMemory = { given: 'CacheSocache shmcb\nCacheEnable socache /c/\n%%' }
const secure = (lines, host = 'localhost') => ({
  given: `SSLProxyEngine on\nProxyPass /s/ https://${host}:\${TLS_ORIGIN_PORT}/\n${lines}\n%%`,
})
const TRUST = 'SSLProxyVerify require\nSSLProxyCACertificateFile ${SITE}/origin.pem'
const unseen = { ...cached(), unseen: true }

export const DIRECTIVE_CASES = [
  // Types.
  [
    'ExpiresByType text/javascript A60',
    ['/a.js'],
    '200 max-age=60',
    { given: 'ExpiresActive On\n%%', shows: ['cache-control'] },
  ],
  ['AddOutputFilterByType DEFLATE text/javascript', [gzip('/a.js')], '200 gzip', coding],
  [
    'AddDefaultCharset ISO-8859-1',
    [
      '/a.html',
      '/a.css',
      { path: '/c/a', origin: { 'content-type': 'text/plain' } },
      { path: '/c/a', origin: { 'content-type': 'text/html; charset=koi8-r' } },
    ],
    '200 text/html; charset=ISO-8859-1 | 200 text/css | 200* text/plain; charset=ISO-8859-1 | 200* text/html; charset=koi8-r',
    type,
  ],
  ['AddDefaultCharset On', ['/a.html'], '200 text/html; charset=iso-8859-1', type],
  [
    'AddDefaultCharset Off',
    ['/a.html'],
    '200 text/html',
    { given: 'AddDefaultCharset utf-8\n<Files a.html>\n%%\n</Files>', ...type },
  ],
  [
    'AddType text/x-Own .JS odd',
    ['/a.js', '/a.odd', '/a.css', '/c/a.odd', { path: '/c/a.odd', origin: { 'content-type': 'a/b' } }],
    '200 text/x-own | 200 text/x-own | 200 text/css | 200* text/x-own | 200* a/b',
    type,
  ],
  ['RemoveType .css', ['/a.css', '/a.odd', '/a.html.fr'], '200 - | 200 - | 200 text/html', type],
  ['ForceType image/gif', ['/a.html', '/a.odd'], '200 image/gif | 200 image/gif', { ...inSite, ...type }],
  [
    'ForceType None',
    ['/a.html'],
    '200 text/html',
    { given: '<Directory />\nForceType a/b\n</Directory>\n<Files a.html>\n%%\n</Files>', ...type },
  ],
  ['AddCharset KOI8-R .fr', ['/a.html.fr'], '200 text/html; charset=koi8-r', type],
  ['AddLanguage fr .fr', ['/a.html.fr', '/a.html'], '200 fr | 200 -', { shows: ['content-language'] }],
  ['AddEncoding x-odd .odd', ['/a.odd'], '200 x-odd', coding],
  ...[
    ['Charset', 'koi8-r', 'content-type', 'text/html'],
    ['Language', 'fr', 'content-language', '-'],
    ['Encoding', 'x-odd', 'content-encoding', '-'],
    ['OutputFilter', 'DEFLATE', 'content-encoding', '-'],
  ].map(([name, value, header, left]) => [
    `Remove${name} .fr`,
    [gzip('/a.html.fr')],
    `200 ${left}`,
    { given: `Add${name} ${value} .fr\n${inSite.given}`, shows: [header] },
  ]),
  [
    'RemoveType js',
    ['/a.js', '/a.js', '/a.js'],
    '200 - | 200 - | 200 -',
    { ...cached('CacheEnable disk /'), ...type },
  ],
  ['FileETag None', ['/a.js'], '200 -', { shows: ['etag'] }],

  // Compression.
  [
    'SetOutputFilter DEFLATE',
    [gzip('/a.odd'), gzip('/c/a'), '/a.odd'],
    '200 gzip | 200* gzip | 200 -',
    coding,
  ],
  [
    'SetOutputFilter BROTLI_COMPRESS;DEFLATE',
    ['gzip, br', 'gzip'].map((value) => gzip('/a.js', { 'accept-encoding': value })),
    '200 br | 200 gzip',
    coding,
  ],
  [
    'AddOutputFilterByType BROTLI_COMPRESS text/css',
    ['gzip, br', 'gzip'].map((value) => gzip('/a.css', { 'accept-encoding': value })),
    '200 br | 200 -',
    coding,
  ],
  [
    'AddOutputFilter DEFLATE css',
    [gzip('/a.css', { 'accept-encoding': 'br, gzip' }), gzip('/a.js'), gzip('/c/a.css')],
    '200 gzip | 200 - | 200* gzip',
    coding,
  ],
  [
    'SetEnvIfNoCase Request_URI \\.(?:CSS|gif)$ no-gzip',
    [gzip('/a.css?a'), gzip('/a.js')],
    '200 - | 200 gzip',
    compressing,
  ],
  ['SetEnv no-gzip 1', [gzip('/a.css')], '200 -', compressing],
  [
    'BrowserMatch ^Old gzip-only-text/html',
    ['/a.css', '/a.html'].map((path) => gzip(path, { 'user-agent': 'Old/4' })),
    '200 - | 200 gzip',
    compressing,
  ],
  [
    'BrowserMatchNoCase \\bmsie !no-gzip',
    ['Old MSIE', 'Old'].map((agent) => gzip('/a.css', { 'user-agent': agent })),
    '200 gzip | 200 -',
    { ...compressing, given: 'SetOutputFilter DEFLATE\nBrowserMatch ^Old no-gzip\n%%' },
  ],

  // Files.
  [
    'DirectoryIndex missing.html start.html index.html',
    ['/folder/'],
    '200 folder/start.html',
    { shows: ['body'] },
  ],
  ['DirectoryIndex disabled', ['/folder/'], '404'],
  [
    'DirectoryIndex start.html',
    ['/folder/'],
    '403',
    { given: '<Files start.html>\nRequire all denied\n</Files>\n%%' },
  ],
  ['Options -FollowSymLinks', ['/link.js', '/linked/start.html', '/a.js'], '403 | 403 | 200', inSite],
  [
    'Options SymLinksIfOwnerMatch',
    ['/link.js'],
    '200',
    {
      given: `<Directory />\nOptions FollowSymLinks\n</Directory>\n<Directory \${SITE}>\nOptions None\n%%\n</Directory>`,
    },
  ],
  ['TraceEnable Off', [{ path: '/c/a', method: 'TRACE' }], '405'],
  ['RedirectPermanent /a.js /b', ['/a.js'], '301'],
  ['RedirectTemp /a.js /b', ['/a.js'], '302'],

  // Access.
  [
    '<IfVersion >= 2.4>\nRequire all granted\n</IfVersion>\n<IfVersion < 2.4>\nDeny from all\n</IfVersion>',
    ['/a.js'],
    '200',
    closed,
  ],
  ['<RequireAll>\nRequire all granted\n</RequireAll>', ['/a.js'], '200', closed],
  [
    '<RequireAll>\nRequire all granted\nRequire not ip 127.0.0.2\n</RequireAll>',
    from('/a.js', 1, 2),
    '200 | 403',
    closed,
  ],
  [
    '<RequireAny>\nRequire ip 127.0.0.2\n<RequireAll>\nRequire local\nRequire ip 127.0.0.3\n</RequireAll>\n</RequireAny>\nRequire ip 127.0.0.4',
    from('/a.js', 1, 2, 3, 4),
    '403 | 200 | 200 | 200',
    closed,
  ],
  [
    '<RequireAll>\nRequire local\n<RequireNone>\nRequire ip 127.0.0.2\nRequire ip 127.0.0.3\n</RequireNone>\n</RequireAll>',
    from('/a.js', 1, 2, 3),
    '200 | 403 | 403',
    closed,
  ],

  ...[
    '<FilesMatch ^odd.*\\.txt$>',
    '<Files ~ "^odd...\\.txt\\z">',
    '<Files odd???.txt>',
    '<DirectoryMatch /odd.{3}/>',
    '<Directory ${SITE}/odd???>',
  ].map((section) => [
    `${section}\nRequire all denied\n</${/\w+/.exec(section)}>`,
    ['/odd%0A%C3%A9/odd%0A%C3%A9.txt', '/a.js'],
    '403 | 200',
  ]),

  // Conditions and includes.
  ...[
    '> 2.4',
    '>= 2.3.99',
    '2.4',
    '!= 2.4',
    '<= 2',
    '< 3',
    '~ ^2\\.4',
    '!~ ^2\\.4',
    '= /^2.2/',
    '!< 2.4.0',
  ].map((test) => {
    const holds = !['2.4', '<= 2', '!~ ^2\\.4', '= /^2.2/'].includes(test)
    return [
      `<IfVersion ${test}>\n${FLAG}\n</IfVersion>`,
      ['/a.js'],
      holds ? '200 yes' : '200 -',
      { ...flag, unseen: !holds },
    ]
  }),
  [`<IfFile \${SITE}/a.js>\n<IfFile !missing>\n${FLAG}\n</IfFile>\n</IfFile>`, ['/a.js'], '200 yes', flag],
  [`Define ONE\n<IfDefine ONE>\n${FLAG}\n</IfDefine>`, ['/a.js'], '200 yes', flag],
  [
    'UnDefine TWO',
    ['/a.js'],
    '200 -',
    { given: `Define TWO\n%%\n<IfDefine TWO>\n${FLAG}\n</IfDefine>`, ...flag },
  ],
  ['Include flag.conf', ['/a.js'], '200 yes', flag],
  ['IncludeOptional fla?.conf\nIncludeOptional missing/*.conf', ['/a.js'], '200 yes', flag],

  // The proxy.
  ['ProxyPass /a ${ORIGIN}/b/', ['/a', '/a?q', '/a/x'], '200* /b/ | 200* /b/?q | 200* /b//x', url],
  ['ProxyPass /a ${ORIGIN}/b', ['/a', '/a/x'], '200* /b | 200* /b/x', url],
  ['ProxyPassMatch ^/m ${ORIGIN}/b/', ['/m/x'], '200* /b//m/x', url],
  [
    'SetEnvIf Request_URI ^/folder no-proxy',
    ['/folder/start.html', '/a.js'],
    '200 | 200*',
    { given: '%%\nProxyPass / ${ORIGIN}/' },
  ],
  ['ProxyPreserveHost On', ['/c/a'], '200* true', { shows: ['x-own-host'] }],
  ['ProxyTimeout 1', [{ path: '/c/a', origin: { 'x-wait': 1 } }], '5xx*'],
  [
    'ProxyPassReverse /moved/ http://elsewhere.example/',
    [{ path: '/c/a', origin: { location: 'http://elsewhere.example/b' } }],
    '200* /moved/b',
    { shows: ['location'] },
  ],
  [
    'ProxySet lbmethod=byrequests',
    ['/b/a'],
    '200* /a',
    {
      given: '<Proxy balancer://set>\nBalancerMember ${ORIGIN}\n%%\n</Proxy>\nProxyPass /b/ balancer://set/',
      ...url,
      unseen: true,
    },
  ],
  [
    'SSLProxyCACertificateFile ${SITE}/origin.pem',
    ['/s/a'],
    '200*',
    secure('SSLProxyVerify require\nSSLProxyCACertificateFile ${SITE}/other.pem'),
  ],
  ['SSLProxyCACertificatePath ${SITE}/authorities', ['/s/a'], '200*', secure('SSLProxyVerify require')],
  ['SSLProxyVerify require', ['/s/a'], '5xx', secure('SSLProxyCACertificateFile ${SITE}/other.pem')],
  ['SSLProxyVerify none', ['/s/a'], '200*', secure('SSLProxyVerify require')],
  ['SSLProxyCheckPeerName off', ['/s/a'], '200*', secure(TRUST, '127.0.0.1')],
  ['SSLProxyCheckPeerCN off', ['/s/a'], '200*', secure(TRUST, '127.0.0.1')],
  ['SSLProxyCheckPeerName on', ['/s/a'], '5xx', secure(`${TRUST}\nSSLProxyCheckPeerName off`, '127.0.0.1')],

  // The cache.
  [
    'CacheQuickHandler Off',
    [{ path: '/l/a', origin: fresh }, '/l/a'],
    '200* | 200',
    cached('ProxyPass /l/ ${ORIGIN}/\n<Location /l/>\nCacheEnable disk\n</Location>'),
  ],
  ['CacheMaxExpire 1', twice(old, { isLater: true }), '200* | 200*', cached()],
  ['CacheMinExpire 600', twice(old, { isLater: true }), '200* | 200', cached('CacheLastModifiedFactor 0')],
  ['CacheLastModifiedFactor 0.000000001', twice(old, { isLater: true }), '200* | 200*', cached()],
  ['CacheIgnoreNoLastMod On', twice({}), '200* | 200', cached()],
  ['CacheDefaultExpire 1', twice({}, { isLater: true }), '200* | 200*', cached('CacheIgnoreNoLastMod On')],
  [
    'CacheIgnoreCacheControl On',
    twice(fresh, { headers: { 'cache-control': 'no-cache' } }),
    '200* | 200',
    cached(),
  ],
  ['CacheStorePrivate On', twice({ 'cache-control': 'private, max-age=600' }), '200* | 200', cached()],
  ['CacheStoreNoStore On', twice({ 'cache-control': 'no-store, max-age=600' }), '200* | 200', cached()],
  [
    'CacheStoreExpired On',
    twice({ expires: new Date(1e12).toUTCString(), etag: '"a"' }),
    '200* false | 200* true',
    { ...cached(), shows: ['x-conditional'] },
  ],
  [
    'CacheStaleOnError Off',
    twice({ 'cache-control': 'max-age=1', etag: '"a"' }, { isLater: true, origin: { 'x-status': 503 } }),
    '200* | 5xx*',
    cached(),
  ],
  ['CacheIgnoreQueryString On', twice(fresh, { path: '/c/a?b' }), '200* | 200', cached()],
  ['CacheKeyBaseURL http://base.example/', twice(fresh, { alias: true }), '200* | 200', cached()],
  ['CacheHeader On', twice(fresh), '200* MISS | 200 HIT', { ...cached(), shows: ['x-cache'] }],
  [
    'CacheDetailHeader On',
    twice(fresh),
    '200* "cache miss | 200 "cache hit',
    { ...cached(), shows: ['x-cache-detail'] },
  ],
  ['CacheMinFileSize 100000', twice(fresh), '200* | 200*', cached()],
  ...[
    'CacheDirLevels 3',
    'CacheDirLength 3',
    'CacheLock On',
    'CacheLockMaxAge 3',
    'CacheLockPath ${WORK}/cache',
    'CacheReadSize 1',
    'CacheReadTime 1',
    'CacheNegotiatedDocs On',
  ].map((line) => [line, twice(fresh), '200* | 200', unseen]),
  ...[
    'CacheSocacheMinTime 60',
    'CacheSocacheMaxTime 600',
    'CacheSocacheReadSize 1',
    'CacheSocacheReadTime 1',
  ].map((line) => [line, twice(fresh), '200* | 200', { ...inMemory, unseen: true }]),
].map(([lines, steps, both, others]) => ({
  lines,
  steps: steps.map((step) => (typeof step === 'string' ? { path: step } : step)),
  both,
  given: '%%',
  shows: [],
  ...others,
}))

/** What the hosts share. A case would fail without each of these. */
export const SHARED_LINES = 'ServerRoot ${SITE}\nTypesConfig types\nDocumentRoot ${SITE}\n'

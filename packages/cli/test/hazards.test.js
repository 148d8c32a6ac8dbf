// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders
import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import t from 'tap'
import { PARSER_DIRECTIVES } from '../dist/syntax/parse.js'
import { httpdDirectives, withApache } from './support/apache.js'
import { modcache, serve } from './support/command.js'
import { configFile, directoryWith, read, refuses } from './support/config.js'
import { freePorts, send } from './support/http.js'

const inLocation = (lines) => `<Location /a>\n${lines}\n</Location>`
const kindsOf = (text) => [...new Set(read(text).skipped.flatMap(({ kind }) => kind ?? []))]

t.test('what would change caching, routing or access is a hazard of its kind', async (t) => {
  const byKind = {
    access: [
      ...[
        'Require valid-user',
        'Require not ip 10.1',
        'Require host a.example',
        'Allow from a.example',
        'Deny from env=bot',
        'Satisfy any',
        'AuthMerging And',
        '<RequireAll>\nRequire ip ::1\nRequire valid-user\n</RequireAll>',
        'Require all denied\n<Limit GET>\nRequire all granted\n</Limit>',
        'Deny from all\n<If true>\nAllow from all\n</If>',
        '<Limit GET>\nRequire ip ::1\n</Limit>',
      ].map(inLocation),
      'require all denied',
      'Deny from all',
      'Order allow,deny',
      'AuthType Basic',
      'SSLRequireSSL',
      'LimitRequestLine 100',
      'WSGIAccessScript a.wsgi',
      '<If true>\nTraceEnable Off\n</If>',
      'RewriteRule ^/x - [L,F]',
      'RedirectMatch 404 /\\.svn',
      'ProxyPassMatch a++ !',
      'RequestHeader unset X-User env=outside',
      '<Proxy *>\nRequire ip ::1\n</Proxy>',
      '<FilesMatch a++>\nRequire all denied\n</FilesMatch>',
      '<Location /a>\n<Files b>\nRequire all denied\n</Files>\n</Location>',
      `RemoteIPHeader X-Forwarded-For\n${inLocation('Require local')}`,
      'Listen 80\n<VirtualHost 10.0.0.1:80>\n</VirtualHost>',
    ],
    htaccess: ['AllowOverride All'],
    tls: [
      '<IfModule mod_ssl.c>\nSSLEngine on\n</IfModule>',
      'Listen 443 https',
      '<Proxy *>\nSSLProxyVerify none\n</Proxy>',
      '<VirtualHost *:1>\n</VirtualHost>\n<VirtualHost *:1>\nSSLEngine on\nSSLCertificateFile a\n</VirtualHost>',
    ],
    caching: [
      'SetEnv no-cache 1',
      'SetEnvIf Cookie a= no-cache',
      'SetEnvIfNoCase A b c=1 NO-CACHE=1',
      'BrowserMatch bot no-cache',
      'RewriteRule . - [E=no-cache:1]',
      'Header always set Cache-Control private env=member',
      'Header edit Cache-Control a b',
      '<If "true">\nCacheDisable on\n</If>',
      '<If "true">\nExpiresDefault A1\n</If>',
      '<Directory /a>\nCacheMaxExpire 1\n</Directory>',
    ],
    routing: [
      'RedirectMatch ^/a /b',
      'AliasMatch ^/a /b',
      inLocation('Redirect /b'),
      'FallbackResource /index.html',
      'DirectoryIndex /elsewhere.html',
      'Options Indexes MultiViews',
      'ServerAlias www.*',
      'RedirectRelative On',
      'SetEnvIf Cookie a no-proxy',
      'SetEnvIf Request_URI ^/a !no-proxy',
      'SetEnvIf Request_URI a%20b no-proxy',
      'ProxyPass /a/ http://a/b',
      'ProxyPass / http://a/ noquery',
      'ProxyPass / balancer://a/',
      'ProxyPassMatch ^/(.*) http://$1/',
      'ProxyPassMatch ^/(.*) http://a$1',
      'ProxyPassMatch ^/(.*) http://a/?b=$1',
      '<Proxy balancer://a>\nBalancerMember http://a loadfactor=2\n</Proxy>',
      '<Proxy balancer://a>\nProxySet stickysession=id\n</Proxy>',
    ],
    rewrite: ['RewriteRule a b [R=301]', 'RewriteRule ^/a(.*) http://a/$1 [P]'],
    headers: [
      'Header set A %D',
      'Header set A "expr=%{HTTPS}"',
      'Header set A ${UNSET}',
      'Header echo ^A',
      'DefaultLanguage fr',
      'ProxyAddHeaders Off',
      'SetEnv force-no-vary 1',
      '<If true>\nAddType a/b c\n</If>',
      'Header set Content-Length 1',
      'RequestHeader set Host a',
      'RequestHeader set A b early',
      'RequestHeader append X-Forwarded-Proto https',
    ],
    content: [
      'AddOutputFilterByType SUBSTITUTE text/html',
      'SetOutputFilter INCLUDES;DEFLATE',
      'ErrorDocument 404 /a.html',
      'SetEnvIf A b c\nSetEnvIf c 1 no-gzip',
      'SetEnvIfExpr true no-gzip',
    ],
    scripts: [
      'AddHandler cgi-script .pl',
      'SetHandler python-program',
      'LoadModule php_module a.so',
      'LoadModule php7_module a.so',
      'ScriptAlias /a /b',
      'AddType application/x-httpd-php .html',
      'ProxyPass / ajp://a/',
    ],
    user: ['User ${UNSET}'],
    unknown: ['ModPagespeed on', '<If true>\nXSendFile On\n</If>'],
  }
  for (const [kind, texts] of Object.entries(byKind))
    for (const text of texts) t.same(kindsOf(text), [kind], text.replaceAll('\n', ' | '))
})

t.test('what is supported, or changes nothing, is none', async (t) => {
  for (const text of [
    'Require all granted',
    '<Proxy *>\nOrder allow,deny\nAllow from all\n</Proxy>',
    inLocation('<RequireAny>\nRequire local\n</RequireAny>\nSatisfy All'),
    'AllowOverride None',
    'SSLEngine off',
    'SetEnv a no-cache',
    'SetEnvIf Pragma no-cache nolog',
    'SetEnvIf A b !no-cache',
    'Header append Vary Cookie',
    'Header set A ""',
    'RewriteEngine On',
    inLocation('<Limit GET>\nRequire all granted\n</Limit>'),
    `${inLocation('Require all denied')}\n<Proxy *>\nRequire all granted\n</Proxy>`,
    'MaxRequestWorkers 1\nErrorLog a\nphp_flag a on\nErrorDocument 404 default\nSetEnv proxy-nokeepalive 1',
    'SetOutputFilter DEFLATE',
    'RemoteIPHeader X-Forwarded-For',
    'ProxyPassMatch ^(/a.*) http://a:81$1',
    'ProxyPass /ws ws://a/ws',
    '<Proxy balancer://A>\nBalancerMember http://a loadfactor=1 retry=5\nProxySet lbmethod=byrequests\n</Proxy>\nProxyPass / balancer://a/',
    'Listen 10.0.0.1:80\n<VirtualHost 10.0.0.1:80>\n</VirtualHost>',
  ])
    t.same(kindsOf(text), [], text.replaceAll('\n', ' | '))
})

t.test("every directive of httpd's own modules has been judged", withApache, async (t) => {
  const names = httpdDirectives().filter((name) => !name.startsWith('<') && !PARSER_DIRECTIVES.includes(name))
  t.ok(names.length > 600)
  const { skipped } = read(`<If true>\n${names.map((name) => `${name} a`).join('\n')}\n</If>`)
  t.same(
    skipped.filter(({ kind }) => kind === 'unknown').map(({ name }) => name),
    ['error'],
  )
})

t.test('what is stricter than httpd, or is done without, is said or left as it was', async (t) => {
  t.match(read('ProxyPass / https://a/').notes, [{ line: 1, message: /checks this upstream's certificate/ }])
  t.notOk(read('DirectoryIndex /a.html').hosts[0].sections, 'index.html stays the index')
  const tlsOf = (lines) =>
    read(`ProxyPass / https://a/\nSSLProxyCACertificateFile /a\n${lines}`).hosts[0].proxyPass[0].tls
  t.strictSame([tlsOf(''), tlsOf('SSLProxyVerify require')], [{ ca: ['/a'] }, { ca: ['/a'], verify: true }])
})

t.test('a wrong value is an error at its line, and never a rule that is quietly wider', async (t) => {
  for (const line of [
    'Require ip 10.256',
    'Require ip 10.0.0.0/33',
    'Require ip 10.1/16',
    'Require ip 10.0.0.0/255.0.255.0',
    'Require ip 10.0.0.0/',
    'Require ip',
    'Require all grated',
    'Allow 10.1 10.2',
    'Order allow',
    'ExpiresDefault "access plus 1.5 hours"',
    'ExpiresDefault "access plus 1"',
    'ExpiresDefault "later plus 1 hour"',
    'ExpiresDefault a60',
    'ExpiresByType html A1',
    'Header set "a b" c',
    'Header set A',
  ])
    refuses(t, inLocation(line), 2, new RegExp(`: ${line.split(' ')[0]} .*takes`))
  for (const line of [
    'Redirect permanent /a',
    'Redirect gone /a /b',
    'Redirect /a b',
    'Redirect 200 /a /b',
    'Timeout 0',
  ])
    refuses(t, line, 1, new RegExp(`: ${line.split(' ')[0]} `))
})

t.test('serve can accept one kind of hazard, and still stops at another', async (t) => {
  const lines = 'DocumentRoot .\nRewriteRule a b\nHeader echo a\n'
  const flags = ['--accept', 'rewrite,headers', '--config']
  await serve(t, [...flags, configFile(lines)])
  t.match(await modcache(['serve', ...flags, configFile(`${lines}RewriteRule c - [F]`)]), {
    status: 1,
    stderr: /add --accept access,/,
  })
  t.match(await modcache(['serve', '--accept', 'rewrites']), { status: 2, stderr: /Did you mean rewrite\?/ })
})

t.test("Debian's own tree starts with no override", withApache, async (t) => {
  const tree = directoryWith()
  cpSync('/etc/apache2', tree, { recursive: true, dereference: true })
  for (const module of ['cache', 'cache_disk', 'proxy', 'proxy_http', 'expires', 'headers']) {
    for (const file of [`${module}.load`, `${module}.conf`]) {
      const available = path.join(tree, 'mods-available', file)
      if (existsSync(available)) cpSync(available, path.join(tree, 'mods-enabled', file))
    }
  }
  const [port] = await freePorts(1)
  for (const [file, from, to] of [
    ['ports.conf', 'Listen 80', `Listen 127.0.0.1:${port}`],
    ['sites-enabled/000-default.conf', '*:80', `*:${port}`],
  ])
    writeFileSync(path.join(tree, file), readFileSync(path.join(tree, file), 'utf8').replace(from, to))

  const server = await serve(t, ['--config', path.join(tree, 'apache2.conf')], {
    listen: false,
    env: { APACHE_LOG_DIR: tree, APACHE_PID_FILE: `${tree}/pid` },
  })
  t.notMatch(server.stderr, 'warning')
  t.equal((await send(server.url, '/icons/blank.gif')).status, 200)
  t.equal((await send(server.url, '/.htpasswd')).status, 403)
  const page = await send(server.url, '/', { headers: { 'accept-encoding': 'gzip' } })
  t.match(page, { status: 200, headers: { 'content-encoding': 'gzip' } })
})

/**
 * Requests to send to httpd and to modcache under fixtures/rules-for-both.conf. `both` has the status of each, with a
 * star if it reached the origin. Headers, bodies and what the origin was sent must agree too.
 *
 * A case with `httpd` is a deliberate difference, and docs/from-httpd.md has a row under its name.
 */

const fresh = { 'cache-control': 'max-age=600' }
const get = {}
const from = (host) => ({ localAddress: `127.0.${host}` })
const gzip = { headers: { 'accept-encoding': 'gzip' } }
const edited = {
  'x-set': 'old',
  'x-kept': 'old',
  'x-add': 'old',
  'x-append': 'old',
  'x-merge': 'a, b',
  'x-unset': 'old',
}
const typed = (type, others) => ({ 'content-type': type, ...others })

/** Each is a name, a path and the rest. `headers` and `status` describe the origin's response. */
export const RULE_CASES = [
  ['ExpiresDefault', '/p/expires/a', { both: '200* 200' }],
  [
    'ExpiresByType of 0',
    '/p/expires/b',
    {
      headers: typed('text/html; charset=utf-8', { 'last-modified': new Date(1e12).toUTCString() }),
      both: '200* 200*',
    },
  ],
  ['ExpiresByType with a wildcard', '/p/expires/c', { headers: typed('image/png'), both: '200* 200' }],
  ['ExpiresByType with many units', '/p/expires/d', { headers: typed('image/gif'), both: '200* 200' }],
  [
    'Expires by modification, with no file',
    '/p/expires/e',
    { headers: typed('text/xml'), both: '200* 200*' },
  ],
  ['Expires by modification', '/alias/a.txt', { both: '200' }],
  [
    "The origin's Expires",
    '/p/expires/f',
    { headers: { expires: new Date(0).toUTCString() }, both: '200* 200*' },
  ],
  [
    "Expires and the origin's private",
    '/p/expires/g',
    { headers: { 'cache-control': 'private' }, both: '200* 200*' },
  ],
  ['Expires and an error', '/p/expires/h', { status: 404, both: '404* 404*' }],
  ['ExpiresActive Off', '/p/expires/off', { both: '200* 200*' }],

  [
    'Header shortens a lifetime',
    '/p/brief',
    { headers: fresh, steps: [get, { isLater: true }], both: '200* 200*' },
  ],
  ['Header makes a page private', '/p/private', { headers: fresh, both: '200* 200*' }],
  [
    'Header removes a cookie',
    '/p/cookieless',
    { headers: { ...fresh, 'set-cookie': 'a=1' }, both: '200* 200' },
  ],
  [
    'Header adds to Vary',
    '/p/vary',
    {
      headers: fresh,
      steps: ['en', 'fr', 'en'].map((language) => ({ headers: { 'accept-language': language } })),
      both: '200* 200* 200',
    },
  ],
  [
    'Every action',
    '/p/edit/a',
    { headers: { ...fresh, ...edited }, steps: [{ headers: edited }, get, get], both: '200* 200 200' },
  ],
  ["Header and the origin's error", '/p/edit/b', { status: 500, both: '500*' }],
  ['RequestHeader sets the scheme', '/p/https', { sees: ['x-forwarded-proto'], both: '200*' }],
  ['The order of sections', '/deep/a.txt', { both: '200' }],
  ['The sections of an index', '/deep/', { both: '200' }],
  ['Only Header always for a missing file', '/deep/missing.txt', { both: '404' }],
  ['No Files section for what is proxied', '/p/a.bak', { both: '200*' }],

  ['Require all denied', '/p/denied', { both: '403' }],
  ['A later Require replaces', '/p/denied/open', { both: '200*' }],
  [
    'Require ip',
    '/p/ip/a',
    { steps: [get, from('0.2'), from('1.9'), from('2.1')], both: '403 200* 200* 403' },
  ],
  ['A location is whole segments', '/p/ipsum', { both: '200*' }],
  ['Require local', '/p/local', { steps: [get, from('9.9')], both: '200* 200*' }],
  ['Order allow,deny', '/p/allow-deny', { steps: [get, from('0.2'), from('1.1')], both: '200* 403 403' }],
  [
    'A later Deny starts afresh',
    '/p/allow-deny/afresh',
    { steps: [get, from('0.2'), from('1.1')], both: '403 200* 200*' },
  ],
  ['Order deny,allow', '/p/deny-allow', { steps: [get, from('0.3')], both: '403 200*' }],
  [
    'Require with Allow',
    '/p/deny-allow/both',
    { steps: [get, from('0.2'), from('0.3')], both: '403 403 200*' },
  ],
  ['Files', '/a.bak', { both: '403' }],
  ['Files and an index', '/closed/', { steps: [get, from('0.2')], both: '403 200' }],
  ['Directory and an Alias', '/outside/a.txt', { both: '403' }],
  ...[
    '/p//ip',
    '/p/%69p',
    '/p/./ip',
    '/p/x/../ip',
    '/p/x/%2e%2e/ip',
    '//denied',
    '/a.%62ak',
    '//closed//',
  ].map((path) => [`The spelling ${path}`, path, { both: '403' }]),

  ['Redirect keeps the rest and the query', '/moved/a%20b%3F/%C3%A9?c=%20d', { both: '301' }],
  ['Redirect to a path', '/temp/a', { steps: [{ headers: { host: 'rules.example:81' } }], both: '302' }],
  ['Redirect to a query', '/query?b=2', { both: '303' }],
  ['Redirect is whole segments', '/movedd', { both: '404' }],
  ['Redirect gone', '/gone/a', { steps: [get, { method: 'POST' }], both: '410 410' }],
  ['Redirect 404', '/hidden/a.txt', { both: '404' }],
  ['Redirect comes before Require', '/denied/moved', { both: '302' }],
  [
    'Redirect with a DocumentRoot',
    '/deep/a.txt',
    { steps: [{ headers: { host: 'plain.example' } }], both: '301' },
  ],
  ['Alias of a file', '/one.txt', { both: '200' }],
  ['ProxyPassMatch with groups', '/p/match/7/a%20b.gif?c', { both: '200*' }],
  ['ProxyPassMatch without', '/p/match/whole/a', { both: '200*' }],
  ['ProxyPassMatch excludes', '/p/match/never', { both: '302' }],
  ['A balancer', '/p/pool/a', { steps: [get, get, get], both: '200* 200* 200*' }],

  ['DEFLATE of a file', '/a.css', { steps: [gzip, get], both: '200 200' }],
  [
    'DEFLATE and the cache',
    '/p/css',
    {
      headers: typed('text/css', fresh),
      steps: [gzip, gzip, get, get],
      httpd: '200* 200 200* 200',
      modcache: '200* 200 200 200',
    },
  ],
  [
    'DEFLATE of a hit',
    '/p/hit',
    {
      headers: typed('text/css', { ...fresh, vary: 'Accept-Encoding' }),
      steps: [gzip, gzip, gzip],
      both: '200* 200 200',
    },
  ],
  [
    'No DEFLATE for another type',
    '/p/text',
    { headers: fresh, steps: [gzip, gzip, get], both: '200* 200 200' },
  ],

  [
    'Access rules and a stored page',
    '/p/ip/stored',
    {
      headers: fresh,
      steps: [from('0.2'), from('0.2'), get],
      httpd: '200* 200 200',
      modcache: '200* 200 403',
    },
  ],
  ['Access rules and letter case', '/p/IP', { httpd: '200*', modcache: '403' }],
  ['Access rules and path parameters', '/p/ip;a', { httpd: '200*', modcache: '403' }],
  [
    "Expires and the origin's max-age",
    '/p/expires/i',
    {
      headers: fresh,
      shows: 'cache-control',
      httpd: '200* max-age=600, max-age=300',
      modcache: '200* max-age=300',
    },
  ],
  [
    "Header always and the origin's header",
    '/p/always',
    { headers: { 'x-always': 'no' }, shows: 'x-always', httpd: '200* yes, no', modcache: '200* yes' },
  ],
].map(([name, path, given]) => ({
  name,
  path,
  status: 200,
  steps: given.both?.split(' ').map(() => get) ?? [get],
  sees: Object.keys(edited).concat('x-absent'),
  ...given,
}))

/**
 * Requests to send to httpd and to modcache, and what the origin then sees: nothing (`hit`), a request that
 * it answers with 304 (`validated`), or one that it answers in full (`miss`).
 *
 * A case with `httpd` is a deliberate difference, and docs/from-httpd.md has a row under its name.
 */

const daysFromNow = (days) => new Date(Date.now() + days * 86_400_000).toUTCString()
const fresh = { 'cache-control': 'max-age=600' }
const brief = { 'cache-control': 'max-age=1' }
const old = { 'last-modified': daysFromNow(-10) }
const etag = { etag: '"one"' }
const get = {}
const sending = (headers) => ({ headers })
const at = (suffix) => ({ suffix })
const later = { isLater: true }
const english = sending({ 'accept-language': 'en' })
const french = sending({ 'accept-language': 'fr' })
const cookie = sending({ cookie: 'user=ann' })
const authorized = sending({ authorization: 'Basic YTpi' })

/** `under` is the start of the path, `headers`, `status` and `size` describe the response, and `steps` the requests. */
export const CASES = [
  { name: 'max-age, in memory', under: '/mem/', headers: fresh, both: 'miss hit' },
  { name: 'max-age, on disk', headers: fresh, both: 'miss hit' },
  { name: 's-maxage', headers: { 'cache-control': 'max-age=0, s-maxage=600' }, both: 'miss hit' },
  { name: 'Expires in the future', headers: { expires: daysFromNow(1) }, both: 'miss hit' },
  { name: 'Expires in the past', headers: { expires: daysFromNow(-1) }, both: 'miss miss' },
  { name: 'Only Last-Modified', under: '/mem/', headers: old, both: 'miss hit' },
  { name: 'No expiry and no validator', headers: {}, both: 'miss miss' },
  { name: 'private', headers: { 'cache-control': 'private, max-age=600' }, both: 'miss miss' },
  { name: 'no-store', under: '/mem/', headers: { 'cache-control': 'no-store', ...old }, both: 'miss miss' },
  {
    name: 'no-cache with an ETag',
    headers: { 'cache-control': 'no-cache', ...etag },
    both: 'miss validated',
  },
  { name: 'Vary: *', headers: { ...fresh, vary: '*' }, both: 'miss miss' },
  {
    name: 'Vary, on disk',
    headers: { ...fresh, vary: 'Accept-Language' },
    steps: [english, french, english, french],
    both: 'miss miss hit hit',
  },
  {
    name: 'Vary, in memory',
    under: '/mem/',
    headers: { ...fresh, vary: 'Accept-Language' },
    steps: [english, french, english],
    both: 'miss miss hit',
  },
  { name: 'Two queries', headers: fresh, steps: [at('?a=1'), at('?a=2'), at('?a=1')], both: 'miss miss hit' },
  {
    name: 'Two hosts',
    headers: fresh,
    steps: [get, sending({ host: 'other.example' }), get],
    both: 'miss miss hit',
  },
  {
    name: 'Session identifiers',
    headers: { 'cache-control': 'public, max-age=600' },
    steps: [at('?jsessionid=1'), at('?jsessionid=2'), get],
    both: 'miss hit hit',
  },
  { name: 'No CacheEnable', under: '/other/', headers: fresh, both: 'miss miss' },
  { name: 'CacheDisable', under: '/disk/basket/', headers: fresh, both: 'miss miss' },
  { name: 'Too big for memory', under: '/mem/', headers: fresh, size: 20_000, both: 'miss miss' },
  { name: 'Too big for memory, so on disk', under: '/both/', headers: fresh, size: 20_000, both: 'miss hit' },
  { name: 'Too big for either', under: '/both/', headers: fresh, size: 200_000, both: 'miss miss' },
  { name: 'Exactly CacheMaxFileSize', headers: fresh, size: 100_000, both: 'miss hit' },
  {
    name: 'A permanent redirect',
    status: 301,
    headers: { ...fresh, location: '/elsewhere' },
    both: 'miss hit',
  },
  { name: '404 with max-age', status: 404, headers: fresh, both: 'miss hit' },
  { name: '500 with no expiry', status: 500, headers: old, both: 'miss miss' },
  { name: 'HEAD after GET', headers: fresh, steps: [get, { method: 'HEAD' }], both: 'miss hit' },
  { name: 'GET after HEAD', headers: fresh, steps: [{ method: 'HEAD' }, get, get], both: 'miss miss hit' },
  { name: 'POST', headers: fresh, steps: [get, { method: 'POST' }, get, get], both: 'miss miss miss hit' },
  {
    name: 'DELETE',
    under: '/mem/',
    headers: fresh,
    steps: [get, { method: 'DELETE' }, get],
    both: 'miss miss miss',
  },
  {
    name: "The client's If-None-Match",
    headers: { ...fresh, ...etag },
    steps: [get, sending({ 'if-none-match': '"one"' })],
    both: 'miss hit',
  },
  {
    name: 'A range of a stored body',
    headers: fresh,
    steps: [get, sending({ range: 'bytes=0-3' })],
    both: 'miss hit',
  },
  {
    name: "The client's no-cache",
    headers: fresh,
    steps: [get, sending({ 'cache-control': 'no-cache' }), get],
    both: 'miss miss hit',
  },
  {
    name: "The client's Pragma",
    headers: fresh,
    steps: [get, sending({ pragma: 'no-cache' })],
    both: 'miss miss',
  },
  {
    name: "The client's max-age=0",
    headers: { ...fresh, ...etag },
    steps: [get, sending({ 'cache-control': 'max-age=0' })],
    both: 'miss validated',
  },
  {
    name: "The client's no-store",
    headers: fresh,
    steps: [sending({ 'cache-control': 'no-store' }), get],
    both: 'miss miss',
  },
  { name: 'Authorization', headers: fresh, steps: [authorized, authorized, get], both: 'miss miss miss' },
  {
    name: 'A cookie and public',
    headers: { 'cache-control': 'public, max-age=600' },
    steps: [cookie, cookie, get],
    both: 'miss hit hit',
  },
  { name: 'Stale with an ETag', headers: { ...brief, ...etag }, steps: [get, later], both: 'miss validated' },
  {
    name: 'Stale with Last-Modified',
    under: '/mem/',
    headers: { ...brief, ...old },
    steps: [get, later],
    both: 'miss validated',
  },
  { name: 'Stale with no validator', headers: brief, steps: [get, later], both: 'miss miss' },
  {
    name: 'Authorization and a stored response',
    headers: { 'cache-control': 'public, max-age=600' },
    steps: [get, authorized],
    both: 'miss miss',
  },
  { name: 'Two spellings of a path', headers: fresh, steps: [at('/a'), at('/%61')], both: 'miss miss' },
  { name: 'A lifetime of zero', headers: { 'cache-control': 'max-age=0', ...etag }, both: 'miss validated' },
  { name: 'Already older than its max-age', headers: { ...fresh, age: '700' }, both: 'miss miss' },
  {
    name: "The client's max-stale",
    headers: brief,
    steps: [get, { ...later, headers: { 'cache-control': 'max-stale=600' } }],
    both: 'miss hit',
  },
  {
    name: "The client's min-fresh",
    headers: fresh,
    steps: [get, sending({ 'cache-control': 'min-fresh=900' })],
    both: 'miss miss',
  },
  {
    name: 'A temporary redirect',
    status: 302,
    headers: { ...old, location: '/elsewhere' },
    both: 'miss miss',
  },
  {
    name: 'A host in capitals',
    headers: fresh,
    steps: [sending({ host: 'a.example' }), sending({ host: 'A.EXAMPLE' })],
    both: 'miss hit',
  },

  {
    name: 'A response sets a cookie',
    headers: { ...fresh, 'set-cookie': 'id=1' },
    httpd: 'miss hit',
    modcache: 'miss miss',
  },
  {
    name: 'A cookie and a guessed lifetime',
    headers: old,
    steps: [cookie, get, cookie],
    httpd: 'miss hit hit',
    modcache: 'miss miss miss',
  },
  {
    name: 'A cookie and max-age',
    headers: fresh,
    steps: [cookie, cookie, get],
    httpd: 'miss hit hit',
    modcache: 'miss miss miss',
  },
  { name: 'Only an ETag', headers: etag, httpd: 'miss hit', modcache: 'miss validated' },
  {
    name: 'CacheEnable and a longer name',
    under: '/diskette/',
    headers: fresh,
    httpd: 'miss hit',
    modcache: 'miss miss',
  },
  {
    name: 'CacheDisable and letter case',
    under: '/disk/BASKET/',
    headers: fresh,
    httpd: 'miss hit',
    modcache: 'miss miss',
  },
  {
    name: 'An event stream',
    headers: { ...fresh, 'content-type': 'text/event-stream' },
    httpd: 'miss hit',
    modcache: 'miss miss',
  },
  {
    name: 'A page with a nonce',
    headers: { ...fresh, 'content-type': 'text/html', 'content-security-policy': "script-src 'nonce-abc'" },
    httpd: 'miss hit',
    modcache: 'miss miss',
  },
  {
    name: 'A body of unknown length in memory',
    under: '/mem/',
    headers: fresh,
    isChunked: true,
    httpd: 'miss miss',
    modcache: 'miss hit',
  },
  { name: 'An empty body on disk', headers: fresh, size: 0, httpd: 'miss miss', modcache: 'miss hit' },
  {
    name: 'A query and only Last-Modified',
    headers: old,
    steps: [at('?a=1'), at('?a=1')],
    httpd: 'miss miss',
    modcache: 'miss validated',
  },
  {
    name: '404 with only Last-Modified',
    status: 404,
    headers: old,
    httpd: 'miss miss',
    modcache: 'miss hit',
  },
  {
    name: 'CacheEnable inside a section',
    under: '/located/',
    headers: fresh,
    httpd: 'miss miss',
    modcache: 'miss hit',
  },
  {
    name: 'Vary and the spacing of a list',
    headers: { ...fresh, vary: 'Accept-Encoding' },
    steps: [sending({ 'accept-encoding': 'gzip, br' }), sending({ 'accept-encoding': 'gzip,br' })],
    httpd: 'miss miss',
    modcache: 'miss hit',
  },
].map((given, index) => ({
  status: 200,
  size: 50,
  steps: [get, get],
  path: `${given.under ?? '/disk/'}case-${index}`,
  ...given,
}))

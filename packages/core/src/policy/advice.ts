/** For each way of not being a hit: what happened, and what would mend it. Backticks mark code. */

import type { Forward } from './outcome.js'
import type { Reason, WaitLimit } from './reasons.js'

/** A response that was stored has no Reason. Why the lookup sent it to the origin then explains it. */
export type Explainable = Reason | WaitLimit | Forward

export interface Advice {
  readonly cause: string
  /** Undefined when the cache did right and nothing can be gained. */
  readonly remedy: string | undefined
}

const GIVE_LIFETIME = 'Send `Cache-Control: max-age`, or give the route a `ttl`.'

const ADVICE: Record<Explainable, readonly [cause: string, remedy?: string]> = {
  disabled: ['The URL matches `disable`.', 'Narrow that rule, if the URL should be cached.'],
  'route-disabled': ['The route has `cache: false`.', 'Remove that, if the route should be cached.'],
  'route-error': [
    'A function among the options threw or returned the wrong type, or `reply.modCache.set()` got a bad value.',
    'Fix the function that the warning in the log names.',
  ],
  authorization: [
    'The request has `Authorization`.',
    "If all users get the same response, set `storeAuthorized` and send `public` or `s-maxage`. If not, set `storeAuthorized`, `ttl` and `key` in the route's `config.cache`.",
  ],
  skip: ['`skip` returned true for the request.'],
  'request-body': [
    'The request is a GET with a body, or the body of a QUERY or safe POST is too long or was parsed into a stream or a class.',
    'Use QUERY or `safePost`, with a body of at most 64 KiB that is parsed into plain data.',
  ],
  'request-no-store': ['The client sent `no-store`.', "Set `ignoreCacheControl: 'request'`."],
  upgrade: ['The request has `Upgrade`.'],
  'hop-by-hop': ["The request's `Connection` names other headers, which a proxy would drop."],
  precondition: ['The request has `If-Match` or `If-Unmodified-Since`, which only the origin can judge.'],
  'bad-target': [
    'The host or scheme is malformed, or the request target is an absolute URL.',
    'Fix the client, or `trustProxy`.',
  ],
  'key-too-long': ['The URL is too long for a key.', 'Shorten the URL, or set `ignoreQueryString`.'],
  'only-if-cached': ['The client sent `only-if-cached`, and got 504.'],
  head: ['A HEAD request has no body to store. The next GET is stored.'],

  status: [
    'The status is never stored or needs an explicit lifetime, a hook changed it, or the not-found handler answered.',
    'Send `Cache-Control: max-age`, if this answer should be cached.',
  ],
  error: [
    'The reply was made from a thrown error.',
    'Use `reply.code(404).send()` for an answer that should be cached.',
  ],
  'no-store': [
    'The response says `no-store`, or the app called `reply.modCache.noStore()`.',
    'If it is the same for everyone, send `max-age` instead, or set `storeNoStore`.',
  ],
  private: [
    'The response says `private`.',
    'If it is the same for everyone, send `public` instead, or set `storePrivate`.',
  ],
  'set-cookie': [
    'The response sets a cookie.',
    "If the body is the same for everyone, set `ignoreHeaders: ['set-cookie']`.",
  ],
  'vary-star': [
    "`Vary` has `*`, a header for the client's address, or one that the handler put on the request.",
    'Name the real request headers in `Vary`.',
  ],
  'event-stream': ['The response is an event stream, which has no end.'],
  'csp-nonce': ['The page has a nonce in its `Content-Security-Policy`.', 'Use hashes in the policy.'],
  credentials: [
    'The request has a cookie or another credential, and the response does not say that it may be shared.',
    'If it is the same for everyone, send `public, max-age` or `s-maxage`, or give the route a `ttl`. For cookies that the app never reads, set `ignoreTracking` or `ignoreCookies`.',
  ],
  query: ['The URL has a query, so no lifetime is guessed.', GIVE_LIFETIME],
  'no-freshness': ['The response has no lifetime, or says `no-cache`, and has no validator.', GIVE_LIFETIME],
  expired: ['The response was stale on arrival.', 'Send a longer lifetime, or set `storeExpired`.'],
  'headers-too-large': ['The headers are too large to store.', 'Send fewer or smaller headers.'],
  'too-many-groups': ['The response has too many groups, or too long a one.', 'Use fewer or shorter groups.'],
  'bad-groups': [
    '`Cache-Groups` cannot be read, so a purge could miss the entry.',
    'Write each name in double quotes and in ASCII, as in `"products", "7f3a"`.',
  ],
  'origin-slow': [
    'The origin was overdue, so a stale entry was sent or the fetch was given up.',
    'Make the origin faster, or raise `lockMaxAge`.',
  ],
  'validator-mismatch': [
    'A 304 named another `ETag` or date than the entry has.',
    "Fix the origin's validators.",
  ],
  'origin-error': ['The origin failed, and a stale entry was sent instead.', 'See the error in the log.'],
  hijacked: [
    'The handler used `reply.hijack()` or wrote to `reply.raw`.',
    'Set `storeRaw`, or use `reply.send()`.',
  ],
  incomplete: [
    'The body failed, had the wrong length or was a stream of objects.',
    "If this is frequent, check the origin's `Content-Length` and its log.",
  ],

  purged: ['A purge came while the response was being fetched.'],
  superseded: ['A fetch that began later had already stored its response.'],
  declined: [
    'No provider wanted the response: it is too big, too small, or not a file.',
    "Raise the provider's limit on the size of a body, or add a provider such as `@modcache/cache-disk`.",
  ],
  'provider-error': ['A provider failed, stalled or is suspended.', 'See the warning in the log.'],
  busy: [
    'Too many bytes were waiting to be stored, or too many fetches had no client.',
    'If this is frequent, use a faster provider or origin.',
  ],
  'lock-timeout': ["The request gave up waiting for another's fetch.", 'Raise `lockMaxAge`.'],
  'too-many-waiters': ['Too many requests were waiting for one fetch for this one to join them.'],

  bypass: ['The request passed the cache by.'],
  method: ['The method is unsafe, so the request goes to the origin.'],
  'uri-miss': [
    'Nothing was stored for the URL yet.',
    "If this keeps happening: drop parameters that change nothing with `ignoreQueryString`, lengthen the lifetime, or raise the provider's `size` if it evicts.",
  ],
  'vary-miss': [
    'The URL was stored, but for other values of the headers in `Vary`.',
    'Take headers with many values, such as `User-Agent` and `Cookie`, out of `Vary`.',
  ],
  miss: [
    'The URL was stored for anonymous requests only, and this one has credentials.',
    'If it is the same for everyone, send `public, max-age` or `s-maxage`, or give the route a `ttl`.',
  ],
  request: [
    "The client's `Cache-Control` or `Pragma` ruled the entry out, as a reload does.",
    "Set `ignoreCacheControl: 'request'`.",
  ],
  stale: [
    'The entry was stale.',
    'Send a longer `max-age`, or add `stale-while-revalidate` so that nobody waits for the refresh.',
  ],
}

export function adviceFor(subject: Explainable): Advice {
  const [cause, remedy] = ADVICE[subject]
  return { cause, remedy }
}

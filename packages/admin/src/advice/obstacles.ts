/** For each obstacle: what happened, and the ways to remove it. Only `Terms` may name an option that the command lacks. */

import type { LifetimeRemedy, Obstacle, ObstacleKind } from './finding.js'
import { titleOf } from './names.js'
import type { Remedy, Terms } from './terms.js'

export interface Context extends Obstacle {
  readonly names: readonly string[]
  readonly source: 'handler' | 'upstream' | 'file'
  readonly terms: Terms
}

/** An order in words, a remedy for the terms to word, or a way that is closed. */
export type Way =
  | string
  | { readonly remedy: Remedy; readonly value?: string; readonly names?: readonly string[] }
  | false
  | undefined

export interface Wording {
  readonly meaning: string
  /** Any one of these removes the obstacle. With none, there is nothing to mend. */
  readonly ways?: readonly Way[]
  /** The way for a response that differs by user. */
  readonly perUser?: Way
  /** The way for a response of which `onlyIf` does not hold. */
  readonly otherwise?: Way
  /** Goes before the ways, as in "if this is frequent,". */
  readonly when?: string
  /** No way can share a response that the origin has not already offered for sharing. */
  readonly isHarmless?: boolean
  /** What must hold for the ways to be safe, if not just that the response is the same for everyone. */
  readonly onlyIf?: string
}

type Word = (context: Context) => Wording

const IF_FREQUENT = 'if this is frequent,'

const listOf = (names: readonly string[]): string =>
  new Intl.ListFormat('en').format(names.map((name) => `\`${name}\``))
const headersOf = ({ names }: Context, otherwise: string): string => listOf(names.map(titleOf)) || otherwise
const originOf = ({ source }: Context): string => (source === 'file' ? 'the file server' : `the ${source}`)
const have = (context: Context, deed: string): Way =>
  context.source !== 'file' && `have ${originOf(context)} ${deed}`
const andHooks = ({ isByHook, terms }: Context, deed: string): string =>
  isByHook ? `, and stop ${terms.hooks} from ${deed}` : ''

const fixed =
  (meaning: string, ...ways: Way[]): Word =>
  () => ({ meaning, ways })
const harmless =
  (meaning: string, ...ways: Way[]): Word =>
  () => ({ meaning, ways, isHarmless: true })
const byOrigin =
  (meaning: string, deed: string): Word =>
  (context) => ({
    meaning,
    ways: [have(context, deed)],
    isHarmless: true,
  })

/** The ways are those that passed their trials. Without evidence, it is the one that nearly always does. */
function lifetime(meaningOf: (context: Context, header: string) => string): Word {
  return (context) => {
    const { remedies = { send: 'public, max-age=60' }, names, kind } = context
    const header = titleOf(context.header ?? 'cache-control')
    const tried = (remedy: Exclude<LifetimeRemedy, 'send'>): Way =>
      remedies[remedy] !== undefined && { remedy, value: remedies[remedy], names: [header] }
    const replaced = kind === 'credentials' || names.length === 0 ? '' : ` in place of ${listOf(names)}`
    const sent = `send \`${header}: ${remedies.send}\`${replaced}${andHooks(context, 'setting that header')}`
    return {
      meaning: meaningOf(context, `\`${header}\``),
      ways: [
        (context.source === 'handler' && tried('routeTtl')) || tried('replyTtl') || tried('defaultTtl'),
        remedies.send !== undefined && have(context, sent),
        ...(['storePrivate', 'storeNoStore', 'mergeHeader', 'setHeader', 'ignoreCookies'] as const).map(
          tried,
        ),
      ],
      perUser: tried('perUser'),
      when: kind === 'stale' ? IF_FREQUENT : undefined,
    }
  }
}

const forbidden = lifetime(
  ({ names, kind }, header) => `The response says ${listOf(names) || `\`${kind}\``} in ${header}.`,
)

const reload: Word = ({ names }) => ({
  meaning: `The client ruled a stored response out${names.length > 0 ? ` with ${listOf(names)}` : ''}, as a reload does.`,
  ways: [{ remedy: 'ignoreReloads' }],
  isHarmless: true,
})

const varyMiss: Word = (context) => {
  const headers = headersOf(context, 'the headers that differ')
  const meaning = `The URL was stored, but \`Vary\` gives each value of ${headers} an entry of its own.`
  if (context.names.join() === 'accept-encoding') return { meaning }
  const hasCredentials = context.names.some((name) => /cookie|authorization|key|token/.test(name))
  return {
    meaning,
    onlyIf: `the response, with its headers, does not depend on ${headers}`,
    otherwise: context.isNegotiable && { remedy: 'negotiate' },
    ways: [
      context.isOnlyByHook && !hasCredentials && { remedy: 'ignoreVary' },
      have(context, `leave ${headers} out of \`Vary\`${andHooks(context, 'adding to that header')}`),
      context.names.length > 0 &&
        !hasCredentials && { remedy: 'unsetRequestHeaders', names: context.names.map(titleOf) },
    ],
  }
}

export const OBSTACLES: Record<ObstacleKind, Word> = {
  // The request.
  disabled: ({ terms }) => ({
    meaning: `The URL matches ${terms.disable}.`,
    ways: [`take these paths out of ${terms.disable}`],
  }),
  'route-disabled': fixed('The route has `cache: false`.', 'remove `cache: false`'),
  'route-error': fixed(
    'A function among the options threw or returned the wrong type, or `reply.modCache.set()` got a bad value.',
    'mend the function that the warning in the log names',
  ),
  skip: fixed('The configuration tells this request to skip the cache.'),
  'needs-store-authorized': fixed('The request has `Authorization`, which keeps it away from the cache.', {
    remedy: 'storeAuthorized',
  }),
  'request-body': harmless(
    'The request is a GET with a body, or its body is over 64 KiB or was not parsed into plain data.',
    'have the client send a GET without a body, or a QUERY with at most 64 KiB of plain data',
  ),
  'request-no-store': reload,
  request: reload,
  upgrade: fixed('The request has `Upgrade`.'),
  'hop-by-hop': fixed("The request's `Connection` names other headers, which a proxy would drop."),
  precondition: fixed(
    'The request has `If-Match` or `If-Unmodified-Since`, which only the origin can judge.',
  ),
  'bad-target': harmless(
    "The request's host, scheme or target is malformed.",
    'have the client send a path and a valid `Host`',
  ),
  'key-too-long': harmless('The URL is too long for a key.', 'shorten the URL'),
  'only-if-cached': fixed('The client sent `only-if-cached`, and got 504.'),
  head: fixed('A HEAD request has no body to store. Only a GET fills the cache.'),
  bypass: fixed('The request passed the cache by.'),
  method: fixed('The method is unsafe, so the request goes to the origin.'),

  // The response's lifetime, and who may share it.
  'no-store': forbidden,
  private: forbidden,
  authorization: lifetime(
    () => 'The response does not say that it may be shared, although its request has `Authorization`.',
  ),
  credentials: lifetime(
    (context) =>
      `The request has credentials (${headersOf(context, 'a cookie or a session identifier')}), and the response does not say that it may be shared.`,
  ),
  status: lifetime(
    ({ status }) => `The status${status ? ` ${status}` : ''} is stored only with a stated lifetime.`,
  ),
  query: lifetime(() => 'The response states no lifetime, and none is guessed for a URL with a query.'),
  'no-freshness': lifetime(({ names }, header) =>
    names.includes('no-cache')
      ? `The response's ${header} says \`no-cache\`, so the origin must be asked every time.`
      : 'The response states no lifetime.',
  ),
  expired: lifetime(({ names }, header) =>
    names.length > 0
      ? `The response's ${header} says ${listOf(names)}, so it is stale on arrival.`
      : 'The response is stale on arrival: its lifetime is zero, or its `Expires` or `Age` has used that up.',
  ),
  stale: lifetime(() => 'The entry had outlived its lifetime, or was purged softly.'),
  'no-max-expire': fixed('The longest lifetime is set to zero.', { remedy: 'maxExpire' }),
  'kept-out': fixed('The app called `reply.modCache.noStore()`.', 'remove the call of `noStore()`'),
  'tracking-cookies': harmless(
    "The request's only cookies are those of analytics, which count as credentials.",
    {
      remedy: 'ignoreTracking',
    },
  ),

  // The rest of the response.
  'set-cookie': (context) => ({
    meaning: 'The response sets a cookie.',
    ways: [have(context, 'send no `Set-Cookie` on these paths'), { remedy: 'ignoreSetCookie' }],
  }),
  'vary-star': (context) => {
    // The proxy has put `*` in place of any header that it changes, so the upstream's own words are lost.
    if (context.source === 'upstream') {
      return {
        meaning:
          "The upstream's `Vary` has `*`, or a header that the proxy changes, such as `X-Forwarded-For`.",
        ways: ['have the upstream leave `*`, `Forwarded`, `X-Forwarded-For` and the like out of `Vary`'],
      }
    }
    const headers = headersOf(context, 'a header that is only added behind the cache')
    return {
      meaning: `\`Vary\` has ${headers}, which no request can match.`,
      ways: [have(context, `leave ${headers} out of \`Vary\``)],
    }
  },
  'event-stream': fixed('The response is an event stream, which has no end.'),
  'csp-nonce': fixed(
    'The page has a nonce in its `Content-Security-Policy`.',
    'use hashes in the policy in place of the nonce',
  ),
  'headers-too-large': harmless(
    'The request or the response has too many or too large headers.',
    'send fewer or smaller headers',
  ),
  'too-many-groups': harmless(
    'The response has too many groups, or too long a one.',
    'use fewer or shorter groups',
  ),
  'bad-groups': harmless(
    '`Cache-Groups` cannot be read, so a purge could miss the entry.',
    'write each group in double quotes and in ASCII, as in `"products", "7f3a"`',
  ),
  'validator-mismatch': byOrigin(
    'A 304 named another `ETag` or date than the entry has.',
    'send the same validators in a 304 as in the 200',
  ),
  hijacked: fixed(
    'The handler used `reply.hijack()` or wrote to `reply.raw`.',
    "put `storeRaw: true` in the route's `config.cache`, with `ttl: 60` unless the handler states a lifetime",
  ),
  error: ({ source }) => ({
    meaning: 'The reply was made from a thrown error.',
    ways: [source === 'handler' && 'answer with `reply.code(404).send()` or the like in place of throwing'],
  }),
  'passing-error': ({ status }) => ({
    meaning: `The status ${status} may concern just one user or one moment.`,
  }),
  'not-from-route': fixed('Nothing is at this URL, or the status was changed after the origin had answered.'),
  part: fixed('The client asked for a part or a confirmation. The cache fetches the whole by itself.'),

  // Failures of the origin.
  'upstream-down': harmless(
    'The upstream is not answering: it cannot be reached, or gives no valid response.',
    'bring the upstream back',
    { remedy: 'upstreamAddress' },
  ),
  'upstream-late': harmless('The upstream is not answering in time.', 'have the upstream answer sooner', {
    remedy: 'upstreamTimeout',
  }),
  'origin-failed': (context) => ({
    meaning: `The status is ${context.status}: ${originOf(context)} has failed.`,
    ways: [
      `mend the failure that the log of ${context.source === 'upstream' ? 'the upstream' : 'this server'} shows`,
    ],
    isHarmless: true,
  }),
  'origin-error': (context) => ({
    meaning: `A stale entry was sent, because ${originOf(context)} is failing or not answering.`,
    ways: ['mend the failure that the log shows'],
    isHarmless: true,
  }),
  'origin-slow': (context) => ({
    meaning: `A stale entry was sent or the fetch was given up, because ${originOf(context)} was overdue.`,
    ways: [have(context, 'answer sooner')],
    isHarmless: true,
  }),
  incomplete: (context) => ({
    meaning: 'The body broke off or had the wrong length, or its client left.',
    when: IF_FREQUENT,
    ways: [have(context, 'send the whole body, as bytes and with the right `Content-Length`')],
    isHarmless: true,
  }),

  // The cache.
  purged: fixed('A purge came while the response was being fetched.'),
  superseded: fixed('A fetch that began later had already stored its response.'),
  declined: harmless('No provider wanted the response: it is too big, too small, or not a file.', {
    remedy: 'bodySize',
  }),
  'provider-error': harmless(
    'A provider failed, stalled or is suspended.',
    'mend the failure that the log shows',
  ),
  busy: fixed('For a moment, too many bytes were waiting to be stored, or too many fetches had no client.'),
  'lock-timeout': harmless("The request gave up waiting for another's fetch.", { remedy: 'lockMaxAge' }),
  'too-many-waiters': fixed('Too many requests were waiting for one fetch for this one to join them.'),

  // The response was stored, but this request had found no entry.
  'uri-miss': fixed('Nothing was stored for the URL yet. A first request fills the cache.'),
  miss: fixed(
    'The URL was stored, but only for requests with credentials or only for those without. This one is stored too.',
  ),
  'vary-miss': varyMiss,
  gone: () => ({
    meaning: 'The URL was stored earlier, and was purged or evicted before it expired.',
    when: 'if entries are being evicted,',
    ways: [{ remedy: 'cacheSize' }],
    isHarmless: true,
  }),
  'parameter-order': harmless(
    'The URL was stored with the same parameters in another order.',
    { remedy: 'sortQuery' },
    'have all links give the parameters in one order',
  ),
  'tracking-parameters': harmless(
    'The URL has campaign or click parameters, which give it an entry of its own.',
    {
      remedy: 'ignoreTracking',
    },
  ),
  'idle-parameters': ({ names }) => ({
    meaning: `The URL differs from a stored one only in ${listOf(names)}, and the responses have the same length or \`ETag\`.`,
    onlyIf: `the response does not depend on ${listOf(names)}`,
    ways: [
      { remedy: 'ignoreParameters' },
      { remedy: 'keepQuery' },
      `have all links leave out ${listOf(names)}`,
    ],
  }),
}

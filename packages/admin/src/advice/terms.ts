/** How one way of running the cache says each change. The plugin's terms are here, and the command brings its own. */

import type { LifetimeRemedy } from './finding.js'

export type Remedy =
  | Exclude<LifetimeRemedy, 'send'>
  | 'storeAuthorized'
  | 'ignoreSetCookie'
  | 'ignoreTracking'
  | 'ignoreReloads'
  | 'ignoreParameters'
  | 'sortQuery'
  | 'keepQuery'
  | 'negotiate'
  | 'ignoreVary'
  | 'unsetRequestHeaders'
  | 'maxExpire'
  | 'lockMaxAge'
  | 'bodySize'
  | 'cacheSize'
  | 'upstreamAddress'
  | 'upstreamTimeout'

export interface Particulars {
  /** Seconds, or the directives of a header. */
  readonly value: string
  /** Of headers or parameters. */
  readonly names: readonly string[]
  readonly isProxied: boolean
  readonly isByHook: boolean
}

/** Each gives an order in lower case, with no full stop. Backticks mark code. */
export type Phrases = Partial<Record<Remedy, (particulars: Particulars) => string>>

export interface Terms {
  /** What answers the requests that are not proxied. Files send no headers of the user's choosing. */
  readonly localOrigin: 'handler' | 'file'
  /** What changes a response's headers after the origin. */
  readonly hooks: string
  readonly enable: string
  readonly disable: string
  /** What to check when no request has reached the cache. */
  readonly coverageCheck: string
  /** A remedy that has no phrase is never named. */
  readonly phrases: Phrases
  /** Named only where nothing else would help. */
  readonly lastResorts?: Phrases
}

const inCore = (option: string): string => `give core \`${option}\``
const inLocation = (option: string): string =>
  `put \`${option}\` in an entry of \`locations\` for these paths`
const onRoute = (option: string): string => `put \`${option}\` in the route's \`config.cache\``

export const PLUGIN_TERMS: Terms = {
  localOrigin: 'handler',
  hooks: "the app's hooks",
  enable: '`enable`',
  disable: '`disable`',
  coverageCheck:
    'check that `enable` covers their URLs, and that the routes are declared after `await app.register(modCache)`',
  phrases: {
    routeTtl: ({ value }) => onRoute(`ttl: ${value}`),
    replyTtl: ({ value }) => `give \`reply.modCache.set()\` \`ttl: ${value}\``,
    perUser: ({ value }) => `${onRoute(`ttl: ${value}`)} with a \`key\` that names the user`,
    defaultTtl: ({ value }) => inLocation(`ttl: ${value}`),
    storePrivate: () => inLocation('storePrivate: true'),
    storeNoStore: () => inLocation('storeNoStore: true'),
    storeAuthorized: ({ isProxied }) => (isProxied ? inLocation : onRoute)('storeAuthorized: true'),
    ignoreSetCookie: () => inLocation("ignoreHeaders: ['set-cookie']"),
    ignoreCookies: () => "name the cookies in core's `ignoreCookies` if the app never reads them",
    ignoreTracking: () => inCore('ignoreTracking: true'),
    ignoreReloads: () => inCore("ignoreCacheControl: 'request'"),
    ignoreParameters: ({ names }) => inCore(`ignoreQueryString: ['${names.join("', '")}']`),
    sortQuery: () => inCore('sortQuery: true'),
    keepQuery: () => 'name the parameters that it does depend on in `keepQuery`',
    negotiate: ({ names }) => `give \`negotiate\` the values on offer for \`${names.join('` and `')}\``,
    ignoreVary: ({ names }) => inCore(`ignoreVary: ['${names.join("', '")}']`),
    maxExpire: () => 'raise `maxExpire`',
    lockMaxAge: () =>
      'raise `lockMaxAge` above the time that this response takes, and `lockMaxWait` too if that is set',
    bodySize: () =>
      "widen the provider's limits on the size of a body (`maxObjectSize` and `minObjectSize`; for disk, `maxFileSize` and `minFileSize`)",
    cacheSize: () => "raise the provider's `size`",
    upstreamAddress: () => "correct the proxy's `upstream`",
    upstreamTimeout: () => "raise the proxy's `timeout`",
  },
}

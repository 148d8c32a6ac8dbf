/** Options as the policy reads them: checked, complete, and in milliseconds. `options/types.ts` explains each. */

import type { Coding } from '../http/accept-encoding.js'
import type { Negotiation } from './negotiation.js'

/** A user's function of the request. What it returns is checked when it is called. */
export type RequestFunction = (request: never) => unknown

export interface CompressSettings {
  /** Only those that this version of Node can make. */
  readonly encodings: readonly Coding[]
  readonly types: RegExp
  readonly minSize: number
  /** A route has set it, and not a location or a host. */
  readonly isRoutesOwn: boolean
}

/** What a location can set for the routes under it. A route's own value wins. */
export interface RouteDefaults {
  readonly staleWhileRevalidateMs: number | undefined
  readonly staleIfErrorMs: number | undefined
  readonly groups: readonly string[] | RequestFunction | undefined
  readonly key: RequestFunction | undefined
  readonly skip: RequestFunction | undefined
  readonly safePost: boolean | RequestFunction | undefined
  readonly storeRaw: boolean | undefined
  readonly resetAge: boolean | undefined
  readonly compress: CompressSettings | false | undefined
}

/** Which requests share an entry. A route's own values are laid over these, so read them from a resolved URL. */
export interface SharingSettings {
  readonly ignoreQueryString: boolean | readonly string[]
  readonly sortQuery: boolean
  readonly keepQuery: readonly string[] | undefined
  readonly canonicalQuery: boolean
  readonly negotiate: Negotiation | undefined
  readonly ignoreVary: readonly string[]
  readonly anonymousOnly: boolean
}

export interface Settings extends RouteDefaults, SharingSettings {
  /** A location's `ttl`. Unlike a route's, it yields to any lifetime that the response states. */
  readonly ttlMs: number | undefined
  readonly maxExpireMs: number
  readonly maxErrorExpireMs: number
  readonly defaultExpireMs: number
  readonly lastModifiedFactor: number
  readonly minExpireMs: number
  readonly ignoreNoLastMod: boolean
  readonly ignoreCacheControl: boolean | 'request'
  readonly ignoreHeaders: readonly string[]
  readonly storePrivate: boolean
  readonly storeNoStore: boolean
  readonly storeExpired: boolean
  readonly storeAuthorized: boolean
  readonly storeCredentialed: boolean
  readonly storeSetCookie: boolean
  readonly staleOnErrorMs: number
  readonly header: boolean
  readonly detailHeader: boolean
  readonly ignoreUrlSessionIdentifiers: readonly string[]
  readonly ignoreCookies: readonly string[]
  readonly keepCookies: readonly string[] | undefined
  readonly ignoreTracking: boolean
  readonly groupHeaders: readonly string[]
  readonly release: string | undefined
  readonly keyBaseUrl: string | undefined
  readonly credentialHeaders: readonly string[]
  readonly targetedHeaders: readonly string[]
  readonly lock: boolean
  readonly lockMaxAgeMs: number
  readonly lockMaxWaitMs: number
  readonly quickHandler: boolean
  readonly statusHeader: boolean
  readonly providerTimeoutMs: number
}

/** The main options, or those of one virtual host with the main ones folded in. */
export interface HostConfig {
  readonly settings: Settings
  /** Undefined: every provider, for every URL. */
  readonly enable: readonly { readonly provider: string; readonly url: string | RegExp }[] | undefined
  readonly disable: readonly (string | RegExp)[]
  readonly locations: readonly { readonly url: string | RegExp; readonly settings: Partial<Settings> }[]
}

export interface RouteSettings extends RouteDefaults {
  readonly disabled: boolean
  readonly ttlMs: number | undefined
  readonly storeAuthorized: boolean | undefined
  readonly storeCredentialed: boolean | undefined
  /** Undefined when the route sets none of these. */
  readonly sharing: Partial<SharingSettings> | undefined
  /** Some onSend hook other than ours sees the payload. */
  readonly hasSendHooks: boolean
}

/** A route's settings for the URLs that have these `settings`. */
export function withDefaults(route: RouteSettings, settings: Settings): RouteSettings {
  return {
    ...route,
    staleWhileRevalidateMs: route.staleWhileRevalidateMs ?? settings.staleWhileRevalidateMs,
    staleIfErrorMs: route.staleIfErrorMs ?? settings.staleIfErrorMs,
    groups: route.groups ?? settings.groups,
    key: route.key ?? settings.key,
    skip: route.skip ?? settings.skip,
    safePost: route.safePost ?? settings.safePost,
    storeRaw: route.storeRaw ?? settings.storeRaw,
    resetAge: route.resetAge ?? settings.resetAge,
    compress: route.compress ?? settings.compress,
  }
}

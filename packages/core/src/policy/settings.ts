/** Options as the policy reads them: checked, complete, and in milliseconds. `options/types.ts` explains each. */

export interface Settings {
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
  readonly ignoreQueryString: boolean | readonly string[]
  readonly ignoreUrlSessionIdentifiers: readonly string[]
  readonly sortQuery: boolean
  readonly keyBaseUrl: string | undefined
  readonly credentialHeaders: readonly string[]
  readonly targetedHeaders: readonly string[]
  readonly lock: boolean
  readonly lockMaxAgeMs: number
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

export interface RouteSettings {
  readonly ttlMs: number | undefined
  readonly staleWhileRevalidateMs: number | undefined
  readonly staleIfErrorMs: number | undefined
  readonly storeAuthorized: boolean | undefined
  readonly storeCredentialed: boolean | undefined
  readonly hasKey: boolean
  /** Some onSend hook other than ours sees the payload. */
  readonly hasSendHooks: boolean
}

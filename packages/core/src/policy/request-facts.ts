import type { RequestDirectives } from '../http/cache-control.js'
import type { RequestCoding } from './request-coding.js'
import type { RouteSettings, Settings } from './settings.js'

/** What the rules on lifetimes, sharing and reuse need to know of a request. CacheRequest supplies it. */
export interface RequestFacts {
  readonly settings: Settings
  readonly route: RouteSettings
  readonly directives: RequestDirectives
  readonly hasCredentials: boolean
  readonly coding?: RequestCoding
  credentialNames(): string[]
  field(name: string): string | undefined
  has(name: string): boolean
}

/** Which of a response's headers direct this cache, and what hooks have said against storing it. */

import {
  parseResponseDirectives,
  parseTargetedDirectives,
  type ResponseDirectives,
} from '../http/cache-control.js'
import { combined, type Fields, linesOf } from '../http/fields.js'
import type { Settings } from './settings.js'

export function responseDirectives(headers: Fields, settings: Settings): ResponseDirectives {
  return (
    targetedDirectives(headers, settings) ?? parseResponseDirectives(combined(headers['cache-control']) ?? '')
  )
}

/** RFC 9213 §2.2: the first targeted header that is present and valid. */
export function targetedDirectives(headers: Fields, settings: Settings): ResponseDirectives | undefined {
  for (const name of settings.targetedHeaders) {
    const value = combined(headers[name])
    const directives = value !== undefined && parseTargetedDirectives(value)
    if (directives) return directives
  }
  return undefined
}

/** RFC 9111 §5.2.2.3: beside must-understand, no-store is meant for caches that do not know the status. */
export function forbidsStoring({ noStore, mustUnderstand }: ResponseDirectives): boolean {
  return noStore && !mustUnderstand
}

export function isRestrictive(directives: ResponseDirectives): boolean {
  return directives.private || forbidsStoring(directives)
}

const NO_DIRECTIVES: readonly ResponseDirectives[] = []

/** Each `private` or `no-store` among the values that hooks gave to Cache-Control or to a targeted header. */
export function restrictionsByHooks(
  fromHooks: Fields | undefined,
  settings: Settings,
): readonly ResponseDirectives[] {
  if (fromHooks === undefined) return NO_DIRECTIVES
  return ['cache-control', ...settings.targetedHeaders]
    .flatMap((name) => linesOf(fromHooks[name]))
    .map((line) => parseResponseDirectives(line))
    .filter(isRestrictive)
}

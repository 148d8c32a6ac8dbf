/** The variables that SetEnvIf and SetEnv give a request. */

import { withoutQuery } from '@modcache/core/internal'
import type { SectionRules, VariableRule } from '../httpd/types.js'

/** A request as it was sent. Node gives its text with one character for each byte, which is what patterns expect. */
export interface SentRequest {
  readonly method: string
  readonly url: string
  readonly httpVersion: string
  readonly client: string | undefined
  /** Names and values in turn. */
  readonly rawHeaders: readonly string[]
}

/** Several lines are joined, as httpd joins them. `name` is in lower case. */
export function sentHeader(
  { rawHeaders }: Pick<SentRequest, 'rawHeaders'>,
  name: string,
): string | undefined {
  let value: string | undefined
  for (let at = 0; at < rawHeaders.length; at += 2) {
    const sent = rawHeaders[at] as string
    if (sent.length !== name.length || sent.toLowerCase() !== name) continue
    value = value === undefined ? rawHeaders[at + 1] : `${value}, ${rawHeaders[at + 1]}`
  }
  return value ?? (name === 'host' ? sentHeader({ rawHeaders }, ':authority') : undefined)
}

function subjectOf(request: SentRequest, subject: string): string {
  switch (subject) {
    case 'request_uri':
      return withoutQuery(request.url)
    case 'request_method':
      return request.method
    case 'request_protocol':
      return `HTTP/${request.httpVersion}`
    case 'remote_addr':
      return request.client ?? ''
    default:
      return sentHeader(request, subject) ?? ''
  }
}

/** In the order in which httpd runs them, with SetEnv last. */
export function variableRulesOf(sections: readonly SectionRules[]): VariableRule[] {
  const rules = sections.flatMap((section) => section.variables ?? [])
  return rules.sort((a, b) => Number(!a.pattern) - Number(!b.pattern))
}

/** The names of those that are set. */
export function variablesOf(request: SentRequest, rules: readonly VariableRule[]): Set<string> {
  const names = new Set<string>()
  for (const { subject = '', pattern, sets } of rules) {
    if (pattern !== undefined && !pattern.test(subjectOf(request, subject))) continue
    for (const [name, isSet] of Object.entries(sets)) names[isSet ? 'add' : 'delete'](name)
  }
  return names
}

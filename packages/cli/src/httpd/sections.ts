/** <Location>, <Directory>, <Files> and their Match forms: what each selects, and the order in which httpd merges them. */

import type { UrlPattern } from '@modcache/core'
import { argsOf, type Directive } from '../syntax/directive.js'
import { hasWildcard, pcreRegExp, wildcardRegExp } from '../syntax/patterns.js'
import type { RankedSection, Scope, Server } from './scope.js'
import type { SectionRules } from './types.js'
import { urlPath } from './values.js'

/** In the order of merging. A <Files> inside a <Directory> comes after every <Files> that is not. */
const STAGES = ['directory', 'directory-pattern', 'files', 'nested-files', 'location'] as const

/** A section's argument, and whether it is a regular expression. */
function argumentOf(directive: Directive): { word: string; isRegExp: boolean } {
  const hasTilde = directive.args[0] === '~'
  const word = argsOf(directive, 'one path or pattern', hasTilde ? 2 : 1).at(-1) as string
  return { word, isRegExp: hasTilde || directive.key.endsWith('match') }
}

export function locationOf(directive: Directive): UrlPattern {
  const { word, isRegExp } = argumentOf(directive)
  if (isRegExp) return pcreRegExp(directive, word)
  return hasWildcard(word) && word.startsWith('/')
    ? wildcardRegExp(directive, word)
    : urlPath(directive, word)
}

/** A section with no rules yet. `outer` is the <Directory> around a <Files>. */
export function emptySection(directive: Directive, server: Server, outer?: RankedSection): RankedSection {
  if (directive.key.startsWith('<location'))
    return { rules: { location: locationOf(directive) }, rank: [STAGES.indexOf('location')] }
  const { word, isRegExp } = argumentOf(directive)
  if (directive.key.startsWith('<files')) {
    const files = isRegExp ? pcreRegExp(directive, word) : wildcardRegExp(directive, word)
    const rank = outer ? [STAGES.indexOf('nested-files'), ...outer.rank] : [STAGES.indexOf('files')]
    return { rules: { ...(outer && { directory: outer.rules.directory }), files }, rank }
  }
  if (isRegExp) {
    const rank = [STAGES.indexOf('directory-pattern'), word.split('/').length]
    return { rules: { directory: pcreRegExp(directive, word) }, rank }
  }
  const path = word === '*' ? '/' : server.resolve(directive, word)
  const directory = word !== '*' && hasWildcard(word) ? wildcardRegExp(directive, path, '(/|$)') : path
  return { rules: { directory }, rank: [STAGES.indexOf('directory'), path.split('/').filter(Boolean).length] }
}

/** Shallower directories come first. Otherwise the main server's sections precede the host's, each as the file has them. */
export function sectionsOf(scopes: readonly Scope[]): SectionRules[] {
  const own = scopes.filter(({ rules }) => Object.keys(rules).length > 0).map(({ rules }) => rules)
  const sections = scopes.flatMap((scope) => scope.sections).sort(byRank)
  return [...own, ...sections.map(({ rules }) => rules)]
}

function byRank({ rank: a }: RankedSection, { rank: b }: RankedSection): number {
  return a.map((place, at) => place - (b[at] ?? 0)).find((difference) => difference !== 0) ?? 0
}

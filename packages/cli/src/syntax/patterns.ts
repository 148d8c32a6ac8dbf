/** httpd's wildcards and PCRE expressions as RegExps. Test a path against one with core's `patternTest`. */

import { asSentBytes, BYTES_MARK } from '@modcache/core/internal'
import { quoted } from '../errors.js'
import { MAX_STARS_PER_SEGMENT } from '../limits.js'
import { bytesFrom, complementOf, highCountOf, sourceOf } from './byte-sets.js'
import { type Directive, refuseDirective } from './directive.js'
import { type Translation, translatePcre, Untranslatable } from './pcre.js'

const SLASH = 0x2f

/** Stars, a class, or one byte. A `]` that comes first in a class is a member, and a class with a slash is none. */
const WILDCARD_TOKEN = /\*+|\[(?:([!^])|(?![!^]))((?:\\[^/]|[^\\/])(?:\\[^/]|[^\\/\]])*)\]|\\?./gs

export function hasWildcard(text: string): boolean {
  const plain = text.replace(/\\./gs, '')
  return /[*?]/.test(plain) || (plain.includes('[') && plain.lastIndexOf(']') > plain.indexOf('['))
}

/** Matches a whole path, or with `end` its start. No wildcard matches a slash, and `?` matches one byte. */
export function wildcardRegExp(directive: Directive, pattern: string, end = '$'): RegExp {
  if (!hasWildcard(pattern))
    return compile(directive, pattern, `^${pattern.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')}${end}`, '')
  if (pattern.split('/').some((segment) => (segment.match(/\*+/g)?.length ?? 0) > MAX_STARS_PER_SEGMENT))
    refuseDirective(directive, `has more than ${MAX_STARS_PER_SEGMENT} stars between two slashes`)
  let needsBytes = false
  const source = asSentBytes(pattern).replace(WILDCARD_TOKEN, (token, not?: string, members?: string) => {
    if (token.startsWith('*')) return '[^/]*'
    const isClass = members !== undefined || token === '?'
    const listed = isClass ? classOf(members ?? '') : new Set([token.charCodeAt(token.length - 1)])
    const set = new Set(not || token === '?' ? complementOf(listed) : listed)
    if (isClass) set.delete(SLASH)
    needsBytes ||= highCountOf(set) > 0
    return sourceOf(set)
  })
  return compile(directive, pattern, `^${source}${end}${needsBytes ? BYTES_MARK : ''}`, '')
}

function classOf(members: string): Set<number> {
  const set = new Set<number>()
  for (const [, first = '', last = first] of members.matchAll(/\\?(.)(?:-\\?(.))?/gs))
    for (const byte of bytesFrom(first.charCodeAt(0), last.charCodeAt(0))) set.add(byte)
  return set
}

/** `usesGroups` says that the directive goes on to use what the groups captured. */
export function pcreRegExp(directive: Directive, pattern: string, usesGroups = false): RegExp {
  const { source, flags, needsBytes, hasUnsureGroups } = translated(directive, pattern)
  if (usesGroups && hasUnsureGroups)
    refuseDirective(
      directive,
      `repeats a group in ${quoted(pattern)}, which JavaScript would capture otherwise`,
    )
  return compile(directive, pattern, source + (needsBytes ? BYTES_MARK : ''), flags)
}

function translated(directive: Directive, pattern: string): Translation {
  try {
    return translatePcre(pattern)
  } catch (error) {
    if (!(error instanceof Untranslatable)) throw error
    return refuseDirective(
      directive,
      `has a pattern that JavaScript cannot use, ${quoted(pattern)}: it has ${error.message}`,
    )
  }
}

function compile(directive: Directive, pattern: string, source: string, flags: string): RegExp {
  try {
    const regexp = new RegExp(source, flags)
    // An expression that is too large fails only when it is first used.
    regexp.test('')
    return regexp
  } catch (error) {
    const cause = (error as Error).message.split(': ').at(-1)
    return refuseDirective(
      directive,
      `has a pattern that JavaScript cannot use, ${quoted(pattern)}: ${cause}`,
    )
  }
}

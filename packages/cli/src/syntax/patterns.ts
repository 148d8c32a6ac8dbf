/** httpd's wildcards and PCRE expressions as RegExps. */

import { quoted } from '../errors.js'
import { MAX_STARS_PER_SEGMENT } from '../limits.js'
import { type Directive, refuseDirective } from './directive.js'

const POSIX_CLASSES = new Map([
  ['alnum', 'A-Za-z0-9'],
  ['alpha', 'A-Za-z'],
  ['blank', ' \\t'],
  ['digit', '0-9'],
  ['lower', 'a-z'],
  ['space', '\\s'],
  ['upper', 'A-Z'],
  ['word', '\\w'],
  ['xdigit', '0-9A-Fa-f'],
])

const ANCHORS: Readonly<Record<string, string>> = { '\\A': '^', '\\z': '$', '\\Z': '$', '(?P<': '(?<' }

/** What JavaScript might accept, but read as something else. */
const PCRE_TOKEN = /\\x\{|\\.|\[:(\w{1,8}):\]|\(\?P<|\[\^?\]/gs

export function hasWildcard(text: string): boolean {
  return /[*?]/.test(text) || (text.includes('[') && text.lastIndexOf(']') > text.indexOf('['))
}

/** Matches a whole path. No wildcard matches a slash. */
export function wildcardRegExp(directive: Directive, pattern: string): RegExp {
  const single = pattern.replace(/\*+/g, '*')
  if (single.split('/').some((segment) => segment.split('*').length - 1 > MAX_STARS_PER_SEGMENT)) {
    refuseDirective(directive, `has more than ${MAX_STARS_PER_SEGMENT} stars between two slashes`)
  }
  const source = single.replace(/\[([!^]?)([^[\]/]+)\]|[$()*+.?[\\\]^{|}]/g, (token, not, members) => {
    if (members !== undefined) return `[${not ? '^/' : ''}${members.replaceAll('\\', '\\\\')}]`
    if (token === '*') return '[^/]*'
    return token === '?' ? '[^/]' : `\\${token}`
  })
  return compile(directive, pattern, `^${source}$`, '')
}

export function pcreRegExp(directive: Directive, pattern: string): RegExp {
  const [prefix = '', caret = '', flags = ''] = /^(\^?)\(\?([is]{1,2})\)/.exec(pattern) ?? []
  const source = pattern.slice(prefix.length).replace(PCRE_TOKEN, (token, className: string | undefined) => {
    const translated = className === undefined ? ANCHORS[token] : POSIX_CLASSES.get(className)
    if (translated !== undefined) return translated
    if (/^\\([^A-Za-z]|[bBcdDfnrsStwWx])$/.test(token)) return token
    return refuseDirective(directive, `uses ${token}, which JavaScript's regular expressions do not have`)
  })
  return compile(directive, pattern, caret + source, flags)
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

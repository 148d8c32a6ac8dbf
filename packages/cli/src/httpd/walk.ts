/** Takes each directive of the tree to its handler, and lists those that have none. */

import type { UrlPattern } from '@modcache/core'
import { nearest } from '@modcache/core/internal'
import { quoted, refuse } from '../errors.js'
import { MAX_VIRTUAL_HOSTS } from '../limits.js'
import { argsOf, type Directive, refuseDirective, titleOf } from '../syntax/directive.js'
import { hasWildcard, pcreRegExp, wildcardRegExp } from '../syntax/patterns.js'
import { parseAddress } from './addresses.js'
import { CACHE_DIRECTIVES } from './cache-directives.js'
import { type Context, type CoreOptions, type Handler, Scope, type Section, type Server } from './scope.js'
import { SERVER_DIRECTIVES } from './server-directives.js'
import { hazardOf, siblingsOf } from './unsafe.js'
import { urlPath, wrongValue } from './values.js'

const HANDLERS = new Map<string, Handler>([
  ...Object.entries({ ...CACHE_DIRECTIVES, ...SERVER_DIRECTIVES }).map(
    ([name, handler]) => [name.toLowerCase(), handler] as const,
  ),
  ['<virtualhost', virtualHost],
  ['<location', location],
  ['<locationmatch', location],
])

/** Directives of other modules that only look like ours. */
const LOOKALIKES = new Set(['cachefile', 'traceenable'])
const CACHE_NAMES = Object.keys(CACHE_DIRECTIVES)
const EVERY_INTERFACE = new Set(['_default_', '0.0.0.0', '::'])

export function walk(directives: readonly Directive[], context: Context): void {
  const siblings = siblingsOf(directives)
  for (const directive of directives) {
    const handler = HANDLERS.get(directive.key)
    if (handler !== undefined) {
      if (directive.key !== 'serveralias' && !directive.key.startsWith('<')) {
        context.scope.textLength += directive.args.join('').length
      }
      handler(directive, context)
      continue
    }
    if (!/^<?[a-z][\w-]*$/.test(directive.key)) {
      refuse(directive, `${quoted(directive.name)} is not a directive. Is this an httpd configuration?`)
    }
    skip(directive, hazardOf(directive, siblings), context.server, '')
  }
}

/** A section of another module, such as <Directory>, is skipped with all that it holds. */
function skip(directive: Directive, hazard: string | undefined, server: Server, within: string): void {
  const isOurs = HANDLERS.has(directive.key)
  if (!isOurs) checkSpelling(directive)
  server.skip(directive, titleOf(directive) + (isOurs ? within : ''), hazard)
  const siblings = siblingsOf(directive.children)
  for (const child of directive.children) {
    skip(child, hazardOf(child, siblings), server, within || ` in ${titleOf(directive)}`)
  }
}

function checkSpelling({ key, name, file, line }: Directive): void {
  if (LOOKALIKES.has(key) || key.startsWith('<')) return
  const isOurs = /^m?cache/.test(key)
  // With the slip in the first letters, the last ones must be right. That spares most directives the search.
  const candidates = CACHE_NAMES.filter((known) => isOurs || known.toLowerCase().endsWith(key.slice(-3)))
  const guess = nearest(name, candidates)
  if (guess === undefined && !isOurs) return
  const advice = guess ? `Did you mean ${guess}?` : 'docs/from-httpd.md lists them'
  refuse({ file, line }, `${quoted(name)} is not a cache directive. ${advice}`)
}

function virtualHost(directive: Directive, { server, scope: outer, section }: Context): void {
  if (outer !== server.main || section !== undefined)
    refuseDirective(directive, 'cannot be inside another section')
  const scope = new Scope(directive)
  if (server.virtualHosts.push(scope) > MAX_VIRTUAL_HOSTS) {
    refuse(directive, `the configuration has more than ${MAX_VIRTUAL_HOSTS} virtual hosts`)
  }
  const expected = "addresses such as '*:80'"
  for (const word of argsOf(directive, expected, 1, Infinity)) {
    const withPort = /:\d+$/.test(word) ? word : `${word.replace(/:\*$/, '')}:0`
    const { host, port } = parseAddress(withPort) ?? wrongValue(directive, expected, word)
    scope.addresses.push(host === undefined || EVERY_INTERFACE.has(host) ? { port } : { host, port })
    server.countPort(directive, port)
  }
  walk(directive.children, { server, scope, section: undefined })
}

function location(directive: Directive, { server, scope, section: outer }: Context): void {
  if (outer !== undefined) refuseDirective(directive, 'cannot be inside another <Location>')
  let url: UrlPattern | undefined
  let options: CoreOptions | undefined
  const section: Section = {
    url(): UrlPattern {
      url ??= patternOf(directive)
      scope.textLength += String(url).length
      return url
    },
    options(): CoreOptions {
      if (options === undefined) {
        scope.locations.push({ url: section.url() })
        options = scope.locations.at(-1) as CoreOptions
      }
      return options
    },
  }
  walk(directive.children, { server, scope, section })
}

function patternOf(directive: Directive): UrlPattern {
  const hasTilde = directive.args[0] === '~'
  const word = argsOf(directive, 'one path or pattern', hasTilde ? 2 : 1).at(-1) as string
  if (hasTilde || directive.key === '<locationmatch') return pcreRegExp(directive, word)
  return hasWildcard(word) && word.startsWith('/')
    ? wildcardRegExp(directive, word)
    : urlPath(directive, word)
}

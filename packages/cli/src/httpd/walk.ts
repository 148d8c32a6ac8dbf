/** Takes each directive of the tree to its handler, and lists those that have none. */

import type { UrlPattern } from '@modcache/core'
import { nearest } from '@modcache/core/internal'
import { quoted, refuse } from '../errors.js'
import { MAX_VIRTUAL_HOSTS } from '../limits.js'
import { argsOf, type Directive, refuseDirective, titleOf } from '../syntax/directive.js'
import { PARSER_DIRECTIVES } from '../syntax/parse.js'
import { ACCESS_DIRECTIVES, REQUIRE_GROUPS, requireGroupOf } from './access-directives.js'
import { parseAddress } from './addresses.js'
import { ALIAS_DIRECTIVES } from './alias-directives.js'
import { CACHE_DIRECTIVES } from './cache-directives.js'
import { FILE_DIRECTIVES } from './file-directives.js'
import { hazardOf, isGrant, type Siblings, siblingsOf } from './hazards.js'
import { HEADER_DIRECTIVES } from './header-directives.js'
import { LOG_DIRECTIVES } from './log-directives.js'
import { BALANCER, BALANCER_DIRECTIVES, PROXY_DIRECTIVES, readBalancerLine } from './proxy-directives.js'
import {
  type Context,
  type CoreOptions,
  type Handler,
  OTHER_FORM,
  type RankedSection,
  rulesOf,
  Scope,
  type Section,
  type Server,
} from './scope.js'
import { emptySection, locationOf } from './sections.js'
import { SERVER_DIRECTIVES } from './server-directives.js'
import { TLS_DIRECTIVES } from './tls.js'
import { orUndefined, wrongValue } from './values.js'
import { VARIABLE_DIRECTIVES } from './variable-directives.js'

function byKey<T>(...tables: Readonly<Record<string, T>>[]): Map<string, T> {
  return new Map(tables.flatMap(Object.entries).map(([name, handler]) => [name.toLowerCase(), handler]))
}

/** For the server, a virtual host or a <Location>. */
const HANDLERS = byKey<Handler>(
  CACHE_DIRECTIVES,
  SERVER_DIRECTIVES,
  PROXY_DIRECTIVES,
  ALIAS_DIRECTIVES,
  TLS_DIRECTIVES,
  LOG_DIRECTIVES,
  { '<VirtualHost': virtualHost, '<Location': location, '<LocationMatch': location, '<Proxy': proxy },
)

/** For those, and for a <Directory> or <Files> too. */
const RULE_HANDLERS = byKey(ACCESS_DIRECTIVES, HEADER_DIRECTIVES, FILE_DIRECTIVES)

/** These decide for themselves where they may stand. */
const FREE_HANDLERS = byKey<Handler>(
  VARIABLE_DIRECTIVES,
  {
    '<Directory': fileSection,
    '<DirectoryMatch': fileSection,
    '<Files': fileSection,
    '<FilesMatch': fileSection,
  },
  Object.fromEntries(Object.keys(REQUIRE_GROUPS).map((name) => [name, requireGroup])),
)

/** Every directive that modcache acts on, in lower case. The comparison with httpd must have a case for each. */
export const ACTED_ON: readonly string[] = [
  ...[HANDLERS, RULE_HANDLERS, FREE_HANDLERS].flatMap((handlers) => [...handlers.keys()]),
  ...BALANCER_DIRECTIVES,
  ...PARSER_DIRECTIVES,
]

/** Directives of other modules that only look like ours. */
const LOOKALIKES = new Set(['cachefile'])
const CACHE_NAMES = Object.keys(CACHE_DIRECTIVES)
const EVERY_INTERFACE = new Set(['_default_', '0.0.0.0', '::'])

export function walk(directives: readonly Directive[], context: Context): void {
  const siblings = siblingsOf(directives)
  for (const directive of directives) {
    if (!/^<?[a-z][\w-]*$/.test(directive.key)) {
      refuse(directive, `${quoted(directive.name)} is not a directive. Is this an httpd configuration?`)
    }
    const isBarred = context.container?.isForFiles === true && HANDLERS.has(directive.key)
    if (isBarred) skip(directive, siblings, context.server, ` in ${context.container?.title}`)
    else if (handle(directive, context) === OTHER_FORM)
      skip(directive, siblings, context.server, '', context.container !== undefined)
    else if (directive.key !== 'serveralias' && !directive.key.startsWith('<'))
      context.scope.textLength += directive.args.join('').length
  }
}

function handle(directive: Directive, context: Context): ReturnType<Handler> {
  const { container, server } = context
  // It is skipped too, but how grave that is depends on the whole file.
  if (directive.key === 'remoteipheader') return void server.remoteIpLines.push(directive)
  const ruleHandler = RULE_HANDLERS.get(directive.key)
  if (ruleHandler === undefined) {
    const handler = HANDLERS.get(directive.key) ?? FREE_HANDLERS.get(directive.key)
    return handler === undefined ? OTHER_FORM : handler(directive, context)
  }
  if (directive.flaw !== undefined || (container !== undefined && container.ranked === undefined))
    return OTHER_FORM
  return ruleHandler(directive, () => rulesOf(context), container !== undefined)
}

/** A section of another module, such as <If>, is skipped with all that it holds. */
function skip(
  directive: Directive,
  siblings: Siblings,
  server: Server,
  within: string,
  mayGrant = false,
): void {
  const isKnown = HANDLERS.has(directive.key) || RULE_HANDLERS.has(directive.key)
  if (!isKnown) checkSpelling(directive)
  const title = titleOf(directive)
  const isOtherForm = isKnown && within === ''
  server.skip(directive, isKnown ? title + within : title, hazardOf(directive, siblings), isOtherForm)
  if (mayGrant && isGrant(directive)) server.skippedGrants.push({ directive, title: title + within })
  const children = siblingsOf(directive.children)
  // httpd merges a <Proxy> before the sections that modcache reads, so it cannot open what they close.
  const isProxy = directive.key.startsWith('<proxy') || within.startsWith(' in <Proxy')
  for (const child of directive.children) skip(child, children, server, within || ` in ${title}`, !isProxy)
}

function requireGroup(directive: Directive, context: Context): ReturnType<Handler> {
  if (context.container?.ranked === undefined) return OTHER_FORM
  const group = requireGroupOf(directive, (line) => {
    if (line.key === 'require') skip(line, siblingsOf([]), context.server, '')
    else walk([line], context)
  })
  if (group === undefined) return undefined
  const section = rulesOf(context)
  section.require ??= []
  section.requireGroups = [...(section.requireGroups ?? []), group]
  return undefined
}

function checkSpelling({ key, name, file, line }: Directive): void {
  if (LOOKALIKES.has(key) || FREE_HANDLERS.has(key) || key.startsWith('<')) return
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
  walk(directive.children, { server, scope })
}

function location(directive: Directive, { server, scope, section: outer }: Context): void {
  if (outer !== undefined) refuseDirective(directive, 'cannot be inside another <Location>')
  let url: UrlPattern | undefined
  let options: CoreOptions | undefined
  const section: Section = {
    url(): UrlPattern {
      url ??= locationOf(directive)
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
  const container = { title: titleOf(directive), isForFiles: false, ranked: rankedOf(directive, server) }
  walk(directive.children, { server, scope, section, container })
}

function fileSection(
  directive: Directive,
  { server, scope, container: outer }: Context,
): ReturnType<Handler> {
  const isInDirectory = outer?.ranked?.rules.directory !== undefined && outer.ranked.rules.files === undefined
  if (outer !== undefined && !(isInDirectory && directive.key.startsWith('<files'))) return OTHER_FORM
  const ranked = rankedOf(directive, server, outer?.ranked)
  walk(directive.children, {
    server,
    scope,
    container: { title: titleOf(directive), isForFiles: true, ranked },
  })
  return undefined
}

/** Undefined for a pattern that cannot be translated. The rules inside it are then skipped, as hazards. */
function rankedOf(directive: Directive, server: Server, outer?: RankedSection): RankedSection | undefined {
  return /^proxy:/i.test(directive.args[0] ?? '')
    ? undefined
    : orUndefined(() => emptySection(directive, server, outer))
}

/** Of a <Proxy>, only the members of a balancer are read. */
function proxy(directive: Directive, { server, scope }: Context): ReturnType<Handler> {
  const name = BALANCER.exec(directive.args[0] ?? '')?.[1]?.toLowerCase()
  if (name === undefined) return OTHER_FORM
  const members = scope.balancers.get(name) ?? []
  scope.balancers.set(name, members)
  const siblings = siblingsOf(directive.children)
  for (const line of directive.children) {
    if (readBalancerLine(line, members, server) === OTHER_FORM) skip(line, siblings, server, ' in <Proxy>')
    else scope.textLength += line.args.join('').length
  }
  return undefined
}

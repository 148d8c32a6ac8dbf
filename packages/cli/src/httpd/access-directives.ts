/** Access by the client's address: Require, and Order, Allow and Deny of httpd 2.2. */

import { argsOf, type Directive } from '../syntax/directive.js'
import { parseNetwork } from './addresses.js'
import { OTHER_FORM, type RuleHandler } from './scope.js'
import type { AllowDeny, RequireGroup, SectionRules } from './types.js'
import * as value from './values.js'

const NETWORK = "addresses such as '10.1', '10.1.0.0/16' or '::1'"

const readOrder = value.choice({
  'deny,allow': 'deny,allow',
  'allow,deny': 'allow,deny',
  'mutual-failure': 'allow,deny',
})

/** httpd takes none of these outside a section. */
function inSections(handler: RuleHandler): RuleHandler {
  return (directive, rules, isInSection) => (isInSection ? handler(directive, rules, true) : OTHER_FORM)
}

/** Undefined for a condition that is not on the client's address. */
function clientsOf(directive: Directive, [provider = '', ...words]: readonly string[]): string[] | undefined {
  switch (provider.toLowerCase()) {
    case 'all':
      return value.choice<string[]>({ granted: ['all'], denied: [] })({ ...directive, args: words })
    case 'local':
      return ['local']
    case 'ip':
      return argsOf({ ...directive, args: words }, NETWORK, 1, Infinity).map(
        (word) => parseNetwork(word) ?? value.wrongValue(directive, NETWORK, word),
      )
    default:
      return undefined
  }
}

/** Any one line of a section admits. */
const require: RuleHandler = (directive, rules) => {
  const clients = clientsOf(directive, argsOf(directive, 'a condition', 1, Infinity))
  if (clients === undefined) return OTHER_FORM
  const section = rules()
  section.require = [...(section.require ?? []), ...clients]
  return undefined
}

export const REQUIRE_GROUPS: Readonly<Record<string, RequireGroup['needs']>> = {
  '<RequireAll': 'all',
  '<RequireAny': 'any',
  '<RequireNone': 'none',
}

const NEEDS = new Map(Object.entries(REQUIRE_GROUPS).map(([name, needs]) => [name.toLowerCase(), needs]))

/**
 * Undefined for any other directive, and for a group with no line that modcache knows. `onOther` gets each such line,
 * and the group does without it.
 */
export function requireGroupOf(
  section: Directive,
  onOther: (line: Directive) => void,
): RequireGroup | undefined {
  const needs = NEEDS.get(section.key)
  if (needs === undefined) return undefined
  const members = section.children.map((line) => {
    if (NEEDS.has(line.key)) return requireGroupOf(line, onOther)
    const isNegated = line.args[0]?.toLowerCase() === 'not'
    const isRequire = line.key === 'require' && line.flaw === undefined
    const clients = isRequire ? clientsOf(line, line.args.slice(Number(isNegated))) : undefined
    if (clients === undefined) onOther(line)
    return clients && isNegated ? { needs: 'none' as const, of: [clients] } : clients
  })
  const known = members.filter((member) => member !== undefined)
  if (known.length === 0) return undefined
  // A negation never admits by itself, so the line that would have admitted needs a stand-in.
  const lacksCondition = section.children.some((line, at) => !members[at] && /^<?require/.test(line.key))
  return { needs, of: needs === 'all' && lacksCondition ? [['all'], ...known] : known }
}

/** Every client that the section's access rules name. */
export function clientsNamedBy({ require = [], requireGroups = [], allowDeny }: SectionRules): string[] {
  const within = (member: RequireGroup | string[]): string[] =>
    Array.isArray(member) ? member : member.of.flatMap(within)
  return [
    ...require,
    ...requireGroups.flatMap(within),
    ...(allowDeny?.allow ?? []),
    ...(allowDeny?.deny ?? []),
  ]
}

function allowDenyOf(section: SectionRules): AllowDeny {
  section.allowDeny ??= { order: 'deny,allow', allow: [], deny: [] }
  return section.allowDeny
}

function clientList(list: 'allow' | 'deny'): RuleHandler {
  return (directive, rules) => {
    const [from, ...words] = argsOf(directive, `'from' and ${NETWORK}`, 2, Infinity)
    if (from.toLowerCase() !== 'from') value.wrongValue(directive, "'from' first", from)
    const clients = words.map((word) => (word.toLowerCase() === 'all' ? 'all' : parseNetwork(word)))
    allowDenyOf(rules())[list].push(...clients.filter((client) => client !== undefined))
    // A host name, or a variable.
    return clients.includes(undefined) ? OTHER_FORM : undefined
  }
}

export const ACCESS_DIRECTIVES: Readonly<Record<string, RuleHandler>> = {
  Require: inSections(require),
  Allow: inSections(clientList('allow')),
  Deny: inSections(clientList('deny')),
  Order: inSections((directive, rules) => {
    allowDenyOf(rules()).order = readOrder({ ...directive, args: [directive.args.join('')] })
    return undefined
  }),
}

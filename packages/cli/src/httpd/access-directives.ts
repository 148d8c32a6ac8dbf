/** Access by the client's address: Require, and Order, Allow and Deny of httpd 2.2. */

import { argsOf } from '../syntax/directive.js'
import { parseNetwork } from './addresses.js'
import { OTHER_FORM, type RuleHandler } from './scope.js'
import type { AllowDeny, SectionRules } from './types.js'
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

/** Any one line of a section admits. */
const require: RuleHandler = (directive, rules) => {
  const [provider, ...words] = argsOf(directive, 'a condition', 1, Infinity)
  let clients: string[]
  switch (provider.toLowerCase()) {
    case 'all':
      clients = value.choice<string[]>({ granted: ['all'], denied: [] })({ ...directive, args: words })
      break
    case 'local':
      clients = ['local']
      break
    case 'ip':
      clients = argsOf({ ...directive, args: words }, NETWORK, 1, Infinity).map(
        (word) => parseNetwork(word) ?? value.wrongValue(directive, NETWORK, word),
      )
      break
    default:
      return OTHER_FORM
  }
  const section = rules()
  section.require = [...(section.require ?? []), ...clients]
  return undefined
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

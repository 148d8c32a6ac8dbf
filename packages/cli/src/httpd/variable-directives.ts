/** SetEnvIf and its relatives. A line is kept only if something reads a variable that it sets. */

import type { Directive } from '../syntax/directive.js'
import { pcreRegExp } from '../syntax/patterns.js'
import { hazardOfVariable } from './hazards.js'
import { type Handler, rulesOf, type Server, type VariableLine } from './scope.js'
import { COMPRESSION_VARIABLES, type VariableRule } from './types.js'
import { orUndefined } from './values.js'

/** httpd takes any other plain name for a header's. */
const UNKNOWN_SUBJECT = /^(remote_host|server_addr)$|[^\w-]/

/** What a line tests, before its variables. */
type Condition = { subject: string; pattern: string } | undefined

function variableLine(conditionOf: (words: string[]) => Condition, prefix = ''): Handler {
  return (directive, context) => {
    const words = [...directive.args]
    const condition = conditionOf(words)
    const settings = words.map(
      (word) => [word.replace(/^!|=.*/gs, '').toLowerCase(), word[0] !== '!'] as const,
    )
    const rule = ruleOf(directive, condition && { ...condition, pattern: prefix + condition.pattern })
    context.server.variableLines.push({ directive, context, rule, settings: new Map(settings) })
  }
}

function ruleOf(directive: Directive, condition: Condition): VariableLine['rule'] {
  if (directive.flaw !== undefined) return undefined
  if (condition === undefined) return {}
  const subject = condition.subject.toLowerCase()
  const pattern = orUndefined(() => pcreRegExp(directive, condition.pattern))
  return pattern && !UNKNOWN_SUBJECT.test(subject) ? { subject, pattern } : undefined
}

const onSubject = (words: string[]): Condition => ({
  subject: words.shift() ?? '',
  pattern: words.shift() ?? '',
})
const onBrowser = (words: string[]): Condition => ({ subject: 'user-agent', pattern: words.shift() ?? '' })

export const VARIABLE_DIRECTIVES: Readonly<Record<string, Handler>> = {
  SetEnvIf: variableLine(onSubject),
  SetEnvIfNoCase: variableLine(onSubject, '(?i)'),
  BrowserMatch: variableLine(onBrowser),
  BrowserMatchNoCase: variableLine(onBrowser, '(?i)'),
  SetEnv: variableLine((words) => void words.splice(1)),
}

/** Call once the whole file has been read, since a variable can be set before the line that reads it. */
export function settleVariables(server: Server, logVariables: ReadonlySet<string>): void {
  const lines = server.variableLines
  const everSet = new Set(lines.flatMap(({ settings }) => [...settings.keys()]))
  // SetEnv runs late in a request, and so has the last word.
  for (const line of lines.toSorted((a, b) => Number(!a.rule?.pattern) - Number(!b.rule?.pattern))) {
    const { directive, context, settings } = line
    const { container, scope } = context
    // A test of another variable, or a section whose pattern cannot be read.
    const isUsable = !everSet.has(line.rule?.subject ?? '') && !(container && !container.ranked)
    const rule = isUsable ? line.rule : undefined
    const sets: VariableRule['sets'] = {}
    let isActedOn = false
    for (const [name, isSet] of settings) {
      if (rule !== undefined && (COMPRESSION_VARIABLES.includes(name) || logVariables.has(name))) {
        Object.defineProperty(sets, name, { value: isSet, enumerable: true })
        isActedOn = true
      } else if (name === 'no-proxy' && isSet && rule?.pattern && excludesByPath(line)) {
        scope.noProxy.push({ value: { prefix: '/', pattern: rule.pattern }, from: directive })
        isActedOn = true
      } else if (logVariables.has(name)) {
        server.note(directive, `modcache cannot work out this line, so the logs do not get its '${name}'`)
      } else {
        const kind = hazardOfVariable(name, isSet)
        if (kind !== undefined) server.skip(directive, `${directive.name} ${name}`, kind)
        isActedOn ||= kind !== undefined
      }
    }
    if (!isActedOn) server.skip(directive, directive.name)
    if (Object.keys(sets).length === 0) continue
    const section = rulesOf(context)
    section.variables ??= []
    section.variables.push({ ...rule, sets })
  }
}

/**
 * The cache's key has the path, so only the path may choose between a file and an upstream. An exclusion is tested
 * against the unescaped path, and a section is merged too late for httpd to obey it.
 */
function excludesByPath({ rule, context }: VariableLine): boolean {
  return rule?.subject === 'request_uri' && !rule.pattern?.source.includes('%') && !context.container
}

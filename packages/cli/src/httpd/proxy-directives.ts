/** ProxyPass and its relatives, and the balancers that they can name. */

import { quoted } from '../errors.js'
import { argsOf, type Directive, refuseDirective } from '../syntax/directive.js'
import { pcreRegExp } from '../syntax/patterns.js'
import { parseUpstream } from './addresses.js'
import { type Context, type Handler, OTHER_FORM, outsideSections, type Server } from './scope.js'
import type { ProxyRule } from './types.js'
import * as value from './values.js'

const UPSTREAM = 'an http or https URL with no query or password'

export const BALANCER: RegExp = /^balancer:\/\/([^/$]+)(.*)$/i

/** Parameters that tune connections, or only say what holds without them. Any other can change where a request goes. */
const TUNING =
  /^((min|s?max|acquire|ttl|retry|keepalive|(disable|enable)reuse|(connection)?timeout|ping|flush(packets|wait)|(io|receive)buffersize|addressttl|upgrade|maxattempts|forcerecovery|growth|hc\w+)=.*|nocanon|loadfactor=1|lbmethod=byrequests)$/is

/** The proxy tunnels WebSockets to any upstream. */
function asHttp(target: string): string {
  return target.replace(/^ws(s?):/i, 'http$1:')
}

function isOtherProtocol(target: string): boolean {
  return /^(?!https?:|balancer:)[a-z][a-z\d]*:[/|]/i.test(target)
}

/** The paths that @modcache/proxy takes as a prefix. */
function plainPrefix(directive: Directive, prefix: string): string {
  const merged = value.urlPath(directive, prefix).replace(/\/+/g, '/')
  const decoded = value.orUndefined(() => decodeURI(merged))
  const isPlain = decoded !== undefined && !/[?#*;\\\p{Cc}]|%[\da-f]{2}|\/\.\.?(\/|$)/iu.test(decoded)
  return isPlain
    ? merged
    : value.wrongValue(directive, "a plain path, with no wildcard, ';' or dot segment", prefix)
}

/** The path or pattern of a ProxyPass or ProxyPassReverse, and what follows it. A section gives the first. */
function mappingOf(directive: Directive, { section }: Context): [from: string | RegExp, ...rest: string[]] {
  if (section !== undefined) return [section.url(), ...argsOf(directive, 'a URL', 1, Infinity)]
  const hasTilde = directive.args[0] === '~'
  const words = argsOf(directive, 'a path and a URL', hasTilde ? 3 : 2, Infinity)
  const [from, ...rest] = words.slice(Number(hasTilde)) as typeof words
  return [
    hasTilde || directive.key === 'proxypassmatch'
      ? pcreRegExp(directive, from, /\$\d/.test(`${rest[0]}`))
      : from,
    ...rest,
  ]
}

function upstreamOf(directive: Directive, target: string): string {
  if (BALANCER.test(target)) return target
  return parseUpstream(target) ?? value.wrongValue(directive, `${UPSTREAM}, or '!'`, target)
}

/** Undefined if a request could choose the upstream's host, or its query. */
function patternRuleOf(directive: Directive, pattern: RegExp, target: string): ProxyRule | undefined {
  if (target === '!') return { prefix: '/', pattern }
  const [, origin, path = ''] = /^([a-z]+:\/\/[^/$]+)([^?#]*)$/i.exec(target) ?? []
  const hasSlashFirst =
    !path.startsWith('$') || (path.startsWith('$1') && /^\^?\(\^?\\\//.test(pattern.source))
  if (origin === undefined || !hasSlashFirst) return undefined
  return { prefix: '/', pattern, upstream: upstreamOf(directive, origin), path }
}

const proxyPass: Handler = (directive, context) => {
  const { server, scope, section } = context
  const mapping = value.orUndefined(() => mappingOf(directive, context))
  // A pattern that only PCRE can read.
  if (mapping === undefined && directive.key === 'proxypassmatch') return OTHER_FORM
  const [from, word = '', ...parameters] = mapping ?? mappingOf(directive, context)
  const target = asHttp(word)
  if (isOtherProtocol(target)) return OTHER_FORM
  const rule: ProxyRule | undefined =
    typeof from === 'string'
      ? {
          prefix: plainPrefix(directive, from),
          ...(target !== '!' && { upstream: upstreamOf(directive, target) }),
        }
      : patternRuleOf(directive, from, target)
  if (rule === undefined) return OTHER_FORM
  if (rule.pattern === undefined && target !== '!') joinAsHttpd(rule, target, directive, server)
  for (const parameter of parameters) {
    const time = /^timeout=(.*)$/is.exec(parameter)?.[1]
    // A balancer's own timeout is the wait for a free member.
    if (time === undefined || BALANCER.test(target)) skipParameter(directive, parameter, server)
    else
      rule.timeout =
        value.asTimeout(value.parseSeconds(time, 1)) ??
        value.wrongValue(directive, 'a timeout in seconds above 0', parameter)
  }
  scope[section ? 'sectionProxyPass' : 'proxyPass'].push({ value: rule, from: directive })
  return undefined
}

/** httpd puts the rest of a path straight after the URL, so it matters whether both sides end in a slash. */
function joinAsHttpd(rule: ProxyRule, target: string, directive: Directive, server: Server): void {
  if (!rule.prefix.endsWith('/') && target.endsWith('/')) rule.addsSlash = true
  if (!rule.prefix.endsWith('/') || !/\/\/[^/]+\/.*[^/]$/.test(target)) return
  const example = `httpd sends ${rule.prefix}x to ${quoted(`${target}x`)}, and modcache to ${quoted(`${target}/x`)}`
  server.note(directive, `${example}. End both the path and the URL in a slash, or neither`)
  server.skip(directive, `the missing slash of ${directive.name}`, 'routing')
}

function skipParameter(directive: Directive, parameter: string, server: Server): void {
  const name = quoted(parameter.split('=', 1)[0] as string)
  if (!TUNING.test(parameter)) server.skip(directive, `the ${directive.name} parameter ${name}`, 'routing')
  else server.note(directive, `the ${directive.name} parameter ${name} is skipped`)
}

const proxyPassReverse: Handler = (directive, context) => {
  const { server, scope } = context
  const [prefix, word = ''] = mappingOf(directive, context)
  const upstream = parseUpstream(asHttp(word))
  if (typeof prefix === 'string' && upstream !== undefined)
    scope.proxyPassReverse.push({ prefix: plainPrefix(directive, prefix), upstream })
  else if (word.startsWith('/') || BALANCER.test(word))
    server.note(directive, 'this ProxyPassReverse is not needed: redirects follow ProxyPass')
  else server.skip(directive, directive.name)
}

const proxyPreserveHost: Handler = (directive, { server, scope, section }) => {
  const isOn = value.flag(directive)
  const prefix = section?.url()
  if (prefix === undefined) scope.proxyDefaults.preserveHost = isOn
  else if (typeof prefix === 'string') scope.sectionPreserveHost.push({ prefix, value: isOn })
  else server.skip(directive, directive.name, 'headers')
}

export const BALANCER_DIRECTIVES: readonly string[] = ['balancermember', 'proxyset']

/** Reads a line of a <Proxy balancer://name> section. */
export function readBalancerLine(line: Directive, members: string[], server: Server): ReturnType<Handler> {
  if (!BALANCER_DIRECTIVES.includes(line.key)) return OTHER_FORM
  const parameters = [...argsOf(line, 'a URL or parameters', 1, Infinity)]
  if (line.key === 'balancermember') {
    const target = asHttp(parameters.shift() as string)
    if (isOtherProtocol(target)) return OTHER_FORM
    members.push(parseUpstream(target) ?? value.wrongValue(line, UPSTREAM, target))
  }
  for (const parameter of parameters) skipParameter(line, parameter, server)
  return undefined
}

/** A file that turns on forward proxying can still be run for its ProxyPass lines. */
export function checkForwardProxy(server: Server): void {
  const hasProxyPass = server.scopes.some(
    (scope) => scope.proxyPass.length + scope.sectionProxyPass.length > 0,
  )
  for (const directive of server.forwardProxyLines) {
    if (!hasProxyPass)
      refuseDirective(directive, 'On makes a forward proxy. modcache is a reverse proxy: use ProxyPass')
    server.note(
      directive,
      'ProxyRequests On has no effect: modcache is a reverse proxy only, never a forward proxy',
    )
  }
}

export const PROXY_DIRECTIVES: Readonly<Record<string, Handler>> = {
  ProxyPass: proxyPass,
  ProxyPassMatch: proxyPass,
  ProxyPassReverse: proxyPassReverse,
  ProxyPreserveHost: proxyPreserveHost,
  ProxyTimeout: outsideSections((directive, { scope }) => {
    scope.proxyDefaults.timeout = value.timeoutSeconds(directive)
  }),
  ProxyRequests: (directive, { server }) => {
    if (value.flag(directive)) server.forwardProxyLines.push(directive)
  },
}

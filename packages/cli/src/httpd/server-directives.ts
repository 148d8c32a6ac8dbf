/** The directives outside the cache modules that `modcache serve` honours. */

import path from 'node:path'
import { quoted } from '../errors.js'
import { argsOf, type Directive, refuseDirective } from '../syntax/directive.js'
import { resolveFrom } from '../syntax/parse.js'
import { describeAddress, parseAddress, parseUpstream } from './addresses.js'
import type { Context, Handler } from './scope.js'
import type { ProxyRule } from './types.js'
import * as value from './values.js'

const HOST_NAME = /^([\w.-]{1,255}|\[[\da-f:.]{2,45}\])$/
const UPSTREAM = 'an http or https URL with no query or password'

export function outsideSections(handler: Handler): Handler {
  return (directive, context) => {
    if (context.section !== undefined) {
      refuseDirective(
        directive,
        'is not allowed inside <Location>. Move it to the server or the virtual host',
      )
    }
    handler(directive, context)
  }
}

export function directoryOf(directive: Directive, { server }: Context): string {
  const [word] = argsOf(directive, 'one directory')
  const directory = resolveFrom(server.serverRoot ?? path.dirname(directive.file), word)
  if (!path.isAbsolute(directory)) server.note(directive, `${quoted(directory)} is a Windows path`)
  return directory
}

const listen: Handler = (directive, { server }) => {
  const expected = 'a port, or an address and a port'
  const [word, protocol] = argsOf(directive, expected, 1, 2)
  const address = parseAddress(word) ?? value.wrongValue(directive, expected, word)
  if (protocol?.toLowerCase() === 'https') server.skip(directive, 'Listen https', 'sets up TLS')
  if (!server.listen.some((other) => describeAddress(other) === describeAddress(address))) {
    server.listen.push(address)
  }
  server.countPort(directive, address.port)
}

const serverName: Handler = (directive, { scope }) => {
  const [word] = argsOf(directive, 'one host name')
  const name = word.toLowerCase().replace(/^https?:\/\/|:\d+$/g, '')
  if (!HOST_NAME.test(name)) value.wrongValue(directive, 'a host name in ASCII', word)
  scope.serverName = name.replace(/(?<=.)\.$/, '')
}

const serverAlias: Handler = (directive, { server, scope }) => {
  for (const word of argsOf(directive, 'host names', 1, Infinity)) {
    const name = word.toLowerCase().replace(/(?<=\w)\.$/, '')
    if (name === '*' || HOST_NAME.test(name) || /^\*\.[\w.-]{1,253}$/.test(name)) scope.aliases.push(name)
    else
      server.note(directive, `the alias ${quoted(word)} is skipped. Write a host name, or '*.' and a domain`)
  }
}

/** The path and the rest of a ProxyPass or ProxyPassReverse. A section gives the path. */
function mappingOf(
  directive: Directive,
  { section }: Context,
): { prefix: unknown; target: string; rest: string[] } {
  if (section !== undefined) {
    const [target, ...rest] = argsOf(directive, 'a URL', 1, Infinity)
    return { prefix: section.url(), target, rest }
  }
  const [prefix, target, ...rest] = argsOf(directive, 'a path and a URL', 2, Infinity)
  return {
    prefix: prefix === '~' ? undefined : value.urlPath(directive, prefix),
    target: target as string,
    rest,
  }
}

/** The paths that @modcache/proxy takes as a prefix. */
function plainPrefix(directive: Directive, prefix: string): string {
  const merged = prefix.replace(/\/+/g, '/')
  const decoded = value.orUndefined(() => decodeURI(merged))
  const isPlain = decoded !== undefined && !/[?#*;\\\p{Cc}]|%[\da-f]{2}|\/\.\.?(\/|$)/iu.test(decoded)
  return isPlain
    ? merged
    : value.wrongValue(directive, "a plain path, with no wildcard, ';' or dot segment", prefix)
}

const proxyPass: Handler = (directive, context) => {
  const { server, scope, section } = context
  const { prefix, target, rest } = mappingOf(directive, context)
  const isOtherProtocol = /^(?!https?:)[a-z][a-z\d]*:[/|]/i.test(target)
  if (typeof prefix !== 'string' || isOtherProtocol) {
    const form = isOtherProtocol ? `to ${target.slice(0, target.indexOf(':') + 1)}` : 'with a pattern'
    server.skip(directive, `ProxyPass ${form}`, 'decides which upstream gets a request')
    return
  }
  const rule: ProxyRule = { prefix: plainPrefix(directive, prefix) }
  if (target !== '!')
    rule.upstream = parseUpstream(target) ?? value.wrongValue(directive, `${UPSTREAM}, or '!'`, target)
  for (const parameter of rest) {
    const time = /^timeout=(.*)$/is.exec(parameter)?.[1]
    if (time === undefined) {
      server.note(
        directive,
        `the ProxyPass parameter ${quoted(parameter.split('=', 1)[0] as string)} is skipped`,
      )
    } else {
      rule.timeout =
        value.asTimeout(value.parseSeconds(time, 1)) ??
        value.wrongValue(directive, 'a timeout in seconds above 0', parameter)
    }
  }
  scope[section ? 'sectionProxyPass' : 'proxyPass'].push({ value: rule, from: directive })
}

const proxyPassReverse: Handler = (directive, context) => {
  const { prefix, target } = mappingOf(directive, context)
  const upstream = parseUpstream(target)
  if (typeof prefix === 'string' && upstream !== undefined) {
    context.scope.proxyPassReverse.push({ prefix: plainPrefix(directive, prefix), upstream })
  } else if (target.startsWith('/')) {
    context.server.note(
      directive,
      'ProxyPassReverse with only a path is not needed: redirects follow ProxyPass',
    )
  } else context.server.skip(directive, directive.name)
}

const proxyPreserveHost: Handler = (directive, { server, scope, section }) => {
  const isOn = value.flag(directive)
  const prefix = section?.url()
  if (prefix === undefined) scope.proxyDefaults.preserveHost = isOn
  else if (typeof prefix === 'string') scope.sectionPreserveHost.push({ prefix, value: isOn })
  else server.skip(directive, directive.name)
}

export const SERVER_DIRECTIVES: Readonly<Record<string, Handler>> = {
  Listen: outsideSections(listen),
  ServerName: outsideSections(serverName),
  ServerAlias: outsideSections(serverAlias),
  DocumentRoot: outsideSections((directive, context) => {
    context.scope.documentRoot = directoryOf(directive, context)
  }),
  ProxyPass: proxyPass,
  ProxyPassReverse: proxyPassReverse,
  ProxyPreserveHost: proxyPreserveHost,
  ProxyTimeout: outsideSections((directive, { scope }) => {
    scope.proxyDefaults.timeout = value.timeoutSeconds(directive)
  }),
  ProxyRequests: (directive) => {
    if (!value.flag(directive)) return
    refuseDirective(directive, 'On makes a forward proxy. modcache is a reverse proxy: use ProxyPass')
  },
}

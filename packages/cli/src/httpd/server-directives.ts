/** The directives of httpd's core that `modcache serve` honours. */

import { quoted } from '../errors.js'
import { argsOf, type Directive } from '../syntax/directive.js'
import { describeAddress, parseAddress } from './addresses.js'
import { type Context, type Handler, OTHER_FORM, outsideSections } from './scope.js'
import * as value from './values.js'

const HOST_NAME = /^([\w.-]{1,255}|\[[\da-f:.]{2,45}\])$/

export function directoryOf(directive: Directive, { server }: Context): string {
  return server.resolve(directive, argsOf(directive, 'one directory')[0])
}

const listen: Handler = (directive, { server }) => {
  const expected = 'a port, or an address and a port'
  const [word, protocol] = argsOf(directive, expected, 1, 2)
  const address = parseAddress(word) ?? value.wrongValue(directive, expected, word)
  if (protocol?.toLowerCase() === 'https')
    server.httpsPorts.set(address.port, { value: true, from: directive })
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
    else {
      server.note(directive, `the alias ${quoted(word)} is skipped. Write a host name, or '*.' and a domain`)
      if (/[*?]/.test(name)) server.skip(directive, directive.name, 'routing', true)
    }
  }
}

function identity(role: 'user' | 'group'): Handler {
  return outsideSections((directive, { server }) => {
    if (directive.flaw !== undefined) return OTHER_FORM
    server.runAs[role] = argsOf(directive, "a name, or '#' and a number")[0]
    return undefined
  })
}

export const SERVER_DIRECTIVES: Readonly<Record<string, Handler>> = {
  Listen: outsideSections(listen),
  ServerName: outsideSections(serverName),
  ServerAlias: outsideSections(serverAlias),
  DocumentRoot: outsideSections((directive, context) => {
    context.scope.documentRoot = directoryOf(directive, context)
  }),
  User: identity('user'),
  Group: identity('group'),
  Timeout: outsideSections((directive, { scope }) => {
    scope.timeout = value.timeoutSeconds(directive)
  }),
  TypesConfig: outsideSections((directive, { server }) => {
    if (directive.flaw !== undefined) return OTHER_FORM
    server.typesConfig = server.resolve(directive, argsOf(directive, 'one file')[0])
    return undefined
  }),
  TraceEnable: outsideSections((directive, { scope }) => {
    scope.rules.trace = value.choice({ On: true, Off: false, Extended: true })(directive)
  }),
}

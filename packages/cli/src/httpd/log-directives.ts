/** CustomLog and its relatives, and PidFile. A line that cannot be honoured gets a note, since no response depends on it. */

import { quoted } from '../errors.js'
import { unknownCodesOf } from '../log/custom-format.js'
import { argsOf, type Directive } from '../syntax/directive.js'
import { type Handler, OTHER_FORM, type Scope, type Server } from './scope.js'
import type { RequestLog } from './types.js'

const COMMON = '%h %l %u %t "%r" %>s %b'

/** httpd's own httpd.conf defines these, and a file that it includes takes them for granted. */
const STANDARD_FORMATS = new Map([
  ['', COMMON],
  ['common', COMMON],
  ['combined', `${COMMON} "%{Referer}i" "%{User-Agent}i"`],
])

const STANDARD_STREAM = /^\/(dev\/std(out|err)|(dev|proc\/self)\/fd\/[12])$/

const logLine: Handler = (directive, { server, scope }) => {
  const [target = '', format = '', condition] = directive.args
  const [, not, variable] = /^env=(!?)(.+)$/i.exec(condition ?? '') ?? []
  const obstacle = obstacleTo(directive, target, condition !== undefined && variable === undefined)
  if (obstacle !== undefined) {
    server.note(directive, `this log is not written, because ${obstacle}`)
    return OTHER_FORM
  }
  const when = variable === undefined ? {} : { [not ? 'unless' : 'if']: variable.toLowerCase() }
  const log = { value: { file: server.resolve(directive, target), format, ...when }, from: directive }
  const list = directive.key === 'globallog' ? server.globalLogs : scope.logs
  list.push(log)
  return undefined
}

function obstacleTo(
  { flaw, key, args }: Directive,
  target: string,
  hasExpression: boolean,
): string | undefined {
  if (flaw !== undefined) return `the line ${flaw}`
  if (target === '' || args.length < (key === 'transferlog' ? 1 : 2)) return 'it lacks a file or a format'
  if (target.startsWith('|')) return 'modcache starts no programs. Name a file, and rotate it with SIGUSR1'
  if (STANDARD_STREAM.test(target)) return 'standard output has the log that --log-format chooses'
  return hasExpression ? 'only env= is read as a condition' : undefined
}

export const LOG_DIRECTIVES: Readonly<Record<string, Handler>> = {
  CustomLog: logLine,
  TransferLog: logLine,
  GlobalLog: logLine,
  LogFormat({ flaw, args: [format, nickname = ''] }, { scope }) {
    if (flaw !== undefined || format === undefined) return OTHER_FORM
    scope.logFormats.set(nickname.toLowerCase(), format)
    return undefined
  },
  PidFile(directive, { server }) {
    if (directive.flaw !== undefined || directive.args.length !== 1) return OTHER_FORM
    server.pidFile = server.resolve(directive, argsOf(directive, 'one file')[0])
    return undefined
  },
}

/** The variables that choose which requests are logged. */
export function logVariablesOf(server: Server): Set<string> {
  const lines = [...server.globalLogs, ...server.scopes.flatMap((scope) => scope.logs)]
  return new Set(lines.flatMap(({ value }) => value.if ?? value.unless ?? []))
}

/** A virtual host with no log of its own has those of the main server. */
export function logsOf(server: Server, scope: Scope): RequestLog[] {
  const { main } = server
  const owner = scope.logs.length > 0 ? scope : main
  const serverName = scope.serverName ?? main.serverName
  return [...owner.logs, ...server.globalLogs].map(({ value, from }) => {
    const nickname = value.format.toLowerCase()
    const named =
      owner.logFormats.get(nickname) ?? main.logFormats.get(nickname) ?? STANDARD_FORMATS.get(nickname)
    const format = named ?? value.format
    for (const code of unknownCodesOf(format))
      server.note(from, `modcache does not know ${quoted(code)}, and logs a dash in its place`)
    return { ...value, format, ...(serverName !== undefined && { serverName }) }
  })
}

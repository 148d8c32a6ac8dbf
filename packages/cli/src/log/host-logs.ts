/** The log files of a configuration's hosts: which of them get a request, and in which words. */

import type { IncomingMessage } from 'node:http'
import type { HostRoutes, SectionRules } from '../httpd/types.js'
import { plain } from '../routing/access.js'
import { Hosts, pathOf } from '../routing/router.js'
import { Sections } from '../routing/sections.js'
import { sentHeader, variableRulesOf, variablesOf } from '../routing/variables.js'
import { compileFormat } from './custom-format.js'
import type { LoggedRequest } from './formats.js'

/** Hands each line that a request makes to `add`, with its file. */
export type FileLog = (request: LoggedRequest, add: (file: string, line: string) => void) => void

export function logFilesOf(hosts: readonly HostRoutes[]): string[] {
  return [...new Set(hosts.flatMap(({ logs = [] }) => logs.map(({ file }) => file)))]
}

/** Undefined if no host has a log. */
export function hostLogs(all: readonly HostRoutes[]): FileLog | undefined {
  if (logFilesOf(all).length === 0) return undefined
  const hosts = new Hosts(all)
  const logs = new Map(all.map((host) => [host, logOf(host)]))
  return (request, add) => {
    const head = hosts.only
      ? undefined
      : { headers: { host: sentHeader(request, 'host') }, socket: request.connection }
    const host = hosts.only ?? hosts.of({ ...head, url: request.url } as IncomingMessage)
    if (host !== undefined) logs.get(host)?.(request, add)
  }
}

function logOf({ logs = [], sections = [] }: HostRoutes): FileLog {
  const writers = logs.map((log) => ({ ...log, lineOf: compileFormat(log.format, log.serverName) }))
  const hasConditions = logs.some((log) => log.if ?? log.unless)
  const setters = new Sections(sections.filter(({ variables }: SectionRules) => variables))
  return (request, add) => {
    const rules = hasConditions
      ? variableRulesOf(setters.matching(pathOf(request.url), undefined))
      : undefined
    const variables = rules && variablesOf({ ...request, client: plain(request.client) }, rules)
    for (const { file, lineOf, if: wanted, unless: unwanted } of writers) {
      if ((wanted && !variables?.has(wanted)) || (unwanted && variables?.has(unwanted))) continue
      add(file, lineOf(request))
    }
  }
}

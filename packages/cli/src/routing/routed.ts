/** Works out, once for each request, all that follows from its host and path. */

import type { IncomingMessage } from 'node:http'
import { sep } from 'node:path'
import type { HostRoutes } from '../httpd/types.js'
import { crossesBarredLink, withIndex } from './directories.js'
import { INDEX } from './files.js'
import type { Routed } from './hooks.js'
import type { TypeTable } from './labels.js'
import { destinationFinder, type Hosts, pathOf } from './router.js'
import { Sections } from './sections.js'

const ROUTED: unique symbol = Symbol('modcache.routed')

type Router = (request: IncomingMessage) => Routed

/** `tables` has the tables of types, by the path of their file. */
export function routerFor(
  hosts: Hosts,
  all: readonly HostRoutes[],
  tables: ReadonlyMap<string, TypeTable>,
): Router {
  const routers = new Map(all.map((host) => [host, hostRouter(host, tables.get(host.typesConfig ?? ''))]))
  return (request: IncomingMessage & { [ROUTED]?: Routed }) => {
    request[ROUTED] ??= (routers.get(hosts.of(request) as HostRoutes) ?? noHost)(request)
    return request[ROUTED]
  }
}

function noHost(): Routed {
  const destination = { kind: 'nowhere' } as const
  return {
    host: undefined,
    destination,
    sections: [],
    guards: [],
    types: undefined,
    hasBarredLink: false,
    hasOwnAnswer: false,
  }
}

function hostRouter(host: HostRoutes, types: TypeTable | undefined): Router {
  const find = destinationFinder(host)
  const sections = host.sections && new Sections(host.sections)
  const barsLinks = host.sections?.some(
    (rules) => rules.followSymLinks === false || rules.symLinksIfOwnerMatch,
  )
  return (request) => {
    const path = pathOf(request.url ?? '')
    let destination = find(request)
    const isDirectory = destination.kind === 'file' && destination.file.endsWith(sep)
    if (sections && isDirectory && destination.kind === 'file')
      destination = withIndex(destination, sections.matching(path, destination.file, ''))
    const { file, index = INDEX } = destination.kind === 'file' ? destination : {}
    return {
      host,
      destination,
      sections: sections?.matching(path, file, index) ?? [],
      guards: sections?.guarding(path, file, index) ?? [],
      types,
      hasBarredLink: Boolean(
        sections && barsLinks && file && crossesBarredLink(isDirectory ? file + index : file, sections),
      ),
      hasOwnAnswer: false,
    }
  }
}

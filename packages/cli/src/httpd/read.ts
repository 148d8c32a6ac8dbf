import { parseFile, type ReadOptions } from '../syntax/parse.js'
import { coreOptionsOf } from './core-options.js'
import { nameHosts, skipBoundAddresses } from './host-names.js'
import { hostRoutesOf, type RouteOverrides } from './host-routes.js'
import { Providers } from './providers.js'
import { Server } from './scope.js'
import type { HttpdConfig, ListenAddress } from './types.js'
import { walk } from './walk.js'

export interface Overrides extends RouteOverrides {
  listen?: ListenAddress
  /** For a file with no Listen. */
  defaultListen?: ListenAddress
}

/**
 * Reads an httpd configuration into plugin options. It opens only the file and those that it includes.
 * Whatever is wrong with them throws an error with the code `FST_MODCACHE_CONFIG`, a `file` and a `line`.
 */
export function readHttpdConfig(file: string, options: ReadOptions = {}): HttpdConfig {
  return readWithOverrides(file, options, {})
}

export function readWithOverrides(file: string, options: ReadOptions, overrides: Overrides): HttpdConfig {
  const tree = parseFile(file, options)
  const server = new Server(file, tree.serverRoot, tree.version)
  for (const note of tree.notes) server.note(note, note.message)
  walk(tree.directives, { server, scope: server.main, section: undefined })
  skipBoundAddresses(server)

  const only = overrides.listen ?? (server.listen.length === 0 ? overrides.defaultListen : undefined)
  const named = nameHosts(server, only?.port)
  const providers = new Providers(server)
  const cache = coreOptionsOf(server, named, providers)
  const hosts = hostRoutesOf(server, named, overrides)
  if (providers.all.length === 0)
    server.note(server.main.from, 'no CacheEnable line applies, so nothing is cached')
  const listen = only ? [only] : server.listen
  return { cache, providers: providers.all, hosts, listen, notes: server.notes, skipped: server.skipped }
}

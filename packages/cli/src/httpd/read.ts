import { parseFile, type ReadOptions } from '../syntax/parse.js'
import { clientsNamedBy } from './access-directives.js'
import { coreOptionsOf } from './core-options.js'
import { nameHosts, scopesByPort, skipBoundAddresses } from './host-names.js'
import { hostRoutesOf, type RouteOverrides } from './host-routes.js'
import { logVariablesOf } from './log-directives.js'
import { Providers } from './providers.js'
import { checkForwardProxy } from './proxy-directives.js'
import { Server } from './scope.js'
import { tlsPortsOf } from './tls.js'
import type { AllowDeny, HttpdConfig, ListenAddress } from './types.js'
import { settleVariables } from './variable-directives.js'
import { walk } from './walk.js'

export interface Overrides extends RouteOverrides {
  listen?: ListenAddress
  /** For a file with no Listen. */
  defaultListen?: ListenAddress
  /** A flag gives a cache to a file that enables none. */
  hasOtherCache?: boolean
}

/**
 * Reads an httpd configuration into plugin options. It opens only the file, those that it includes, and
 * Debian's `envvars` beside it.
 * Whatever is wrong with them throws an error with the code `FST_MODCACHE_CONFIG`, a `file` and a `line`.
 */
export function readHttpdConfig(file: string, options: ReadOptions = {}): HttpdConfig {
  return readWithOverrides(file, options, {})
}

export function readWithOverrides(file: string, options: ReadOptions, overrides: Overrides): HttpdConfig {
  const tree = parseFile(file, options)
  const server = new Server(file, tree.serverRoot, tree.version)
  for (const note of tree.notes) server.note(note, note.message)
  walk(tree.directives, { server, scope: server.main })
  skipBoundAddresses(server)
  checkForwardProxy(server)
  skipRemoteIp(server)
  skipGrants(server)
  settleVariables(server, logVariablesOf(server))

  const only = overrides.listen ?? (server.listen.length === 0 ? overrides.defaultListen : undefined)
  const ports = scopesByPort(server, only?.port)
  const named = nameHosts(server, ports)
  const providers = new Providers(server)
  const cache = coreOptionsOf(server, named, providers)
  const hosts = hostRoutesOf(server, named, overrides)
  if (providers.all.length === 0 && !overrides.hasOtherCache)
    server.note(server.main.from, 'no CacheEnable line applies, so nothing is cached')
  const tls = tlsPortsOf(server, ports).map((one) => ({ ...one, port: only?.port ?? one.port }))
  const { timeout } = server.main
  return {
    cache,
    providers: providers.all,
    hosts,
    listen: only ? [only] : server.listen,
    ...(tls.length > 0 && { tls }),
    ...server.runAs,
    ...(timeout !== undefined && { timeout }),
    ...(server.pidFile !== undefined && { pidFile: server.pidFile }),
    notes: server.notes,
    skipped: server.skipped,
  }
}

/** Without such a line, a client that httpd admits could be refused. */
function skipGrants(server: Server): void {
  const refusesSome = server.scopes
    .flatMap((scope) => scope.sections)
    .some(
      ({ rules: { require, allowDeny } }) =>
        (require && !require.includes('all')) || (allowDeny && !admitsAll(allowDeny)),
    )
  if (refusesSome)
    for (const { directive, title } of server.skippedGrants) server.skip(directive, title, 'access')
}

function admitsAll({ order, allow, deny }: AllowDeny): boolean {
  return deny.length === 0 && (order === 'deny,allow' || allow.includes('all'))
}

/** Without mod_remoteip, a rule that names addresses would judge those of the proxy in front. */
function skipRemoteIp(server: Server): void {
  const namesAddresses = server.scopes
    .flatMap((scope) => scope.sections)
    .some(({ rules }) => clientsNamedBy(rules).some((client) => client !== 'all'))
  for (const directive of server.remoteIpLines) {
    server.note(directive, 'to take the client from X-Forwarded-For, name the proxies with --trust-proxy')
    server.skip(directive, directive.name, namesAddresses ? 'access' : undefined)
  }
}

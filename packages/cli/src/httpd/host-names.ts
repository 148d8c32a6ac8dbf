/** Which scope answers which Host, as patterns that core and the router both understand. */

import { refuse } from '../errors.js'
import { MAX_RULES, MAX_RULES_PER_HOST } from '../limits.js'
import type { Scope, Server } from './scope.js'

/** The patterns that cover a host name, in the order in which core tries them. */
export function patternsCovering(name: string): string[] {
  const domains = [...name.matchAll(/\./g)].map(({ index }) => `*${name.slice(index)}`)
  return [name, ...domains, '*']
}

/**
 * httpd takes the first virtual host that has the name, and core the most specific pattern. The two agree
 * once every name that an earlier host covers is left out. Patterns have a port only if ports differ in
 * their hosts. `onlyPort` reads the file as if it had that port alone, or else its first.
 */
export function nameHosts(server: Server, onlyPort: number | undefined): Map<Scope, string[]> {
  let ports = server.ports.size === 0 ? [0] : [...server.ports]
  if (onlyPort !== undefined) {
    const served = server.virtualHosts[0]?.addresses[0]?.port ?? 0
    ports = [server.ports.has(onlyPort) ? onlyPort : served]
  }
  const byPort = ports.map((port) => ({ port, scopes: scopesOn(server, port) }))
  const first = byPort[0]?.scopes ?? []
  const isUniform = byPort.every(
    ({ scopes }) => scopes.length === first.length && scopes.every((scope, at) => scope === first[at]),
  )

  const hosts = new Map<Scope, string[]>()
  const budget = new Budget(server.main)
  for (const { port, scopes } of isUniform ? byPort.slice(0, 1) : byPort) {
    const claimed = new Set<string>()
    const claim = (scope: Scope, name: string): void => {
      claimed.add(name)
      budget.spend(scope)
      const names = hosts.get(scope) ?? []
      names.push(isUniform ? name : `${name}:${port}`)
      hosts.set(scope, names)
    }
    for (const scope of scopes.filter((candidate) => candidate !== server.main)) {
      const names = [scope.serverName ?? server.main.serverName ?? [], scope.aliases].flat()
      const free = names.filter((name) => !patternsCovering(name).some((pattern) => claimed.has(pattern)))
      for (const name of new Set(free)) claim(scope, name)
      if (free.length === 0 && scope !== scopes[0]) {
        server.note(
          scope.from,
          'this virtual host has no name that an earlier one on its port lacks, so it gets no requests there',
        )
      }
    }
    if (!claimed.has('*')) claim(scopes[0] as Scope, '*')
  }
  return hosts
}

function scopesOn(server: Server, port: number): Scope[] {
  for (const wanted of [port, 0]) {
    const scopes = server.virtualHosts.filter(({ addresses }) =>
      addresses.some((address) => address.port === wanted),
    )
    if (scopes.length > 0) return scopes
  }
  return [server.main]
}

/** Hosts are told apart by port and name. One that httpd keeps to an address would be open on the others. */
export function skipBoundAddresses(server: Server): void {
  const all = [...server.listen, ...server.virtualHosts.flatMap((scope) => scope.addresses)]
  const hostsByPort = new Map<number, Set<string | undefined>>()
  for (const { host, port } of all) hostsByPort.set(port, (hostsByPort.get(port) ?? new Set()).add(host))
  const everyHost = new Set(all.map(({ host }) => host))
  for (const { addresses, from } of server.virtualHosts) {
    const isBound = addresses.some(
      ({ host, port }) => host && (port === 0 ? everyHost : hostsByPort.get(port))?.size !== 1,
    )
    if (isBound) server.skip(from, 'the address of <VirtualHost>', 'restricts access')
  }
}

/** Each name of a host gets a copy of its rules and the inherited ones, so a small file could make huge options. */
class Budget {
  #spent = 0
  readonly #inherited: number
  readonly #counts = new Map<Scope, number>()

  constructor(main: Scope) {
    this.#inherited = main.ruleCount
    this.#counts.set(main, this.#inherited)
  }

  spend(scope: Scope): void {
    const count = this.#counts.get(scope) ?? scope.ruleCount + this.#inherited
    this.#counts.set(scope, count)
    this.#spent += count + 1
    if (count > MAX_RULES_PER_HOST) refuse(scope.from, `one host has more than ${MAX_RULES_PER_HOST} rules`)
    if (this.#spent > MAX_RULES)
      refuse(scope.from, `the hosts' names have more than ${MAX_RULES} rules in all`)
  }
}

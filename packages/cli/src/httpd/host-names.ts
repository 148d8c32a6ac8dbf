/** Which scope answers which Host, as patterns that core and the router both understand. */

import { refuse } from '../errors.js'
import { MAX_RULE_TEXT_LENGTH, MAX_RULES, MAX_RULES_PER_HOST } from '../limits.js'
import type { Scope, Server } from './scope.js'

/** The patterns that cover a host name, in the order in which core tries them. */
export function patternsCovering(name: string): string[] {
  const domains = [...name.matchAll(/\./g)].map(({ index }) => `*${name.slice(index)}`)
  return [name, ...domains, '*']
}

/**
 * httpd takes the first virtual host that has the name, and core the most specific pattern. The two agree
 * once every name that an earlier host covers is left out. Patterns have a port only if ports differ in
 * their hosts.
 */
export function nameHosts(
  server: Server,
  ports: ReadonlyMap<number, readonly Scope[]>,
): Map<Scope, string[]> {
  const [first = []] = ports.values()
  const isUniform = [...ports.values()].every(
    (scopes) => scopes.length === first.length && scopes.every((scope, at) => scope === first[at]),
  )

  const hosts = new Map<Scope, string[]>()
  const budget = new Budget(server.main)
  for (const [port, scopes] of [...ports].slice(0, isUniform ? 1 : undefined)) {
    const claimed = new Set<string>()
    const claim = (scope: Scope, name: string): void => {
      claimed.add(name)
      const names = hosts.get(scope) ?? []
      names.push(isUniform ? name : `${name}:${port}`)
      hosts.set(scope, names)
    }
    for (const scope of scopes) {
      const names =
        scope === server.main ? [] : [scope.serverName ?? server.main.serverName ?? [], scope.aliases].flat()
      budget.spend(scope, Math.max(names.length, 1))
      const free = names.filter((name) => !patternsCovering(name).some((pattern) => claimed.has(pattern)))
      for (const name of new Set(free)) claim(scope, name)
      if (free.length === 0 && scope !== scopes[0]) {
        server.note(
          scope.from,
          'this virtual host has no name of its own, so an earlier one on its port gets its requests',
        )
      }
    }
    if (!claimed.has('*')) claim(scopes[0] as Scope, '*')
  }
  return hosts
}

/** `onlyPort` reads the file as if it had that port alone, or else that of its first virtual host. */
export function scopesByPort(server: Server, onlyPort: number | undefined): Map<number, Scope[]> {
  const named = new Map<number, Set<Scope>>()
  for (const scope of server.virtualHosts) {
    for (const { port } of scope.addresses) named.set(port, (named.get(port) ?? new Set()).add(scope))
  }
  const on = (port: number): [number, Scope[]] => [
    port,
    [...(named.get(port) ?? named.get(0) ?? [server.main])],
  ]
  if (onlyPort === undefined) return new Map((server.ports.size === 0 ? [0] : [...server.ports]).map(on))

  const [port, scopes] = on(server.ports.has(onlyPort) ? onlyPort : ([...named.keys()][0] ?? 0))
  const served = new Set(scopes)
  for (const { from } of server.virtualHosts.filter((scope) => !served.has(scope))) {
    server.note(
      from,
      `this virtual host is left out: there is one listener, and it stands for port ${port || '*'}`,
    )
  }
  return new Map([[port, scopes]])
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
    if (isBound) server.skip(from, 'the address of <VirtualHost>', 'access')
  }
}

/** Each name of a host gets a copy of its rules and the inherited ones, so a small file could make huge options. */
class Budget {
  #rules = 0
  #textLength = 0
  readonly #main: Scope
  readonly #ruleCounts = new Map<Scope, number>()

  constructor(main: Scope) {
    this.#main = main
  }

  spend(scope: Scope, nameCount: number): void {
    let rules = 0
    for (const one of new Set([this.#main, scope])) {
      const count = this.#ruleCounts.get(one) ?? one.ruleCount
      this.#ruleCounts.set(one, count)
      rules += count
      this.#textLength += one.textLength * nameCount
    }
    this.#rules += (rules + 1) * nameCount
    if (rules > MAX_RULES_PER_HOST) refuse(scope.from, `one host has more than ${MAX_RULES_PER_HOST} rules`)
    if (this.#rules > MAX_RULES || this.#textLength > MAX_RULE_TEXT_LENGTH) {
      const size = `${MAX_RULE_TEXT_LENGTH / 1024 / 1024} MB`
      refuse(scope.from, `the hosts' names have more than ${MAX_RULES} rules in all, or ${size} of them`)
    }
  }
}

/** Whether access rules admit a client. */

import { BlockList, isIP } from 'node:net'
import type { FastifyRequest } from 'fastify'
import type { RequireGroup, SectionRules } from '../httpd/types.js'

const LOOPBACK = ['127.0.0.0/8', '::1/128']

const networksByList = new WeakMap<readonly string[], BlockList>()

/** Asks for the client's address only if a rule needs it. */
export class AccessCheck {
  /** Whether the verdicts so far could be different for another client. */
  dependsOnClient = false
  readonly #request: FastifyRequest

  constructor(request: FastifyRequest) {
    this.#request = request
  }

  /** The last section with a Require decides for those, and likewise for Order, Allow and Deny. Both must admit. */
  admits(sections: readonly SectionRules[]): boolean {
    const { require, requireGroups = [] } = sections.findLast((section) => section.require) ?? {}
    const allowDeny = sections.findLast((section) => section.allowDeny)?.allowDeny
    if (
      require !== undefined &&
      !this.#isAmong(require) &&
      !requireGroups.some((group) => this.#verdictOf(group))
    )
      return false
    if (allowDeny === undefined) return true
    const { order, allow, deny } = allowDeny
    return order === 'allow,deny'
      ? this.#isAmong(allow) && !this.#isAmong(deny, true)
      : !this.#isAmong(deny, true) || this.#isAmong(allow)
  }

  /** Undefined is httpd's third verdict, which neither admits nor refuses. A negation gives no other than that or false. */
  #verdictOf(member: RequireGroup | string[], isNegated = false): boolean | undefined {
    if (Array.isArray(member)) return this.#isAmong(member, isNegated)
    const { needs, of } = member
    const verdicts = of.map((one) => this.#verdictOf(one, isNegated || needs === 'none'))
    if (needs === 'none') return verdicts.includes(true) ? false : undefined
    const decisive = needs === 'any'
    return verdicts.includes(decisive) ? decisive : verdicts.find((verdict) => verdict !== undefined)
  }

  /** `ifUnknown` is the answer for a client without a valid address. */
  #isAmong(clients: readonly string[], ifUnknown = false): boolean {
    if (clients.length === 0 || clients.includes('all')) return clients.length > 0
    this.dependsOnClient = true
    const address = plain(this.#request.ip)
    const version = isIP(address)
    if (version === 0) return ifUnknown
    if (clients.includes('local') && address === plain(this.#request.socket.localAddress)) return true
    return networksOf(clients).check(address, version === 4 ? 'ipv4' : 'ipv6')
  }
}

/** A listener on every interface reports an IPv4 peer in IPv6 form. */
export function plain(address: string | undefined = ''): string {
  return address.replace(/^::ffff:(?=\d+\.)/i, '')
}

function networksOf(clients: readonly string[]): BlockList {
  const known = networksByList.get(clients)
  if (known !== undefined) return known
  const networks = new BlockList()
  for (const network of clients.flatMap((client) => (client === 'local' ? LOOPBACK : client))) {
    const [address = '', length] = network.split('/')
    networks.addSubnet(address, Number(length), address.includes(':') ? 'ipv6' : 'ipv4')
  }
  networksByList.set(clients, networks)
  return networks
}

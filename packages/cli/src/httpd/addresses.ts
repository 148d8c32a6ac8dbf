import { isIPv4, isIPv6 } from 'node:net'
import type { ListenAddress } from './types.js'

/** Reads `8080`, `host:8080` or `[::1]:8080`. A host of `*` is every interface. */
export function parseAddress(text: string): ListenAddress | undefined {
  const [, name, ipv6, digits] = /^(?:(?:([\w.-]+|\*)|\[([^\]]+)\]):)?(\d{1,5})$/.exec(text) ?? []
  const port = Number(digits)
  if (!(port <= 65_535) || (ipv6 !== undefined && !isIPv6(ipv6))) return undefined
  const host = (name ?? ipv6)?.toLowerCase()
  return host === undefined || host === '*' ? { port } : { host, port }
}

export function describeAddress({ host = '*', port }: ListenAddress): string {
  return `${host.includes(':') ? `[${host}]` : host}:${port}`
}

/** An http or https URL that requests can be sent to, or undefined. */
export function parseUpstream(text: string): string | undefined {
  const url = /^https?:\/\/[^/\\][^?#]*$/i.test(text) ? URL.parse(text) : null
  if (url === null || url.username !== '' || url.password !== '') return undefined
  return url.pathname === '/' && !text.endsWith('/') ? url.origin : url.href
}

/** Reads an address, its first bytes such as `10.1`, or a network with a length or a mask. Gives `address/length`. */
export function parseNetwork(text: string): string | undefined {
  const [given = '', mask, extra] = text.split('/')
  const bytes = given.replace(/\.$/, '').split('.')
  const isPartial = mask === undefined && !given.includes(':') && bytes.length < 4
  const address = isPartial ? [...bytes, 0, 0, 0].slice(0, 4).join('.') : given
  const bits = isIPv4(address) ? 32 : 128
  if (extra !== undefined || address.includes('%') || !(isIPv4(address) || isIPv6(address))) return undefined
  const length = mask === undefined ? (isPartial ? 8 * bytes.length : bits) : lengthOf(mask)
  return length <= bits ? `${address}/${length}` : undefined
}

function lengthOf(mask: string): number {
  if (/^\d{1,3}$/.test(mask)) return Number(mask)
  const bytes = isIPv4(mask) ? mask.split('.') : ['?']
  const binary = bytes.map((byte) => Number(byte).toString(2).padStart(8, '0')).join('')
  return /^(1*)0*$/.exec(binary)?.[1]?.length ?? Number.NaN
}

import { isIPv6 } from 'node:net'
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

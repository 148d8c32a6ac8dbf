/** The URL of a Redis server, which the Keyv provider and the cluster plugin both take. */

import { isIP } from 'node:net'
import { fail, type Reader } from './read.js'

export const readRedisUrl: Reader<URL> = (value, name) => {
  const url = typeof value === 'string' ? URL.parse(value) : null
  if (url !== null && isRedisUrl(url)) return url
  const withoutPassword = typeof value === 'string' ? value.replace(/^(\w+:\/\/)?.*@/s, '$1…@') : value
  return fail(name, "a URL such as 'redis://127.0.0.1:6379'", withoutPassword)
}

function isRedisUrl({ protocol, username, password, hostname, pathname }: URL): boolean {
  const hasBadEscape = /%(?![\da-f]{2})/i.test(`${username}:${password}`)
  return /^rediss?:$/.test(protocol) && hostname !== '' && /^(\/\d*)?$/.test(pathname) && !hasBadEscape
}

/**
 * The options of `tls.connect` that name the server in the handshake (SNI), which a hosted Redis needs to find the
 * database. Node sends no name unless it is given one. RFC 6066 §3 allows neither an address nor a final dot.
 */
export function serverNameOption({ protocol, hostname }: URL): { servername?: string } {
  const isAddress = hostname.startsWith('[') || isIP(hostname) !== 0
  return protocol === 'rediss:' && !isAddress ? { servername: hostname.replace(/\.$/, '') } : {}
}

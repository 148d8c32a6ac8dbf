/** Which host a request is for, and where that host sends its path. */

import type { IncomingMessage } from 'node:http'
import type { TLSSocket } from 'node:tls'
import {
  asSentBytes,
  decodePath,
  isPlainPath,
  matchesBytes,
  parseOrigin,
  patternTest,
  resolvePath,
  targetAuthorityOf,
} from '@modcache/core/internal'
import { patternsCovering } from '../httpd/host-names.js'
import { covers, isForRoot } from '../httpd/host-routes.js'
import type { HostRoutes, ProxyRule, RedirectRule } from '../httpd/types.js'
import { type FilePlace, hasFile, placeOf } from './files.js'

export type Destination =
  /** `url` is given where the proxy is to map another path than the client's. */
  | { readonly kind: 'proxy'; readonly rule: ProxyRule; readonly url?: string }
  | ({ readonly kind: 'file' } & FilePlace)
  | { readonly kind: 'redirect'; readonly status: number; readonly location?: string }
  | { readonly kind: 'nowhere' }

const NOWHERE: Destination = { kind: 'nowhere' }

export class Hosts {
  /** Set if one host takes every request. */
  readonly only: HostRoutes | undefined
  readonly #byName: ReadonlyMap<string, HostRoutes>

  constructor(hosts: readonly HostRoutes[]) {
    this.only = hosts.length === 1 && hosts[0]?.names.includes('*') ? hosts[0] : undefined
    this.#byName = new Map(hosts.flatMap((host) => host.names.map((name) => [name, host] as const)))
  }

  /** The host of a request. A client cannot reach another port's host by naming that port. */
  of(request: IncomingMessage): HostRoutes | undefined {
    return this.only ?? this.#find(originOf(request)?.hostname, this.portOf(request))
  }

  /** The connection's port if that has hosts of its own, and otherwise the one that the request names. */
  portOf(request: IncomingMessage): number | undefined {
    const { localPort } = request.socket
    return this.#byName.has(`*:${localPort}`) ? localPort : originOf(request)?.port
  }

  /** The host whose options and entries core uses for this scheme and Host. */
  named(scheme: string, header: string): HostRoutes | undefined {
    const origin = parseOrigin(scheme, header)
    return this.#find(origin?.hostname, origin?.port)
  }

  #find(hostname = '', port: number | undefined): HostRoutes | undefined {
    for (const pattern of patternsCovering(hostname.replace(/\.$/, ''))) {
      const host = this.#byName.get(`${pattern}:${port}`) ?? this.#byName.get(pattern)
      if (host !== undefined) return host
    }
    return undefined
  }
}

function originOf(request: IncomingMessage): ReturnType<typeof parseOrigin> {
  const host = targetAuthorityOf(request) ?? request.headers.host ?? ''
  return parseOrigin((request.socket as TLSSocket).encrypted ? 'https' : 'http', host)
}

export function pathOf(url: string): string {
  const target = url.startsWith('/') ? url : url.replace(/^https?:\/\/[^/?#]*\/?/i, '/')
  const queryAt = target.indexOf('?')
  return queryAt === -1 ? target : target.slice(0, queryAt)
}

/** In httpd's order: ProxyPass, Redirect, Alias, DocumentRoot. */
export function destinationFinder(host: HostRoutes): (request: IncomingMessage) => Destination {
  const { documentRoot, filesFirst, redirects = [], aliases = [] } = host
  const ruleFor = ruleFinder(host.proxyPass)
  const roots = [...aliases, ...(documentRoot === undefined ? [] : [{ prefix: '/', path: documentRoot }])]
  return ({ method, url = '' }) => {
    const path = pathOf(url)
    const rule = ruleFor(path)
    if (rule === null) return NOWHERE
    if (rule?.upstream !== undefined) {
      const mayBeFile = filesFirst && isForRoot(rule) && (method === 'GET' || method === 'HEAD')
      const place = mayBeFile ? placeOf(roots, merged(path)) : undefined
      return place !== undefined && hasFile(place) ? { kind: 'file', ...place } : toProxy(rule, path, url)
    }
    const decoded = merged(path)
    const redirect = redirects.find(({ prefix }) => covers(prefix, decoded))
    if (redirect !== undefined) return toRedirect(redirect, decoded, url)
    const place = placeOf(roots, decoded)
    return place === undefined ? NOWHERE : { kind: 'file', ...place }
  }
}

function merged(path: string): string {
  return isPlainPath(path) ? path : decodePath(path, true).replace(/\/+/g, '/')
}

function escaped(path: string): string {
  return escapedBytes(asSentBytes(path))
}

function escapedBytes(bytes: string): string {
  return bytes.replace(
    /[^\w!$&'()*+,./:;=@~-]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')}`,
  )
}

function queryOf(url: string): string {
  return url.includes('?') ? url.slice(url.indexOf('?')) : ''
}

function toProxy(rule: ProxyRule, path: string, url: string): Destination {
  if (rule.addsSlash) {
    const [prefix = ''] = new RegExp(`^(/+[^/]+){${rule.prefix.split('/').length - 1}}`).exec(path) ?? []
    return { kind: 'proxy', rule, url: `${prefix}/${path.slice(prefix.length)}${queryOf(url)}` }
  }
  if (rule.pattern === undefined) return { kind: 'proxy', rule }
  // An escaped slash stays escaped in the text that a pattern sees, and this could not be told from one.
  if (/%25(2|%32)(f|%[46]6)/i.test(path)) return NOWHERE
  const decoded = decodePath(path, false)
  const isBytes = matchesBytes(rule.pattern)
  const groups = rule.pattern.exec(isBytes ? asSentBytes(decoded) : decoded)
  const template = rule.path ?? ''
  const mapped = /\$\d/.test(template)
    ? template.replace(/\$(\d)/g, (_, digit: string) =>
        (isBytes ? escapedBytes : escaped)(groups?.[Number(digit)] ?? '').replaceAll('%252F', '%2F'),
      )
    : template + path
  return { kind: 'proxy', rule, url: (mapped || '/') + queryOf(url) }
}

function toRedirect({ prefix, status, url: base }: RedirectRule, path: string, url: string): Destination {
  if (base === undefined) return { kind: 'redirect', status }
  const rest = escaped(path.slice(prefix.length))
  // Without a slash between them, the rest of the path would extend the name of the host.
  const slash = /^[^/]*\/\/[^/?#]*$/.test(base) && /^[^/]/.test(rest) ? '/' : ''
  const text = base.replace(/[^\x21-\x7e]+/g, encodeURI)
  return {
    kind: 'redirect',
    status,
    location: text + slash + rest + (base.includes('?') ? '' : queryOf(url)),
  }
}

/**
 * Finds the first rule that covers a path, or undefined. Null is for a path such as `//admin` or `/x/../admin`,
 * which an upstream could read as lying under another rule than the one that it seems to.
 */
function ruleFinder(rules: readonly ProxyRule[]): (path: string) => ProxyRule | undefined | null {
  const tests = rules.map(({ prefix, pattern }) =>
    pattern ? patternTest(pattern) : covers.bind(null, decodeURI(prefix)),
  )
  const indexOf = (path: string): number => tests.findIndex((test) => test(path))
  return (path) => {
    if (isPlainPath(path)) return rules[indexOf(path)]
    const at = indexOf(decodePath(path, false))
    return at === indexOf(resolvePath(decodePath(path, true))) ? rules[at] : null
  }
}

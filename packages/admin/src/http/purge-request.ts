/** What a PURGE request asks for. No standard defines the method, so this follows the clients that send it. */

import type { IncomingHttpHeaders } from 'node:http'
import { parseOrigin, parseWords, splitAbsoluteUrl } from '@modcache/core/internal'
import { BadRequestError } from '../errors.js'
import type { PurgeOrder } from '../process/protocol.js'
import { matchesEverything, prefixOf, tagsOf } from './patterns.js'

/** Headers whose value is a list of words, each of which is a tag whatever characters it has. */
const WORD_HEADERS = ['surrogate-key', 'xkey', 'xkey-purge', 'x-xkey-purge', 'xkey-softpurge']

/** Headers whose value Varnish would run as a regular expression. */
const PATTERN_HEADERS = [
  'x-magento-tags-pattern',
  'x-cache-tags-pattern',
  'cache-tags',
  'purge-cache-tags',
  'x-cache-tags',
]

/** The names under which other clients say what to purge. To purge only the URL would mislead such a client. */
const OTHER_SELECTOR =
  /(^|-)(tags?|ban|regexp?|pattern|xkey|surrogate-keys?|cache-groups?)(-|$)|purge-(method|type|all|url|prefix)$|^(x-pool|x-url|x-location-id|x-litespeed-purge|key)$/

/** Headers that match `OTHER_SELECTOR` and are understood, or that a tracer adds to every request. */
const KNOWN_HEADERS = [...WORD_HEADERS, ...PATTERN_HEADERS, 'x-purge-method', 'x-datadog-tags']

const METHODS = ['default', 'exact', 'regex', 'tags']

/** `site` is the host that a path belongs to, or undefined for every host. Throws for what cannot be done as asked. */
export function ordersOf(url: string, headers: IncomingHttpHeaders, site: string | undefined): PurgeOrder[] {
  const unknown = Object.keys(headers).find(
    (name) => OTHER_SELECTOR.test(name) && !KNOWN_HEADERS.includes(name),
  )
  if (unknown !== undefined) {
    throw new BadRequestError(
      `The header ${unknown} is not understood, so nothing was purged. Name tags in Surrogate-Key, or use POST /purge`,
    )
  }
  const method = headers['x-purge-method']?.toString().toLowerCase()
  if (method !== undefined && !METHODS.includes(method)) {
    throw new BadRequestError("X-Purge-Method must be 'default', 'exact', 'regex' or 'tags'")
  }

  const soft = headers['fastly-soft-purge'] === '1'
  const byTags = [...WORD_HEADERS, ...PATTERN_HEADERS].flatMap((name) => {
    const value = headers[name]?.toString()
    return value === undefined
      ? []
      : { target: tagTarget(name, value), soft: soft || name === 'xkey-softpurge' }
  })
  if (headers['clear-cache'] !== undefined) return [{ target: 'all', soft }]
  if (byTags.length > 0) return byTags
  if (method === 'tags') throw new BadRequestError("'X-Purge-Method: tags' needs X-Cache-Tags-Pattern")
  if (Number(headers['content-length']) > 0) {
    throw new BadRequestError(
      'The body of a PURGE is not read, so nothing was purged. Send JSON to POST /purge',
    )
  }
  return urlTargets(url, method, site).map((target) => ({ target, soft }))
}

/** The response headers in which the sender of this request names a page's tags, such as xkey for xkey-purge. */
export function tagHeadersFor(headers: IncomingHttpHeaders): string[] {
  return [...WORD_HEADERS, ...PATTERN_HEADERS]
    .filter((name) => headers[name] !== undefined)
    .map((name) => (name.includes('xkey') ? 'xkey' : name.replace(/-pattern$/, '')))
}

function tagTarget(header: string, value: string): PurgeOrder['target'] {
  const isPattern = PATTERN_HEADERS.includes(header)
  if (isPattern && matchesEverything(value)) return 'all'
  const tags = isPattern ? tagsOf(value) : [value]
  if (tags === undefined) {
    throw new BadRequestError(
      `${header} must be a plain list of tags, as in 'a|b', or '.*'. No other pattern is run`,
    )
  }
  const groups = tags.flatMap((tag) => parseWords(tag))
  if (groups.length === 0) throw new BadRequestError(`${header} names no group`)
  return { groups }
}

function urlTargets(url: string, method: string | undefined, site: string | undefined): object[] {
  // Node gives one character for each byte, and purge() takes text.
  const escaped = url.replace(/[\x80-\xff]/g, (byte) => `%${byte.charCodeAt(0).toString(16)}`)
  // An absolute target overrides Host (RFC 9112 §3.2.2).
  const { host = site, rest = escaped } = splitAbsoluteUrl(escaped) ?? {}
  if (!rest.startsWith('/')) throw new BadRequestError('The target must be a path, or an http or https URL')
  const [by, path] = selectorOf(rest, method)
  return (host === undefined ? [''] : originsOf(host)).map((origin) => ({ [by]: origin + path }))
}

function selectorOf(path: string, method: string | undefined): ['url' | 'prefix', string] {
  // Clients of nginx mean a prefix by a final `*`. If a URL does end so, the prefix covers that too.
  if (method === undefined && path.endsWith('*')) return ['prefix', path.replace(/\.?\*$/, '')]
  if (method !== 'regex') return ['url', path]
  const prefix = prefixOf(path)
  if (prefix !== undefined) return ['prefix', prefix]
  throw new BadRequestError(
    "With 'X-Purge-Method: regex' the path must be plain text that ends in '.*'. No other pattern is run",
  )
}

/** Clients send plain HTTP to the cache whichever scheme the site's visitors use, and some name its default port. */
function originsOf(host: string): string[] {
  const origins = [host, host.replace(/:(80|443)$/, '')].flatMap((spelling) =>
    ['http', 'https'].map((scheme) => parseOrigin(scheme, spelling)),
  )
  if (origins.some((each) => !each?.hostname)) throw new BadRequestError('The host is missing or malformed')
  return [...new Set(origins.map((each) => each?.origin as string))]
}

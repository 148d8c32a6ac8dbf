/** The directives that change a request's or a response's headers: mod_headers, mod_expires and compression. */

import { asSentBytes, hopByHopNames, read } from '@modcache/core/internal'
import { argsOf, type Directive, refuseDirective } from '../syntax/directive.js'
import { OTHER_FORM, type RuleHandler } from './scope.js'
import { type Coding, type Expiry, HEADER_ACTIONS, type HeaderRule } from './types.js'
import * as value from './values.js'

/** These frame the message or choose its host, which is the server's to do. */
const RESERVED = new Set([...hopByHopNames(undefined), 'content-length', 'host', 'x-forwarded-host'])

/** mod_expires reads only this much of a unit's name. Its month has 30 days. */
const EXPIRY_UNITS = Object.entries({
  y: 31_536_000,
  mo: 2_592_000,
  w: 604_800,
  d: 86_400,
  h: 3600,
  mi: 60,
  s: 1,
})
const MAX_EXPIRY_SECONDS = 2 ** 31 - 1
const EXPIRY = `a time such as "access plus 1 hour" or A3600`

/** Undefined for an action, a condition or a value that is worked out for each request. */
function headerRuleOf(directive: Directive, args: readonly string[]): HeaderRule | undefined {
  const [verb = '', word = '', ...rest] = args
  const action = HEADER_ACTIONS.find((known) => known === verb.toLowerCase())
  if (action === undefined || rest.length > (action === 'unset' ? 0 : 1)) return undefined
  const name =
    value.orUndefined(() => read.headerName(word.replace(/:$/, ''), 'header')) ??
    value.wrongValue(directive, 'a header name', word)
  if (RESERVED.has(name)) return undefined
  if (action === 'unset') return { action, name }
  const text = rest[0] ?? refuseDirective(directive, `${action} takes a header name and a value`)
  if (/^expr=|[\\\p{Cc}]/u.test(text) || /%./.test(text.replaceAll('%%', ''))) return undefined
  return { action, name, value: asSentBytes(text.replaceAll('%%', '%')) }
}

const header: RuleHandler = (directive, rules) => {
  const table = /^(always|onsuccess)$/i.exec(directive.args[0] ?? '')?.[0].toLowerCase()
  const rule = headerRuleOf(directive, directive.args.slice(table ? 1 : 0))
  if (rule === undefined) return OTHER_FORM
  const section = rules()
  section.headers ??= []
  section.headers.push(table === 'always' ? { ...rule, always: true } : rule)
  return undefined
}

const requestHeader: RuleHandler = (directive, rules) => {
  const rule = headerRuleOf(directive, directive.args)
  if (rule === undefined) return OTHER_FORM
  // The scheme is part of the cache's key, so it cannot be a list or any other word.
  const isScheme = rule.action === 'unset' || (rule.action === 'set' && /^https?$/i.test(`${rule.value}`))
  if (rule.name === 'x-forwarded-proto' && !isScheme) return OTHER_FORM
  const section = rules()
  section.requestHeaders ??= []
  section.requestHeaders.push(rule)
  return undefined
}

/** Reads `A3600` or `M60`, and `access plus 1 hour 30 minutes`. */
function expiryOf(directive: Directive, text: string): Expiry {
  const [, letter, digits] = /^([AM])(\d+)$/.exec(text) ?? []
  const [first = '', ...words] = letter ? [letter, `${digits}`, 's'] : text.trim().toLowerCase().split(/ +/)
  if (words[0]?.startsWith('p')) words.shift()
  let seconds = /^[anm]/i.test(first) && !/\d/.test(first) ? 0 : Number.NaN
  for (let at = 0; at < words.length; at += 2) {
    const unit = EXPIRY_UNITS.find(([start]) => words[at + 1]?.startsWith(start))?.[1]
    seconds += /^\d+$/.test(words[at] as string) && unit ? Number(words[at]) * unit : Number.NaN
  }
  if (Number.isNaN(seconds)) value.wrongValue(directive, EXPIRY, text)
  return {
    from: /^m/i.test(first) ? 'modification' : 'access',
    seconds: Math.min(seconds, MAX_EXPIRY_SECONDS),
  }
}

function mediaTypeOf(directive: Directive, word: string): string {
  return word.includes('/')
    ? word.toLowerCase()
    : value.wrongValue(directive, 'a type such as text/html', word)
}

const CODINGS = new Map<string, Coding>([
  ['deflate', 'gzip'],
  ['brotli_compress', 'br'],
])

/** Reads filters such as `BROTLI_COMPRESS;DEFLATE`. Undefined if one of them does anything but compress. */
export function codingsOf(chain: string): Coding[] | undefined {
  const codings = (chain.toLowerCase().match(/[^;]+/g) ?? []).map((filter) => CODINGS.get(filter))
  return codings.includes(undefined) ? undefined : (codings as Coding[])
}

const outputFilterByType: RuleHandler = (directive, rules) => {
  const [chain, ...types] = argsOf(directive, 'a filter and media types', 2, Infinity)
  const codings = codingsOf(chain)
  if (codings === undefined) return OTHER_FORM
  const section = rules()
  for (const list of codings.map((coding) => (coding === 'gzip' ? 'deflate' : 'brotli')))
    section[list] = [...(section[list] ?? []), ...types.map((type) => type.toLowerCase())]
  return undefined
}

export const HEADER_DIRECTIVES: Readonly<Record<string, RuleHandler>> = {
  Header: header,
  RequestHeader: requestHeader,
  AddOutputFilterByType: outputFilterByType,
  SetOutputFilter(directive, rules) {
    const codings = codingsOf(argsOf(directive, 'filters')[0])
    if (codings === undefined) return OTHER_FORM
    rules().outputFilters = codings
    return undefined
  },
  ExpiresActive(directive, rules): undefined {
    rules().expiresActive = value.flag(directive)
  },
  ExpiresDefault(directive, rules): undefined {
    rules().expiresDefault = expiryOf(directive, argsOf(directive, EXPIRY)[0])
  },
  ExpiresByType(directive, rules): undefined {
    const [type, time] = argsOf(directive, `a media type and ${EXPIRY}`, 2)
    const section = rules()
    section.expiresByType ??= {}
    section.expiresByType[mediaTypeOf(directive, type)] = expiryOf(directive, time as string)
  },
}

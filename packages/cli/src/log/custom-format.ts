/** httpd's LogFormat strings, as functions that make a line. */

import { withoutQuery } from '@modcache/core/internal'
import { plain } from '../routing/access.js'
import { sentHeader } from '../routing/variables.js'
import { escaped, type LoggedRequest } from './formats.js'
import { httpdTime, strftime } from './times.js'

/** Undefined is logged as a dash. */
type Field = (request: LoggedRequest, serverName: string | undefined) => string | number | undefined

/** A code can be kept to some statuses, as in `%!200,304{Referer}i`. */
const TOKEN = /%([!<>\d,]*)(?:\{([^}]*)\})?[<>]?(\^t[io]|.)|\\[\\nrt]|[^%\\]+|./gs

const ESCAPES: Readonly<Record<string, string>> = { '\\\\': '\\', '\\n': '\n', '\\r': '\r', '\\t': '\t' }
const PER_MILLISECOND = new Map(
  Object.entries({ '': 1e-3, s: 1e-3, sec: 1e-3, ms: 1, msec: 1, us: 1e3, usec: 1e3 }),
)

const client: Field = (request) => plain(request.client) || undefined
const hostName: Field = (request, serverName) =>
  sentHeader(request, 'host')?.replace(/:\d*$/, '').toLowerCase() ?? serverName

const PLAIN_FIELDS: Readonly<Record<string, Field>> = {
  '%': () => '%',
  a: client,
  A: ({ connection }) => plain(connection.localAddress),
  b: ({ bytes }) => bytes || undefined,
  B: ({ bytes }) => bytes,
  D: ({ durationMs }) => Math.round(durationMs * 1000),
  h: client,
  H: ({ httpVersion }) => `HTTP/${httpVersion}`,
  I: ({ traffic }) => traffic?.received,
  // modcache asks nobody who the user is.
  l: () => undefined,
  u: () => undefined,
  m: ({ method }) => method,
  O: ({ traffic, bytes }) => traffic?.sent ?? bytes,
  p: ({ connection }) => connection.localPort,
  P: () => process.pid,
  q: ({ url }) => url.slice(withoutQuery(url).length),
  r: ({ method, url, httpVersion }) => `${method} ${url} HTTP/${httpVersion}`,
  s: ({ status = 499 }) => status,
  t: (request) => `[${httpdTime(Date.now() - request.durationMs)}]`,
  U: ({ url }) =>
    withoutQuery(url).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    ),
  v: (request, serverName) => serverName ?? hostName(request, serverName),
  V: hostName,
}

/** The variables that mod_cache sets for the log, and the outcomes for which each is set. */
const CACHE_VARIABLES = new Map([
  ['cache-status', /./],
  ['cache-hit', /^cache hit/],
  ['cache-revalidate', /^conditional/],
  ['cache-miss', /miss/],
])

/** httpd's words for this cache's member of Cache-Status. */
function cacheWordsOf(status: string): string {
  if (status === 'uncached') return ''
  if (/^hit|; collapsed/.test(status)) return 'cache hit'
  return status.includes('fwd-status=304') ? 'conditional cache hit' : 'cache miss'
}

function fieldOf(letter: string, argument: string): Field | undefined {
  const name = argument.toLowerCase()
  if (letter === 'i') return (request) => sentHeader(request, name)
  if (letter === 'C') return (request) => cookieOf(request, name)
  if (letter === 't' && argument !== '') return timeField(argument)
  const scale = PER_MILLISECOND.get(name)
  if (letter === 'T')
    return scale === undefined ? undefined : ({ durationMs }) => Math.floor(durationMs * scale)
  const variable = CACHE_VARIABLES.get(name)
  if (letter === 'e') return variable && (({ cache }) => variable.exec(cacheWordsOf(cache))?.input)
  if (letter === 'p' && name === 'remote') return ({ connection }) => connection.remotePort
  return /^(|c|local|canonical|pid)$/.test(name) ? PLAIN_FIELDS[letter] : undefined
}

function cookieOf(request: LoggedRequest, name: string): string | undefined {
  const pairs = sentHeader(request, 'cookie')?.split(';')
  const pair = pairs?.map((one) => one.trim()).find((one) => one.toLowerCase().startsWith(`${name}=`))
  return pair?.slice(name.length + 1)
}

function timeField(argument: string): Field | undefined {
  const [, moment, format = ''] = /^(?:(begin|end)(?::|$))?(.*)$/s.exec(argument) ?? []
  const timeOf = ({ durationMs }: LoggedRequest): number => Date.now() - (moment === 'end' ? 0 : durationMs)
  if (format === '') return (request) => `[${httpdTime(timeOf(request))}]`
  const [, unit, isFraction] = /^([mu]?sec)(_frac)?$/.exec(format) ?? []
  const scale = PER_MILLISECOND.get(unit ?? '?')
  if (scale === undefined) {
    const write = strftime(format)
    return write && ((request) => write(new Date(timeOf(request))))
  }
  return (request) => {
    const digits = `${Math.floor(timeOf(request) * scale)}`
    return isFraction ? digits.slice(unit === 'usec' ? -6 : -3) : digits
  }
}

export function unknownCodesOf(format: string): string[] {
  return [...format.matchAll(TOKEN)]
    .filter(([, , argument = '', letter]) => letter !== undefined && fieldOf(letter, argument) === undefined)
    .map(([code]) => code)
}

/** Only the format's own text is written as it is. All that a request supplies is escaped. */
export function compileFormat(format: string, serverName?: string): (request: LoggedRequest) => string {
  const parts = [...format.matchAll(TOKEN)].map(([text, condition = '', argument = '', letter]) => {
    if (letter === undefined) return () => ESCAPES[text] ?? text
    const field = fieldOf(letter, argument)
    const statuses = condition.match(/\d+/g)?.map(Number)
    return (request: LoggedRequest): string => {
      const isWanted =
        statuses === undefined || statuses.includes(request.status ?? 0) !== condition.includes('!')
      return escaped(isWanted ? field?.(request, serverName)?.toString() : undefined)
    }
  })
  return (request) => parts.reduce((line, part) => line + part(request), '')
}

import { type FieldValue, nameList } from './fields.js'

const ALWAYS: ReadonlySet<string> = new Set([
  'connection',
  'keep-alive',
  'proxy-authenticate',
  'proxy-authentication-info',
  'proxy-authorization',
  'proxy-connection',
  'te',
  'trailer',
  'trailers',
  'transfer-encoding',
  'upgrade',
])

/** The headers that end at this hop, given the message's Connection (RFC 9110 §7.6.1, RFC 9111 §3.1). */
export function hopByHopNames(connection: FieldValue | undefined): ReadonlySet<string> {
  if (connection === undefined || connection === 'keep-alive') return ALWAYS
  const named = nameList(connection).filter((name) => !ALWAYS.has(name))
  return named.length === 0 ? ALWAYS : new Set([...ALWAYS, ...named])
}

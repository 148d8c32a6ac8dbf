/** Checks the options that say which requests share an entry. Core, a host, a location and a route all take them. */

import { isToken } from '../http/fields.js'
import { Negotiation, type Offers } from '../policy/negotiation.js'
import * as read from './read.js'

const ignoredParameters: read.Reader<boolean | string[]> = (value, name) => {
  if (typeof value === 'boolean') return value
  return Array.isArray(value)
    ? read.list(read.text)(value, name)
    : read.fail(name, 'true, false or an array of parameter names', value)
}

const parameterName: read.Reader<string> = (value, name) =>
  typeof value === 'string' && /^(?=.)[^*]*\*?$/s.test(value)
    ? value
    : read.fail(name, "a parameter's name, with * only at its end", value)

/** These are credentials whatever `credentialHeaders` says. */
const CREDENTIALS = ['authorization', 'proxy-authorization', 'cookie']

/** Node or the router has acted on these before any hook can change them. */
const SETTLED_HEADERS =
  /^(host|x-forwarded-(host|proto)|accept-version|connection|upgrade|expect|content-length|transfer-encoding)$/

function offersFor(header: string): read.Reader<Offers> {
  const offer: read.Reader<string> = (value, name) => {
    const [type = '', ...parameters] = read.text(value, name).split(/; ?/)
    const words = [...type.split('/'), ...parameters.flatMap((parameter) => parameter.split('='))]
    const isWellFormed = header === 'accept' ? type.split('/').length === 2 : words.length === 1
    if (isWellFormed && words.every((word) => isToken(word) && !word.includes('*'))) return value as string
    const example = header === 'accept' ? "a media type such as 'image/webp'" : "one word such as 'en'"
    return read.fail(name, `${example}, with no wildcard`, value)
  }
  return (value, name) => {
    if (typeof value === 'function') return value as Offers
    return Array.isArray(value)
      ? read.list(offer)(value, name)
      : read.fail(name, "an array of the values on offer, or a function of the header's value", value)
  }
}

const negotiate: read.Reader<Negotiation | undefined> = (value, name) => {
  const offers = Object.entries(read.record(value, name)).map(([key, given]) => {
    const header = read.headerName(key, `${name}: each key`)
    if (CREDENTIALS.includes(header))
      read.fail(`${name}: each key`, 'a header that carries no credentials', key)
    if (SETTLED_HEADERS.test(header))
      read.fail(`${name}: each key`, 'a header that neither routes nor frames the request', key)
    return [header, offersFor(header)(given, `${name}['${key}']`)] as const
  })
  return offers.length === 0 ? undefined : new Negotiation(offers)
}

/** Users would get one another's responses if Vary did not tell their credentials apart. */
export function checkIgnoredVary(
  names: readonly string[] | undefined,
  credentialHeaders: readonly string[],
  name: string,
): void {
  if (names?.includes('*')) read.fail(name, 'a list of header names, with no wildcard', '*')
  const refused = names?.find((header) => CREDENTIALS.includes(header) || credentialHeaders.includes(header))
  if (refused !== undefined) read.fail(name, 'a list of headers that carry no credentials', refused)
}

export const SHARING_OPTIONS = {
  ignoreQueryString: ignoredParameters,
  sortQuery: read.boolean,
  keepQuery: read.list(parameterName),
  canonicalQuery: read.boolean,
  negotiate,
  ignoreVary: read.list(read.headerName),
  anonymousOnly: read.boolean,
}

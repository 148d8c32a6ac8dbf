/** `negotiate`: reduces a request header to the one offer that suits it best. */

import Negotiator from 'negotiator'
import { isValidField, splitList } from '../http/fields.js'
import { memoize } from '../http/memoize.js'

export type Offers = readonly string[] | ((value: string) => unknown)

/** Gives the header's new value, or undefined to remove it. Throws if a user's function fails. */
export type Chooser = (value: string) => string | undefined

export class Negotiation {
  /** By header name, in lower case. */
  readonly choosers: ReadonlyMap<string, Chooser>
  readonly hasFunctions: boolean
  /** The option, for display. */
  readonly shown: Readonly<Record<string, readonly string[] | string>>

  constructor(offersByHeader: readonly (readonly [string, Offers])[]) {
    this.choosers = new Map(offersByHeader.map(([header, offers]) => [header, chooserOf(header, offers)]))
    this.hasFunctions = offersByHeader.some(([, offers]) => typeof offers === 'function')
    this.shown = Object.fromEntries(
      offersByHeader.map(([header, offers]) => [
        header,
        typeof offers === 'function' ? '(a function)' : offers,
      ]),
    )
  }
}

function chooserOf(header: string, offers: Offers): Chooser {
  if (typeof offers !== 'function') return memoize((value) => bestOffer(header, value, offers))
  return (value) => {
    const result = offers(value)
    if (result === undefined || (typeof result === 'string' && isValidField(header, result))) return result
    if (result instanceof Promise) result.catch(() => {})
    throw new TypeError("it must return a header's value or undefined")
  }
}

/** Among equal weights, languages go by the client's order, as browsers mean them. All else goes by the offers' order. */
function bestOffer(header: string, value: string, offers: readonly string[]): string | undefined {
  const named = splitList(value).filter((member) => !nameOf(member).includes('*'))
  if (header === 'accept-language') return negotiatorFor(header, named).language([...offers])
  const names = offers.map(nameOf)
  named.sort((a, b) => names.indexOf(nameOf(a)) - names.indexOf(nameOf(b)))
  if (header === 'accept') return negotiatorFor(header, named).mediaType([...offers])
  // Accept-Charset is a plain list of weighted words. Accept-Encoding's rules would add an `identity` that nobody named.
  return negotiatorFor('accept-charset', named).charset([...offers])
}

function negotiatorFor(header: string, members: readonly string[]): Negotiator {
  return new Negotiator({ headers: { [header]: members.join(',') } })
}

function nameOf(member: string): string {
  return (member.split(';', 1)[0] as string).trim().toLowerCase()
}

import { type Fields, rawField } from '../http/fields.js'
import { NameSet } from '../http/name-set.js'

/** Finds the headers that carry credentials, even if a hook or a schema has removed one after acting on it. */
export class CredentialHeaders {
  readonly #known: NameSet

  constructor(names: readonly string[]) {
    this.#known = new NameSet(['authorization', ...names])
  }

  areIn(headers: Fields, rawHeaders: readonly string[]): boolean {
    const known = this.#known
    for (const name in headers) if (known.find(name) && headers[name] !== undefined) return true
    for (let at = 0; at < rawHeaders.length; at += 2) if (known.find(rawHeaders[at] as string)) return true
    return false
  }

  namesIn(headers: Fields, rawHeaders: readonly string[]): string[] {
    return this.#known.names.filter((name) => (headers[name] ?? rawField(rawHeaders, name)) !== undefined)
  }
}

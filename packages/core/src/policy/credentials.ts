import { type Fields, rawField } from '../http/fields.js'

/** Finds the headers that carry credentials, even if a hook or a schema has removed one after acting on it. */
export class CredentialHeaders {
  readonly #names: ReadonlySet<string>
  /** A bit for the length of each name, which rules out most headers without a look at their letters. */
  readonly #lengths: number

  constructor(names: readonly string[]) {
    this.#names = new Set(['authorization', ...names])
    this.#lengths = [...this.#names].reduce((bits, name) => bits | (1 << name.length), 0)
  }

  areIn(headers: Fields, rawHeaders: readonly string[]): boolean {
    for (const name in headers) if (this.#has(name) && headers[name] !== undefined) return true
    for (let at = 0; at < rawHeaders.length; at += 2) if (this.#has(rawHeaders[at] as string)) return true
    return false
  }

  namesIn(headers: Fields, rawHeaders: readonly string[]): string[] {
    return [...this.#names].filter((name) => (headers[name] ?? rawField(rawHeaders, name)) !== undefined)
  }

  #has(name: string): boolean {
    return (this.#lengths & (1 << name.length)) !== 0 && this.#names.has(name.toLowerCase())
  }
}

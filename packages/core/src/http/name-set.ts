/** Recognising header names as they were sent, without making a lower-case copy of each. */

const UPPER_A = 65
const UPPER_Z = 90
const TO_LOWER = 32

/** `name` must be in lower case. */
export function isNamed(sent: string, name: string): boolean {
  if (sent.length !== name.length) return false
  for (let at = 0; at < sent.length; at++) {
    const code = sent.charCodeAt(at)
    if ((code >= UPPER_A && code <= UPPER_Z ? code + TO_LOWER : code) !== name.charCodeAt(at)) return false
  }
  return true
}

export class NameSet {
  /** In lower case, each once. */
  readonly names: readonly string[]
  readonly #byLength: readonly (readonly string[])[]

  constructor(names: readonly string[]) {
    this.names = [...new Set(names)]
    const longest = Math.max(0, ...names.map((name) => name.length))
    this.#byLength = Array.from({ length: longest + 1 }, (_, length) =>
      this.names.filter((name) => name.length === length),
    )
  }

  /** The member that this is a spelling of. */
  find(sent: string): string | undefined {
    if (sent.length >= this.#byLength.length) return undefined
    for (const name of this.#byLength[sent.length] as readonly string[]) if (isNamed(sent, name)) return name
    return undefined
  }
}

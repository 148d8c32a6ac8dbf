/** Readers for the arguments of directives. They give seconds and bytes, whatever unit httpd uses. */

import { read } from '@modcache/core/internal'
import { quoted } from '../errors.js'
import { argsOf, type Directive, refuseDirective } from '../syntax/directive.js'

export type ValueReader<T> = (directive: Directive) => T

const NUMBER_AND_UNIT = /^(\d{1,20}(?:\.\d{0,20})?|\.\d{1,20})([a-z]{0,12})$/i

export function wrongValue(directive: Directive, expected: string, word: string): never {
  refuseDirective(directive, `takes ${expected}, not ${quoted(word)}`)
}

/** Reads one word. `parse` gives undefined, or throws as core's option readers do, for a wrong one. */
export function single<T>(expected: string, parse: (word: string) => T | undefined): ValueReader<T> {
  return (directive) => {
    const [word] = argsOf(directive, expected)
    return orUndefined(() => parse(word)) ?? wrongValue(directive, expected, word)
  }
}

export function orUndefined<T>(parse: () => T): T | undefined {
  try {
    return parse()
  } catch {
    return undefined
  }
}

export function choice<const T>(choices: Readonly<Record<string, T>>): ValueReader<T> {
  const names = Object.keys(choices)
  const expected = `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`
  return single(expected, (word) => {
    const name = names.find((candidate) => candidate.toLowerCase() === word.toLowerCase())
    return name === undefined ? undefined : choices[name]
  })
}

export function parseSeconds(word: string, unitSeconds: number): number | undefined {
  const [, digits, unit] = NUMBER_AND_UNIT.exec(word) ?? []
  if (digits === undefined) return undefined
  const duration = unit ? `${Number(digits)}${unit}` : Number(digits) * unitSeconds
  return orUndefined(() => Math.round(read.duration(duration, 'duration')) / 1000)
}

/** Takes `10M`, `10MB` and `10MiB` alike, as multiples of 1024. */
export function parseBytes(word: string, unitBytes: number): number | undefined {
  const [, digits, unit = ''] = NUMBER_AND_UNIT.exec(word) ?? []
  if (digits === undefined) return undefined
  const size = unit ? Number(digits) + unit.replace(/^([kmgt])(ib)?$/i, '$1b') : Number(digits) * unitBytes
  return orUndefined(() => read.size(size, 'size'))
}

export const flag = choice({ On: true, Off: false })

export const seconds = single('a number of seconds, or a time such as 5m', (word) => parseSeconds(word, 1))

export const positiveSeconds = single(
  'a number of seconds above 0',
  (word) => parseSeconds(word, 1) || undefined,
)

export const timeoutSeconds = single('a number of seconds above 0 and within 24 days', (word) =>
  asTimeout(parseSeconds(word, 1)),
)

export const hours = single('a number of hours above 0', (word) => parseSeconds(word, 3600) || undefined)

export function asTimeout(value: number | undefined): number | undefined {
  return orUndefined(() => read.timeout(value, 'timeout')) && value
}

export const bytes = single('a number of bytes, or a size such as 10M', (word) => parseBytes(word, 1))

export const kilobytes = single(
  'a number of KB above 0, or a size such as 64M',
  (word) => parseBytes(word, 1024) || undefined,
)

export const count = single('a whole number above 0', (word) =>
  /^\d+$/.test(word) ? read.integer(1)(Number(word), 'count') : undefined,
)

export const factor = single('a number such as 0.1', (word) =>
  NUMBER_AND_UNIT.exec(word)?.[2] === '' ? Number(word) : undefined,
)

export const timeOfDay = single('a time of day such as 03:30', (word) =>
  /^([01]?\d|2[0-3]):[0-5]\d$/.test(word) ? word.padStart(5, '0') : undefined,
)

export function urlPath(directive: Directive, word: string): string {
  if (/^[a-z][a-z\d+.-]*:\/\//i.test(word)) {
    refuseDirective(
      directive,
      `names ${quoted(word)}, which is for a forward proxy. modcache is a reverse proxy: give a path`,
    )
  }
  return /^\/[^?#]*$/.test(word)
    ? word
    : wrongValue(directive, "a path that starts with '/' and has no query", word)
}

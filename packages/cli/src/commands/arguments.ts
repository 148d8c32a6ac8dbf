/** What every command does with its arguments. */

import { type ParseArgsConfig, parseArgs } from 'node:util'
import { nearest } from '@modcache/core/internal'
import { quoted, UsageError } from '../errors.js'
import { parseBytes } from '../httpd/values.js'
import type { ReadOptions } from '../syntax/parse.js'
import { HTTPD_VERSIONS } from '../syntax/versions.js'

type Flags = NonNullable<ParseArgsConfig['options']>

type Values<F extends Flags> = ReturnType<typeof parseArgs<{ options: F }>>['values']

/** For the commands that read a configuration. */
export const CONFIG_FLAGS = {
  config: { type: 'string' },
  define: { type: 'string', short: 'D', multiple: true },
  'httpd-version': { type: 'string' },
} as const

export function readOptionsOf(flags: Values<typeof CONFIG_FLAGS>): ReadOptions {
  const given = flags['httpd-version']
  const httpdVersion = HTTPD_VERSIONS.find((version) => version === given)
  if (given !== httpdVersion)
    throw new UsageError(`--httpd-version takes 2.0, 2.2 or 2.4, not ${quoted(`${given}`)}`)
  return { defines: flags.define, httpdVersion }
}

/** Operands are the arguments that are not flags. */
export function readArguments<const F extends Flags>(
  args: string[],
  flags: F,
  maxOperands: number,
): { values: Values<F>; operands: string[] } {
  const seen = new Set<string>()
  for (const token of parseArgs({ args, options: flags as Flags, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue
    if (!Object.hasOwn(flags, token.name)) {
      // Among names this short, any other would be near enough: --port is no slip for --root.
      const alike = Object.keys(flags).filter((name) => name[0] === token.name[0]?.toLowerCase())
      const guess = token.name.length > 1 && nearest(token.name, alike)
      throw new UsageError(
        `unknown option ${quoted(token.rawName)}${guess ? `. Did you mean --${guess}?` : ''}`,
      )
    }
    if (seen.has(token.name) && !flags[token.name]?.multiple)
      throw new UsageError(`--${token.name} is given twice`)
    if (token.value === '') throw new UsageError(`--${token.name} has an empty value`)
    seen.add(token.name)
  }
  const { values, positionals } = parseStrictly(args, flags)
  const extra = positionals[maxOperands]
  if (extra !== undefined) throw new UsageError(`unexpected argument ${quoted(extra)}`)
  return { values: values as Values<F>, operands: positionals }
}

/** The value of something that has several spellings, of which exactly one must be used. */
export function theOne(what: string, spellings: readonly (string | undefined)[]): string {
  const [first, second] = spellings.filter((value) => value !== undefined)
  if (!first) throw new UsageError(`name ${what}`)
  if (second !== undefined) throw new UsageError(`unexpected argument ${quoted(second)}`)
  return first
}

export function readSize(text: string, flag: string): number {
  const size = parseBytes(text.replace(' ', ''), 1)
  if (size === undefined)
    throw new UsageError(`${flag} takes bytes, or a size such as 500mb or 2G, not ${quoted(text)}`)
  return size
}

function parseStrictly(args: string[], options: Flags): { values: unknown; positionals: string[] } {
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new UsageError((error as Error).message.replaceAll('\n', ' '))
  }
}

/** What every command does with its arguments. */

import { type ParseArgsConfig, parseArgs } from 'node:util'
import { nearest } from '@modcache/core/internal'
import { quoted, UsageError } from '../errors.js'

type Flags = NonNullable<ParseArgsConfig['options']>

type Values<F extends Flags> = ReturnType<typeof parseArgs<{ options: F }>>['values']

/** For the commands that read a configuration. */
export const DEFINE_FLAG = { define: { type: 'string', short: 'D', multiple: true } } as const

/** `operand` describes the one argument that is not a flag, if the command takes it. */
export function readArguments<const F extends Flags>(
  args: string[],
  flags: F,
  operand?: string,
): { values: Values<F>; operand: string } {
  const seen = new Set<string>()
  for (const token of parseArgs({ args, options: flags as Flags, strict: false, tokens: true }).tokens) {
    if (token.kind !== 'option') continue
    if (!Object.hasOwn(flags, token.name)) {
      const guess = token.name.length > 1 && nearest(token.name, Object.keys(flags))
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
  const extra = positionals[operand === undefined ? 0 : 1]
  if (extra !== undefined) throw new UsageError(`unexpected argument ${quoted(extra)}`)
  if (operand !== undefined && !positionals[0]) throw new UsageError(`name ${operand}`)
  return { values: values as Values<F>, operand: positionals[0] ?? '' }
}

function parseStrictly(args: string[], options: Flags): { values: unknown; positionals: string[] } {
  try {
    return parseArgs({ args, options, allowPositionals: true })
  } catch (error) {
    throw new UsageError((error as Error).message.replaceAll('\n', ' '))
  }
}

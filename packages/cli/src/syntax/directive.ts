import { type Place, refuse } from '../errors.js'

export interface Directive extends Place {
  /** As written. A section's name starts with `<`. */
  readonly name: string
  /** The name in lower case. */
  readonly key: string
  readonly args: readonly string[]
  /** Why the arguments cannot be trusted. That is an error only in a directive that we use. */
  readonly flaw: string | undefined
  /** What a section holds, with conditions and includes already resolved. */
  readonly children: Directive[]
}

export interface Note extends Place {
  readonly message: string
}

export function noteAt({ file, line }: Place, message: string): Note {
  return { file, line, message }
}

export function titleOf({ name }: Pick<Directive, 'name'>): string {
  return name.startsWith('<') ? `${name}>` : name
}

export function refuseDirective(directive: Directive, cause: string): never {
  refuse(directive, `${titleOf(directive)} ${cause}`)
}

/** The arguments of a directive that we use: at least one, and none empty. `usage` describes them. */
export function argsOf(directive: Directive, usage: string, min = 1, max = min): [string, ...string[]] {
  const { args, flaw } = directive
  if (flaw !== undefined) refuseDirective(directive, flaw)
  if (args.length < min || args.length > max) {
    const count = `${args.length || 'no'} argument${args.length === 1 ? '' : 's'}`
    const hint =
      args.length > max && args.some((arg) => arg.includes('/')) ? '. Quote a path with spaces' : ''
    refuseDirective(directive, `takes ${usage}, but has ${count}${hint}`)
  }
  if (args.includes('')) refuseDirective(directive, `takes ${usage}, but has an empty argument`)
  return args as [string, ...string[]]
}

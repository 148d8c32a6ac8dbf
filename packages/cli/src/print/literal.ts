/** Options as JavaScript source. */

import { printable } from './terminal.js'

const WIDTH = 90

/** `names` holds objects to write as a given expression. `column` is where the text starts on its line. */
export function literal(
  value: unknown,
  names: ReadonlyMap<unknown, string>,
  indent = '',
  column = 0,
): string {
  const name = names.get(value)
  if (name !== undefined) return name
  if (typeof value === 'string') return stringLiteral(value)
  if (typeof value !== 'object' || value === null || value instanceof RegExp) return printable(String(value))

  const inner = `${indent}  `
  const isList = Array.isArray(value)
  const members = Object.entries(value).map(([key, member]) => {
    const label = isList ? '' : `${keyLiteral(key)}: `
    return label + literal(member, names, inner, inner.length + label.length)
  })
  const [open, close] = isList ? '[]' : '{}'
  const flat =
    isList || members.length === 0 ? open + members.join(', ') + close : `{ ${members.join(', ')} }`
  if (column + flat.length <= WIDTH && !flat.includes('\n')) return flat
  return `${open}\n${members.map((member) => `${inner}${member},\n`).join('')}${indent}${close}`
}

function keyLiteral(key: string): string {
  // Written plainly, this key would set the object's prototype.
  if (key === '__proto__') return `[${stringLiteral(key)}]`
  return /^[a-z]\w*$/i.test(key) ? key : stringLiteral(key)
}

function stringLiteral(text: string): string {
  return `'${printable(text.replace(/['\\]/g, '\\$&'))}'`
}

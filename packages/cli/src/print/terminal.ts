/** Text that is safe to show on a terminal, whoever wrote it. */

/** Controls, line separators, and the invisible marks that reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu

/** The escapes are valid in JSON and JavaScript strings too. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) =>
    char
      .split('')
      .map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
      .join(''),
  )
}

/** A RegExp becomes `{ regexp, flags }`. JSON.stringify alone would leave C1 controls as they are. */
export function printableJson(value: unknown, indent = 0): string {
  const replace = (_key: string, member: unknown): unknown =>
    member instanceof RegExp ? { regexp: member.source, flags: member.flags } : member
  return JSON.stringify(value, replace, indent).split('\n').map(printable).join('\n')
}

export function sayOut(line: string): void {
  process.stdout.write(`${printable(line)}\n`)
}

export function sayError(line: string): void {
  process.stderr.write(`${printable(line)}\n`)
}

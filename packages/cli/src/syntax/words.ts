/** Comments, quotes and escapes within one line. */

/** A word processor or a blog turns straight quotes into the curly ones. */
const CLOSING_QUOTES: Readonly<Record<string, string>> = { '"': '"', "'": "'", '“': '”', '‘': '’' }

interface Word {
  readonly text: string
  readonly start: number
  readonly isOpen: boolean
}

function* scan(line: string): Generator<Word> {
  for (let at = 0; at < line.length; at++) {
    if (line[at] === ' ') continue
    const start = at
    const quote = CLOSING_QUOTES[line[at] as string]
    if (quote !== undefined) at++
    let text = ''
    for (; at < line.length && line[at] !== (quote ?? ' '); at++) {
      const isEscape = line[at] === '\\' && (line[at + 1] === '\\' || (quote && line[at + 1] === quote))
      text += line[isEscape ? ++at : at]
    }
    yield { text, start, isOpen: quote !== undefined && at === line.length }
  }
}

/** A comment starts with a word that starts with `#`, outside quotes. */
export function withoutComment(line: string): string {
  if (line.startsWith('#')) return ''
  // `User #33` names a user by number.
  if (!line.includes('#') || /^(user|group) +#-?\d+$/i.test(line)) return line
  for (const { start } of scan(line)) if (line[start] === '#') return line.slice(0, start).trimEnd()
  return line
}

export function splitWords(line: string): { words: string[]; hasOpenQuote: boolean } {
  const words = [...scan(line)]
  return { words: words.map(({ text }) => text), hasOpenQuote: words.at(-1)?.isOpen === true }
}

/** From the bytes of a file, however an editor saved them, to its logical lines. */

import { isUtf8 } from 'node:buffer'
import { type Place, refuse } from '../errors.js'
import { MAX_LINE_LENGTH } from '../limits.js'

export interface Line extends Place {
  readonly text: string
  /** A comment that a final backslash carries over a line without a `#` of its own. */
  readonly hidesNext?: boolean
}

/** Stands for each byte of a legacy code page. Harmless in a comment, and an error in a value. */
export const UNDECODED = '\ufffd'

const LINE_END = /\r\r\n|\r\n|\r|\n/
const ODD_SPACE = /[\t\v\f\u00a0\u2000-\u200a\u202f\u205f\u3000]/g
const ZERO_WIDTH = /[\u200b\u2060\ufeff]/g
/** Blanks may follow a backslash that stands alone. In Shift JIS, a character's second byte can be 0x5C. */
const CONTINUATION = /(?<!\ufffd)\\$|(?<=^| )\\ +$/

export function readLines(bytes: Buffer, file: string): Line[] {
  const lines: Line[] = []
  let start: number | undefined
  let text = ''
  let hidesNext = false
  for (const [index, physical] of decode(bytes).entries()) {
    const place = { file, line: start ?? index + 1 }
    if (physical.includes('\0')) refuse(place, 'this is not a text file. Save it as UTF-8')
    const cleaned = physical.replace(ODD_SPACE, ' ').replace(ZERO_WIDTH, '')
    const head = cleaned.replace(CONTINUATION, '')
    hidesNext ||= /^ *#/.test(text) && /^ *[<a-z]/i.test(head)
    text += head
    if (text.length > MAX_LINE_LENGTH) refuse(place, `the line is longer than ${MAX_LINE_LENGTH} characters`)
    start = head === cleaned ? undefined : place.line
    if (start !== undefined) continue
    if (text.trim() !== '') lines.push({ ...place, text: text.trim(), hidesNext })
    text = ''
    hidesNext = false
  }
  if (start !== undefined) lines.push({ file, line: start, text: text.trim(), hidesNext })
  return lines
}

function decode(bytes: Buffer): string[] {
  const encoding = utf16Of(bytes)
  if (encoding !== undefined) return new TextDecoder(encoding).decode(bytes).split(LINE_END)
  // DOS tools end a file with Ctrl-Z.
  const content = bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes
  if (isUtf8(content)) return content.toString().split(LINE_END)
  // Line by line, so that one legacy comment does not spoil the UTF-8 in other lines.
  return content
    .toString('latin1')
    .replace(/^\xef\xbb\xbf/, '')
    .split(LINE_END)
    .map((line) => {
      const raw = Buffer.from(line, 'latin1')
      return isUtf8(raw) ? raw.toString() : line.replace(/[\x80-\x9f\xa1-\xff]/g, UNDECODED)
    })
}

/** Without a byte-order mark, the first character gives UTF-16 away: it is ASCII, so one byte is zero. */
function utf16Of([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be'
  return undefined
}

/**
 * Translates a PCRE pattern into a RegExp's source, with httpd's options: it matches bytes, a dot matches a newline
 * (DOTALL), and `$` matches only at the very end (DOLLAR_ENDONLY). What is not known to mean the same is refused.
 */

import { asSentBytes } from '@modcache/core/internal'
import { MAX_DEPTH } from '../limits.js'
import {
  type ByteSet,
  bytesFrom,
  bytesMatching,
  complementOf,
  highCountOf,
  sourceOf,
  withBothCases,
} from './byte-sets.js'

export interface Translation {
  readonly source: string
  readonly flags: string
  /** It could give another result on text than on that text's bytes. */
  readonly needsBytes: boolean
  /** It matches the same paths, but a repeated group may capture other text than in PCRE. */
  readonly hasUnsureGroups: boolean
}

/** Its message is the part of the pattern that has no translation. */
export class Untranslatable extends Error {}

const POSIX_CLASSES = new Map(
  Object.entries({
    alnum: /[A-Za-z\d]/,
    alpha: /[A-Za-z]/,
    ascii: /[^\x80-\xff]/,
    blank: /[ \t]/,
    cntrl: /[^ -~\x80-\xff]/,
    digit: /\d/,
    graph: /[!-~]/,
    lower: /[a-z]/,
    print: /[ -~]/,
    punct: /[!-/:-@[-`{-~]/,
    space: /[\t-\r ]/,
    upper: /[A-Z]/,
    word: /\w/,
    xdigit: /[\dA-Fa-f]/,
  }).map(([name, members]) => [name, bytesMatching(members)]),
)

/** The capital letter of each stands for all other bytes. */
const ESCAPED_CLASSES = new Map(
  Object.entries({ d: /\d/, w: /\w/, s: /[\t-\r ]/, h: /[\t \xa0]/, v: /[\n-\r\x85]/ }).map(
    ([letter, members]) => [letter, bytesMatching(members)],
  ),
)

const CONTROLS: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, f: 12, r: 13, e: 27 }
const ANCHORS: Readonly<Record<string, string>> = { A: '^', z: '$', Z: '(?=\\n?$)', b: '\\b', B: '\\B' }
const ANY_BYTE = bytesFrom(0, 255)
const NOT_NEWLINE = bytesMatching(/[^\n]/)

/** The inline flags that are in force. */
type Mode = Record<'i' | 'm' | 's', boolean>

interface Piece {
  readonly source: string
  readonly mayBeEmpty: boolean
}

export function translatePcre(pattern: string): Translation {
  return new Translator(asSentBytes(pattern)).translate()
}

class Translator {
  #at = 0
  #groupCount = 0
  #hasDot = false
  #hasLookaround = false
  #hasWideRun = false
  #needsBytes = false
  #hasUnsureGroups = false
  /** Groups that are set whenever matching gets past them. Only to those does a back reference mean the same. */
  readonly #certainGroups = new Set<number>()
  readonly #pattern: string
  /** The RegExp's own flag can stand for `(?i)`. Otherwise each letter becomes a class. */
  readonly #usesCaseFlag: boolean

  constructor(pattern: string) {
    this.#pattern = pattern
    this.#usesCaseFlag =
      /^\^?\(\?[ms]*i[ms]*\)/.test(pattern) && !/\(\?[a-z]*-|[\x80-\xff]|\\[x0hHvV]/.test(pattern)
  }

  translate(): Translation {
    const { source } = this.#alternatives({ i: false, m: false, s: true }, 0)
    if (this.#at < this.#pattern.length) throw new Untranslatable('a ) that closes no group')
    return {
      source,
      flags: (this.#usesCaseFlag ? 'i' : '') + (this.#hasDot ? 's' : ''),
      needsBytes: this.#needsBytes || (this.#hasWideRun && this.#hasLookaround),
      hasUnsureGroups: this.#hasUnsureGroups,
    }
  }

  /** `token` is sticky. */
  #take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.#at
    const match = token.exec(this.#pattern)
    if (match !== null) this.#at = token.lastIndex
    return match
  }

  #refuse(token: RegExp): void {
    const match = this.#take(token)
    if (match !== null) throw new Untranslatable(match[0])
  }

  /** Flags that are set within a group hold until it closes, in its later alternatives too. */
  #alternatives(mode: Mode, depth: number): Piece {
    if (depth > MAX_DEPTH) throw new Untranslatable(`groups nested more than ${MAX_DEPTH} deep`)
    const branches: Piece[][] = [[]]
    while (this.#at < this.#pattern.length && this.#pattern[this.#at] !== ')') {
      if (this.#take(/\|/y)) {
        branches.push([])
        if (depth === 0) this.#certainGroups.clear()
        continue
      }
      const flags = this.#take(/\(\?([ims]*)(?:-([ims]*))?\)/y)
      if (flags !== null) Object.assign(mode, changesOf(flags))
      else branches.at(-1)?.push(this.#repeated(mode, depth))
    }
    return {
      source: branches.map((pieces) => pieces.map(({ source }) => source).join('')).join('|'),
      mayBeEmpty: branches.some((pieces) => pieces.every(({ mayBeEmpty }) => mayBeEmpty)),
    }
  }

  #repeated(mode: Mode, depth: number): Piece {
    const groupsBefore = this.#groupCount
    const isCapture = /^\((?!\?)/.test(this.#pattern.slice(this.#at, this.#at + 2))
    const item = this.#item(mode, depth)
    const [quantifier = '', count = ''] = this.#take(/([*+?]|\{\d+(?:,\d*)?\})\??/y) ?? []
    const piece = 'source' in item ? item : this.#pieceOf(item, count)
    if (quantifier === '') {
      if (isCapture && depth === 0) this.#certainGroups.add(groupsBefore + 1)
      return piece
    }
    // JavaScript forgets the inner groups at each round, and never takes a round that matches nothing.
    const hasInnerGroups = this.#groupCount > groupsBefore + Number(isCapture)
    if (count === '?') this.#hasUnsureGroups ||= piece.mayBeEmpty && /\||[*+?}]\?/.test(piece.source)
    else this.#hasUnsureGroups ||= piece.mayBeEmpty || hasInnerGroups
    return { source: piece.source + quantifier, mayBeEmpty: piece.mayBeEmpty || /^([*?]|\{0+\b)/.test(count) }
  }

  /** Any number of bytes are any number of characters, but one byte is not one character. */
  #pieceOf(set: ByteSet, count: string): Piece {
    const highCount = highCountOf(set)
    if (highCount === 128 && count === '*') this.#hasWideRun = true
    else if (highCount > 0) this.#needsBytes = true
    this.#hasDot ||= set.size === 256
    const source = set.size === 256 ? '.' : sourceOf(set)
    return { source, mayBeEmpty: false }
  }

  #item(mode: Mode, depth: number): Piece | ByteSet {
    // A possessive quantifier ends up here. PCRE's versions disagree on `{,3}` and on spaces in braces.
    this.#refuse(/[*+?]|\{[ ,]*\d[\d ,]*\}|\[([:.=])[^\]]*\1\]/y)
    if (this.#take(/\(/y)) return this.#group(mode, depth)
    if (this.#take(/\[/y)) return this.#class(mode)
    if (this.#take(/\./y)) return mode.s ? ANY_BYTE : NOT_NEWLINE
    if (this.#take(/\^/y)) return assertion(mode.m ? '(?<=^|\\n(?!$))' : '^')
    if (this.#take(/\$/y)) return assertion(mode.m ? '(?=\\n|$)' : '$')
    const anchor = this.#take(/\\([AzZbB])/y)?.[1]
    this.#needsBytes ||= anchor === 'B'
    if (anchor !== undefined) return assertion(ANCHORS[anchor] as string)
    const reference = this.#take(/\\([1-9])(?!\d)/y)
    if (reference === null) return this.#folded(asSet(this.#member()), mode)
    if (!this.#certainGroups.has(Number(reference[1])) || mode.i !== this.#usesCaseFlag)
      throw new Untranslatable(`${reference[0]} for a group that may not be set, or under (?i)`)
    if (mode.i && (this.#hasWideRun || this.#needsBytes))
      throw new Untranslatable(`${reference[0]} under (?i)`)
    this.#needsBytes ||= this.#hasWideRun
    return { source: `(?:${reference[0]})`, mayBeEmpty: true }
  }

  #group(outer: Mode, depth: number): Piece {
    const flags = this.#take(/\?([ims]*)(?:-([ims]*))?:/y)
    const look = flags ? undefined : this.#take(/\?<?[=!]/y)?.[0]
    if (flags === null && look === undefined) {
      // A name matters only to httpd's expressions.
      if (!this.#take(/\?(P?<\w+>|'\w+')/y)) this.#refuse(/[?*][^)]?/y)
      this.#groupCount++
    }
    const inner = this.#alternatives({ ...outer, ...(flags && changesOf(flags)) }, depth + 1)
    if (!this.#take(/\)/y)) throw new Untranslatable('a ( that is not closed')
    this.#hasLookaround ||= look !== undefined
    this.#needsBytes ||= look?.endsWith('!') === true && this.#pattern[0] !== '^'
    return {
      source: `(${look ?? (flags ? '?:' : '')}${inner.source})`,
      mayBeEmpty: inner.mayBeEmpty || look !== undefined,
    }
  }

  /** A `]` that comes first is a member. */
  #class(mode: Mode): ByteSet {
    const isNegated = this.#take(/\^/y) !== null
    const members = new Set<number>()
    do {
      const first = this.#classMember(mode)
      const last = typeof first === 'number' && this.#take(/-(?!\])/y) ? this.#classMember(mode) : undefined
      if (last !== undefined && (typeof last !== 'number' || last < (first as number)))
        throw new Untranslatable('a range that does not run from one character up to another')
      const added = last === undefined ? asSet(first) : bytesFrom(first as number, last)
      for (const byte of this.#folded(added, mode)) members.add(byte)
    } while (!this.#take(/\]/y))
    return isNegated ? complementOf(members) : members
  }

  #classMember(mode: Mode): number | ByteSet {
    if (this.#at === this.#pattern.length) throw new Untranslatable('a [ that is not closed')
    const [token, kind, not, name = ''] = this.#take(/\[([:.=])(\^?)([^\]]*)\1\]/y) ?? []
    if (token === undefined) return this.#member()
    const set = POSIX_CLASSES.get(mode.i && /^(upper|lower)$/.test(name) ? 'alpha' : name)
    if (set === undefined || kind !== ':') throw new Untranslatable(token)
    return not ? complementOf(set) : set
  }

  /** A plain or an escaped byte, or an escape such as `\d`. */
  #member(): number | ByteSet {
    const hex = this.#take(/\\x(?:\{0*([\da-f]{1,2})\}|([\da-f]{1,2}))/iy)
    if (hex?.[0][1] === 'X') throw new Untranslatable('\\X')
    if (hex !== null) return Number.parseInt((hex[1] ?? hex[2]) as string, 16)
    const octal = this.#take(/\\(0[0-7]{0,2})/y)?.[1]
    if (octal !== undefined) return Number.parseInt(octal, 8)
    const control = this.#take(/\\c([A-Za-z])/y)?.[1]
    if (control !== undefined) return control.charCodeAt(0) & 31
    const [token = '', letter] = this.#take(/\\([A-Za-z\d]|$)|\\?./sy) ?? []
    if (letter === undefined) return token.charCodeAt(token.length - 1)
    const set = ESCAPED_CLASSES.get(letter.toLowerCase())
    if (set !== undefined) return ESCAPED_CLASSES.has(letter) ? set : complementOf(set)
    const byte = CONTROLS[letter]
    if (byte === undefined) throw new Untranslatable(token)
    return byte
  }

  #folded(set: ByteSet, mode: Mode): ByteSet {
    return mode.i && !this.#usesCaseFlag ? withBothCases(set) : set
  }
}

function assertion(source: string): Piece {
  return { source, mayBeEmpty: true }
}

function asSet(member: number | ByteSet): ByteSet {
  return typeof member === 'number' ? new Set([member]) : member
}

function changesOf([, on = '', off = '']: RegExpExecArray): Partial<Mode> {
  return Object.fromEntries([...on, ...off].map((flag) => [flag, !off.includes(flag)]))
}

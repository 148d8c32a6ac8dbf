/** Sets of bytes, which are what one item of a wildcard or a PCRE pattern matches, and their spelling in a RegExp. */

export type ByteSet = ReadonlySet<number>

const ALL_BYTES = Array.from({ length: 256 }, (_, byte) => byte)

export function bytesFrom(first: number, last: number): ByteSet {
  return new Set(ALL_BYTES.slice(first, last + 1))
}

export function bytesMatching(pattern: RegExp): ByteSet {
  return new Set(ALL_BYTES.filter((byte) => pattern.test(String.fromCharCode(byte))))
}

export function complementOf(set: ByteSet): ByteSet {
  return new Set(ALL_BYTES.filter((byte) => !set.has(byte)))
}

/** httpd knows the cases of ASCII letters only. */
export function withBothCases(set: ByteSet): ByteSet {
  const letters = [...set].filter((byte) => (byte | 32) >= 97 && (byte | 32) <= 122)
  return new Set([...set, ...letters.map((byte) => byte ^ 32)])
}

/** How many of the 128 bytes outside ASCII it has. */
export function highCountOf(set: ByteSet): number {
  return [...set].filter((byte) => byte >= 128).length
}

/** A set with every high byte is spelled by what it lacks, so that it also matches any character outside ASCII. */
export function sourceOf(set: ByteSet): string {
  if (set.size === 1) return spelled([...set][0] as number, /[$()*+.?[\\\]^{|}]/)
  return highCountOf(set) === 128 ? `[^${membersOf(complementOf(set))}]` : `[${membersOf(set)}]`
}

function membersOf(set: ByteSet): string {
  const member = (byte: number): string => spelled(byte, /[-[\\\]^]/)
  let text = ''
  for (let first = 0; first < 256; first++) {
    if (!set.has(first)) continue
    let last = first
    while (set.has(last + 1)) last++
    text += member(first) + (last > first + 1 ? '-' : '') + (last > first ? member(last) : '')
    first = last
  }
  return text
}

function spelled(byte: number, special: RegExp): string {
  if (byte < 32 || byte > 126) return `\\x${byte.toString(16).padStart(2, '0')}`
  const char = String.fromCharCode(byte)
  return special.test(char) ? `\\${char}` : char
}

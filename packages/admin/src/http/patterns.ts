/** Reads the regular expressions that clients written for Varnish send in place of a list. None is ever run. */

/** What such clients put before and after a tag so that it matches only a whole tag, as in `(^|,)p1(,|$)`. */
const SEPARATOR = String.raw`(?:,|\\s| |\[(?:,|\\s| )+\])`
const TAG_START = new RegExp(String.raw`\((?:\?:)?(?:\^\|${SEPARATOR}|${SEPARATOR}\|\^)\)|\\b|\^`, 'y')
const TAG_END = new RegExp(
  String.raw`\((?:\?:)?(?:\$\|${SEPARATOR}|${SEPARATOR}\|\$)\)|\(,\.\+\)\?\$|\\b|\$`,
  'y',
)
const LITERAL = /(?:\\[^a-z\d]|[^\\^$|()[\]{}*+? \t,])+/iy

/**
 * The tags of `a|b`, `(a|b)`, `a b`, `a,b` or `((^|,)a(,|$))|((^|,)b(,|$))`. A dot stands for itself, since senders do
 * not escape it. Undefined for a pattern that means more than a list, such as `cat_.*` or `cat_(1|2)`.
 */
export function tagsOf(pattern: string): string[] | undefined {
  const tags: string[] = []
  let at = 0
  let depth = 0
  const take = (token: RegExp): string | undefined => {
    token.lastIndex = at
    const text = token.exec(pattern)?.[0]
    at += text?.length ?? 0
    return text
  }
  /** The depth of the brackets in which a tag has ended. Until a separator at that depth, no other may begin. */
  let endedAtDepth: number | undefined
  while (at < pattern.length) {
    if (take(endedAtDepth === undefined ? TAG_START : TAG_END)) continue
    const literal = take(LITERAL)
    if (literal !== undefined) {
      if (endedAtDepth !== undefined) return undefined
      tags.push(withoutEscapes(literal))
      endedAtDepth = depth
    } else if (take(/[ \t]*[|,][ \t]*|[ \t]+/y)) {
      // An empty alternative matches everything.
      if (endedAtDepth !== depth) return undefined
      endedAtDepth = undefined
    } else if (take(/\((\?:)?/y)) {
      depth++
    } else if (depth > 0 && endedAtDepth === depth && take(/\)/y)) {
      endedAtDepth = --depth
    } else {
      return undefined
    }
  }
  return depth === 0 && endedAtDepth === 0 ? tags : undefined
}

/** The text that a pattern such as `/blog/.*` asks paths to start with. A dot and a `?` stand for themselves. */
export function prefixOf(pattern: string): string | undefined {
  const literal = /^((?:\\[^a-z\d]|[^\\^$|()[\]{}*+])*)(?:\.\*|\(\.\*\))\$?$/i.exec(pattern)?.[1]
  return literal === undefined ? undefined : withoutEscapes(literal)
}

export function matchesEverything(pattern: string): boolean {
  return /^(\.|\^?(\.[*+]|\(\.[*+]\))\$?)$/.test(pattern)
}

function withoutEscapes(literal: string): string {
  return literal.replace(/\\(.)/gs, '$1')
}

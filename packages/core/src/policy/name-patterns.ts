type Matcher = (name: string) => boolean

const matchers = new WeakMap<readonly string[], Matcher>()

/** Matches names exactly, except that a pattern's final `*` matches any ending. The same list gives the same matcher. */
export function nameMatcher(patterns: readonly string[]): Matcher {
  const matcher = matchers.get(patterns) ?? compile(patterns)
  matchers.set(patterns, matcher)
  return matcher
}

function compile(patterns: readonly string[]): Matcher {
  const whole = new Set(patterns)
  const starts = patterns.filter((pattern) => pattern.endsWith('*')).map((pattern) => pattern.slice(0, -1))
  return (name) => whole.has(name) || starts.some((start) => name.startsWith(start))
}

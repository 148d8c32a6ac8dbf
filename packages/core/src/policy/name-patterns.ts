/** Matches names exactly, except that a pattern's final `*` matches any ending. */
export function nameMatcher(patterns: readonly string[]): (name: string) => boolean {
  const whole = new Set(patterns)
  const starts = patterns.filter((pattern) => pattern.endsWith('*')).map((pattern) => pattern.slice(0, -1))
  return (name) => whole.has(name) || starts.some((start) => name.startsWith(start))
}

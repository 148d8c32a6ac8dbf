const MAX_RESULTS = 512
const MAX_INPUT_LENGTH = 512

/**
 * Remembers the results of a pure function of a header's text. Services repeat a handful of values; a flood
 * of distinct ones only empties the table.
 */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const results = new Map<string, T>()
  let lastText: string | undefined
  let lastResult: T
  return (text) => {
    // Comparing costs less than hashing.
    if (text === lastText) return lastResult
    let result = results.get(text)
    if (result === undefined) {
      result = compute(text)
      if (results.size >= MAX_RESULTS) results.clear()
      if (text.length <= MAX_INPUT_LENGTH) results.set(text, result)
    }
    lastText = text
    lastResult = result
    return result
  }
}

import { LRUCache } from 'lru-cache'

const MAX_RESULTS = 512
const MAX_INPUT_LENGTH = 512

/** Remembers the latest results of a pure function of a header's text. Services repeat a handful of values. */
export function memoize<T>(compute: (text: string) => T): (text: string) => T {
  const results = new LRUCache<string, { readonly result: T }>({ max: MAX_RESULTS })
  let lastText: string | undefined
  let lastResult: T
  return (text) => {
    // Comparing costs less than hashing.
    if (text === lastText) return lastResult
    let known = results.get(text)
    if (known === undefined) {
      known = { result: compute(text) }
      if (text.length <= MAX_INPUT_LENGTH) results.set(text, known)
    }
    lastText = text
    lastResult = known.result
    return lastResult
  }
}

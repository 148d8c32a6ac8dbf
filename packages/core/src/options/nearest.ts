import { distance as editDistance } from 'fastest-levenshtein'

/** The candidate that a misspelt word most likely means, if any is close. Ignores letter case. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let bound = word.length > 5 ? 4 : 3
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bound) continue
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase())
    if (distance < bound) {
      best = candidate
      bound = distance
    }
  }
  return best
}

import { purgeMatches, purgeMayMatch } from '../../contract/purges.js'
import type { Draft, Purge, Target } from '../../contract/types.js'
import { MAX_PURGES_PER_FETCH } from '../../limits.js'

/** The purges that have come since one fetch began, and what they mean for its response. */
export class PurgeWatch {
  #isPurged = false
  /** Group purges that came before the response had named its groups. */
  readonly #undecided: Purge[] = []

  /** `draft` is undefined until the response's headers are known. */
  note(purge: Purge, target: Target, draft: Draft | undefined): 'matches' | 'may-match' | 'unrelated' {
    if (!(draft ? purgeMatches(purge, draft) : purgeMayMatch(purge, target))) return 'unrelated'
    if (purge.by === 'group' && draft === undefined && this.#undecided.length < MAX_PURGES_PER_FETCH) {
      this.#undecided.push(purge)
      return 'may-match'
    }
    this.#isPurged = true
    return 'matches'
  }

  matches(entry: Draft): boolean {
    return this.#isPurged || this.#undecided.some((purge) => purgeMatches(purge, entry))
  }
}

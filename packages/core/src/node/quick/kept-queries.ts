import { LRUCache } from 'lru-cache'
import { withoutQuery } from '../../http/url.js'
import { MAX_QUICK_PATH_BYTES } from '../../limits.js'

/** What a path's place in the table takes beside its text. */
const OVERHEAD_BYTES = 100

/** The quick handler comes before routing, so it remembers the `keepQuery` of each path that it has learnt. */
export class KeptQueries {
  #byPath: LRUCache<string, readonly string[]> | undefined

  note(url: string, names: readonly string[] | undefined): void {
    if (names === undefined) return
    this.#byPath ??= new LRUCache({
      maxSize: MAX_QUICK_PATH_BYTES,
      sizeCalculation: (_names, path) => OVERHEAD_BYTES + path.length,
    })
    this.#byPath.set(withoutQuery(url), names)
  }

  namesFor(url: string): readonly string[] | undefined {
    return this.#byPath?.get(withoutQuery(url))
  }
}

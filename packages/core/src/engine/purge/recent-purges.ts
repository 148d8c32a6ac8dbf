import { purgeMayMatch } from '../../contract/purges.js'
import type { Draft, Purge, Target } from '../../contract/types.js'
import { MAX_RECENT_PURGES } from '../providers/limits.js'

let purgeCount = 0

/** The present, on a count of purges that all providers share. */
export function purgeMark(): number {
  return purgeCount
}

/** Whether the purge names the entry. Time stamps are not compared: the entry's may be from another machine's clock. */
export function purgeNames(purge: Purge, entry: Target & Pick<Draft, 'groups'>): boolean {
  return purgeMayMatch(purge, entry) && (purge.by !== 'group' || entry.groups.includes(purge.value))
}

/** The latest purges of one provider. They tell whether an entry that was read or written a moment ago still stands. */
export class RecentPurges {
  readonly #recent: { readonly purge: Purge; readonly mark: number }[] = []
  #forgottenMark = 0

  note(purge: Purge): void {
    this.#recent.push({ purge, mark: ++purgeCount })
    if (this.#recent.length > MAX_RECENT_PURGES) this.#forgottenMark = this.#recent.shift()?.mark ?? 0
  }

  mayMatch(entry: Draft, sinceMark: number): boolean {
    const last = this.#recent.findLast(({ purge, mark }) => mark <= sinceMark || purgeNames(purge, entry))
    return last === undefined ? sinceMark < this.#forgottenMark : last.mark > sinceMark
  }
}

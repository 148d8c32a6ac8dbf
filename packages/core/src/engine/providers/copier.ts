import type { Awaitable, Entry, Writer } from '../../contract/types.js'
import { andThen } from '../awaitable.js'
import type { GuardedProvider } from './guarded-provider.js'
import { MAX_COPYING_BYTES } from './limits.js'

export interface CopyOrder {
  readonly entry: Entry
  readonly from: GuardedProvider
  readonly front: GuardedProvider
  /** `purgeMark()` from before `from` was asked for the entry, or given it. */
  readonly mark: number
}

/** Copies entries into fronts. A copy is the entry itself, with its id and its times, and so with its age. */
export class Copier {
  readonly #idsBeingRead = new Set<string>()
  #bytesBeingRead = 0

  /** For a body that is in memory. */
  put(order: CopyOrder, body: Buffer): void {
    const writer = begin(order)
    if (writer !== undefined) finish(order, writer, body)
  }

  /** Reads the body if the front wants it, and then gives it to the caller too. */
  read(order: CopyOrder, timeoutMs: number): Awaitable<Buffer | 'unwanted' | 'gone'> {
    const { entry, from } = order
    const isBusy = this.#idsBeingRead.has(entry.id) || this.#bytesBeingRead >= MAX_COPYING_BYTES
    const writer = isBusy ? undefined : begin(order)
    if (writer === undefined) return 'unwanted'
    this.#idsBeingRead.add(entry.id)
    this.#bytesBeingRead += entry.size
    return andThen<Buffer | undefined, Buffer | 'gone'>(from.openWhole(entry, timeoutMs), (body) => {
      this.#idsBeingRead.delete(entry.id)
      this.#bytesBeingRead -= entry.size
      finish(order, writer, body)
      return body ?? 'gone'
    })
  }
}

function begin({ entry, front }: CopyOrder): Writer | undefined {
  const writer = front.begin(entry, { expectedSize: entry.size })
  return typeof writer === 'string' ? undefined : writer
}

/** A front writes synchronously, so no purge can come between the check and the commit. */
function finish({ entry, from, front, mark }: CopyOrder, writer: Writer, body: Buffer | undefined): void {
  const isSound = body !== undefined && !from.purges.mayMatch(entry, mark)
  if (!(isSound && front.write(writer, body) === true && front.commit(writer) === true)) front.abort(writer)
}

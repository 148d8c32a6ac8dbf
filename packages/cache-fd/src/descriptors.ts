/** Taking descriptors without starving the rest of the process, which needs them for sockets and files. */

import { closeSync, constants, openSync, readFileSync } from 'node:fs'
import { devNull } from 'node:os'

/** Without O_NONBLOCK, a path that has just become a named pipe would block the process. */
const FLAGS = constants.O_RDONLY | (constants.O_NONBLOCK ?? 0)

const EXHAUSTED = new Set(['EMFILE', 'ENFILE'])
const UNAVAILABLE = new Set(['ENOENT', 'ENOTDIR', 'EACCES', 'EPERM', 'ELOOP'])

interface Holder {
  /** Gives up one kept descriptor. */
  dropOne(): void
  /** The process has none left. Gives up enough for it to recover. */
  onExhausted(error: Error): void
}

/** Only Linux tells this cheaply. */
function openFileLimit(): number {
  try {
    return Number(
      /^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'latin1'))?.[1] ?? Infinity,
    )
  } catch {
    return Infinity
  }
}

export class Descriptors {
  /** A new descriptor has the lowest free number, so keeping none above this leaves half of them to others. */
  readonly #ceiling = openFileLimit() / 2
  readonly #holder: Holder

  constructor(holder: Holder) {
    this.#holder = holder
  }

  /** Makes sure that a handler which is about to run can open a file. */
  makeWay(): void {
    this.canOpen(devNull)
  }

  /** Keeps nothing: the response has yet to open its own descriptor, which may be the last one. */
  canOpen(path: string): boolean {
    const fd = this.#open(path)
    if (fd !== undefined) closeSync(fd)
    return fd !== undefined
  }

  /** A descriptor that may be kept, if one can be had. */
  take(path: string): number | undefined {
    for (const isLastTry of [false, true]) {
      const fd = this.#open(path)
      if (fd === undefined || fd < this.#ceiling) return fd
      closeSync(fd)
      if (!isLastTry) this.#holder.dropOne()
    }
    return undefined
  }

  #open(path: string): number | undefined {
    try {
      return openSync(path, FLAGS)
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException
      if (EXHAUSTED.has(code)) this.#holder.onExhausted(error as Error)
      else if (!UNAVAILABLE.has(code)) throw error
      return undefined
    }
  }
}

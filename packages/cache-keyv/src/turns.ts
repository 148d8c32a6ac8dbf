/** A call that never settles must not block its key for ever. Overlap can cost an entry, but never a purge. */
const MAX_WAIT_MS = 3000

/** Runs this process's changes to one record one after another. */
export class Turns {
  readonly #last = new Map<string, Promise<unknown>>()

  async take<T>(key: string, task: () => Promise<T>): Promise<T> {
    const turn = endOf(this.#last.get(key)).then(task)
    this.#last.set(key, turn)
    try {
      return await turn
    } finally {
      if (this.#last.get(key) === turn) this.#last.delete(key)
    }
  }
}

async function endOf(turn: Promise<unknown> | undefined): Promise<void> {
  if (turn === undefined) return
  let timer: NodeJS.Timeout | undefined
  await new Promise((resolve) => {
    timer = setTimeout(resolve, MAX_WAIT_MS).unref()
    turn.then(resolve, resolve)
  })
  clearTimeout(timer)
}

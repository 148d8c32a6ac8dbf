import { MAX_MUTEX_WAIT_MS } from './limits.js'

/** Runs this process's changes to one record one after another. */
export class KeyedMutex {
  readonly #last = new Map<string, Promise<unknown>>()

  async run<T>(key: string, task: () => Promise<T>): Promise<T> {
    const holder = endOf(this.#last.get(key)).then(task)
    this.#last.set(key, holder)
    try {
      return await holder
    } finally {
      if (this.#last.get(key) === holder) this.#last.delete(key)
    }
  }
}

async function endOf(holder: Promise<unknown> | undefined): Promise<void> {
  if (holder === undefined) return
  let timer: NodeJS.Timeout | undefined
  await new Promise((resolve) => {
    timer = setTimeout(resolve, MAX_MUTEX_WAIT_MS).unref()
    holder.then(resolve, resolve)
  })
  clearTimeout(timer)
}

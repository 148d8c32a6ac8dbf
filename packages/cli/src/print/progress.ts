import { performance } from 'node:perf_hooks'

const REDRAW_MS = 200
const ERASE_LINE = '\r\u001b[K'

/** One line on standard error that is redrawn in place. It shows nothing unless that is a terminal. */
export class Progress {
  #drawnAtMs = -Infinity
  #isShown = false

  update(text: string): void {
    if (!process.stderr.isTTY || performance.now() - this.#drawnAtMs < REDRAW_MS) return
    this.#drawnAtMs = performance.now()
    this.#isShown = true
    process.stderr.write(ERASE_LINE + text)
  }

  clear(): void {
    if (this.#isShown) process.stderr.write(ERASE_LINE)
    this.#isShown = false
  }
}

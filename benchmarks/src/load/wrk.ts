import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { MIB } from '../bodies.js'
import { Child, scratchDirectory } from '../system/children.js'
import { LOOPBACK } from '../system/ports.js'
import { requestTexts, sentBodyBytes, type Workload } from './workload.js'

const SCRIPT = fileURLToPath(new URL('../../load.lua', import.meta.url))
const FIELDS = ['requests', 'bytes', 'durationUs', 'p99Us', 'cpuUs', 'socketErrors', 'wrongAnswers'] as const
const LONGEST_RUN_SECONDS = 900

export type WrkResult = Readonly<Record<(typeof FIELDS)[number], number>>

/** A run of wrk that lasts until it is finished. Its connections stay open through a pause. */
export interface OpenRun {
  pause(): void
  resume(): void
  /** Call while it runs. The duration leaves out the pauses. */
  finish(): Promise<WrkResult>
  stop(): Promise<void>
}

/** Reads the line that load.lua prints. wrk's own summary rounds its figures. */
export function parseWrkOutput(output: string): WrkResult {
  const line = /^result .*$/m.exec(output)?.[0] ?? ''
  const entries = FIELDS.map((field) => {
    const digits = new RegExp(` ${field}=(\\d+)(?: |$)`).exec(line)?.[1]
    if (digits === undefined) throw new Error(`wrk reported no ${field}:\n${output}`)
    return [field, Number(digits)]
  })
  return Object.fromEntries(entries)
}

export function connectionsFor(workload: Workload): number {
  return workload.connections ?? (workload.bodyBytes > MIB ? 4 : 32)
}

/** wrk, aimed at one server on loopback with one workload. */
export class Wrk {
  readonly #program: string
  readonly #core: number | undefined
  readonly #port: number
  readonly #workload: Workload
  readonly #requestsFile = join(scratchDirectory('wrk'), 'requests')
  /** A run goes on where the last one stopped, so short runs cover all paths and repeat no number. */
  #position = 0

  constructor(program: string, core: number | undefined, port: number, workload: Workload) {
    this.#program = program
    this.#core = core
    this.#port = port
    this.#workload = workload
    writeFileSync(this.#requestsFile, `${requestTexts(workload).join('\0')}\0`)
  }

  time(seconds: number): Promise<WrkResult> {
    return this.#run(seconds, [])
  }

  /** Checks the status and length of each response, which slows wrk down. */
  audit(extent: { seconds: number } | { responses: number }): Promise<WrkResult> {
    const { seconds, responses } = { seconds: LONGEST_RUN_SECONDS, responses: 0, ...extent }
    return this.#run(seconds, [this.#workload.status, sentBodyBytes(this.#workload), responses])
  }

  /** Resolves when wrk is about to send. It ends by itself only if it is left open far longer than expected. */
  async open(expectedSeconds: number): Promise<OpenRun> {
    const child = this.#start(2 * expectedSeconds + 60, [])
    while (child.isRunning && !child.output.includes('ready')) await sleep(1)
    let pausedAtMs: number | undefined
    let pausedMs = 0
    return {
      pause(): void {
        pausedAtMs ??= performance.now()
        child.process.kill('SIGSTOP')
      },
      resume(): void {
        if (pausedAtMs !== undefined) pausedMs += performance.now() - pausedAtMs
        pausedAtMs = undefined
        child.process.kill('SIGCONT')
      },
      finish: async (): Promise<WrkResult> => {
        const result = await this.#resultOf(child, 10, () => true)
        return { ...result, durationUs: result.durationUs - pausedMs * 1000 }
      },
      stop: () => child.stop(),
    }
  }

  #run(seconds: number, audit: readonly number[]): Promise<WrkResult> {
    const child = this.#start(seconds, audit)
    return this.#resultOf(child, 100, () => child.output.includes('limit reached'))
  }

  #start(seconds: number, audit: readonly number[]): Child {
    // A slow answer is not a wrong one. But wrk reserves 8 MB for each second of its timeout.
    const flags = [
      '-t1',
      `-c${connectionsFor(this.#workload)}`,
      `-d${seconds}s`,
      '--timeout',
      '30s',
      '-s',
      SCRIPT,
    ]
    const scriptArgs = [this.#requestsFile, this.#position, ...audit].map(String)
    const url = `http://${LOOPBACK}:${this.#port}`
    return new Child(this.#program, [...flags, url, '--', ...scriptArgs], { core: this.#core })
  }

  async #resultOf(child: Child, everyMs: number, isDone: () => boolean): Promise<WrkResult> {
    // wrk sleeps out its duration even when its thread has stopped. SIGINT stops the one and wakes the other.
    const wake = setInterval(() => isDone() && child.process.kill('SIGINT'), everyMs)
    await child.ended
    clearInterval(wake)
    const result = parseWrkOutput(child.output)
    this.#position += result.requests + 2 * connectionsFor(this.#workload)
    return result
  }
}

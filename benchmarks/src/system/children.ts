/** Every process and directory that a run makes is made here, so that none outlives it. */

import { type ChildProcess, spawn } from 'node:child_process'
import { chmodSync, closeSync, mkdtempSync, openSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { cpuTimeUs } from './cpu-time.js'

const GRACE_MS = 10_000
const KEPT_OUTPUT_LENGTH = 8000

const running = new Set<Child>()
let scratchRoot: string | undefined
let isEnding = false

process.on('exit', () => {
  for (const child of running) child.signalGroup('SIGKILL')
  if (scratchRoot) rmSync(scratchRoot, { recursive: true, force: true, maxRetries: 5 })
})

/** Others may enter it, because httpd gives up root. */
export function scratchDirectory(name: string): string {
  scratchRoot ??= mkdtempSync(join(tmpdir(), 'modcache-bench-'))
  const directory = mkdtempSync(join(scratchRoot, `${name}-`))
  for (const path of [scratchRoot, directory]) chmodSync(path, 0o755)
  return directory
}

export async function stopChildren(): Promise<void> {
  isEnding = true
  await Promise.all([...running].map((child) => child.stop()))
}

export class Child {
  readonly name: string
  readonly process: ChildProcess
  readonly ended: Promise<void>
  /** The end of what it wrote to stdout and stderr. */
  output = ''

  constructor(
    program: string,
    args: readonly string[],
    options: { core?: number; hasChannel?: boolean; outputFile?: string },
  ) {
    if (isEnding) throw new Error('The run is ending')
    this.name = basename(program)
    const pin = options.core === undefined ? [] : ['taskset', '-c', `${options.core}`]
    const [command, ...rest] = [...pin, program, ...args]
    const stdout = options.outputFile === undefined ? 'pipe' : openSync(options.outputFile, 'a')
    // A group of its own: httpd signals its whole group as it stops, and we can reach a server's workers.
    this.process = spawn(command as string, rest, {
      detached: true,
      stdio: ['ignore', stdout, 'pipe', options.hasChannel ? 'ipc' : 'ignore'],
    })
    if (stdout !== 'pipe') closeSync(stdout)
    running.add(this)
    const keep = (text: unknown): void => {
      this.output = `${this.output}${text}`.slice(-KEPT_OUTPUT_LENGTH)
    }
    this.process.on('error', keep)
    this.process.stdout?.on('data', keep)
    this.process.stderr?.on('data', keep)
    this.ended = new Promise((resolve) => {
      this.process.once('close', () => {
        running.delete(this)
        resolve()
      })
    })
  }

  get isRunning(): boolean {
    return running.has(this)
  }

  cpuUs(): number {
    return cpuTimeUs(this.process.pid)
  }

  failure(what: string): Error {
    return new Error(`${this.name} ${what}\n${this.output}`.trimEnd())
  }

  async stop(): Promise<void> {
    this.process.kill('SIGTERM')
    // A paused process acts on no signal until it goes on.
    this.process.kill('SIGCONT')
    const timer = setTimeout(() => this.signalGroup('SIGKILL'), GRACE_MS)
    await this.ended
    clearTimeout(timer)
  }

  signalGroup(signal: NodeJS.Signals): void {
    try {
      if (this.process.pid !== undefined) process.kill(-this.process.pid, signal)
    } catch {
      // The group has gone already.
    }
  }
}

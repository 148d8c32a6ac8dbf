/** The log files and the PidFile, in the one process that holds them. A file that fails gets a warning, and the server goes on. */

import { closeSync, constants, openSync, readFileSync, rmSync, writeFileSync, writeSync } from 'node:fs'
import { causeOf, codeOf, quoted } from '../errors.js'
import { orUndefined } from '../httpd/values.js'
import { isRegularFile } from '../syntax/files.js'
import { logProblem } from './problems.js'

/** Without O_NONBLOCK, a named pipe that nobody reads would stop the server. */
const APPEND = constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NONBLOCK

export class OpenFiles {
  #pidFile: { file: string; text: string } | undefined
  readonly #descriptors = new Map<string, number>()
  /** The files whose last write failed, so that a full disk is reported once. */
  readonly #failing = new Set<string>()

  /** Opens these afresh, and closes all others. If one cannot be opened again, its lines go on to the old file. */
  open(files: readonly string[]): void {
    for (const file of this.#descriptors.keys()) if (!files.includes(file)) this.#close(file)
    for (const file of files) {
      try {
        const descriptor = openSync(file, APPEND, 0o644)
        this.#close(file)
        this.#descriptors.set(file, descriptor)
      } catch (error) {
        logProblem('warning', `cannot open the log ${quoted(file)}: ${causeOf(error)}`)
      }
    }
  }

  write(file: string, text: string): void {
    const descriptor = this.#descriptors.get(file)
    if (descriptor === undefined) return
    try {
      const bytes = Buffer.from(text)
      for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at)
      this.#failing.delete(file)
    } catch (error) {
      if (!this.#failing.has(file))
        logProblem('error', `cannot write the log ${quoted(file)}: ${causeOf(error)}`)
      this.#failing.add(file)
    }
  }

  /** The file may be that of an httpd that is still running beside this server, and is then left alone. */
  writePid(file: string, pid: number): void {
    const other = Number(textOf(file))
    try {
      if (other !== pid && isRunning(other)) throw new Error(`it names the running process ${other}`)
      if (isRegularFile(file)) rmSync(file)
      writeFileSync(file, `${pid}\n`, { flag: 'wx', mode: 0o644 })
      this.#pidFile = { file, text: `${pid}\n` }
    } catch (error) {
      logProblem('warning', `cannot write the PidFile ${quoted(file)}: ${causeOf(error)}`)
    }
  }

  removePid(): void {
    const { file, text } = this.#pidFile ?? {}
    if (file !== undefined && textOf(file) === text) orUndefined(() => rmSync(file))
  }

  #close(file: string): void {
    const descriptor = this.#descriptors.get(file)
    if (descriptor !== undefined) closeSync(descriptor)
    this.#descriptors.delete(file)
  }
}

function textOf(file: string): string | undefined {
  return isRegularFile(file) ? orUndefined(() => readFileSync(file, 'utf8')) : undefined
}

function isRunning(pid: number): boolean {
  try {
    return pid > 0 && process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

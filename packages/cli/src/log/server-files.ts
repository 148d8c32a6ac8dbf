/**
 * The files that `serve` writes: its logs and its PidFile. One process holds them, with the rights that the command was
 * started with. That is the command's own, unless it is about to give up root: then it is the program in keeper.ts.
 * Workers send their lines to the command's process.
 */

import { type ChildProcess, fork } from 'node:child_process'
import cluster from 'node:cluster'
import { fileURLToPath } from 'node:url'
import { MAX_UNREAD_LOG_BYTES } from '../limits.js'
import { OpenFiles } from './open-files.js'
import { logProblem } from './problems.js'

export interface FileOrder {
  readonly logLines?: { readonly file: string; readonly text: string }
  readonly openLogs?: readonly string[]
}

const files = new OpenFiles()
let keeper: ChildProcess | undefined
let unsentLength = 0

/** From any process of the server. Lines are dropped while the process that holds the file lags far behind. */
export function appendToLog(file: string, text: string): void {
  const channel = cluster.worker ?? keeper
  if (channel === undefined) files.write(file, text)
  else if (unsentLength <= MAX_UNREAD_LOG_BYTES) {
    unsentLength += text.length
    channel.send({ logLines: { file, text } } satisfies FileOrder, () => {
      unsentLength -= text.length
    })
  }
}

/** Call in the command's process, before it serves. `willLeaveRoot` says that this very process will change its user. */
export async function openServerFiles(
  logs: readonly string[],
  pidFile: string | undefined,
  willLeaveRoot: boolean,
): Promise<void> {
  cluster.on(
    'message',
    (_worker, { logLines }: FileOrder) => logLines && files.write(logLines.file, logLines.text),
  )
  if (willLeaveRoot && (logs.length > 0 || pidFile !== undefined)) {
    const program = fileURLToPath(new URL('keeper.js', import.meta.url))
    keeper = fork(program, [pidFile ?? '', ...logs], {
      execArgv: [],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    })
    keeper.on('error', onKeeperLost).on('exit', onKeeperLost)
  } else if (pidFile !== undefined) files.writePid(pidFile, process.pid)
  await reopenLogs(logs)
}

/** Resolves once these are open afresh, as after logrotate, and all others are closed. */
export async function reopenLogs(logs: readonly string[]): Promise<void> {
  if (keeper === undefined) files.open(logs)
  else await keeperAnswers((child) => child.send({ openLogs: logs } satisfies FileOrder, () => {}))
}

/** The logs stay open until the process ends, since a worker's last lines can arrive after its exit. */
export async function closeServerFiles(): Promise<void> {
  files.removePid()
  // The empty order is sent after every line, which disconnecting at once could cut off.
  await keeperAnswers((child) =>
    child.off('exit', onKeeperLost).send({}, () => child.connected && child.disconnect()),
  )
}

/** Resolves at the keeper's next message, or at its end. */
function keeperAnswers(ask: (child: ChildProcess) => void): Promise<void> {
  return new Promise((resolve) => {
    const child = keeper
    if (child === undefined) return resolve()
    const done = (): void => {
      child.off('message', done).off('exit', done).off('error', done)
      resolve()
    }
    ask(child.on('message', done).on('exit', done).on('error', done))
  })
}

function onKeeperLost(): void {
  keeper = undefined
  logProblem(
    'error',
    'the process that held the log files has ended. A reload opens those that this user may write',
  )
}

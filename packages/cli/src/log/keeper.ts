/**
 * The program of a small process that stays root when a lone server becomes another user, so that root's log files can
 * be opened again and the PidFile removed. It opens only the files that it was started with, and ends with its parent.
 */

import { quoted } from '../errors.js'
import { RELOAD_SIGNALS, STOP_SIGNALS } from '../serve/service.js'
import { OpenFiles } from './open-files.js'
import { logProblem } from './problems.js'
import type { FileOrder } from './server-files.js'

// A terminal or a service manager sends these to the whole process group.
for (const signal of [...RELOAD_SIGNALS, ...STOP_SIGNALS]) process.on(signal, () => {})
process.stderr.on('error', () => {})

const [pidFile, ...allowed] = process.argv.slice(2)
const files = new OpenFiles()
if (pidFile) files.writePid(pidFile, process.ppid)

process.on('exit', () => files.removePid())
process.on('message', ({ logLines, openLogs }: FileOrder) => {
  if (logLines !== undefined) files.write(logLines.file, logLines.text)
  if (openLogs === undefined) return
  for (const file of openLogs.filter((one) => !allowed.includes(one)))
    logProblem('warning', `the new log ${quoted(file)} needs a restart, or --workers`)
  files.open(openLogs.filter((file) => allowed.includes(file)))
  process.send?.('opened', () => {})
})

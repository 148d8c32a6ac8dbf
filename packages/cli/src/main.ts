/** The `modcache` command. Each subcommand is loaded only when it runs. */

import { createRequire } from 'node:module'
import { CONFIG_ERROR_CODE, codeOf, quoted, UsageError } from './errors.js'
import { HELP, OVERVIEW } from './help.js'
import { sayError, sayOut } from './print/terminal.js'

type Command = keyof typeof HELP

const COMMANDS: Record<Command, () => Promise<{ run(args: string[]): Promise<void> }>> = {
  serve: () => import('./commands/serve.js'),
  check: () => import('./commands/check.js'),
  ls: () => import('./commands/ls.js'),
  purge: () => import('./commands/purge.js'),
  clean: () => import('./commands/clean.js'),
}

const EXIT_FAILURE = 1
const EXIT_USAGE = 2

/** Resolves to the exit status. */
export async function main(argv: string[]): Promise<number> {
  const [name, ...args] = argv[0] === 'help' ? [...argv.slice(1, 2), '--help'] : argv
  const command = name !== undefined && Object.hasOwn(COMMANDS, name) ? (name as Command) : undefined
  surviveClosedPipes(command)
  try {
    if (name === undefined) {
      process.stderr.write(OVERVIEW)
      return EXIT_USAGE
    }
    if (isHelp(name)) process.stdout.write(OVERVIEW)
    else if (['--version', '-v', '-V'].includes(name))
      sayOut(createRequire(import.meta.url)('../package.json').version)
    else if (command === undefined) throw await unknownCommand(name)
    else if (args.some(isHelp)) process.stdout.write(HELP[command])
    else await (await COMMANDS[command]()).run(args)
    return 0
  } catch (error) {
    const code = codeOf(error)
    // An error without a code is a fault in modcache, and its stack is worth having.
    if (code === undefined) throw error
    sayError(`${code === CONFIG_ERROR_CODE ? '' : 'modcache: '}${(error as Error).message}`)
    if (!(error instanceof UsageError)) return EXIT_FAILURE
    if (command !== undefined) sayError(HELP[command].slice(0, HELP[command].indexOf('\n')))
    sayError(`See 'modcache ${command === undefined ? '' : `${command} `}--help'.`)
    return EXIT_USAGE
  }
}

function isHelp(argument: string): boolean {
  return argument === '--help' || argument === '-h'
}

async function unknownCommand(name: string): Promise<Error> {
  const { nearest } = await import('@modcache/core/internal')
  const guess = nearest(name, Object.keys(COMMANDS))
  return new UsageError(`unknown command ${quoted(name)}${guess ? `. Did you mean ${guess}?` : ''}`)
}

/** `modcache ls | head` ends quietly. The others have work to finish, whether or not anyone reads of it. */
function surviveClosedPipes(command: Command | undefined): void {
  process.stderr.on('error', () => {})
  process.stdout.on('error', (error) => {
    if (command !== 'ls' && command !== 'check') return
    if (codeOf(error) !== 'EPIPE') sayError(`modcache: cannot write the output: ${error.message}`)
    process.exit(codeOf(error) === 'EPIPE' ? 0 : EXIT_FAILURE)
  })
}

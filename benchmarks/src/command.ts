/** What the two commands share: reading a number, and ending with nothing left behind. */

import { constants } from 'node:os'
import { stopChildren } from './system/children.js'

export function wholeNumber(option: string, text: string | undefined, least: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text)
  throw new Error(`--${option} takes a whole number of ${least} or more, not "${text}"`)
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** `main` resolves to whether it passed. */
export async function runCommand(main: (interrupted: AbortSignal) => Promise<boolean>): Promise<void> {
  const interruption = new AbortController()
  const end = async (code: number): Promise<void> => {
    if (interruption.signal.aborted) return
    interruption.abort()
    await stopChildren()
    process.stdout.write('', () => process.exit(code))
  }
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () => end(128 + constants.signals[name]))
  }
  try {
    await end((await main(interruption.signal)) ? 0 : 1)
  } catch (error) {
    if (!interruption.signal.aborted) console.error(messageOf(error))
    await end(1)
  }
}

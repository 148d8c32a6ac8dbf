/** An install leaves better-sqlite3's addon unbuilt, so that nobody needs a compiler who does not run the shop. */

import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { Child } from '../system/children.js'

const PACKAGE = dirname(createRequire(import.meta.url).resolve('better-sqlite3/package.json'))
/** The shop counts queries and does not time them, and SQLite compiles several times faster without optimisation. */
const BUILD_SETTINGS = ['CFLAGS=-O0', 'CXXFLAGS=-O0', 'JOBS=max']

/** Resolves to the error, if the program failed. */
async function errorOf(program: string, args: readonly string[]): Promise<Error | undefined> {
  const child = new Child(program, args, {})
  await child.ended
  return child.process.exitCode === 0 ? undefined : child.failure(`${args.join(' ')} failed`)
}

/** In a process of its own, because an addon that was built for another version of Node can crash. */
function tryAddon(): Promise<Error | undefined> {
  return errorOf(process.execPath, ['-e', 'require(process.argv[1])(":memory:")', PACKAGE])
}

/** If need be, runs the package's own install script, which downloads the addon or compiles it. Resolves to any error. */
export async function prepareAddon(): Promise<Error | undefined> {
  if ((await tryAddon()) === undefined) return undefined
  console.log('Building better-sqlite3. This is needed once, and can take a minute.')
  return (
    (await errorOf('env', [...BUILD_SETTINGS, 'npm', 'run', 'install', '--prefix', PACKAGE])) ?? tryAddon()
  )
}

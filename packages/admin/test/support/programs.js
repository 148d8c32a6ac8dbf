import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** The program's path, or tap's `skip` for the tests that need it. CI does not let them be skipped. */
export function findProgram(name) {
  const path = process.env.PATH.split(delimiter)
    .map((directory) => join(directory, name))
    .find(existsSync)
  const skip = path === undefined && `${name} is not installed`
  if (skip && process.env.MODCACHE_REQUIRE_TOOLS)
    throw new Error(`${skip}, and MODCACHE_REQUIRE_TOOLS is set`)
  if (skip) console.error(`SKIPPED: ${skip}`)
  return { path, skip }
}

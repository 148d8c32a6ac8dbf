/** The User and Group of a configuration, for a process that starts as root. */

import { execFileSync } from 'node:child_process'
import { chownSync, mkdirSync } from 'node:fs'
import path from 'node:path'
import { CommandError, causeOf, quoted } from '../errors.js'
import { orUndefined } from '../httpd/values.js'
import type { Plan } from './plan.js'

export function mustChangeUser({ user, group }: Plan): boolean {
  return (user ?? group) !== undefined && process.getuid?.() === 0
}

/** Cannot be undone. A cache directory that is missing is created first, for that user. */
export function changeUser({ user = '#0', group, providers }: Plan): void {
  const uid = numberOf(user) ?? idOf('-u', user)
  if (uid === undefined) throw new CommandError(`the User ${quoted(user)} does not exist`)
  const gid = group === undefined ? idOf('-g', `${uid}`) : (numberOf(group) ?? group)
  if (gid === undefined)
    throw new CommandError(`the User ${quoted(user)} has no group of its own. Add a Group line`)
  const posix = process as NodeJS.Process & { initgroups(user: number, group: number | string): void }
  try {
    process.setgid?.(gid)
    if (idOf('-u', `${uid}`) === undefined) process.setgroups?.([gid])
    else posix.initgroups(uid, gid)
    for (const { type, options } of providers) if (type === 'disk') createFor(uid, options.root)
    process.setuid?.(uid)
  } catch (error) {
    throw new CommandError(
      `cannot run as the User ${quoted(user)} in the Group ${quoted(`${gid}`)}: ${causeOf(error)}`,
    )
  }
}

function numberOf(name: string): number | undefined {
  return /^#\d+$/.test(name) ? Number(name.slice(1)) : undefined
}

/** Node cannot look a user up by name. */
function idOf(flag: '-u' | '-g', user: string): number | undefined {
  const options = { encoding: 'utf8', stdio: 'pipe', env: { PATH: '/usr/bin:/bin' } } as const
  return orUndefined(() => Number(execFileSync('id', [flag, '--', user], options)))
}

/** What stands in the way is left for the provider to report. */
function createFor(uid: number, directory: string): void {
  orUndefined(() => {
    mkdirSync(path.dirname(directory), { recursive: true })
    mkdirSync(directory, { mode: 0o700 })
    chownSync(directory, uid, process.getgid?.() ?? -1)
  })
}

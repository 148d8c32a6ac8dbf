import { execFileSync } from 'node:child_process'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { MIB, newRoot } from './disk.js'

export const NO_MOUNT = 'this user may not mount a tmpfs'

/** A real file system of 4 MiB. Undefined where mounting is not allowed. */
export function mountSmallDisk() {
  const path = newRoot()
  const run = (command, ...args) => execFileSync(command, [...args, path], { stdio: 'ignore' })
  try {
    run('mount', '-t', 'tmpfs', '-o', 'size=4m', 'tmpfs')
  } catch {
    return undefined
  }
  const filler = join(path, 'filler')
  return {
    root: join(path, 'cache'),
    fill() {
      try {
        writeFileSync(filler, Buffer.alloc(5 * MIB), { flag: 'a' })
      } catch (error) {
        if (error.code !== 'ENOSPC') throw error
      }
    },
    free: () => rmSync(filler, { force: true }),
    remount: (mode) => run('mount', '-o', `remount,${mode}`),
    unmount: () => run('umount', '-l'),
  }
}

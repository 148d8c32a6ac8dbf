/** Builds version 0.1.0 from this repository's history. */

import { execFileSync, spawnSync } from 'node:child_process'
import path from 'node:path'
import { ROOT } from '../test/support/workspace.js'

export const COMMIT = '88f59b982645db93c6e5a7227aa88c6e32fbc467'

const git = (...args) => spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' })
const hasCommit = () => git('cat-file', '-e', `${COMMIT}^{tree}`).status === 0

/**
 * Fetches the commit if this clone lacks it, and throws if that fails.
 * Returns false where there is no history to ask: outside git, and in a shallow clone with no remote.
 */
export function findRelease() {
  if (hasCommit()) return true
  const shallow = git('rev-parse', '--is-shallow-repository')
  if (shallow.status !== 0) return false
  const isShallow = shallow.stdout.trim() === 'true'
  const [remote] = git('remote').stdout.split('\n')
  if (isShallow && !remote) return false
  // --depth would make a full clone shallow.
  const fetched = git('fetch', '--no-tags', ...(isShallow ? ['--depth=1'] : []), remote || 'origin', COMMIT)
  if (hasCommit()) return true
  throw new Error(
    `This clone lacks the released commit, ${COMMIT}, and could not fetch it. ` +
      `Use a clone with the full history.\n${fetched.stderr}`,
  )
}

/** Unpacks the commit into `dir`, installs what its lockfile names, and compiles its public packages. */
export function buildRelease(dir) {
  const run = (command, ...args) => execFileSync(command, args, { cwd: dir, encoding: 'utf8' })
  execFileSync('git', ['archive', '--output', path.join(dir, 'source.tar'), COMMIT], { cwd: ROOT })
  run('tar', '-xf', 'source.tar')
  run('pnpm', 'install', '--frozen-lockfile', '--prefer-offline', '--ignore-scripts')
  const tsc = 'node_modules/typescript/bin/tsc'
  // The command depends on every other public package.
  run(process.execPath, tsc, '-b', '--noCheck', 'packages/cli', 'packages/provider-tests')
}

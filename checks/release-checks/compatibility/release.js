/** Builds the released versions from this repository's history. */

import { execFileSync, spawnSync } from 'node:child_process'
import path from 'node:path'
import { ROOT } from '../test/support/workspace.js'

/** `snapshots` is the folder that records the release's public surface. `packages` depend on all its other public ones. */
export const RELEASES = [
  {
    version: '0.1',
    commit: '88f59b982645db93c6e5a7227aa88c6e32fbc467',
    snapshots: 'packages/release-checks/test/fixtures',
    packages: ['cli', 'provider-tests'],
  },
  {
    version: '0.2',
    commit: '2bdeebc43c54b17838e04ab1f3ac09de1a6b85ba',
    snapshots: 'checks/release-checks/test/fixtures',
    packages: ['cli', 'nestjs', 'provider-tests'],
  },
]

const git = (...args) => spawnSync('git', args, { cwd: ROOT, encoding: 'utf8' })
const hasCommit = (commit) => git('cat-file', '-e', `${commit}^{tree}`).status === 0

/**
 * Fetches the commit if this clone lacks it, and throws if that fails.
 * Returns false where there is no history to ask: outside git, and in a shallow clone with no remote.
 */
export function findRelease({ commit }) {
  if (hasCommit(commit)) return true
  const shallow = git('rev-parse', '--is-shallow-repository')
  if (shallow.status !== 0) return false
  const isShallow = shallow.stdout.trim() === 'true'
  const [remote] = git('remote').stdout.split('\n')
  if (isShallow && !remote) return false
  // --depth would make a full clone shallow.
  const fetched = git('fetch', '--no-tags', ...(isShallow ? ['--depth=1'] : []), remote || 'origin', commit)
  if (hasCommit(commit)) return true
  throw new Error(
    `This clone lacks the released commit, ${commit}, and could not fetch it. ` +
      `Use a clone with the full history.\n${fetched.stderr}`,
  )
}

/** Unpacks the commit into `dir`, installs what its lockfile names, and compiles its public packages. */
export function buildRelease({ commit, packages }, dir) {
  const run = (command, ...args) => execFileSync(command, args, { cwd: dir, encoding: 'utf8' })
  execFileSync('git', ['archive', '--output', path.join(dir, 'source.tar'), commit], { cwd: ROOT })
  run('tar', '-xf', 'source.tar')
  run('pnpm', 'install', '--frozen-lockfile', '--prefer-offline', '--ignore-scripts')
  const tsc = 'node_modules/typescript/bin/tsc'
  run(process.execPath, tsc, '-b', '--noCheck', ...packages.map((name) => `packages/${name}`))
}

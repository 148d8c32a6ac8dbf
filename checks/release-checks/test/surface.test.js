/** A line that leaves these snapshots breaks users' programs. Run with TAP_SNAPSHOT=1 to record an addition. */

import { writeFileSync } from 'node:fs'
import path from 'node:path'
import t from 'tap'
import { describePublicTypes } from './support/public-types.js'
import { errorCodes, flagsByCommand, PUBLIC_ENTRIES, PUBLISHED, readText } from './support/workspace.js'

function matchesSnapshot(t, name, text) {
  const file = path.join(import.meta.dirname, 'fixtures', name)
  if (process.env.TAP_SNAPSHOT === '1') writeFileSync(file, `${text}\n`)
  t.equal(`${text}\n`, readText(file))
}

t.test('public types', async (t) => matchesSnapshot(t, 'public-types.txt', describePublicTypes()))

t.test('error codes', async (t) => matchesSnapshot(t, 'error-codes.txt', errorCodes().join('\n')))

t.test("the command's flags", async (t) => matchesSnapshot(t, 'flags.txt', flagsByCommand()))

t.test('the root package, which npm installs from git, has all that the bundled packages need', async (t) => {
  const root = JSON.parse(readText('package.json'))
  const bundled = PUBLISHED.filter(({ folder }) => folder !== 'provider-tests')
  const needed = bundled
    .flatMap(({ dependencies }) => Object.keys(dependencies))
    .filter((name) => !name.startsWith('@modcache/'))
  t.strictSame(Object.keys(root.dependencies).sort(), [...new Set(needed)].sort())
  const subpaths = PUBLIC_ENTRIES.map(({ specifier }) => specifier.replace('@modcache', '.'))
  t.strictSame(
    Object.keys(root.exports).sort(),
    ['.', ...subpaths.filter((name) => name !== './provider-tests')].sort(),
  )
})

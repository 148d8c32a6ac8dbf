/**
 * What was written for a released version still works, and what it stored still opens. Each sample runs on the
 * released commit first, which shows that it is a fair sample. Add to samples/, but never adapt one to a change.
 */

import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import t from 'tap'
import { skipWithoutRedis, startRedis } from '../../../packages/cache-keyv/test/support/redis.js'
import { errorCodes, flagsByCommand, ROOT, readText, samplesOf } from '../test/support/workspace.js'
import { createProject } from './project.js'
import { publicNames } from './public-names.js'
import { buildRelease, findRelease, RELEASES } from './release.js'

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'modcache-compatibility-'))
process.once('exit', () => fs.rmSync(scratch, { recursive: true, force: true }))

for (const description of RELEASES)
  t.test(`version ${description.version}`, async (t) => checkRelease(t, description))

function checkRelease(t, description) {
  const { version, commit, snapshots } = description
  const place = (name) => path.join(scratch, version, name)
  const release = place('release')
  const snapshotOf = (name) => readText(release, snapshots, name).trim()

  /** The provider and the test that the release's manual shows, and a file that imports each of its entry points. */
  function filesOfRelease() {
    const [provider, suite] = samplesOf(path.join(release, 'docs/writing-a-provider.md'))
    const specifiers = snapshotOf('public-types.txt').match(/(?<=^\/\/ )@modcache[^:]+/gm)
    return {
      'provider.ts': provider.code,
      'provider-suite.js': suite.code.replace('../dist/index.js', './provider.js'),
      'entries.ts': specifiers.map((name) => `export * as '${name}' from '${name}'\n`).join(''),
    }
  }

  const hasHistory = findRelease(description)
  const skip = !hasHistory && `there is no git history from which to build ${commit}`
  if (hasHistory) {
    fs.mkdirSync(release, { recursive: true })
    buildRelease(description, release)
  } else console.error(`SKIPPED: ${skip}. Only the sample program runs, on today's packages.`)

  const files = hasHistory ? filesOfRelease() : {}
  const released = hasHistory && createProject(place('on-release'), release, version, files)
  const today = createProject(place('on-today'), ROOT, version, files)

  for (const [name, project] of Object.entries({ 'the release': released, "today's packages": today })) {
    t.test(`on ${name}`, { skip: !project && skip }, async (t) => {
      t.equal(project.typeErrors, '', 'the samples type-check')
      t.equal(await project.run('service.js'), 'done\n', 'the program')
      t.test('the provider', { skip }, async (t) => {
        t.equal(await project.run('with-provider.js'), 'done\n', 'in an app')
        t.match(await project.run('provider-suite.js'), /^# \{ total: (\d{2,}), pass: /m, 'in provider-tests')
      })
    })
  }

  async function opensWhatWasStored(t, ...store) {
    const stored = JSON.parse(await released.run('stored-site.js', 'fill', ...store))
    t.strictSame(JSON.parse(await today.run('stored-site.js', 'read', ...store)), stored)
  }

  t.test('what the release stored on disk', { skip }, (t) => opensWhatWasStored(t, 'disk', place('disk')))

  t.test('what the release stored in Redis', { skip: skip || skipWithoutRedis() }, async (t) => {
    const redis = await startRedis()
    t.teardown(redis.stop)
    await opensWhatWasStored(t, 'redis', redis.url)
  })

  t.test('the public surface has lost nothing', { skip }, async (t) => {
    const keeps = (what, before, now) => {
      t.ok(before.length > 0, `the release has ${before.length} ${what}`)
      const lost = before.filter((name) => !now.includes(name))
      t.strictSame(lost, [], `no ${what} are lost`)
    }
    const eachFlag = (text) =>
      text.split('\n').flatMap((line) => {
        const [command, ...flags] = line.split(' ')
        return flags.map((flag) => `${command} ${flag}`)
      })
    const eachExport = [...snapshotOf('public-types.txt').matchAll(/^\/\/ (@modcache[^:]+): (.*)/gm)].flatMap(
      ([, specifier, names]) => names.split(', ').map((name) => `${specifier}.${name}`),
    )
    const namesToday = publicNames(today, 'entries.ts')
    keeps('error codes', snapshotOf('error-codes.txt').split('\n'), errorCodes())
    keeps('flags', eachFlag(snapshotOf('flags.txt')), eachFlag(flagsByCommand()))
    keeps('exports', eachExport, namesToday)
    keeps('options, members and values', publicNames(released, 'entries.ts'), namesToday)
  })
}

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import t from 'tap'
import { asCommonJs, createConsumer, nestOf, TYPE_CHECKS, TYPESCRIPT } from '../test/support/consumer.js'
import { PUBLIC_ENTRIES, PUBLISHED } from '../test/support/workspace.js'

const HIT = /^modcache; hit/
const packed = createConsumer(t).dir
const tarballs = {}

t.test('each package holds only what it needs, and passes publint', async (t) => {
  for (const { folder, dir, engines } of PUBLISHED) {
    const tarball = path.join(packed, `${folder}.tgz`)
    tarballs[folder] = tarball
    execFileSync('pnpm', ['pack', '--out', tarball], { cwd: dir })
    const files = `${execFileSync('tar', ['-tzf', tarball])}`.trim().split('\n')
    const others = files.filter(
      (file) => !/^package\/(dist\/.*\.(js|d\.ts)|bin\/\w+\.js|static\/\w+\.(html|css|svg))$/.test(file),
    )
    t.strictSame(others.sort(), ['package/LICENSE', 'package/README.md', 'package/package.json'], folder)
    t.ok(engines.node)
    const { messages, pkg } = await publint({
      pack: { tarball: new Uint8Array(fs.readFileSync(tarball)).buffer },
      level: 'warning',
    })
    t.strictSame(
      messages.map((message) => formatMessage(message, pkg)),
      [],
    )
  }
})

t.test('core and one provider', async (t) => {
  const consumer = createConsumer(t)
  consumer.install('fastify@5', tarballs.core, tarballs['cache-mem'], ...TYPESCRIPT)
  const installed = consumer.run('npm', 'ls', '--all', '--parseable')
  t.notMatch(
    installed,
    /keyv|redis|undici(?!-types)|reply-from|cache-(disk|fd)/,
    "no other package's dependencies",
  )
  t.match(await consumer.runReadmeService('service.mjs'), HIT, 'from ESM')
  t.match(await consumer.runReadmeService('service.cjs', asCommonJs), HIT, 'from require()')
  t.match(
    await consumer.runReadmeService('typed.mts', (code) => code + TYPE_CHECKS),
    HIT,
    'from strict TypeScript',
  )
})

for (const [version, name] of [
  [11, 'service.cts'],
  [12, 'service.mts'],
]) {
  t.test(`Nest ${version}, which pins its own Fastify`, async (t) => {
    const consumer = createConsumer(t)
    consumer.install(...nestOf(version), ...TYPESCRIPT)
    consumer.install(tarballs.core, tarballs['cache-mem'], tarballs.nestjs)
    const copies = consumer.run('npm', 'ls', 'fastify', '--parseable').trim().split('\n')
    t.equal(copies.length, 1, 'one Fastify')
    t.match(await consumer.runNestService(name), HIT)
  })
}

t.test('everything', async (t) => {
  const consumer = createConsumer(t)
  consumer.install(
    ...Object.entries(tarballs).flatMap(([folder, tarball]) => (folder === 'provider-tests' ? [] : tarball)),
  )
  for (const { specifier } of PUBLIC_ENTRIES.filter((entry) => !entry.specifier.endsWith('provider-tests'))) {
    t.not(consumer.run('node', '-p', `Object.keys(require('${specifier}')).length`).trim(), '0', specifier)
  }
  t.strictSame(consumer.loadStatusPage('@modcache'), [200])
  t.match(consumer.run('npx', 'modcache', '--version'), /^\d+\.\d+\.\d+/)
})

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { publint } from 'publint'
import { formatMessage } from 'publint/utils'
import t from 'tap'
import {
  asCommonJs,
  createConsumer,
  nestOf,
  OTHER_TYPE_CHECKS,
  TYPE_CHECKS,
  TYPESCRIPT,
} from '../test/support/consumer.js'
import { PUBLIC_ENTRIES, PUBLISHED, ROOT, readText } from '../test/support/workspace.js'

const HIT = /^modcache; hit/
const packed = createConsumer(t).dir
const tarballOf = ({ folder, version }) => path.join(packed, `modcache-${folder}-${version}.tgz`)
const tarballs = Object.fromEntries(PUBLISHED.map((manifest) => [manifest.folder, tarballOf(manifest)]))
const filters = PUBLISHED.map(({ name }) => `--filter=${name}`)
execFileSync('pnpm', [...filters, 'pack', '--pack-destination', packed], { cwd: ROOT })

const NAMED_BY_US = new Set(
  PUBLISHED.flatMap((each) => [
    each.name,
    ...Object.keys({ ...each.dependencies, ...each.peerDependencies }),
  ]),
)

/** Installs a tarball. Returns what came with it, among our packages and those that any of them names. */
function addedBy(consumer, folder) {
  const before = consumer.installed()
  consumer.install(tarballs[folder])
  return consumer
    .installed()
    .filter((name) => NAMED_BY_US.has(name) && !before.includes(name))
    .sort()
}

t.test('each package holds only what it needs, and passes publint', async (t) => {
  for (const { folder, engines } of PUBLISHED) {
    const tarball = tarballs[folder]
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

const OF_OTHERS = /keyv|redis|undici(?!-types)|reply-from|uplot|cache-(disk|fd)/
const consumer = createConsumer(t)

t.test('core and one provider', async (t) => {
  consumer.install('fastify@5', tarballs.core, tarballs['cache-mem'], ...TYPESCRIPT)
  t.notMatch(consumer.installed().join(' '), OF_OTHERS, "no other package's dependencies")
  t.match(await consumer.runReadmeService('service.mjs'), HIT, 'from ESM')
  t.match(await consumer.runReadmeService('service.cjs', asCommonJs), HIT, 'from require()')
  t.match(
    await consumer.runReadmeService('typed.mts', (code) => code + TYPE_CHECKS),
    HIT,
    'from strict TypeScript',
  )
})

t.test('admin and cluster bring only their own dependencies', async (t) => {
  t.strictSame(addedBy(consumer, 'admin'), ['@modcache/admin', 'uplot'])
  t.strictSame(consumer.loadStatusPage('@modcache'), [200])
  t.strictSame(addedBy(consumer, 'cluster'), ['@modcache/cluster', '@redis/client'])
  t.strictSame(consumer.emptyModules(['@modcache/cluster']), [])
})

t.test('the command, with every package that it needs', async (t) => {
  // These two need Nest and tap.
  const isNeeded = (name) => !/(nestjs|provider-tests)$/.test(name)
  consumer.install(
    ...Object.keys(tarballs)
      .filter(isNeeded)
      .map((folder) => tarballs[folder]),
  )
  t.strictSame(consumer.emptyModules(PUBLIC_ENTRIES.map(({ specifier }) => specifier).filter(isNeeded)), [])
  t.match(await consumer.runReadmeService('all.mts', (code) => code + OTHER_TYPE_CHECKS), HIT, 'with types')
  t.match(consumer.run('npx', 'modcache', '--version'), JSON.parse(readText('package.json')).version)
})

for (const [version, name] of [
  [11, 'service.cts'],
  [12, 'service.mts'],
]) {
  t.test(`Nest ${version}, which pins its own Fastify`, async (t) => {
    const consumer = createConsumer(t)
    consumer.install(...nestOf(version), ...TYPESCRIPT)
    consumer.install(tarballs.core, tarballs['cache-mem'], tarballs.nestjs)
    const installed = consumer.installed()
    t.equal(installed.filter((name) => name === 'fastify').length, 1, 'one Fastify')
    t.notMatch(installed.join(' '), OF_OTHERS, "no other package's dependencies")
    t.match(await consumer.runNestService(name), HIT)
  })
}

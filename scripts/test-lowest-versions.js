/**
 * Runs tests on the lowest version that each published package's ranges allow, in a temporary copy of the built
 * workspace. An argument such as `fastify@5.3.0` tries that version instead. Any other argument is a part of a test
 * file's path, and selects those files in place of the default ones.
 */

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { findTestFiles, runTestFiles } from './run-test-files.js'

/** Most of core's tests are in `integration`. */
const DEFAULT_SELECTORS = ['packages/core/', 'packages/proxy/', 'checks/integration/']

/** Run only when named: they take minutes, and those in `shield` need the `request.signal` of Fastify 5.8. */
const LEFT_OUT = ['/shield/', '/differential/']

const root = path.dirname(import.meta.dirname)
const argumentsGiven = process.argv.slice(2)
const named = argumentsGiven.filter((argument) => !argument.includes('@'))
const selectors = named.length > 0 ? named : DEFAULT_SELECTORS
const tried = Object.fromEntries(
  argumentsGiven.filter((argument) => argument.includes('@')).map((argument) => argument.split(/(?<=.)@/)),
)

const manifestPath = (base, folder) => path.join(base, 'packages', folder, 'package.json')
const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'))
const writeJson = (file, value) => fs.writeFileSync(file, JSON.stringify(value, null, 2))

const published = fs
  .readdirSync(path.join(root, 'packages'))
  .filter((folder) => fs.existsSync(manifestPath(root, folder)))

function floorsOf(ranges = {}) {
  const external = Object.entries(ranges).filter(([, range]) => !range.startsWith('workspace:'))
  return Object.fromEntries(
    external.map(([name, range]) => {
      const floor = /^[\^~]?(\d+\.\d+\.\d+)(?: \|\| |$)/.exec(range)?.[1]
      if (floor === undefined) throw new Error(`Cannot tell the lowest version of ${name}@${range}`)
      return [name, tried[name] ?? floor]
    }),
  )
}

function copyWorkspace(copy) {
  const filter = (source) => !['node_modules', '.tap'].includes(path.basename(source))
  for (const name of [
    'package.json',
    'pnpm-workspace.yaml',
    'pnpm-lock.yaml',
    'packages',
    'checks',
    'docs',
  ]) {
    fs.cpSync(path.join(root, name), path.join(copy, name), { recursive: true, filter })
  }
}

/** Returns the versions that each package must find. The lockfile keeps all others as they are. */
function lowerRanges(copy) {
  const rootFile = path.join(copy, 'package.json')
  const { devDependencies, peerDependencies } = readJson(rootFile)
  // The packages that hold only tests need the same Fastify as those that they test.
  writeJson(rootFile, { private: true, devDependencies, pnpm: { overrides: floorsOf(peerDependencies) } })

  return published.map((folder) => {
    const manifest = readJson(manifestPath(copy, folder))
    const floors = floorsOf({ ...manifest.peerDependencies, ...manifest.dependencies })
    const dependencies = { ...manifest.dependencies, ...floors }
    for (const name of Object.keys(floors)) delete manifest.devDependencies?.[name]
    writeJson(manifestPath(copy, folder), { ...manifest, dependencies })
    return [folder, floors]
  })
}

function install(copy) {
  const flags = ['--no-frozen-lockfile', '--prefer-offline', '--ignore-scripts', '--loglevel=error']
  execFileSync('npx', ['-y', 'pnpm@10', 'install', ...flags], { cwd: copy, stdio: 'inherit' })
}

function checkInstalled(copy, folder, versions) {
  const searched = createRequire(manifestPath(copy, folder)).resolve.paths('a-package')
  for (const [name, version] of Object.entries(versions)) {
    const file = searched
      .map((each) => path.join(each, name, 'package.json'))
      .find((each) => fs.existsSync(each))
    const found = file && readJson(file).version
    if (found !== version) throw new Error(`${folder} finds ${name}@${found} instead of ${version}`)
  }
  console.log(
    `${folder}: ${Object.entries(versions)
      .map((pair) => pair.join('@'))
      .join(' ')}`,
  )
}

function isSelected(file) {
  const isLeftOut = named.length === 0 && LEFT_OUT.some((part) => file.includes(part))
  return !isLeftOut && selectors.some((part) => file.includes(part))
}

for (const folder of published) {
  if (!fs.existsSync(path.join(root, 'packages', folder, 'dist'))) throw new Error('Run `pnpm build` first')
}
const copy = fs.mkdtempSync(path.join(os.tmpdir(), 'modcache-lowest-'))
try {
  copyWorkspace(copy)
  const expected = lowerRanges(copy)
  install(copy)
  for (const [folder, versions] of expected) checkInstalled(copy, folder, versions)
  process.exitCode = (await runTestFiles(copy, findTestFiles(copy).filter(isSelected))) ? 0 : 1
} finally {
  fs.rmSync(copy, { recursive: true, force: true })
}

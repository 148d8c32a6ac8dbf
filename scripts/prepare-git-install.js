/**
 * Makes `npm install git+…` work. npm installs only the root package, so this builds the workspace and copies the
 * published packages into bundle/, with their imports of one another turned into relative paths.
 */

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

const PACKAGES = [
  'core',
  'cache-mem',
  'cache-fd',
  'cache-disk',
  'cache-keyv',
  'cluster',
  'proxy',
  'admin',
  'nestjs',
  'cli',
]
const IMPORT = /(\bfrom |\bimport\(|^import )(['"])@modcache\/([\w-]+)((?:\/[\w-]+)?)\2/gm

const root = path.dirname(import.meta.dirname)
const manifestOf = (name) =>
  JSON.parse(fs.readFileSync(path.join(root, 'packages', name, 'package.json'), 'utf8'))

function build() {
  const scope = path.join(root, 'node_modules', '@modcache')
  fs.rmSync(scope, { recursive: true, force: true })
  fs.mkdirSync(scope, { recursive: true })
  for (const name of PACKAGES)
    fs.symlinkSync(path.join(root, 'packages', name), path.join(scope, name), 'junction')
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  // npm ignores our lockfile, and a change in some dependency's types must not stop an install.
  execFileSync(process.execPath, [tsc, '-b', '--noCheck', ...PACKAGES.map((name) => `packages/${name}`)], {
    cwd: root,
    stdio: 'inherit',
  })
}

function relink(file) {
  const text = fs.readFileSync(file, 'utf8').replace(IMPORT, (_, lead, quote, name, subpath) => {
    const target = path.join(root, 'bundle', name, manifestOf(name).exports[`.${subpath}`].default)
    const relative = path.relative(path.dirname(file), target).replaceAll(path.sep, '/')
    return `${lead}${quote}./${relative}${quote}`
  })
  fs.writeFileSync(file, text)
}

function bundle(name) {
  const { files, type, version } = manifestOf(name)
  const to = path.join(root, 'bundle', name)
  for (const each of files)
    fs.cpSync(path.join(root, 'packages', name, each), path.join(to, each), { recursive: true })
  fs.writeFileSync(path.join(to, 'package.json'), JSON.stringify({ type, version }))
  for (const file of fs.readdirSync(to, { recursive: true }))
    if (/\.[jt]s$/.test(file)) relink(path.join(to, file))
}

// pnpm also runs this for its own install of the workspace, which needs no bundle.
if (!fs.existsSync(path.join(root, 'node_modules', '.pnpm'))) {
  build()
  fs.rmSync(path.join(root, 'bundle'), { recursive: true, force: true })
  for (const name of PACKAGES) bundle(name)
}

import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'

export const ROOT = path.resolve(import.meta.dirname, '../../../..')

export const readText = (...parts) => fs.readFileSync(path.resolve(ROOT, ...parts), 'utf8')

export function filesUnder(dir, ending) {
  const names = fs.readdirSync(path.resolve(ROOT, dir), { recursive: true })
  return names
    .filter((name) => name.endsWith(ending))
    .map((name) => path.resolve(ROOT, dir, name))
    .sort()
}

export const PUBLISHED = fs.readdirSync(path.join(ROOT, 'packages')).map((folder) => ({
  folder,
  dir: path.join(ROOT, 'packages', folder),
  ...JSON.parse(readText('packages', folder, 'package.json')),
}))

/** Every entry point that users may import. */
export const PUBLIC_ENTRIES = PUBLISHED.flatMap(({ name, dir, exports }) =>
  Object.entries(exports)
    .filter(([subpath]) => !['./internal', './admin', './package.json'].includes(subpath))
    .map(([subpath, { types }]) => ({ specifier: name + subpath.slice(1), types: path.join(dir, types) })),
)

export const PAGES = [
  ...['README.md', 'CONTRIBUTING.md'].map((name) => path.join(ROOT, name)),
  ...filesUnder('docs', '.md'),
  ...PUBLISHED.map(({ dir }) => path.join(dir, 'README.md')),
]

/** Such a sample needs what only frameworks/ installs, and is compiled there. */
export function needsFramework(page, { code }) {
  return page.endsWith('frameworks.md') || page.endsWith('nestjs/README.md') || code.includes("'@nestjs/")
}

/** The TypeScript and JavaScript blocks of a page. */
export function samplesOf(page) {
  return [...readText(page).matchAll(/^```(ts|js)\n(.*?)^```/gms)].map(([, language, code]) => ({
    language,
    code,
  }))
}

export function errorCodes() {
  const sources = PUBLISHED.flatMap(({ dir }) => filesUnder(path.join(dir, 'src'), '.ts'))
  return [...new Set(sources.flatMap((file) => readText(file).match(/FST_MODCACHE_\w+/g) ?? []))].sort()
}

/** A line for each subcommand, with the flags that its help names. */
export function flagsByCommand() {
  const bin = path.join(ROOT, 'packages/cli/bin/modcache.js')
  const lines = ['serve', 'check', 'ls', 'purge', 'clean'].map((command) => {
    const help = execFileSync(process.execPath, [bin, command, '--help'], { encoding: 'utf8' })
    return `${command}: ${[...new Set(help.match(/--[\w-]+/g))].sort().join(' ')}`
  })
  return lines.join('\n')
}

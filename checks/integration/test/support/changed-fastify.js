import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

const require = createRequire(import.meta.url)
const INSTALLED = dirname(realpathSync(require.resolve('fastify')))

/** A copy of the installed Fastify, as a later release might be. Each edit is `[file, pattern, replacement]`. */
export function changedFastify(t, ...edits) {
  const dir = mkdtempSync(join(tmpdir(), 'modcache-fastify-'))
  t.teardown(() => rmSync(dir, { recursive: true, force: true }))
  for (const name of ['fastify.js', 'package.json', 'lib'])
    cpSync(join(INSTALLED, name), join(dir, name), { recursive: true })
  symlinkSync(dirname(INSTALLED), join(dir, 'node_modules'))
  for (const [file, pattern, replacement] of edits) {
    const source = readFileSync(join(dir, file), 'utf8')
    const changed = source.replace(pattern, replacement)
    if (changed === source) throw new Error(`${file} no longer has ${pattern}`)
    writeFileSync(join(dir, file), changed)
  }
  return require(join(dir, 'fastify.js'))
}

export function renamedSymbol(description) {
  return ['lib/symbols.js', `'${description}'`, `'${description}.renamed'`]
}

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'
import { readHttpdConfig } from '@modcache/cli'

const directories = []
// Not in a teardown, which could come before that of a server that uses the directory.
process.on('exit', () => {
  for (const directory of directories) rmSync(directory, { recursive: true, force: true })
})

/** A new directory with these files in it. */
export function directoryWith(files = {}) {
  const directory = realpathSync(mkdtempSync(path.join(tmpdir(), 'modcache-cli-')))
  directories.push(directory)
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(directory, name)), { recursive: true })
    writeFileSync(path.join(directory, name), content)
  }
  return directory
}

export function configFile(content, others = {}) {
  return path.join(directoryWith({ 'httpd.conf': content, ...others }), 'httpd.conf')
}

export function read(content, { files, ...options } = {}) {
  return readHttpdConfig(configFile(content, files), { env: {}, ...options })
}

/** Asserts that the reader refuses the text at that line, for that cause. */
export function refuses(t, content, line, message, options) {
  const label = String(content).slice(0, 60).replaceAll('\n', ' | ')
  t.throws(() => read(content, options), { code: 'FST_MODCACHE_CONFIG', line, message }, label)
}

export const fixture = (name) => path.join(import.meta.dirname, '..', 'fixtures', name)

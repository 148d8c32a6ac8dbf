import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const KIB = 1024
export const MIB = 1024 * KIB

export function tempDir(t) {
  const dir = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'modcache-fd-')))
  t.teardown(() => fs.rmSync(dir, { recursive: true, force: true }))
  return dir
}

export function bytes(length, seed = '') {
  return createHash('shake256', { outputLength: length }).update(seed).digest()
}

export function put(dir, name, body) {
  const path = join(dir, name)
  fs.writeFileSync(path, body)
  return path
}

export function editInPlace(path, body) {
  fs.writeFileSync(path, body, { flag: 'r+' })
}

export function renameOver(path, body) {
  const draft = `${path}.${randomUUID()}`
  fs.writeFileSync(draft, body)
  fs.renameSync(draft, path)
}

/** How many regular files this process has open. */
export function openFiles() {
  return fs.readdirSync('/dev/fd').filter((name) => {
    try {
      return fs.fstatSync(Number(name)).isFile()
    } catch {
      return false
    }
  }).length
}

export async function until(condition) {
  const deadlineMs = performance.now() + 20_000
  while (!(await condition())) {
    if (performance.now() > deadlineMs) throw new Error(`still not true: ${condition}`)
    await new Promise((resolve) => setTimeout(resolve, 5))
  }
}

/** Waits until any further edit is sure to move the file's times. */
export function settled(path) {
  return until(() => Date.now() - fs.statSync(path).ctimeMs > 25)
}

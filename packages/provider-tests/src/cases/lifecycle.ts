import { fstatSync, readdirSync } from 'node:fs'
import { type Cases, eventually } from '../rig.js'
import { bytes, draft, MIB, purgeBy } from '../samples.js'

/** Sockets are left out: a store's connection belongs to whoever made it. */
function countOpenFiles(): number {
  if (process.platform === 'win32') return 0
  return readdirSync('/dev/fd').filter((name) => {
    try {
      return fstatSync(Number(name)).isFile()
    } catch {
      // The descriptor that listed the directory.
      return false
    }
  }).length
}

function countTimers(): number {
  return process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length
}

export const lifecycle: Cases = {
  async 'stats count what is stored'(t, rig) {
    const driver = await rig.create()
    const { entries, bytes: size, evictions, errors = 0 } = await driver.provider.stats()
    t.strictSame({ entries, evictions, errors }, { entries: 0, evictions: 0, errors: 0 })
    await driver.store(draft(), bytes(10_000, 'counted'))
    const isCounted = async (): Promise<boolean> => {
      const stats = await driver.provider.stats()
      return stats.entries === 1 && stats.bytes > size
    }
    t.ok(await eventually(isCounted), 'one entry, and its bytes')
  },

  async 'a close leaves no open file and no timer'(t, rig) {
    const timers = countTimers()
    const driver = await rig.create()
    const files = countOpenFiles()
    const body = bytes(MIB, 'closed')
    await driver.store(draft(), body)
    const entry = await driver.store(draft(), body)
    await driver.read(entry)
    const unread = await driver.provider.open(entry)
    if (!Buffer.isBuffer(unread)) unread?.destroy()
    await (await driver.prepare(draft({ path: '/aborted' }), body)).abort()
    await driver.store(draft({ path: '/purged' }))
    await driver.provider.purge(purgeBy('url', '/purged'))
    await driver.close()
    t.ok(await eventually(() => countOpenFiles() <= files), 'files')
    t.ok(await eventually(() => countTimers() <= timers), 'timers')
  },
}

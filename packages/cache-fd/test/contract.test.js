import { randomUUID } from 'node:crypto'
import { truncateSync } from 'node:fs'
import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { readOptions } from '../dist/options.js'
import { FdProvider } from '../dist/provider.js'
import { put, tempDir } from './support/files.js'

const dir = tempDir(t)
let lastPath

testProvider(t, {
  manyGroups: true,
  create: () => new FdProvider(readOptions({ maxObjectCount: 500 })),
  createBounded: () => ({ provider: new FdProvider(readOptions({ maxObjectCount: 8 })), maxEntries: 8 }),
  hintsFor(body) {
    lastPath = put(dir, randomUUID(), body)
    return { expectedSize: body.length, sourcePath: lastPath }
  },
  damage: (_provider, entry) => truncateSync(lastPath, entry.size - 1),
})

import { readFileSync, writeFileSync } from 'node:fs'
import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { filesUnder, MIB, openProvider, recordFile } from './support/disk.js'

testProvider(t, {
  create: () => openProvider(),
  share: ({ root }) => openProvider(undefined, { root }),
  createBounded: async () => ({ provider: await openProvider(undefined, { size: MIB }), maxBytes: MIB }),
  manyGroups: true,
  damage({ root }, entry) {
    const record = recordFile(root, entry)
    const path = filesUnder(root, '.mc1-body').find((body) => body.startsWith(record.slice(0, -10))) ?? record
    const bytes = readFileSync(path)
    bytes[50] ^= 1
    writeFileSync(path, bytes)
  },
})

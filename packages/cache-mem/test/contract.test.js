import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { readOptions } from '../dist/options.js'
import { MemProvider } from '../dist/provider.js'

for (const [removalAlgorithm, limit, stated] of [
  ['gdsf', { size: '256kb' }, { maxBytes: 256 * 1024 }],
  ['lru', { maxObjectCount: 8 }, { maxEntries: 8 }],
]) {
  t.test(removalAlgorithm, async (t) => {
    testProvider(t, {
      create: () => new MemProvider(readOptions({ removalAlgorithm })),
      createBounded: () => ({
        provider: new MemProvider(readOptions({ removalAlgorithm, ...limit })),
        ...stated,
      }),
    })
  })
}

import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { createProvider } from './support/provider.js'

for (const [removalAlgorithm, limit, stated] of [
  ['gdsf', { size: '256kb' }, { maxBytes: 256 * 1024 }],
  ['lru', { maxObjectCount: 8 }, { maxEntries: 8 }],
]) {
  t.test(removalAlgorithm, async (t) => {
    testProvider(t, {
      create: () => createProvider({ removalAlgorithm }),
      createBounded: () => ({
        provider: createProvider({ removalAlgorithm, ...limit }),
        ...stated,
      }),
    })
  })
}

import t from 'tap'
import { Keyv, KeyvRedis, providerOn } from './support/keyv.js'

t.test('only a store on a server is taken to be the same for every instance', async (t) => {
  // The adapter connects on first use, which does not come.
  t.equal(providerOn(new Keyv(new KeyvRedis('redis://127.0.0.1:6379'))).sharedBy, 'fleet')
  t.equal(providerOn(new Keyv()).sharedBy, undefined)
  t.equal(providerOn(new Keyv(new Map())).sharedBy, undefined)
})

t.test('a store whose kind cannot be told is local, so that every instance purges its own', async (t) => {
  const map = new Map()
  const hidden = Object.fromEntries(
    ['get', 'set', 'delete', 'clear'].map((name) => [name, map[name].bind(map)]),
  )
  t.equal(providerOn(new Keyv({ store: hidden })).sharedBy, undefined)
  for (const [dialect, sharedBy] of Object.entries({ sqlite: 'machine', postgres: 'fleet', file: undefined }))
    t.equal(providerOn(new Keyv({ store: { ...hidden, opts: { dialect } } })).sharedBy, sharedBy, dialect)
})

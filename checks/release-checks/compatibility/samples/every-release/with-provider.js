/** An app on the provider from the manual of a release. */

import assert from 'node:assert/strict'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import cacheMap from './provider.js'

const app = Fastify()
await app.register(modCache)
await app.register(cacheMap)
let calls = 0
app.get('/', { config: { cache: { ttl: 600, groups: ['all'] } } }, async () => `call ${++calls}`)

await app.inject('/')
const hit = await app.inject('/')
assert.equal(hit.body, 'call 1')
assert.match(hit.headers['cache-status'], /; hit;.*detail=map/)
await app.modCache.purge({ group: 'all' })
assert.equal((await app.inject('/')).body, 'call 2')
await app.modCache.clear()
assert.equal((await app.modCache.stats()).providers.map.entries, 0)
await app.close()
console.log('done')

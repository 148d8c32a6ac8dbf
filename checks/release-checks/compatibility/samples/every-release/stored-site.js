/**
 * Usage: stored-site.js fill|read disk|redis LOCATION
 * Prints what the store answers for each page, after `fill` has stored them all and purged some.
 */

import assert from 'node:assert/strict'
import { createHash, randomBytes, randomUUID } from 'node:crypto'
import { Readable } from 'node:stream'
import { setTimeout } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { createKeyv } from '@keyv/redis'
import cacheDisk from '@modcache/cache-disk'
import cacheKeyv from '@modcache/cache-keyv'
import modCache from '@modcache/core'
import Fastify from 'fastify'

const [mode, store, location] = process.argv.slice(2)

// Bodies are random, so a reader can get them only from the store.
const text = () => `Grüße, 世界 ${randomUUID()}`
const PAGES = [
  { url: '/text?q=%C3%A9', body: text, sends: { etag: '"1"', link: ['</a>; rel=next', '</b>; rel=prev'] } },
  { url: '/json', body: () => ({ text: text() }) },
  { url: '/empty', body: () => undefined, status: 204 },
  { url: '/moved', body: text, status: 301, sends: { location: '/json' } },
  { url: '/binary', body: () => randomBytes(200_000) },
  { url: '/stream', body: () => Readable.from(Array.from({ length: 48 }, () => randomBytes(65_537))) },
  ...['gzip', 'identity'].map((coding) => ({
    url: '/varied',
    asks: { 'accept-encoding': coding },
    body: coding === 'gzip' ? () => gzipSync(text()) : text,
    sends: { vary: 'accept-encoding', ...(coding === 'gzip' && { 'content-encoding': coding }) },
  })),
  { url: '/by-url', body: text, purge: { url: '/by-url' } },
  { url: '/by-prefix/a', body: text, purge: { prefix: '/by-prefix' } },
  { url: '/by-group', body: text, sends: { 'cache-groups': '"old"' }, purge: { group: 'old' } },
]

const app = Fastify()
await app.register(modCache, { providerTimeout: 20 })
if (store === 'disk') await app.register(cacheDisk, { root: location })
else {
  const keyv = createKeyv(location)
  app.addHook('onClose', () => keyv.disconnect())
  await app.register(cacheKeyv, { keyv, maxObjectSize: '4mb' })
}

let filling
app.get('/*', (_request, reply) => {
  const { status = 200, sends, body } = filling
  return reply
    .code(status)
    .headers({ 'cache-control': 'public, max-age=3600', ...sends })
    .send(body())
})

const fromStore = ({ url, asks }) =>
  app.inject({ url, headers: { ...asks, 'cache-control': 'only-if-cached' } })

if (mode === 'fill') {
  for (filling of PAGES) {
    const sent = await app.inject({ url: filling.url, headers: filling.asks })
    while ((await fromStore(filling)).statusCode === 504) await setTimeout(10)
    assert.ok((await fromStore(filling)).rawPayload.equals(sent.rawPayload), filling.url)
    if (filling.purge) await app.modCache.purge(filling.purge)
  }
}

const answers = []
for (const page of PAGES) {
  const { statusCode, headers, rawPayload } = await fromStore(page)
  assert.equal(statusCode, page.purge ? 504 : (page.status ?? 200), page.url)
  if (page.purge) continue
  const { age: _age, date: _date, 'cache-status': _status, ...lasting } = headers
  answers.push({
    url: page.url,
    headers: lasting,
    body: createHash('sha256').update(rawPayload).digest('hex'),
  })
}
await app.close()
console.log(JSON.stringify(answers))

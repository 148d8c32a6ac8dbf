/** A server with one streamed route, which reports its peak memory. Arguments: a root, or nothing for no cache. */

import { Readable } from 'node:stream'
import cacheDisk from '@modcache/cache-disk'
import modCache from '@modcache/core'
import Fastify from 'fastify'

const [root] = process.argv.slice(2)
const app = Fastify()
if (root) {
  await app.register(modCache, { providerTimeout: 30 })
  await app.register(cacheDisk, { root, size: '8gb' })
}

function* chunks(mib) {
  for (let count = 0; count < 16 * mib; count++) yield Buffer.alloc(64 * 1024, `${count}`)
}

app.get('/body/:mib', (request, reply) =>
  reply
    .header('cache-control', 'max-age=600')
    .send(Readable.from(chunks(Number(request.params.mib)), { objectMode: false })),
)
app.get('/peak', { config: { cache: false } }, async () => process.resourceUsage().maxRSS / 1024)
process.on('disconnect', () => process.exit())
process.send(await app.listen({ host: '127.0.0.1', port: 0 }))

import { createRequire } from 'node:module'
import { Readable } from 'node:stream'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'

const KIB = 1024

/** `/buffer/<size>/<name>`, `/stream/<size>/<name>` and `/sized-stream/<size>/<name>` give that many bytes. */
async function serve(t, ...providers) {
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(modCache)
  for (const options of providers) await app.register(cacheMem, options)
  app.get('/:kind/:size/:name?', ({ params }, reply) => {
    const body = Buffer.alloc(Number(params.size), 'abc')
    reply.header('cache-control', 'max-age=60')
    if (params.kind === 'sized-stream') reply.header('content-length', body.length)
    return params.kind === 'buffer' ? body : Readable.from([body.subarray(0, 5), body.subarray(5)])
  })
  /** The provider that answered, or 'origin'. */
  const sourceOf = async (url, method = 'GET') => {
    const { headers, rawPayload } = await app.inject({ url, method })
    const isWhole = rawPayload.equals(Buffer.alloc(Number(url.split('/')[2]), 'abc'))
    if (method === 'GET' && !isWhole) throw new Error(`${url} has the wrong body`)
    return /; hit;.*detail=(\w+)/.exec(headers['cache-status'])?.[1] ?? 'origin'
  }
  const get = async (url) => {
    const source = await sourceOf(url)
    // Until its write has ended, core answers for an entry even if the provider goes on to decline it.
    await new Promise(setImmediate)
    return source
  }
  return {
    get,
    second: async (url) => (await get(url)) && get(url),
    holds: async (url) => (await sourceOf(url, 'HEAD')) !== 'origin',
    stats: async () => (await app.modCache.stats()).providers.mem,
  }
}

t.test('size bounds the bytes held', async (t) => {
  const { get, holds, stats } = await serve(t, { size: '100kb' })
  let most = 0
  for (let index = 0; index < 40; index++) {
    await get(`/buffer/${10 * KIB}/${index}`)
    most = Math.max(most, (await stats()).bytes)
  }
  t.ok(most <= 100 * KIB && most > 85 * KIB, `${most} bytes`)
  const { entries, evictions } = await stats()
  t.equal(entries + evictions, 40)
  t.strictSame([await holds(`/buffer/${10 * KIB}/0`), await holds(`/buffer/${10 * KIB}/39`)], [false, true])
})

t.test('maxObjectCount bounds the entries', async (t) => {
  const { get, stats } = await serve(t, { maxObjectCount: 3 })
  for (let index = 0; index < 10; index++) await get(`/buffer/10/${index}`)
  t.match(await stats(), { entries: 3, evictions: 7 })
})

t.test('minObjectSize and maxObjectSize are inclusive, with and without a known length', async (t) => {
  const { second } = await serve(t, { minObjectSize: 10, maxObjectSize: '1kb' })
  for (const kind of ['buffer', 'stream', 'sized-stream']) {
    for (const [size, source] of [
      [9, 'origin'],
      [10, 'mem'],
      [1024, 'mem'],
      [1025, 'origin'],
    ]) {
      t.equal(await second(`/${kind}/${size}`), source, `${kind} of ${size}`)
    }
  }
})

t.test('maxObjectSize is 1mb by default, or size if that is less', async (t) => {
  const { second } = await serve(t, {})
  t.strictSame([await second('/buffer/1048576'), await second('/buffer/1048577')], ['mem', 'origin'])
  const small = await serve(t, { size: '64kb' })
  t.strictSame([await small.second('/buffer/60000'), await small.second('/buffer/65537')], ['mem', 'origin'])
})

t.test('maxStreamingBuffer bounds only a body of unknown length', async (t) => {
  const { second } = await serve(t, { maxStreamingBuffer: 100 })
  t.equal(await second('/stream/100'), 'mem')
  t.equal(await second('/stream/101'), 'origin')
  t.equal(await second('/sized-stream/101'), 'mem')
  t.equal(await second('/buffer/101'), 'mem')
})

t.test('maxStreamingBuffer does not lift maxObjectSize', async (t) => {
  const { second } = await serve(t, { maxStreamingBuffer: 200, maxObjectSize: 100 })
  t.equal(await second('/stream/101'), 'origin')
})

for (const [removalAlgorithm, victim] of [
  [undefined, 'large'],
  ['gdsf', 'large'],
  ['lru', 'small'],
]) {
  t.test(`removalAlgorithm ${removalAlgorithm} evicts the ${victim} entry`, async (t) => {
    const { get, holds } = await serve(t, { maxObjectCount: 2, removalAlgorithm })
    const urls = { small: '/buffer/10', large: '/buffer/10000' }
    for (const url of [urls.large, urls.small, urls.large, '/buffer/20']) await get(url)
    for (const [name, url] of Object.entries(urls)) t.equal(await holds(url), name !== victim, name)
  })
}

t.test('under two names, one takes what the other declines', async (t) => {
  const { second } = await serve(t, { name: 'small', maxObjectSize: 100 }, { name: 'large' })
  t.equal(await second('/buffer/100'), 'small')
  t.equal(await second('/buffer/101'), 'large')
  t.equal(await second('/stream/101'), 'large')
})

t.test('a wrong option stops start-up, and is named', async (t) => {
  for (const [options, code, message] of [
    [{ size: 0 }, 'INVALID', /cache-mem: size must be above 0/],
    [{ size: '64 apples' }, 'INVALID', /size must be a whole number of bytes or a string such as '64mb'/],
    [{ size: -1 }, 'INVALID', /size must be/],
    [{ maxObjectCount: 0 }, 'INVALID', /maxObjectCount must be a whole number of 1 or more/],
    [{ maxObjectCount: 1.5 }, 'INVALID', /maxObjectCount must be/],
    [{ size: 100, maxObjectSize: 101 }, 'INVALID', /maxObjectSize must be at most size \(100\)/],
    [{ minObjectSize: '2mb' }, 'INVALID', /minObjectSize must be at most maxObjectSize \(1048576\)/],
    [{ removalAlgorithm: 'LFU' }, 'INVALID', /removalAlgorithm must be one of 'gdsf', 'lru'/],
    [{ maxStreamingBuffer: null }, 'INVALID', /maxStreamingBuffer must be/],
    [{ name: 'a, b' }, 'INVALID', /name must be a letter/],
    [{ maxObjectsize: 1 }, 'UNKNOWN', /Did you mean maxObjectSize/],
  ]) {
    const app = Fastify().register(modCache).register(cacheMem, options)
    await t.rejects(app.ready(), { code: `FST_MODCACHE_${code}_OPTION`, message })
  }
  await t.rejects(Fastify().register(cacheMem).ready(), { code: 'FST_MODCACHE_NO_CORE' })
})

t.test('require gives the plugin', async (t) => {
  t.equal(createRequire(import.meta.url)('@modcache/cache-mem').cacheMem, cacheMem)
})

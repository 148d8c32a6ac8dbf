import { isEntry } from '@modcache/core/provider'
import { drain, fieldsOf } from '../driver.js'
import type { Cases } from '../rig.js'
import { bytes, draft, KIB, MIB, purgeBy } from '../samples.js'

export const bodies: Cases = {
  async 'an entry comes back with every field'(t, rig) {
    const driver = await rig.create()
    const body = Buffer.from('hello')
    await driver.hintsFor(body)
    const sent = draft({
      variant: 'de',
      groups: ['products', 'front page'],
      requestedAtMs: Date.now() + 0.375,
      hasValidator: true,
      meta: {
        status: 203,
        headers: {
          etag: '"a\\b"',
          link: ['</a>', '</b>'],
          'x-empty': '',
          'x-latin': 'café',
          'x-odd': ':base64:QQ==',
        },
        withheldHeaders: { expires: '0' },
        removedHeaders: ['x-powered-by'],
        vary: ['accept-language'],
        etag: '"a\\b"',
        anonymousOnly: true,
      },
    })
    const expected = structuredClone({ ...sent, size: 5 })
    t.strictSame(await driver.lookup(sent), [], 'an unknown key has no entries')
    await driver.store(sent, body)
    const found = await driver.lookup(sent)
    t.strictSame(found.map(fieldsOf), [expected])
    t.ok(found.every(isEntry), 'it is a valid entry')
  },

  async 'empty, binary and large bodies come back exactly'(t, rig) {
    const driver = await rig.create()
    const samples = {
      empty: Buffer.alloc(0),
      'one byte': Buffer.of(0),
      'all byte values': Buffer.from(Array.from({ length: 256 }, (_, value) => value)),
      'like JSON': Buffer.from('{"value":null}\r\n\r\n'),
      '64 KiB': bytes(64 * KIB, 'a'),
      '64 KiB and a byte': bytes(64 * KIB + 1, 'b'),
      '1 MiB': bytes(MIB, 'c'),
    }
    for (const [name, body] of Object.entries(samples)) {
      for (const hidesLength of [false, true]) {
        const label = `${name}, length ${hidesLength ? 'unknown' : 'known'}`
        const entry = await driver.store(draft({ path: `/${encodeURI(label)}` }), body, { hidesLength })
        t.equal((await driver.find(entry))?.size, body.length, `${label}: size`)
        t.ok((await driver.fetch(entry))?.equals(body), `${label}: bytes`)
      }
    }
  },

  async 'a body can arrive in chunks of any size, and they are left unchanged'(t, rig) {
    const driver = await rig.create()
    for (const [length, chunkBytes] of [
      [50, 1],
      [100_000, 4099],
      [MIB, MIB],
    ] as const) {
      const body = bytes(length, 'chunks')
      const sent = draft({ path: `/${chunkBytes}` })
      await driver.offer(sent, body, { chunkBytes })
      t.ok(body.equals(bytes(length, 'chunks')), `chunks of ${chunkBytes} are unchanged`)
      t.ok((await driver.fetch(sent))?.equals(body), `chunks of ${chunkBytes} are joined in order`)
    }
  },

  async 'a range gives exactly its bytes, both ends included'(t, rig) {
    const driver = await rig.create()
    for (const size of [1000, MIB]) {
      const body = bytes(size, 'ranges')
      const entry = await driver.store(draft({ path: `/${size}` }), body)
      const last = size - 1
      const half = size / 2
      for (const [start, end] of [
        [0, 0],
        [0, last],
        [1, last - 1],
        [half - 1, half],
        [half, last],
        [last, last],
      ] as const) {
        const part = await driver.read(entry, { start, end })
        t.ok(part?.equals(body.subarray(start, end + 1)), `${start}-${end} of ${size}`)
      }
    }
  },

  async 'readers of one body do not disturb each other'(t, rig) {
    const driver = await rig.create()
    const body = bytes(MIB, 'readers')
    const entry = await driver.store(draft(), body)
    const abandoned = await driver.provider.open(entry)
    const starts = [0, 0, 1, 300_000, 0, 700_001]
    const reads = starts.map((start) => driver.read(entry, start ? { start, end: MIB - 1 } : undefined))
    if (!Buffer.isBuffer(abandoned)) abandoned?.destroy()
    for (const [index, read] of (await Promise.all(reads)).entries()) {
      t.ok(read?.equals(body.subarray(starts[index])), `reader ${index}`)
    }
    t.ok((await driver.fetch(entry))?.equals(body), 'a later reader')
  },

  async 'an open body outlives its entry'(t, rig) {
    for (const size of [100, MIB]) {
      const driver = await rig.create()
      const { provider } = driver
      const body = bytes(size, 'outlives')
      for (const event of ['delete', 'replacement', 'purge', 'clear']) {
        const entry = await driver.store(draft(), body)
        const opened = await provider.open(entry)
        if (event === 'delete') await provider.delete(entry)
        else if (event === 'replacement') await driver.store(draft(), bytes(size, 'successor'))
        else if (event === 'purge') await provider.purge(purgeBy('url', entry.path))
        else await provider.clear(entry.requestedAtMs)
        t.ok((await drain(opened))?.equals(body), `${size} bytes, after a ${event}`)
      }
    }
  },

  async 'an entry never opens the body of another'(t, rig) {
    const driver = await rig.create()
    const old = await driver.store(draft(), 'old')
    await driver.store(draft(), 'new')
    t.equal((await driver.read(old))?.toString() ?? 'old', 'old', 'a replaced entry has its own body or none')
    t.equal(await driver.read({ ...draft(), size: 3 }), undefined, 'an id that was never stored has none')
    t.equal(await driver.read({ ...draft({ path: '/other' }), size: 3 }), undefined, 'nor has an unknown key')
  },
}

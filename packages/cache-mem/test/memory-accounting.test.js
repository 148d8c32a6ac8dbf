import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { createProvider, isStored, store } from './support/provider.js'

const KIB = 1024

function costOf(overrides, size) {
  const provider = createProvider()
  store(provider, draft(overrides), size)
  return provider.stats().bytes
}

t.test('an entry costs its body and its metadata', async (t) => {
  const bare = costOf({}, 0)
  const text = 'x'.repeat(5000)
  t.equal(costOf({}, 5000), bare + 5000)
  for (const [name, overrides] of Object.entries({
    key: { key: text + draft().key },
    groups: { groups: [text] },
    header: { meta: { headers: { ...draft().meta.headers, link: [text, ''] } } },
    'withheld header': { meta: { withheldHeaders: { vary: text } } },
  })) {
    t.ok(costOf(overrides, 0) >= bare + 5000, name)
  }
})

t.test('empty bodies cannot fill memory either', async (t) => {
  const provider = createProvider({ size: '100kb' })
  for (let index = 0; index < 1000; index++) store(provider, draft({ path: `/${index}` }), 0)
  const { entries, bytes } = provider.stats()
  t.ok(entries < 100 && bytes <= 100 * KIB, `${entries} entries`)
})

t.test('an unfinished write counts, evicts, and gives its room back', async (t) => {
  const provider = createProvider({ size: '100kb' })
  const entry = store(provider, draft({ path: '/stored' }), 50 * KIB)
  const stored = provider.stats().bytes
  const writer = provider.begin(draft(), {})
  writer.write(Buffer.alloc(30 * KIB))
  t.equal(provider.stats().bytes, stored + 30 * KIB)
  writer.write(Buffer.alloc(30 * KIB))
  t.equal(isStored(provider, entry), false)
  t.equal(provider.stats().bytes, 60 * KIB)
  writer.abort()
  writer.abort()
  t.equal(provider.stats().bytes, 0)
})

t.test('unfinished writes together stay within size', async (t) => {
  const provider = createProvider({ size: '100kb' })
  const writers = ['/a', '/b', '/c'].map((path) => provider.begin(draft({ path }), {}))
  t.strictSame(
    writers.map((writer) => writer.write(Buffer.alloc(40 * KIB))),
    [true, true, false],
  )
  writers[2].abort()
  t.strictSame([writers[0].commit(), writers[1].commit()], [true, true])
  t.equal(provider.stats().entries, 2)
})

t.test('a body that is known not to fit evicts nothing', async (t) => {
  const provider = createProvider({ size: '100kb' })
  const entry = store(provider, draft({ path: '/stored' }), KIB)
  t.equal(store(provider, draft(), 100 * KIB), undefined, 'its metadata would pass size')
  t.ok(isStored(provider, entry))
})

t.test('an update that grows the headers is charged, and size still holds', async (t) => {
  const provider = createProvider({ size: '100kb', removalAlgorithm: 'lru' })
  const [older, newer] = ['/a', '/b'].map((path) => store(provider, draft({ path }), 40 * KIB))
  provider.update({ ...newer, meta: { ...newer.meta, headers: { link: 'x'.repeat(30 * KIB) } } })
  t.strictSame([isStored(provider, older), isStored(provider, newer)], [false, true])
  t.ok(provider.stats().bytes > 70 * KIB)
  provider.delete(newer)
  t.equal(provider.stats().bytes, 0)
})

t.test('a hit is synchronous and copies nothing, and a body pins no memory but its own', async (t) => {
  const provider = createProvider()
  const [entry] = provider.lookup(store(provider, draft(), 100))
  const body = provider.open(entry)
  t.equal(provider.lookup(entry)[0], entry)
  t.equal(provider.open(entry), body)
  t.equal(provider.open(entry, { start: 10, end: 19 }).buffer, body.buffer)
  t.equal(body.buffer.byteLength, 100)
})

t.test('a body that is being read never changes, and a new one shows nothing of an old one', async (t) => {
  const provider = createProvider({ maxObjectCount: 3, removalAlgorithm: 'lru' })
  const read = []
  for (let index = 1; index < 250; index++) {
    const bytes = Buffer.alloc(2048 - ((index * 37) % 128), index)
    const entry = { ...draft({ path: `/${index}` }), size: bytes.length }
    const writer = provider.begin(entry, {})
    writer.write(bytes)
    writer.commit()
    if (index % 4 === 0) read.push({ index, bytes, body: provider.open(entry) })
  }
  const withRoomLeft = read.filter(({ body }) => body.buffer.byteLength > body.length)
  t.ok(withRoomLeft.length > 0, 'memory is used again')
  t.ok(read.every(({ body, bytes }) => body.equals(bytes)))
  t.ok(
    read.every(({ body, index }) => new Uint8Array(body.buffer).every((byte) => [0, index].includes(byte))),
  )
})

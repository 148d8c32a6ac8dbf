import fs from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import t from 'tap'
import { serve, sourceOf } from './support/app.js'
import {
  bytes,
  editInPlace,
  KIB,
  MIB,
  openFiles,
  put,
  renameOver,
  settled,
  tempDir,
  until,
} from './support/files.js'
import { createProvider, offer } from './support/provider.js'

const OLD_TIME = 1_000_000

function editKeepingTime(path, body) {
  editInPlace(path, body)
  fs.utimesSync(path, OLD_TIME, OLD_TIME)
}

async function putOld(dir, name, body) {
  const path = put(dir, name, body)
  fs.utimesSync(path, OLD_TIME, OLD_TIME)
  await settled(path)
  return path
}

const CHANGES = {
  'edited in place': (path, size) => editInPlace(path, bytes(size, 'new')),
  'edited with its mtime put back': (path, size) => editKeepingTime(path, bytes(size, 'new')),
  replaced: (path, size) => renameOver(path, bytes(size, 'new')),
  truncated: (path) => fs.truncateSync(path, 10),
  extended: (path) => fs.appendFileSync(path, 'more'),
}

for (const quickHandler of [false, true]) {
  t.test(`the next request sees a change, with quickHandler ${quickHandler}`, async (t) => {
    const { dir, get, stats } = await serve(t, { core: { quickHandler } })
    for (const size of [KIB, 2 * MIB]) {
      for (const [name, change] of Object.entries(CHANGES)) {
        const path = await putOld(dir, 'a.bin', bytes(size))
        await get('/a.bin')
        for (let round = 0; round < 3; round++) t.equal((await get('/a.bin')).source, 'fd')
        change(path, size)
        for (const source of ['origin', 'fd']) {
          const response = await get('/a.bin')
          t.equal(response.source, source, `${size} bytes, ${name}`)
          t.ok(response.body.equals(fs.readFileSync(path)))
        }
      }
      fs.rmSync(join(dir, 'a.bin'))
      t.equal((await get('/a.bin', { method: 'HEAD' })).status, 404, 'deleted')
      t.match(await stats(), { entries: 0, errors: 0 })
    }
  })
}

t.test("a client's old validator gets no 304 for a changed file", async (t) => {
  const { dir, get } = await serve(t)
  const path = await putOld(dir, 'a.txt', 'old')
  const { etag } = (await get('/a.txt')).headers
  editInPlace(path, 'new')
  const response = await get('/a.txt', { headers: { 'if-none-match': etag } })
  t.strictSame([response.status, `${response.body}`], [200, 'new'])
})

t.test('a release that is switched by a symbolic link is noticed', async (t) => {
  const { dir, get } = await serve(t)
  for (const release of ['v1', 'v2']) {
    fs.mkdirSync(join(dir, release))
    await putOld(join(dir, release), 'a.txt', release)
  }
  for (const release of ['v1', 'v2']) {
    fs.symlinkSync(release, join(dir, 'next'))
    fs.renameSync(join(dir, 'next'), join(dir, 'current'))
    for (const source of ['origin', 'fd']) {
      const response = await get('/current/a.txt')
      t.strictSame([response.source, `${response.body}`], [source, release])
    }
  }
})

t.test('an edit between the lookup and the open is a miss', async (t) => {
  const provider = createProvider(t)
  const dir = tempDir(t)
  for (const size of [KIB, 2 * MIB]) {
    for (const [name, change] of Object.entries(CHANGES)) {
      const path = await putOld(dir, 'a', bytes(size))
      const [entry] = provider.lookup(await offer(provider, path))
      change(path, size)
      t.equal(provider.open(entry), undefined, `${size} bytes, ${name}`)
      t.equal(provider.stats().entries, 0)
    }
  }
})

t.test('a running read fails before it passes on a byte of an edit', async (t) => {
  const provider = createProvider(t)
  const dir = tempDir(t)
  const body = bytes(2 * MIB)
  const before = openFiles()
  for (const name of ['edited in place', 'edited with its mtime put back', 'truncated']) {
    const path = await putOld(dir, 'a', body)
    const entry = await offer(provider, path)
    const chunks = []
    const reading = async () => {
      for await (const chunk of provider.open(entry))
        if (chunks.push(chunk) === 1) CHANGES[name](path, body.length)
    }
    await t.rejects(reading, { code: 'FST_MODCACHE_FILE_CHANGED' }, name)
    const received = Buffer.concat(chunks)
    t.ok(received.equals(body.subarray(0, received.length)), 'all that came before is of the old version')
    t.strictSame(provider.lookup(entry), [])
  }
  await until(() => openFiles() === before)
})

t.test('a running read finishes when only the name or the permissions change', async (t) => {
  const provider = createProvider(t)
  const dir = tempDir(t)
  const body = bytes(2 * MIB)
  for (const [name, change] of Object.entries({
    replaced: (path) => renameOver(path, 'new'),
    deleted: (path) => fs.rmSync(path),
    'moved away': (path) => fs.renameSync(path, `${path}.old`),
    linked: (path) => fs.linkSync(path, `${path}.link`),
    chmod: (path) => fs.chmodSync(path, 0o600),
  })) {
    const path = await putOld(dir, name, body)
    const entry = await offer(provider, path)
    const stream = provider.open(entry)
    change(path)
    t.strictSame(provider.lookup(entry), [], `${name}: the entry goes`)
    t.ok((await buffer(stream)).equals(body), 'the read ends whole')
  }
})

t.test('over a socket, an edit cuts the download short and an eviction does not', async (t) => {
  const { dir, get, start, stats } = await serve(t, { fd: { maxObjectCount: 1 } })
  // More than the socket buffers hold, so that the server is still reading when the test acts.
  const body = bytes(32 * MIB)
  const path = put(dir, 'big', body)
  put(dir, 'small', 'small')

  await get('/big')
  const evicted = await start('/big')
  await get('/small')
  t.equal(sourceOf(evicted), 'fd')
  t.equal((await stats()).evictions, 1)
  t.ok((await buffer(evicted)).equals(body))

  await get('/big')
  const edited = await start('/big')
  t.equal(sourceOf(edited), 'fd')
  editInPlace(path, Buffer.alloc(body.length))
  const chunks = []
  await t.rejects(async () => {
    for await (const chunk of edited) chunks.push(chunk)
  })
  const received = Buffer.concat(chunks)
  t.ok(received.equals(body.subarray(0, received.length)))
})

import { createReadStream } from 'node:fs'
import { join, relative } from 'node:path'
import { Readable } from 'node:stream'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { brotliCompressSync, gzipSync } from 'node:zlib'
import t from 'tap'
import { serve } from './support/app.js'
import { bytes, KIB, MIB, put, renameOver, settled } from './support/files.js'

function lasting({ date, age, 'cache-status': _status, ...headers }) {
  return headers
}

for (const size of [0, 1, KIB, 64 * KIB, 64 * KIB + 1, MIB + 1, 5 * MIB]) {
  t.test(`a hit for a static file of ${size} bytes equals the miss`, async (t) => {
    const { dir, get, stats } = await serve(t)
    const body = bytes(size)
    const path = put(dir, 'a.bin', body)
    const miss = await get('/a.bin')
    const hits = [await get('/a.bin')]
    await settled(path)
    hits.push(await get('/a.bin'), await get('/a.bin'))
    t.equal(miss.source, 'origin')
    t.ok(miss.body.equals(body))
    for (const hit of hits) {
      t.equal(hit.source, 'fd')
      t.ok(hit.body.equals(body))
      t.strictSame(lasting(hit.headers), lasting(miss.headers))
    }
    t.strictSame(await stats(), { entries: 1, bytes: size, evictions: 0, errors: 0 })
  })
}

t.test('every way to send a whole file is kept', async (t) => {
  const fresh = (reply) => reply.header('cache-control', 'max-age=60')
  const { dir, get } = await serve(t, {
    routes(app, dir) {
      const path = join(dir, 'index.html')
      app.get('/send-file', (_, reply) => reply.sendFile('index.html'))
      app.get('/download', (_, reply) => reply.download('index.html', 'page.html'))
      app.get('/stream', (_, reply) => fresh(reply).send(createReadStream(path)))
      app.get('/relative', (_, reply) => fresh(reply).send(createReadStream(relative('.', path))))
      app.get('/text', (_, reply) => fresh(reply).send(createReadStream(path, 'utf8')))
      app.get('/far-end', (_, reply) => fresh(reply).send(createReadStream(path, { end: MIB })))
      app.get('/dated', (_, reply) =>
        fresh(reply).header('last-modified', new Date(0).toUTCString()).send(createReadStream(path)),
      )
    },
  })
  const text = 'süß '.repeat(30_000)
  put(dir, 'index.html', text)
  for (const url of ['/', '/send-file', '/download', '/stream', '/relative', '/text', '/far-end', '/dated']) {
    await get(url)
    const hit = await get(url)
    t.equal(hit.source, 'fd', url)
    t.ok(`${hit.body}` === text)
  }
})

t.test('a slow onSend hook that wraps the stream does not hide the file, and runs on each hit', async (t) => {
  async function* framed(payload) {
    yield '['
    yield* payload
    yield ']'
  }
  const onSend = async (_request, reply, payload) => {
    await new Promise(setImmediate)
    reply.removeHeader('content-length')
    return Readable.from(framed(payload))
  }
  const { dir, get } = await serve(t, {
    routes: (app) => app.get('/framed', { onSend }, (_, reply) => reply.sendFile('a.txt')),
  })
  put(dir, 'a.txt', 'hello')
  for (const source of ['origin', 'fd']) {
    const response = await get('/framed')
    t.strictSame([response.source, `${response.body}`], [source, '[hello]'])
  }
})

t.test('ranges are read from the kept descriptor', async (t) => {
  const { dir, get } = await serve(t)
  const body = bytes(2 * MIB)
  put(dir, 'a.bin', body)
  const cold = await get('/a.bin', { headers: { range: 'bytes=0-9' } })
  t.strictSame([cold.status, cold.source, cold.body], [206, 'origin', body.subarray(0, 10)])
  t.equal((await get('/a.bin')).body.length, body.length, 'a part was not taken for the whole')

  const last = body.length - 1
  for (const [range, start, end] of [
    ['0-0', 0, 0],
    ['100-199', 100, 199],
    ['-5', last - 4, last],
    ['7-1000000', 7, 1_000_000],
    ['1048576-', MIB, last],
  ]) {
    const part = await get('/a.bin', { headers: { range: `bytes=${range}` } })
    t.strictSame([part.status, part.source], [206, 'fd'], range)
    t.equal(part.headers['content-range'], `bytes ${start}-${end}/${body.length}`)
    t.ok(part.body.equals(body.subarray(start, end + 1)))
  }
  t.equal((await get('/a.bin', { headers: { range: 'bytes=9999999-' } })).status, 416)
})

t.test('HEAD and conditional requests are hits once a GET has filled the entry', async (t) => {
  const { dir, get } = await serve(t)
  put(dir, 'a.txt', 'hello')
  t.equal((await get('/a.txt', { method: 'HEAD' })).source, 'origin')
  const { body, headers } = await get('/a.txt')
  t.equal(`${body}`, 'hello')
  t.match(await get('/a.txt', { method: 'HEAD' }), { source: 'fd', headers: { 'content-length': '5' } })
  t.match(await get('/a.txt', { headers: { 'if-none-match': headers.etag } }), { source: 'fd', status: 304 })
})

for (const size of [KIB, 2 * MIB]) {
  t.test(`without maxAge, each use of ${size} bytes is validated and the descriptor stays`, async (t) => {
    const { app, dir, get, stats } = await serve(t, { files: { maxAge: 0 } })
    const path = put(dir, 'a.bin', bytes(size))
    await get('/a.bin')
    for (let round = 0; round < 2; round++) {
      const validated = await get('/a.bin')
      t.equal(validated.status, 200)
      t.match(validated.headers['cache-status'], 'fwd-status=304')
      t.ok(validated.body.equals(bytes(size)))
    }
    t.equal((await app.modCache.stats()).revalidations, 2)
    renameOver(path, bytes(size, 'new'))
    t.ok((await get('/a.bin')).body.equals(bytes(size, 'new')))
    t.match(await stats(), { entries: 1, errors: 0 })
  })
}

t.test('each precompressed file is a variant that only its own clients get', async (t) => {
  const text = Buffer.from('console.log(1)\n'.repeat(100))
  const bodies = { identity: text, gzip: gzipSync(text), br: brotliCompressSync(text) }
  for (const order of [Object.keys(bodies), Object.keys(bodies).reverse()]) {
    const { dir, get } = await serve(t, { files: { preCompressed: true } })
    put(dir, 'app.js', text)
    put(dir, 'app.js.br', bodies.br)
    const gzipPath = put(dir, 'app.js.gz', bodies.gzip)
    const getAs = (coding) => get('/app.js', { headers: { 'accept-encoding': coding } })
    for (const source of ['origin', 'fd']) {
      for (const coding of order) {
        const { headers, body, source: actual } = await getAs(coding)
        t.strictSame([actual, headers['content-encoding'] ?? 'identity'], [source, coding])
        t.ok(body.equals(bodies[coding]))
      }
    }
    renameOver(gzipPath, gzipSync('changed'))
    t.strictSame([(await getAs('gzip')).source, (await getAs('br')).source], ['origin', 'fd'])
  }
})

t.test('hits keep no copy of the files in memory', async (t) => {
  setFlagsFromString('--expose-gc')
  const collect = runInNewContext('gc')
  const held = () => {
    collect()
    collect()
    return process.memoryUsage().arrayBuffers
  }
  const { dir, get } = await serve(t)
  const names = Array.from({ length: 32 }, (_, index) => `${index}.bin`)
  for (const name of names) put(dir, name, bytes(512 * KIB, name))
  const before = held()
  const sources = new Set()
  for (const name of names) await get(`/${name}`)
  for (const name of names) sources.add((await get(`/${name}`)).source)
  t.strictSame([...sources], ['fd'])
  t.ok(held() - before < 4 * MIB, 'far less than the 16 MiB served')
})

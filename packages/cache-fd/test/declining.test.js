import { execFileSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { PassThrough, Readable } from 'node:stream'
import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { serve } from './support/app.js'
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
} from './support/files.js'
import { createProvider, offer } from './support/provider.js'

t.test('what is not exactly one whole file passes on to the next provider', async (t) => {
  const body = bytes(200 * KIB)
  const big = bytes(3 * MIB)
  const cases = {
    string: [() => 'text', 'text'],
    buffer: [() => body, body],
    stream: [() => Readable.from([body]), body],
    piped: [(path) => fs.createReadStream(path).pipe(new PassThrough()), body],
    tail: [(path) => fs.createReadStream(path, { start: 1 }), body.subarray(1)],
    head: [(path) => fs.createReadStream(path, { end: body.length - 2 }), body.subarray(0, -1)],
    'large-head': [
      (path) => fs.createReadStream(`${path}.big`, { end: 2 * MIB - 1 }),
      big.subarray(0, 2 * MIB),
    ],
    encoded: [(path) => fs.createReadStream(path, 'hex'), body.toString('hex')],
    'other-descriptor': [
      (path) => fs.createReadStream(path, { fd: fs.openSync(`${path}.twin`) }),
      bytes(200 * KIB, 't'),
    ],
  }
  const { dir, get, stats } = await serve(t, {
    mem: { maxObjectSize: '4mb' },
    routes: (app, dir) =>
      app.get('/case/:name', (request, reply) =>
        reply.header('cache-control', 'max-age=60').send(cases[request.params.name][0](join(dir, 'a'))),
      ),
  })
  put(dir, 'a', body)
  put(dir, 'a.big', big)
  put(dir, 'a.twin', bytes(200 * KIB, 't'))
  for (const [name, [, expected]] of Object.entries(cases)) {
    for (const source of ['origin', 'mem']) {
      const response = await get(`/case/${name}`)
      t.equal(response.source, source, name)
      t.ok(response.body.equals(Buffer.from(expected)))
    }
  }
  t.match(await stats(), { entries: 0, errors: 0 })
})

t.test('files outside the size limits pass on, and the limits are inclusive', async (t) => {
  const { dir, get } = await serve(t, { fd: { minObjectSize: 10, maxObjectSize: '1kb' }, mem: {} })
  for (const [size, source] of [
    [9, 'mem'],
    [10, 'fd'],
    [1024, 'fd'],
    [1025, 'mem'],
  ]) {
    put(dir, `${size}`, bytes(size))
    await get(`/${size}`)
    t.equal((await get(`/${size}`)).source, source, `${size} bytes`)
  }
})

t.test('after mem, fd takes the files that mem finds too large', async (t) => {
  const enable = ['mem', 'fd'].map((provider) => ({ provider, url: '/' }))
  const { dir, get } = await serve(t, {
    core: { enable },
    mem: { maxObjectSize: '100kb' },
    routes: (app, dir) =>
      app.get('/no-length/:name', (request, reply) =>
        reply.header('cache-control', 'max-age=60').send(fs.createReadStream(join(dir, request.params.name))),
      ),
  })
  for (const [size, source] of [
    [KIB, 'mem'],
    [300 * KIB, 'fd'],
    [3 * MIB, 'fd'],
  ]) {
    put(dir, `${size}`, bytes(size))
    for (const url of [`/${size}`, `/no-length/${size}`]) {
      await get(url)
      const hit = await get(url)
      t.equal(hit.source, source, url)
      t.ok(hit.body.equals(bytes(size)))
    }
  }
})

t.test('with no other provider, Cache-Status says that the response was declined', async (t) => {
  const { get } = await serve(t, {
    routes: (app) => app.get('/json', (_, reply) => reply.header('cache-control', 'max-age=60').send({})),
  })
  t.match((await get('/json')).headers['cache-status'], 'detail=declined')
})

t.test('what the status of the path rules out is declined before the first byte', async (t) => {
  const provider = createProvider(t)
  const dir = tempDir(t)
  const path = put(dir, 'a', 'hello')
  execFileSync('mkfifo', [join(dir, 'pipe')])
  const paths = [
    undefined,
    dir,
    join(dir, 'missing'),
    join(path, 'below'),
    join(dir, 'pipe'),
    '/dev/null',
    'a\0b',
  ]
  for (const sourcePath of paths)
    t.equal(provider.begin(draft(), { sourcePath }), undefined, JSON.stringify(sourcePath))
  for (const expectedSize of [0, 4, 6])
    t.equal(provider.begin(draft(), { sourcePath: path, expectedSize }), undefined)
})

t.test('a body is declined at the first chunk that differs from the file', async (t) => {
  const provider = createProvider(t)
  const body = bytes(300 * KIB)
  const sourcePath = put(tempDir(t), 'a', body)
  const before = openFiles()
  for (const at of [0, 64 * KIB - 1, 64 * KIB, body.length - 1]) {
    const sent = Buffer.from(body)
    sent[at] ^= 1
    const writer = provider.begin(draft(), { sourcePath })
    t.equal(await writer.write(sent), false, `one bit at ${at}`)
    writer.abort()
  }
  const writer = provider.begin(draft(), { sourcePath })
  t.equal(await writer.write(body), true)
  t.equal(await writer.write(Buffer.of(0)), false, 'one byte more')
  writer.abort()
  t.equal(openFiles(), before)
})

t.test('a file that changes at any step of the write is not kept', async (t) => {
  const provider = createProvider(t)
  const dir = tempDir(t)
  const before = openFiles()
  const changes = {
    edited: (path) => editInPlace(path, 'X'),
    replaced: (path) => renameOver(path, 'abcd'),
    extended: (path) => fs.appendFileSync(path, 'e'),
    deleted: (path) => fs.rmSync(path),
  }
  for (const [name, change] of Object.entries(changes)) {
    for (const step of [0, 1, 2]) {
      const sourcePath = put(dir, 'a', 'abcd')
      await settled(sourcePath)
      const writer = provider.begin(draft(), { sourcePath })
      const steps = [
        () => writer.write(Buffer.from('ab')),
        () => writer.write(Buffer.from('cd')),
        () => writer.commit(),
      ]
      const isKept = steps.every((run, index) => {
        if (index === step) change(sourcePath)
        return run()
      })
      writer.abort()
      t.equal(isKept, false, `${name} before step ${step}`)
    }
  }
  t.equal(openFiles(), before)
})

t.test('a file that is swapped after its headers were made is not kept under them', async (t) => {
  let swaps = 1
  const { dir, get } = await serve(t, {
    files: { setHeaders: (_reply, path) => swaps-- > 0 && renameOver(path, 'new') },
  })
  fs.utimesSync(put(dir, 'a.txt', 'old'), 1000, 1000)
  const raced = await get('/a.txt')
  await get('/a.txt')
  const hit = await get('/a.txt')
  t.strictSame([hit.source, `${hit.body}`], ['fd', 'new'])
  t.not(hit.headers.etag, raced.headers.etag)
})

t.test("a handler's own validator is trusted only if the file is older than the request", async (t) => {
  const provider = createProvider(t)
  const path = put(tempDir(t), 'a', 'hello')
  const earlierMs = fs.statSync(path).ctimeMs - 5
  for (const meta of [{ etag: '"digest"' }, { lastModified: new Date(0).toUTCString() }]) {
    t.equal(await offer(provider, path, { meta, requestedAtMs: earlierMs }), undefined)
    t.ok(await offer(provider, path, { meta }))
  }
})

/** What cache-fd relies on, and @fastify/static does not promise. */

import { ReadStream, statSync } from 'node:fs'
import fastifyStatic from '@fastify/static'
import Fastify from 'fastify'
import t from 'tap'
import { put, tempDir } from './support/files.js'

const dir = tempDir(t)
const path = put(dir, 'a.txt', 'hello, file')
const gzipPath = put(dir, 'a.txt.gz', 'coded')
const app = Fastify()
t.teardown(() => app.close())
let sent
app.addHook('onSend', (_request, _reply, payload, done) => {
  const { path, start, readableDidRead } = payload
  sent = payload instanceof ReadStream ? { path, start, readableDidRead } : undefined
  done()
})
await app.register(fastifyStatic, { root: dir, preCompressed: true })

t.test('a GET sends an unread fs.ReadStream that names its file', async (t) => {
  const { headers } = await app.inject('/a.txt')
  t.strictSame(sent, { path, start: 0, readableDidRead: false })
  t.equal(headers['content-length'], '11')
})

t.test('the ETag holds the size and the modification time', async (t) => {
  const { size, mtime } = statSync(path)
  t.equal(
    (await app.inject('/a.txt')).headers.etag,
    `W/"${size.toString(16)}-${mtime.getTime().toString(16)}"`,
  )
})

t.test('a precompressed response names the coded file', async (t) => {
  await app.inject({ url: '/a.txt', headers: { 'accept-encoding': 'gzip' } })
  t.equal(sent.path, gzipPath)
})

t.test('HEAD and 304 name no file', async (t) => {
  const { headers } = await app.inject({ url: '/a.txt', method: 'HEAD' })
  t.equal(sent, undefined)
  t.equal((await app.inject({ url: '/a.txt', headers: { 'if-none-match': headers.etag } })).statusCode, 304)
  t.equal(sent, undefined)
})

t.test('without maxAge a file is stale at once', async (t) => {
  t.equal((await app.inject('/a.txt')).headers['cache-control'], 'public, max-age=0')
})

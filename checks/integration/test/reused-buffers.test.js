/** What is stored is what was sent, whatever the handler does with its memory afterwards. */

import { Readable } from 'node:stream'
import cacheDisk from '@modcache/cache-disk'
import cacheMem from '@modcache/cache-mem'
import t from 'tap'
import { barrier, buildApp, listen, send, statusOf } from './support/app.js'
import { addWatchedProvider } from './support/provider.js'

const SIZE = 2 * 1024 * 1024

const PROVIDERS = {
  mem: (app) => app.register(cacheMem, { maxObjectSize: '4mb' }),
  disk: (app, t) => app.register(cacheDisk, { root: t.testdir(), maxFileSize: '4mb' }),
}

const PAYLOADS = {
  'a Buffer': (buffer) => buffer,
  'a Uint8Array': (buffer) => new Uint8Array(buffer.buffer),
  'a stream': (buffer) =>
    Readable.from([buffer.subarray(0, 100), buffer.subarray(100)], { objectMode: false }),
  'a stream of objects': (buffer) => Readable.from([buffer.subarray(0, 100), buffer.subarray(100)]),
  'a web stream': (buffer) => Readable.toWeb(Readable.from([buffer])),
}

for (const [provider, addProvider] of Object.entries(PROVIDERS)) {
  for (const [kind, payloadOf] of Object.entries(PAYLOADS)) {
    for (const hasHook of [false, true]) {
      t.test(
        `${kind}, refilled in onResponse; ${provider}${hasHook ? '; an onSend hook' : ''}`,
        async (t) => {
          const app = await buildApp(t, { providerTimeout: 20 }, { mem: false })
          await addProvider(app, t)
          const buffer = Buffer.alloc(SIZE, 'a')
          if (hasHook) app.addHook('onSend', async () => {})
          app.addHook('onResponse', async () => void buffer.fill('b'))
          app.get('/a', { config: { cache: { ttl: 60 } } }, async () => payloadOf(buffer))
          const base = await listen(app)
          await send(base, '/a')
          const hit = await send(base, '/a')
          t.same([statusOf(hit).stored, hit.rawPayload.equals(Buffer.alloc(SIZE, 'a'))], [undefined, true])
        },
      )
    }
  }
}

t.test("an array of header values that the handler goes on using is not the entry's", async (t) => {
  const app = await buildApp(t)
  const links = ['</a.css>']
  app.get(
    '/a',
    { config: { cache: { ttl: 60 } } },
    async (_request, reply) => reply.header('link', links) && 'a',
  )
  await app.inject('/a')
  links.push('</later.css>')
  t.same((await app.inject('/a')).headers.link, ['</a.css>'])
})

t.test("a stream's chunk is refilled while the provider is still busy", async (t) => {
  const app = await buildApp(t, { providerTimeout: 20 }, { mem: false })
  const mayWrite = barrier()
  addWatchedProvider(app).faults.write = (proceed) => mayWrite.then(proceed)
  const buffer = Buffer.from('sent')
  app.get('/a', { config: { cache: { ttl: 60 } } }, async () => Readable.from([buffer]))
  await app.inject('/a')
  buffer.write('next')
  mayWrite.open()
  t.equal((await app.inject('/a')).body, 'sent')
})

/** Whatever came before, a client gets the current page in a coding that it accepts. Set COMPRESS_RUNS for a longer run. */

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Readable } from 'node:stream'
import { gzipSync } from 'node:zlib'
import fastifyCompress from '@fastify/compress'
import fastifyEtag from '@fastify/etag'
import fastifyStatic from '@fastify/static'
import cacheFd from '@modcache/cache-fd'
import cacheProxy from '@modcache/proxy'
import fc from 'fast-check'
import t from 'tap'
import { buildApp, fakeClock, listen, send, settled, statusOf } from './support/app.js'
import { accepting, CLIENTS, PAGE, pageOrigin, textOf } from './support/codings.js'
import { startOrigin } from './support/origin.js'

const ACCEPTED = new Map([
  [undefined, []],
  ['gzip', ['gzip']],
  ['br', ['br']],
  ['gzip, br', ['gzip', 'br']],
])

const PLUGINS = {
  none: () => {},
  hook: (app) => app.addHook('onSend', async (_request, _reply, payload) => payload),
  compress: (app) => app.register(fastifyCompress),
  etag: (app) => app.register(fastifyEtag),
}

const SITE = fc.record({
  kind: fc.constantFrom('buffer', 'stream', 'proxy'),
  plugin: fc.constantFrom(...Object.keys(PLUGINS)),
  compresses: fc.boolean(),
  quickHandler: fc.boolean(),
  control: fc.constantFrom('max-age=10', 'max-age=10', 'no-cache', 'private', 'max-age=10, no-transform'),
})

const REQUEST = fc.record({
  value: fc.constantFrom(...ACCEPTED.keys()),
  demand: fc.constantFrom('', '', '', 'head', 'range', 'condition', 'reload', 'no-transform'),
})

const STEP = fc.record({
  before: fc.constantFrom('', '', '', 'expire', 'change', 'purge'),
  together: fc.array(REQUEST, { minLength: 1, maxLength: 3 }),
})

async function addOrigin(scope, app, kind, { respond }) {
  if (kind === 'proxy') {
    const upstream = await startOrigin(scope, (request, response) => {
      const { status, headers, body } = respond(request)
      response.writeHead(status, headers).end(body)
    })
    return app.register(cacheProxy, { upstream: upstream.url })
  }
  app.get('/a', (request, reply) => {
    const { status, headers, body } = respond(request)
    const payload = body && kind === 'stream' ? Readable.from([body.subarray(0, 5), body.subarray(5)]) : body
    return reply.code(status).headers(headers).send(payload)
  })
}

function faultOf(response, { value, demand }, text, etag) {
  const { statusCode, headers, body, rawPayload } = response
  const coding = headers['content-encoding']
  if (statusCode === 304)
    return demand === 'condition' && etag !== undefined ? undefined : 'a 304 for nothing'
  if (coding !== undefined && !ACCEPTED.get(value).includes(coding)) return `the coding ${coding}`
  if (statusCode === 206)
    return coding !== undefined || body === text.slice(0, 10) ? undefined : 'a wrong range'
  if (statusCode !== 200) return `the status ${statusCode}`
  if (coding !== undefined && !/accept-encoding/i.test(headers.vary)) return 'no Vary'
  if (demand === 'head') return undefined
  if (Number(headers['content-length'] ?? rawPayload.length) !== rawPayload.length) return 'a wrong length'
  return textOf(response) === text ? undefined : 'a wrong body'
}

t.test('any sequence of clients', async (t) => {
  const clock = fakeClock(t)
  const seen = new Set()
  const check = async ({ kind, plugin, compresses, quickHandler, control }, steps) => {
    const teardowns = []
    const scope = { teardown: (close) => teardowns.push(close) }
    const own = { 'cache-control': control }
    const origin = pageOrigin({ compresses, headers: own, body: PAGE.slice(0, 2000) })
    const app = await buildApp(scope, { compress: true, quickHandler })
    try {
      await PLUGINS[plugin](app)
      await addOrigin(scope, app, kind, origin)
      const base = await listen(app)
      const etags = new Map()
      for (const [index, { before, together }] of steps.entries()) {
        if (before === 'change' || before === 'purge') {
          origin.text = index + origin.text
          own.etag = `"step${index}"`
          etags.clear()
        }
        if (before === 'purge') await app.modCache.purge({ url: '/a' })
        else if (before !== '') clock.advance(11)
        const ask = async (request) => {
          const { value, demand } = request
          const etag = etags.get(value)
          const more = {
            range: { range: 'bytes=0-9' },
            condition: { 'if-none-match': etag ?? '"other"' },
            reload: { 'cache-control': 'no-cache' },
            'no-transform': { 'cache-control': 'no-transform' },
          }[demand]
          const method = demand === 'head' ? 'HEAD' : 'GET'
          const response = await send(base, '/a', { method, headers: accepting(value, more) })
          const fault = faultOf(response, request, origin.text, etag)
          if (fault)
            throw new Error(
              `step ${index}, ${value} ${demand}: ${fault}, ${JSON.stringify(response.headers)}`,
            )
          etags.set(value, response.headers.etag)
          seen.add(response.statusCode).add(response.headers['content-encoding'] ?? 'identity')
        }
        await Promise.all(together.map(ask))
        await settled(app)
      }
    } finally {
      await Promise.all(teardowns.map((close) => close()))
    }
  }
  const property = fc.asyncProperty(SITE, fc.array(STEP, { minLength: 6, maxLength: 10 }), check)
  const numRuns = Number(process.env.COMPRESS_RUNS ?? 50)
  await fc.assert(property, { numRuns, seed: 1, endOnFailure: true, includeErrorInReport: true })
  t.same([...seen].sort(), [200, 206, 304, 'br', 'gzip', 'identity'])
})

t.test('files that are kept as descriptors, with and without a gzip twin', async (t) => {
  const root = mkdtempSync(join(tmpdir(), 'modcache-compress-'))
  t.teardown(() => rmSync(root, { recursive: true, force: true }))
  const text = PAGE.repeat(8)
  for (const name of ['a.css', 'b.css']) writeFileSync(join(root, name), text)
  writeFileSync(join(root, 'b.css.gz'), gzipSync(text))
  const app = await buildApp(t, { compress: true, providerTimeout: 30 }, { mem: false })
  await app.register(cacheFd)
  await app.register(fastifyStatic, { root, maxAge: '1h', preCompressed: true })
  const base = await listen(app)
  const ask = (path, value) => send(base, path, { headers: accepting(value) })
  for (const path of ['/a.css', '/b.css']) {
    t.equal(textOf(await ask(path, 'gzip')), text)
    await settled(app)
    for (const [value, coding] of CLIENTS) {
      const hit = await ask(path, value)
      t.same(
        [hit.headers['content-encoding'], textOf(hit) === text, statusOf(hit).detail],
        [coding, true, 'fd'],
      )
    }
  }
  writeFileSync(join(root, 'a.css'), `edited ${text}`)
  t.equal(textOf(await ask('/a.css', 'br')), `edited ${text}`)
})

import fs from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import node from '@astrojs/node'
import { build } from 'astro'
import { passthroughImageService } from 'astro/config'
import t from 'tap'
import { buildApp } from '../../checks/integration/test/support/app.js'
import { ANN, BOB, clientOf, isHit, STRANGER } from './support/visitors.js'

process.env.ASTRO_TELEMETRY_DISABLED = '1'
// Inside this workspace, so that the built site finds Astro.
t.testdirName = path.join(import.meta.dirname, '../.tap/astro')
const root = t.testdir()
fs.cpSync(path.join(import.meta.dirname, 'fixtures/astro'), root, { recursive: true })
await build({
  root,
  output: 'server',
  adapter: node({ mode: 'middleware' }),
  image: { service: passthroughImageService() },
  logLevel: 'silent',
})
const { handler } = await import(pathToFileURL(path.join(root, 'dist/server/entry.mjs')))

/** The recipe of docs/frameworks.md. */
async function start(t, options) {
  const app = await buildApp(t, options)
  const state = { renders: 0 }
  app.register(async (site) => {
    site.removeAllContentTypeParsers()
    site.addContentTypeParser('*', (_request, _payload, done) => done(null))
    site.all('/*', (request, reply) => {
      reply.hijack()
      handler(request.raw, reply.raw, undefined, { cache: reply.modCache, count: () => state.renders++ })
    })
  })
  return { app, state, ask: await clientOf(app) }
}

t.test('a public page is rendered once for everyone, until its group is purged', async (t) => {
  const { app, ask, state } = await start(t, { storeRaw: true })
  const first = await ask('/', ANN)
  t.match(first.body, /<h1>News 0\.\d+<\/h1>/)
  for (const visitor of [ANN, BOB, STRANGER]) {
    const response = await ask('/', visitor)
    t.strictSame(
      [response.body, response.headers['content-type'], isHit(response)],
      [first.body, 'text/html', true],
    )
  }
  t.equal(state.renders, 1)
  await app.modCache.purge({ group: 'news' })
  t.not((await ask('/')).body, first.body)
})

t.test("a page behind Astro's middleware stays its user's own", async (t) => {
  const { ask } = await start(t, { storeRaw: true })
  for (let round = 0; round < 2; round++) {
    t.match((await ask('/account', ANN)).body, 'Account of ann')
    t.match((await ask('/account', BOB)).body, 'Account of bob')
    t.match(await ask('/account'), { statusCode: 403, body: 'Sign in' })
  }
})

t.test('a page that sets a cookie, or fails half way, is not stored', async (t) => {
  const { app, ask } = await start(t, { storeRaw: true })
  const cookies = [(await ask('/basket')).headers['set-cookie'], (await ask('/basket')).headers['set-cookie']]
  t.not(String(cookies[0]), String(cookies[1]))
  await t.rejects(ask('/broken'))
  t.equal((await app.modCache.stats()).providers.mem.entries, 0)
})

t.test('without storeRaw every page is rendered, and the count says why', async (t) => {
  const { app, ask, state } = await start(t, {})
  await ask('/')
  await ask('/')
  t.equal(state.renders, 2)
  t.match((await app.modCache.stats()).notStored, { hijacked: 2 })
})

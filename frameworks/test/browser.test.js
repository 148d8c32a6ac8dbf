import diagnostics from 'node:diagnostics_channel'
import fastifyStatic from '@fastify/static'
import proxy from '@modcache/proxy'
import Fastify from 'fastify'
import { chromium } from 'playwright-core'
import t from 'tap'
import { buildApp, listen } from '../../checks/integration/test/support/app.js'

const browser = await chromium.launch({ executablePath: '/usr/bin/chromium' })
t.teardown(() => browser.close())

const PAGE = `<!doctype html>
<link rel="icon" href="data:,"><link rel="stylesheet" href="/assets/site.css">
<h1>Offer</h1><img src="/assets/logo.svg" alt=""><video src="/assets/clip.webm" muted autoplay></video>
<script src="/assets/site.js"></script>`

/** Has the browser record a short clip of a canvas, so that the repository needs no video file. */
async function recordClip() {
  const page = await browser.newPage()
  const bytes = await page.evaluate(async () => {
    const canvas = Object.assign(document.createElement('canvas'), { width: 64, height: 64 })
    const recorder = new MediaRecorder(canvas.captureStream(), { mimeType: 'video/webm;codecs=vp8' })
    const parts = []
    recorder.ondataavailable = ({ data }) => parts.push(data)
    recorder.start(50)
    while (new Blob(parts).size < 20_000) {
      const noise = new ImageData(crypto.getRandomValues(new Uint8ClampedArray(64 * 64 * 4)), 64)
      canvas.getContext('2d').putImageData(noise, 0, 0)
      await new Promise(requestAnimationFrame)
    }
    await new Promise((resolve) => Object.assign(recorder, { onstop: resolve }).stop())
    return [...new Uint8Array(await new Blob(parts).arrayBuffer())]
  })
  await page.close()
  return Buffer.from(bytes)
}

const root = t.testdir({
  'site.css': 'h1 { color: rgb(1, 2, 3) }',
  'site.js': "document.title = 'scripted'",
  'logo.svg': '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
  'clip.webm': await recordClip(),
})

/** Declares the site's routes. Returns the list of the requests that reach their handlers. */
async function declareSite(app) {
  const calls = []
  await app.register(fastifyStatic, { root, serve: false, maxAge: '1h' })
  app.get('/', (request, reply) => {
    calls.push(request.url)
    return reply.type('text/html').headers({ 'cache-control': 'max-age=600', vary: 'Cookie' }).send(PAGE)
  })
  app.get('/assets/:name', (request, reply) => {
    calls.push(request.url)
    return reply.sendFile(request.params.name)
  })
  return calls
}

async function declareProxy(app) {
  const origin = Fastify({ forceCloseConnections: true })
  app.addHook('onClose', () => origin.close())
  const calls = await declareSite(origin)
  await app.register(proxy, { upstream: await listen(origin) })
  return calls
}

/** In a browser profile of its own. Returns what the visitor sees once the video has played to its end. */
async function visit(base, query, cookies) {
  const context = await browser.newContext()
  await context.addCookies(Object.entries(cookies).map(([name, value]) => ({ name, value, url: base })))
  const page = await context.newPage()
  await page.goto(`${base}/?${query}`)
  await page.waitForFunction(() => document.querySelector('video').ended)
  const seen = await page.evaluate(() => ({
    title: document.title,
    colour: getComputedStyle(document.querySelector('h1')).color,
    logoWidth: document.querySelector('img').naturalWidth,
    videoWidth: document.querySelector('video').videoWidth,
  }))
  await context.close()
  return seen
}

const WHOLE = { title: 'scripted', colour: 'rgb(1, 2, 3)', logoWidth: 7, videoWidth: 64 }
const FIRST = ['utm_source=newsletter&fbclid=a1', { _ga: 'GA1.1.1.1', _fbp: 'fb.1.1.1' }]
const SECOND = [
  'utm_source=search&utm_campaign=sale&gclid=b2',
  { _ga: 'GA1.1.2.2', _ga_ABC123: 'GS2.1', _gid: '2' },
]

for (const declare of [declareSite, declareProxy]) {
  t.test(`a second visitor costs the origin nothing (${declare.name})`, async (t) => {
    const app = await buildApp(t, { ignoreTracking: true, quickHandler: true })
    const calls = await declare(app)
    const base = await listen(app)
    t.strictSame(await visit(base, ...FIRST), WHOLE)
    t.strictSame(calls.splice(0).sort(), [
      '/',
      ...['clip.webm', 'logo.svg', 'site.css', 'site.js'].map((name) => `/assets/${name}`),
    ])

    const ways = {}
    const note = ({ url, status, via }) => Object.assign(ways, { [url.split('?')[0]]: `${status} ${via}` })
    diagnostics.subscribe('modcache:decision', note)
    t.teardown(() => diagnostics.unsubscribe('modcache:decision', note))
    t.strictSame(await visit(base, ...SECOND), WHOLE)
    t.strictSame(calls, [])
    t.match(ways, { '/': 'hit quick', '/assets/site.css': 'hit quick', '/assets/clip.webm': /^hit / })
  })
}

t.test('without ignoreTracking, that visitor does reach it', async (t) => {
  const app = await buildApp(t, { quickHandler: true })
  const calls = await declareSite(app)
  const base = await listen(app)
  await visit(base, ...FIRST)
  calls.length = 0
  await visit(base, ...SECOND)
  t.equal(calls.length > 0, true)
})

import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { registerProvider } from '@modcache/core/provider'
import Fastify from 'fastify'
import { chromium } from 'playwright-core'
import t from 'tap'
import { addRoutes, flakyProvider, listen, startApp, TOKEN } from './support/app.js'
import { findProgram } from './support/programs.js'

// A browser is slow on a busy machine.
t.setTimeout(600_000)

const { path: executablePath, skip } = findProgram('chromium')
const browser = skip ? undefined : await chromium.launch({ executablePath })
t.teardown(() => browser?.close())

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** Opens the page, signed in. `problems` has its errors, what its policy blocked, and its requests to other hosts. */
async function openPage(t, { base }, { path = '/_cache/', ...options } = {}) {
  const page = await browser.newPage({ httpCredentials: { username: 'any', password: TOKEN }, ...options })
  t.teardown(() => page.close())
  page.setDefaultTimeout(90_000)
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => /Policy|Trusted/.test(message.text()) && problems.push(message.text()))
  page.on('request', (request) => request.url().startsWith(base) || problems.push(request.url()))
  await page.goto(base + path, { waitUntil: 'commit' })
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor()
  await shows('#connection', 'Live')
  return { page, problems, shows }
}

async function accessibilityFaults(page) {
  await page.evaluate(AXE)
  const { violations } = await page.evaluate(() => window.axe.run())
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`)
}

async function visit({ send }, paths) {
  for (const path of paths) await send(path)
}

t.test('it says why it is empty, and then follows the traffic', { skip }, async (t) => {
  const provider = flakyProvider()
  const client = await startApp(t, {
    mem: { maxObjectCount: 4 },
    before: (app) => registerProvider(app, 'flaky', provider),
  })
  // Without its final slash, as people type it.
  const { page, problems, shows } = await openPage(t, client, { path: '/_cache' })
  await shows('#miss-list', 'No request has reached the cache yet')
  await shows('#entries-note', 'Nothing is stored')

  await visit(client, [
    ...Array(7).fill('/products/1'),
    '/cookie',
    '/cookie',
    '/search?q=secret',
    '/health',
    '/health',
  ])
  await shows('#requests .figure', '12 in the last')
  t.match(await page.innerText('#ratio .figure'), /^60%/)
  t.match(await page.innerText('#saved .figure'), /^6 and 6 made/)
  t.equal(await page.title(), '60% hits · modcache')
  t.match(await page.locator('.miss').first().innerText(), /\/cookie.*2 misses.*set-cookie.*ignoreHeaders/s)
  t.match(await page.innerText('#providers'), '1 of 4 entries')
  await shows('#entry-rows', '/products/1')
  const isDrawn = (canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height)
    // Axes and their labels are grey.
    return data.some((red, at) => at % 4 === 0 && Math.abs(red - data[at + 2]) > 80)
  }
  for (const id of ['#requests', '#saved']) t.ok(await page.locator(`${id} canvas`).evaluate(isDrawn), id)

  await page.getByLabel('URLs').check()
  await shows('#miss-list', '/search?q=…')
  t.notMatch(await page.content(), 'q=secret')
  provider.isDown = true
  await visit(client, ['/pages/1', '/pages/2', '/pages/3'])
  await shows('#providers', 'flaky is suspended')
  t.strictSame(problems, [])
})

t.test('explaining, searching and purging work by keyboard', { skip }, async (t) => {
  const client = await startApp(t)
  await visit(client, ['/products/1', '/products/2', '/pages/a', '/cookie'])
  const { page, problems, shows } = await openPage(t, client)
  const { keyboard } = page
  async function tabTo(id) {
    for (let presses = 0; presses < 60; presses++) {
      await keyboard.press('Tab')
      if (await page.evaluate((wanted) => document.activeElement.id === wanted, id)) return
    }
    throw new Error(`Tab does not reach #${id}`)
  }

  await tabTo('explain-url')
  await keyboard.type('cookie\n')
  await shows('#explain-summary', "starts with '/'")
  await keyboard.press('Home')
  await keyboard.type('/\n')
  await shows('#explain-summary', 'Not stored. The response sets a cookie.')
  t.match(await page.innerText('#explanation'), 'ignoreHeaders')

  await tabTo('purge-by')
  await keyboard.type('G')
  await tabTo('purge-value')
  await keyboard.type('product-1\n')
  await shows('dialog', 'every entry in the group product-1')
  t.strictSame(await accessibilityFaults(page), [])
  await keyboard.press('Enter')
  await page.locator('dialog').waitFor({ state: 'hidden' })
  t.ok(await client.isHit('/products/1'), 'a second Enter cancels')
  await keyboard.press('Enter')
  await tabTo('confirm-yes')
  await keyboard.press('Enter')
  await shows('#purged', 'Purged every entry in the group product-1')

  await tabTo('search-text')
  await keyboard.type('PRODUCTS\n')
  await shows('#entries-note', '1 entry at')
  t.match(await page.innerText('#entry-rows'), '/products/2')
  t.notOk(await client.isHit('/products/1'))
  t.strictSame(problems, [])
})

t.test(
  "visitors' text stays text, and the page fits a phone and a desk in light and dark",
  { skip },
  async (t) => {
    const markup = '<img/src=x/onerror=alert(1)>`<b>`'
    const routes = (app) => {
      addRoutes(app)
      const cache = { ttl: 60, groups: ({ headers }) => [headers.group] }
      app.get('/tagged/*', { config: { cache } }, async () => 'page')
    }
    const client = await startApp(t, { routes })
    await client.send(`/tagged/${markup}`, { headers: { group: markup + 'g'.repeat(150) } })
    await visit(client, [`/private/${markup}`, `/pages/${'long'.repeat(100)}`, '/cookie'])

    const backgrounds = new Set()
    for (const [colorScheme, width] of [
      ['light', 320],
      ['dark', 1280],
      ['dark', 768],
    ]) {
      const { page, problems, shows } = await openPage(t, client, {
        colorScheme,
        viewport: { width, height: 800 },
      })
      await page.getByLabel('URLs').check()
      await shows('#entry-rows .groups', markup)
      await page.locator('#miss-list button', { hasText: `/private/${markup}` }).click()
      await shows('#explain-summary', 'The response says private')
      await page.locator('summary').click()
      t.equal(await page.locator('main img, .url b').count(), 0)
      t.equal(await page.evaluate(() => document.documentElement.scrollWidth), width)
      t.strictSame(await accessibilityFaults(page), [], `${colorScheme}, ${width} px`)
      t.strictSame(problems, [])
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor))
      await t.rejects(
        page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<b>')),
        /TrustedHTML/,
      )
      await page.close()
    }
    t.equal(backgrounds.size, 2)
  },
)

t.test('it says when the server is gone, and recovers when that is back', { skip }, async (t) => {
  const client = await startApp(t)
  const { page, shows } = await openPage(t, client)
  await client.app.close()
  await shows('#trouble', /The server is not answering.*The figures are from \d/)
  t.equal(await page.title(), 'Offline · modcache')
  await page.selectOption('#purge-by', 'all')
  await page.click('#purge button')
  await page.click('#confirm-yes')
  await shows('#confirm-error', 'The server is not answering')

  await startApp(t, { port: Number(new URL(client.base).port) })
  await shows('#connection', 'Live')
  t.ok(await page.isHidden('#trouble'))
})

t.test("in a signed-in browser, another site's form and script purge nothing", { skip }, async (t) => {
  const client = await startApp(t, { admin: { purgeMethod: true } })
  await client.send('/')
  const { page } = await openPage(t, client)
  const form = `<form method=post enctype=text/plain action="${client.base}/_cache/purge">
    <input name='{"prefix":"/","soft":false,"prefix":"/' value='"}'><button>Send</button></form>`
  const site = Fastify({ forceCloseConnections: true }).get('/', (_request, reply) =>
    reply.type('text/html').send(form),
  )
  await page.goto(await listen(t, site))
  await page.evaluate((base) => {
    const json = { method: 'POST', body: '{"all":true}', headers: { 'content-type': 'application/json' } }
    return Promise.allSettled([
      fetch(`${base}/_cache/purge`, { ...json, credentials: 'include' }),
      fetch(`${base}/_cache/purge`, { ...json, credentials: 'include', mode: 'no-cors' }),
      fetch(`${base}/`, { method: 'PURGE', credentials: 'include' }),
    ])
  }, client.base)
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.request().isNavigationRequest()),
    page.click('button'),
  ])
  t.equal(response.status(), 403)
  t.ok(await client.isHit('/'))
})

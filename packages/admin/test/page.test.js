import { registerProvider } from '@modcache/core/provider'
import Fastify from 'fastify'
import t from 'tap'
import { addRoutes, flakyProvider, listen, startApp } from './support/app.js'
import { accessibilityFaults, openPage, skip } from './support/browser.js'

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
  await shows('#explain-summary', /^The URL must be a path that starts with '\/'/)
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

t.test(
  'a purge that matches nothing says so, and Cancel cancels one that is not yet sent',
  { skip },
  async (t) => {
    const client = await startApp(t)
    await client.send('/products/1')
    const { page, shows } = await openPage(t, client, { viewport: { width: 320, height: 640 } })
    t.ok((await page.locator('#purge-value').boundingBox()).width >= 140, 'the box is wide enough on a phone')
    async function ask(by, value) {
      await page.selectOption('#purge-by', by)
      await page.fill('#purge-value', value)
      await page.press('#purge-value', 'Enter')
    }
    for (const [by, value, hint] of [
      ['prefix', '/products/*', '* is no wildcard'],
      ['group', 'Products', 'letter case'],
      ['url', '/product/1', 'Spelling'],
    ]) {
      await ask(by, value)
      await shows('#confirm-matches', hint)
      await page.click('#confirm-yes')
      await shows('#purged.warn', `${value}. The cache knows of nothing that matches.`)
    }

    const purges = []
    page.on('request', (request) => request.url().endsWith('/purge') && purges.push(request.postDataJSON()))
    const search = new Promise((resolve) => page.route('**/matches?*', resolve, { times: 1 }))
    await ask('group', 'products')
    await page.click('#confirm-yes')
    await page.click('#confirm-no')
    await (await search).continue()

    const sent = new Promise((resolve) => page.route('**/purge', resolve, { times: 1 }))
    await ask('url', '/products/1')
    await shows('#confirm-matches', 'It covers 1 entry.')
    await page.click('#confirm-yes')
    const purge = await sent
    t.equal(await page.innerText('#confirm-no'), 'Close', 'a purge that is on its way offers no Cancel')
    await page.click('#confirm-no')
    await purge.abort()
    await shows('#purged.bad', 'failed')
    t.strictSame(purges, [{ url: '/products/1', soft: false }])
    t.ok(await client.isHit('/products/1'))
  },
)

t.test(
  'it shows all requests, entries and groups, keeps the focus, and lets what it says age',
  { skip },
  async (t) => {
    const routes = (app) =>
      app.get('/:id', { config: { cache: { ttl: '5m', groups: [...'abcdef'] } } }, async () => 'page')
    const client = await startApp(t, { routes })
    await visit(
      client,
      Array.from({ length: 120 }, (_, at) => `/${at + 1}`),
    )
    const { steps } = (await client.admin('/overview?minutes=60')).json
    t.equal(
      steps.reduce((sum, step) => sum + step.missed, 0),
      120,
      'the open step counts',
    )

    const { page, problems, shows } = await openPage(t, client)
    await page.getByLabel('1 hour').check()
    await shows('#requests .figure', '120 in the last')
    await shows('#entries-note', /The first 50 entries.*There are more/)
    await page.press('#more-entries', 'Enter')
    await shows('#entries-note', /^120 entries/)
    const focused = () =>
      page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent)
    t.match(await focused(), /^\/120$/)

    const row = page.locator('#entry-rows tr').first()
    await row.getByText('and 2 more').press('Enter')
    t.strictSame([await row.locator('.groups').textContent(), await focused()], ['abcdef', 'e'])
    await row.getByText('Purge…').press('Enter')
    await page.press('#confirm-yes', 'Enter')
    await shows('#entries-note', /^119 entries/)
    t.match(await focused(), /^Purge .*\/2$/, 'the focus is on the row that took its place')

    await page.fill('#explain-url', '/2')
    await page.press('#explain-url', 'Enter')
    await shows('#explain-summary', /Stored and fresh. As of \d/)
    // The page keeps to the server's clock, so it must not hear from the server while its own is moved on.
    await page.route('**/overview?*', (route) => route.abort())
    await shows('#connection', 'Offline')
    await page.clock.setFixedTime(Date.now() + 600_000)
    await shows('#explain-summary', 'It has become stale since')
    t.match(await page.innerText('#explanation'), /1\d.min.ago.*stale/s)
    t.notMatch(await page.innerText('#entry-rows'), 'fresh')
    t.strictSame(problems, [])
  },
)

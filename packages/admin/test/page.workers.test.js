import { readFileSync } from 'node:fs'
import t from 'tap'
import { skipWithoutRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import { reload, serveWithAdmin, TOKEN, until } from '../../cli/test/support/command.js'
import { startOrigin } from '../../cli/test/support/http.js'
import { request } from './support/app.js'
import { accessibilityFaults, openPage, skip } from './support/browser.js'

const needs = { skip: skip || skipWithoutRedis() }

t.test('with two workers on Redis, the page is true while there is no traffic', needs, async (t) => {
  let redis = await startRedis()
  t.teardown(() => redis.stop())
  const handle = (_request, response) =>
    response.writeHead(200, { 'cache-control': 'max-age=3600' }).end('page')
  const origin = await startOrigin(t, { handle })
  const server = await serveWithAdmin(t, ['--upstream', origin.url, '--workers', '2', '--redis', redis.url])
  const { pid } = server.child
  const workers = () =>
    readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').trim().split(' ').map(Number)
  const overview = async () => JSON.parse((await server.admin('/overview')).body)
  const { page, problems, shows } = await openPage(
    t,
    { base: server.adminUrl },
    { path: '/', password: TOKEN },
  )
  const keyvShows = (text) => shows('#providers li', new RegExp(`^keyv.*${text}`))

  // Each request has a connection of its own, and the workers take those in turn.
  let requests = 0
  const visit = async (path) => {
    requests++
    return (await request(server.url, path)).headers['cache-status']
  }
  const paths = Array.from({ length: 20 }, (_, at) => `/${at < 5 ? 'old' : 'new'}/${at}`)
  for (const path of paths) await visit(path)
  for (const path of paths) for (let hits = 0; hits < 2; ) if ((await visit(path)).includes('hit')) hits++
  const showsRequests = () => shows('#requests .figure', ` ${requests} in the last`)
  await showsRequests()

  await t.test('counts', async (t) => {
    await keyvShows('B20 entries.*estimate')
    await page.click('#search button')
    await shows('#entries-note', '40 entries')
    const rows = await page.$$eval('#entry-rows tr', (all) =>
      all.map(({ cells }) => cells[0].textContent + cells[1].textContent),
    )
    t.equal(new Set(rows).size, 40, 'one row for each entry and provider')

    await page.selectOption('#purge-by', 'prefix')
    await page.fill('#purge-value', '/old/')
    await page.click('#purge button')
    await page.click('#confirm-yes')
    await keyvShows('B15 entries')
    // Only the worker that takes a write purges Redis, whichever stored the entry.
    for (const path of ['/new/5', '/new/7', '/new/6']) await request(server.url, path, { method: 'POST' })
    await keyvShows('B12 entries')
    requests = (await overview()).steps.reduce(
      (sum, step) => sum + step.cached + step.missed + step.bypassed,
      0,
    )
  })

  await t.test('an outage and a recovery', async (t) => {
    await shows('#providers', 'The cluster is connected')
    await redis.stop()
    await shows('#providers', /mem is out of use.*keyv is suspended.*The cluster cannot be reached$/)
    t.equal(await page.innerText('#connection'), 'Degraded')
    t.strictSame(await accessibilityFaults(page), [])

    redis = await startRedis({ port: redis.port })
    await shows('#connection', 'Live')
    t.notMatch(await page.innerText('#providers'), /suspended|out of use|cannot/)
    await keyvShows('B0 entries')
    await until(() => /'keyv' answers again/.test(server.stderr) && /back in its cluster/.test(server.stderr))
  })

  await t.test('a worker that hangs, one that is replaced, and a reload', async (t) => {
    const [frozen] = workers()
    process.kill(frozen, 'SIGSTOP')
    try {
      await shows('#trouble', '1 of 2 processes is not answering')
      t.match(await page.innerText('#requests .figure'), ` ${requests} in the last`)
    } finally {
      process.kill(frozen, 'SIGKILL')
    }
    await shows('#connection', 'Live')
    await visit('/after-the-kill')
    await showsRequests()

    const { startedAtMs } = await overview()
    await reload(server)
    await visit('/after-the-reload')
    await showsRequests()
    t.equal((await overview()).startedAtMs, startedAtMs)
  })
  t.strictSame(problems, [])
})

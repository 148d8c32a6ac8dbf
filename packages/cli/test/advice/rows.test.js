import t from 'tap'
import { serveWithAdmin } from '../support/command.js'
import { send, startOrigin } from '../support/http.js'

t.test(
  "the command's rows are patterns of paths, with advice in its own terms, from every worker",
  async (t) => {
    const handle = ({ url }, response) =>
      response.writeHead(200, url.startsWith('/account') ? { 'cache-control': 'private' } : {}).end('page')
    const origin = await startOrigin(t, { handle })
    const server = await serveWithAdmin(t, ['--upstream', origin.url, '--workers', '2', '--quiet'])
    const overview = async () => JSON.parse((await server.admin('/overview')).body)
    t.match((await overview()).coverageCheck, '`--listen`')

    for (const id of [1, 2, 3, 4]) await send(server.url, `/products/${id}?token=SECRET`)
    for (const name of ['a.css', 'b.css', 'c.css']) await send(server.url, `/static/${name}`)
    await send(server.url, '/account/orders')
    const { routes } = await overview()
    t.match(routes, [
      { name: '/products/:id', misses: 4, reasons: [{ count: 4, advice: '`--ttl 60`' }] },
      { name: '/static/*.css', misses: 3 },
      { name: '/account/orders', reasons: [{ reason: 'private', advice: 'Have the upstream send' }] },
    ])
    t.notMatch(JSON.stringify(routes), 'SECRET')
  },
)

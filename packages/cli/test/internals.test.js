/** What `serve` does when something that it relies on, and that nobody promises, has changed. */

import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { Agent } from 'node:http'
import { connect } from 'node:net'
import path from 'node:path'
import Fastify from 'fastify'
import t from 'tap'
import { readHttpdConfig } from '../dist/index.js'
import httpdRoutes from '../dist/routes.js'
import { reload, serve, until } from './support/command.js'
import { configFile } from './support/config.js'
import { send } from './support/http.js'

t.jobs = 2

const serveWith = (t, change, config) =>
  serve(t, ['--config', config], {
    nodeFlags: ['--require', path.join(import.meta.dirname, 'support/break-internal.cjs')],
    env: { BREAK_INTERNAL: change },
  })

const EDITS = 'DocumentRoot .\nRequestHeader unset X-Admin'

for (const [change, text, message] of [
  ['request-event', 'DocumentRoot .', /a reload could leave old access rules in force/],
  ['copied-lines', EDITS, /headers cannot be edited/],
  ['copied-http2-headers', EDITS, /headers cannot be edited/],
  ['unescaped-names', 'DocumentRoot .', /unescapes the name/],
]) {
  t.test(`start-up stops: ${change}`, (t) => t.rejects(serveWith(t, change, configFile(text)), { message }))
}

t.test('without the limit on headers, it warns, and still cuts off a silent client', async (t) => {
  const server = await serveWith(t, 'listening-event', configFile('Timeout 1\nDocumentRoot .'))
  const socket = connect(new URL(server.url).port, '127.0.0.1')
  socket.write('GET / HTTP/1.1\r\nHo')
  await once(socket.resume(), 'close')
  t.match(server.stderr, 'only a client that goes silent is cut off')
})

t.test('if a connection cannot be told to close, the current rules still answer on it', async (t) => {
  const config = configFile('Redirect / /old/\nDocumentRoot .')
  const server = await serveWith(t, 'keep-alive', config)
  const agent = new Agent({ keepAlive: true })
  t.teardown(() => agent.destroy())
  const headersOfNext = async () => (await send(server.url, '/a', { agent })).headers
  t.match(await headersOfNext(), { location: '/old/a' })
  writeFileSync(config, 'Redirect / /new/\nDocumentRoot .')
  await reload(server)
  for (const _ of [1, 2]) t.match(await headersOfNext(), { location: '/new/a', connection: 'keep-alive' })
  server.child.kill('SIGTERM')
  t.equal((await server.ended).status, 0)
  t.notMatch(server.stderr, 'warning')
})

t.test("RequestHeader leaves every one of Node's views of the headers readable and alike", async (t) => {
  const { hosts } = readHttpdConfig(configFile(`${EDITS}\nRequestHeader set X-Role guest`))
  const app = Fastify()
  t.teardown(() => app.close())
  await app.register(httpdRoutes, { hosts })
  app.addHook('onRequest', async (request, reply) => reply.send({ ...request.raw.headersDistinct }))
  const url = await app.listen({ host: '127.0.0.1', port: 0 })
  const seen = JSON.parse((await send(url, '/a', { headers: { 'x-admin': '1', 'x-role': 'admin' } })).body)
  t.strictSame([seen['x-admin'], seen['x-role']], [undefined, ['guest']])
})

t.test('a heap that is too small for --size is named at start-up', async (t) => {
  const flags = ['--config', configFile('DocumentRoot .'), '--size', '256mb']
  const server = await serve(t, flags, { nodeFlags: ['--max-old-space-size=48'] })
  await until(() => server.stderr !== '')
  t.match(server.stderr, /warning: .* 256 MB .* 48 MB/)
})

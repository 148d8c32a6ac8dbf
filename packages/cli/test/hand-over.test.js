/** How `serve --workers` passes connections to workers that stall, die or stop. */

import { once } from 'node:events'
import { readdirSync, readFileSync, readlinkSync } from 'node:fs'
import { connect } from 'node:net'
import t from 'tap'
import { childrenOf, serve, until } from './support/command.js'
import { directoryWith } from './support/config.js'
import { send, startOrigin } from './support/http.js'
import { makeCertificate, withOpenssl } from './support/tls.js'

t.jobs = 2

const REQUEST = 'GET /a HTTP/1.1\r\nHost: a\r\nConnection: close\r\n\r\n'

/** How many of the connections to the server's port the supervisor has a descriptor of. */
function heldBySupervisor({ child, url }) {
  const port = Number(new URL(url).port)
  const rows = readFileSync('/proc/net/tcp', 'utf8')
    .split('\n')
    .slice(1, -1)
    .map((line) => line.trim().split(/\s+/))
  const isListening = (state) => state === '0A'
  const connections = rows
    .filter(([, local, , state]) => Number.parseInt(local.split(':')[1], 16) === port && !isListening(state))
    .map((row) => `socket:[${row[9]}]`)
  return socketsOf(child.pid).filter((socket) => connections.includes(socket)).length
}

function socketsOf(pid) {
  return readdirSync(`/proc/${pid}/fd`).flatMap((fd) => {
    try {
      return [readlinkSync(`/proc/${pid}/fd/${fd}`)].filter((target) => target.startsWith('socket:'))
    } catch {
      return []
    }
  })
}

/** `text` resolves to all that came before the connection ended, however it did. */
function ask({ url }) {
  let text = ''
  const socket = connect(new URL(url).port, '127.0.0.1').on('error', () => {})
  socket.on('data', (chunk) => {
    text += chunk
  })
  socket.write(REQUEST)
  return { socket, text: new Promise((resolve) => socket.once('close', () => resolve(text))) }
}

async function start(t, count, ...flags) {
  const origin = await startOrigin(t)
  const server = await serve(t, ['--upstream', origin.url, '--workers', `${count}`, ...flags])
  return { server, workers: childrenOf(server) }
}

/** Stops the worker until the test continues or kills it. */
async function freeze(t, pid) {
  process.kill(pid, 'SIGSTOP')
  const isFrozen = () => /\) T /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  await until(isFrozen)
  t.teardown(() => {
    try {
      process.kill(pid, 'SIGCONT')
    } catch {}
  })
}

t.test('a connection ends if its worker is killed during the hand-over, and nothing leaks', async (t) => {
  const { server, workers } = await start(t, 2)
  const before = socketsOf(server.child.pid).length
  await freeze(t, workers[0])
  const texts = []
  const clients = Array.from({ length: 4 }, () => ask(server).text.then((text) => texts.push(text)))
  await until(() => texts.length === 3)
  process.kill(workers[0], 'SIGKILL')
  await Promise.all(clients)
  t.strictSame(
    texts.map((text) => text.slice(0, 12)),
    ['HTTP/1.1 200', 'HTTP/1.1 200', 'HTTP/1.1 200', ''],
  )
  await until(() => childrenOf(server).filter((pid) => pid !== workers[0]).length === 2)
  await until(() => socketsOf(server.child.pid).length === before)
})

t.test('a worker that only stalls still answers its connection, and then gets others', async (t) => {
  const { server, workers } = await start(t, 1)
  await freeze(t, workers[0])
  const { text } = ask(server)
  await until(() => heldBySupervisor(server) === 1)
  await until(() => heldBySupervisor(server) === 0)
  process.kill(workers[0], 'SIGCONT')
  t.match(await text, /^HTTP\/1.1 200/)
  t.equal((await send(server.url, '/b')).status, 200)
})

t.test('the port stays open while the only worker is replaced', async (t) => {
  const { server, workers } = await start(t, 1)
  process.kill(workers[0], 'SIGKILL')
  await until(() => server.stderr.includes('ended with SIGKILL'))
  await t.resolves(once(ask(server).socket, 'connect'))
  await until(async () => (await ask(server).text).startsWith('HTTP/1.1 200'))
})

t.test('a worker that is stopping leaves new connections to the others', async (t) => {
  const held = []
  const handle = (request, response) => (request.url === '/a' ? response.end() : held.push(response))
  const origin = await startOrigin(t, { handle })
  const server = await serve(t, ['--upstream', origin.url, '--workers', '2'])
  // One after another, so that each worker has a request to finish, and an idle connection to close when it stops.
  const [slow, idle] = [[], []]
  for (const count of [1, 2]) {
    slow.push(send(server.url, `/slow/${count}`))
    await until(() => held.length === count)
  }
  while (idle.length < 4) {
    const socket = connect(new URL(server.url).port, '127.0.0.1').on('error', () => {})
    t.teardown(() => socket.destroy())
    socket.write('GET /a HTTP/1.1\r\nHost: a\r\n\r\n')
    await once(socket, 'data')
    idle.push(socket)
  }
  process.kill(childrenOf(server)[0], 'SIGTERM')
  await until(() => idle.some((socket) => socket.destroyed))
  for (let count = 0; count < 4; count++) t.equal((await send(server.url, '/a')).status, 200)
  for (const response of held) response.end('late')
  for (const response of slow) t.equal((await response).body, 'late')
})

t.test('a worker takes TLS connections', withOpenssl, async (t) => {
  const { cert, key, ca } = makeCertificate(directoryWith(), 'a.example')
  const { server } = await start(t, 1, '--tls-cert', cert, '--tls-key', key)
  t.equal((await send(server.url, '/a', { ca, servername: 'a.example' })).body, 'origin /a')
})

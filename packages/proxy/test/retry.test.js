import t from 'tap'
import { Agent } from 'undici'
import {
  barrier,
  HTTP1_CLIENTS,
  startProxy,
  startScriptedUpstream,
  startUpstream,
} from './support/servers.js'

const OK = 'HTTP/1.1 200 OK\r\nConnection: keep-alive\r\nContent-Length: 2\r\n\r\nok'
const ENDINGS = { close: (socket) => socket.end(), reset: (socket) => socket.resetAndDestroy() }

/** A proxy with one idle connection, to an upstream that meets any second request on a connection with `fail`. */
async function withIdleConnection(t, replyFrom, fail) {
  const upstream = await startScriptedUpstream(t, (socket, line, count) =>
    count === 1 ? socket.write(line.startsWith('HEAD') ? OK.slice(0, -2) : OK) : fail(socket),
  )
  const proxy = await startProxy(t, { upstream: upstream.url, replyFrom })
  await proxy.send('/first')
  upstream.lines.length = 0
  return { upstream, proxy }
}

for (const [client, replyFrom] of Object.entries(HTTP1_CLIENTS)) {
  t.test(`${client}: a bodiless idempotent request is sent again if a reused connection ends`, async (t) => {
    for (const [ending, fail] of Object.entries(ENDINGS)) {
      for (const method of ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE']) {
        const { upstream, proxy } = await withIdleConnection(t, replyFrom, fail)
        const { status } = await proxy.send('/x', { method })
        t.same([status, upstream.lines], [200, [`${method} /x`, `${method} /x`]], `${method}, ${ending}`)
      }
    }
  })

  t.test(`${client}: a request that may have had an effect is sent once`, async (t) => {
    for (const init of [
      { method: 'POST' },
      { method: 'PATCH' },
      { method: 'LOCK' },
      { method: 'POST', body: 'x' },
      { method: 'PUT', body: 'x' },
    ]) {
      const { upstream, proxy } = await withIdleConnection(t, replyFrom, ENDINGS.close)
      t.same([(await proxy.send('/x', init)).status, upstream.lines.length], [502, 1], JSON.stringify(init))
    }
  })

  t.test(`${client}: after any byte of response, a request is not sent again`, async (t) => {
    for (const text of ['H', 'HTTP/1.1 200 OK\r\n', 'HTTP/1.1 103 Early Hints\r\n\r\n', OK.slice(0, -2)]) {
      const { upstream, proxy } = await withIdleConnection(t, replyFrom, (socket) => socket.end(text))
      t.same([(await proxy.send('/x')).status, upstream.lines.length], [502, 1], JSON.stringify(text))
    }
  })

  t.test(`${client}: nor after a timeout`, async (t) => {
    const upstream = await startScriptedUpstream(
      t,
      (socket, line) => line === 'GET /first' && socket.write(OK),
    )
    const proxy = await startProxy(t, { upstream: upstream.url, replyFrom, timeout: 0.5 })
    await proxy.send('/first')
    t.same([(await proxy.send('/x')).status, upstream.lines], [504, ['GET /first', 'GET /x']])
  })

  t.test(`${client}: there is one resend, and none after a new connection has failed`, async (t) => {
    const upstream = await startScriptedUpstream(t, (socket, line) =>
      line === 'GET /ok' ? socket.write(OK) : socket.end(),
    )
    const proxy = await startProxy(t, { upstream: upstream.url, replyFrom })
    const statuses = []
    for (const path of ['/new', '/ok', '/reused']) statuses.push((await proxy.send(path)).status)
    t.same(statuses, [502, 200, 502])
    t.same(upstream.lines, ['GET /new', 'GET /ok', 'GET /reused', 'GET /reused'])
  })

  t.test(`${client}: the resend avoids the other idle connections`, async (t) => {
    const allOpen = barrier()
    const upstream = await startScriptedUpstream(t, (socket, _, count) => {
      if (upstream.lines.length === 5) allOpen.open()
      if (count > 1) socket.end()
      else allOpen.then(() => socket.write(OK))
    })
    const proxy = await startProxy(t, { upstream: upstream.url, replyFrom })
    await Promise.all(Array.from({ length: 5 }, () => proxy.send('/first')))
    t.same([(await proxy.send('/x')).status, upstream.lines.length], [200, 7])
  })
}

t.test("a dispatcher of the app's that has only request() gets the resend too", async (t) => {
  const agent = new Agent()
  t.teardown(() => agent.destroy())
  const undici = { request: (options, callback) => agent.request(options, callback) }
  const { upstream, proxy } = await withIdleConnection(t, { undici }, ENDINGS.close)
  t.same([(await proxy.send('/x')).text, upstream.lines.length], ['ok', 2])
  t.same([(await proxy.send('/x', { method: 'POST' })).status, upstream.lines.length], [502, 3])
})

t.test('a 503 is passed on, unless replyFrom.retryMethods asks reply-from to retry', async (t) => {
  for (const [replyFrom, expected] of [
    [{}, [503, 'busy', 1]],
    [{ retryMethods: ['GET'] }, [200, 'ok', 3]],
  ]) {
    const upstream = await startUpstream(t, (_, response) =>
      upstream.requests.length < 3
        ? response.writeHead(503, { 'retry-after': 1 }).end('busy')
        : response.end('ok'),
    )
    const { status, text } = await (await startProxy(t, { upstream: upstream.url, replyFrom })).send('/')
    t.same([status, text, upstream.requests.length], expected)
  }
})

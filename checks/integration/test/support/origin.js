import { once } from 'node:events'
import http from 'node:http'

/** A plain HTTP server on loopback that counts its calls and its open responses. */
export async function startOrigin(t, handler) {
  const server = http.createServer((request, response) => {
    origin.calls++
    origin.open++
    response.on('close', () => origin.open--)
    handler(request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = {
    calls: 0,
    open: 0,
    url: `http://127.0.0.1:${server.address().port}`,
    stop: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  }
  t.teardown(origin.stop)
  return origin
}

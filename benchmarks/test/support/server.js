import { once } from 'node:events'
import { createServer } from 'node:http'
import { bodyOf } from '../../dist/bodies.js'

/**
 * A stand-in for a cache of 1 KiB bodies. `behave` gets the request and whether its URL was seen before,
 * and may override `status`, `headers`, `body` and `isHit`.
 */
export async function startServer(t, behave = () => ({})) {
  const requests = []
  const seen = new Set()
  let originCalls = 0
  const server = createServer((request, response) => {
    const isRepeat = seen.has(request.url)
    seen.add(request.url)
    requests.push([request.url, ...request.rawHeaders].join('\n'))
    const {
      status = 200,
      headers,
      body = bodyOf(request.url, 1024),
      isHit = isRepeat,
    } = behave(request, isRepeat) ?? {}
    if (!isHit) originCalls++
    response.writeHead(status, { ...headers, 'content-length': body.length }).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => server.close().closeAllConnections())
  return { port: server.address().port, requests, counts: async () => ({ originCalls }) }
}

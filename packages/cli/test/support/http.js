import { once } from 'node:events'
import http from 'node:http'
import https from 'node:https'

/** By default it answers `<name> <url>` with a lifetime of a minute. */
export async function startOrigin(t, { name = 'origin', handle } = {}) {
  const requests = []
  const server = http.createServer((request, response) => {
    requests.push(request)
    if (handle) return handle(request, response)
    response.setHeader('cache-control', 'max-age=600').end(`${name} ${request.url}`)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => {
    server.close()
    server.closeAllConnections()
  })
  return { url: `http://127.0.0.1:${server.address().port}`, requests, server }
}

/** Resolves at the response's headers. The path is sent as it is. */
export function open(base, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const client = base.startsWith('https:') ? https : http
    client
      .request(base, { path, agent: false, ...options }, resolve)
      .on('error', reject)
      .end(body)
  })
}

export async function send(base, path, options) {
  const response = await open(base, path, options)
  const body = Buffer.concat(await response.toArray()).toString()
  return {
    status: response.statusCode,
    headers: response.headers,
    body,
    cache: response.headers['cache-status'],
  }
}

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => http.createServer().listen(0, '127.0.0.1'))
  await Promise.all(servers.map((server) => once(server, 'listening')))
  const ports = servers.map((server) => server.address().port)
  await Promise.all(servers.map((server) => once(server.close(), 'close')))
  return ports
}

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import http from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url))

/** Runs the example until it has printed its tour or has ended. `temp` is its temporary directory. */
export async function startExample(t, env = {}) {
  const temp = mkdtempSync(join(tmpdir(), 'modcache-test-'))
  const child = spawn(process.execPath, [MAIN], { env: { PORT: '0', TMPDIR: temp, ...env } })
  const ended = once(child, 'close').then(([code]) => code)
  t.teardown(async () => {
    child.kill()
    await ended
    rmSync(temp, { recursive: true })
  })
  let output = ''
  await new Promise((resolve) => {
    ended.then(resolve)
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk
        if (output.includes('Ctrl-C')) resolve()
      })
    }
  })
  return { child, ended, output, temp, base: /example on (\S+),/.exec(output)?.[1] }
}

export async function request(url, method = 'GET') {
  const [response] = await once(http.request(url, { method }).end(), 'response')
  const body = Buffer.concat(await response.toArray())
  return { status: response.statusCode, cacheStatus: response.headers['cache-status'], body }
}

/** A server on a free loopback port, until the test ends. */
export async function startServer(t, handler) {
  const server = http.createServer(handler).listen(0, '127.0.0.1')
  t.teardown(() => server.close().closeAllConnections())
  await once(server, 'listening')
  const { port } = server.address()
  return { server, port, url: `http://127.0.0.1:${port}` }
}

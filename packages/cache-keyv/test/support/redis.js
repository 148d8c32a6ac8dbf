import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtemp, rm } from 'node:fs/promises'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0

/** The `skip` option of a test that needs Redis. Where tools are required, their absence is a failure. */
export function skipWithoutRedis() {
  if (hasRedis) return false
  const notice = 'redis-server is not installed'
  if (process.env.MODCACHE_REQUIRE_TOOLS) throw new Error(`${notice}, and MODCACHE_REQUIRE_TOOLS is set`)
  console.error(`SKIPPED: ${notice}`)
  return notice
}

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

/**
 * Starts a redis-server of its own on loopback, which saves nothing unless it is told to SAVE.
 * @param {{ port?: number, args?: string[] }} [options]
 * @returns {Promise<{ url: string, port: number, pid: number, stop(): Promise<void> }>}
 */
export async function startRedis({ port, args = [] } = {}) {
  for (let attempt = 1; ; attempt++) {
    try {
      return await launch(port ?? (await freePort()), args)
    } catch (error) {
      // Another program can take a free port before Redis binds it.
      if (attempt === 3) throw error
    }
  }
}

async function launch(port, args) {
  const dir = await mkdtemp(join(tmpdir(), 'modcache-redis-'))
  const settings = ['--bind', '127.0.0.1', '--port', String(port), '--dir', dir, '--save', '', ...args]
  const child = spawn('redis-server', settings, { stdio: ['ignore', 'pipe', 'inherit'] })
  const kill = () => child.kill('SIGKILL')
  process.once('exit', kill)
  const ended = new Promise((resolve) => child.once('close', resolve).once('error', resolve)).then(() => {
    process.off('exit', kill)
    return rm(dir, { recursive: true, force: true })
  })
  await new Promise((resolve, reject) => {
    let log = ''
    child.stdout.on('data', (chunk) => {
      log += chunk
      if (log.includes('Ready to accept connections')) resolve()
    })
    ended.then(() => reject(new Error(`redis-server ended before it was ready:\n${log}`)))
  })
  const stop = () => {
    kill()
    return ended
  }
  return { url: `redis://127.0.0.1:${port}`, port, pid: child.pid, stop }
}

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { send } from './http.js'

export const BIN = path.join(import.meta.dirname, '..', '..', 'bin', 'modcache.js')

const running = new Set()
// A test that times out runs no teardown.
process.on('exit', () => {
  for (const child of running) child.kill(child.spawnargs.includes(process.execPath) ? 'SIGKILL' : 'SIGTERM')
})

/** A child process whose output so far can be read and waited for. */
export function start(program, args, { env, ...options } = {}) {
  // tap puts its loaders into any child's NODE_OPTIONS, and they would slow every start.
  const child = spawn('env', ['NODE_OPTIONS=', program, ...args], {
    env: { ...process.env, ...env },
    ...options,
  })
  running.add(child.once('exit', () => running.delete(child)))
  const started = { child, stdout: '', stderr: '', status: undefined }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      started[name] += text
    })
  }
  started.ended = once(child, 'close').then(([status, signal]) =>
    Object.assign(started, { status: status ?? signal }),
  )
  started.printed = async (pattern) => {
    await until(() => pattern.test(started.stdout) || started.status !== undefined)
    if (!pattern.test(started.stdout))
      throw new Error(`never printed ${pattern}:\n${started.stdout}${started.stderr}`)
    return pattern.exec(started.stdout)
  }
  return started
}

export function modcache(args, options) {
  return start(process.execPath, [BIN, ...args], options).ended
}

/** `modcache serve` on a free port, unless `listen` is false. */
export async function serve(t, args, { listen = true, nodeFlags = [], ...options } = {}) {
  const server = start(
    process.execPath,
    [...nodeFlags, BIN, 'serve', ...args, ...(listen ? ['--listen', '127.0.0.1:0'] : [])],
    options,
  )
  t.teardown(() => {
    server.child.kill('SIGKILL')
    return server.ended
  })
  // It is on standard error if standard output is a log for programs.
  const urlAfter = (words) => new RegExp(`${words} (\\S+)\n`).exec(server.stdout + server.stderr)?.[1]
  await until(() => urlAfter('listening on') !== undefined || server.status !== undefined)
  if (server.status !== undefined) throw new Error(`it did not start:\n${server.stderr}`)
  return Object.assign(server, { url: urlAfter('listening on'), adminUrl: urlAfter('admin on') })
}

/** The process ids of a server's workers. */
export function childrenOf({ child }) {
  return (
    readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8').match(/\d+/g)?.map(Number) ?? []
  )
}

export const TOKEN = 'a token for the tests'

export async function serveWithAdmin(t, args) {
  const server = await serve(t, [...args, '--admin', '127.0.0.1:0'], { env: { MODCACHE_ADMIN_TOKEN: TOKEN } })
  server.admin = (route) => send(server.adminUrl, route, { headers: { authorization: `Bearer ${TOKEN}` } })
  return server
}

export async function until(condition, timeoutMs = 60_000) {
  const deadline = performance.now() + timeoutMs
  while (!(await condition())) {
    if (performance.now() > deadline) throw new Error(`still not true: ${condition}`)
    await new Promise((resolve) => setTimeout(resolve, 10))
  }
}

/** tap options that skip a test whose tool is missing, unless MODCACHE_REQUIRE_TOOLS makes that a failure. */
export function needs(tool, isPresent) {
  return isPresent || process.env.MODCACHE_REQUIRE_TOOLS ? {} : { skip: `${tool} is not installed` }
}

export const countOf = (text, word) => text.split(word).length - 1

/** Resolves once the server has said whether it reloaded. */
export async function reload(server, signal = 'SIGHUP') {
  const outcomes = () => countOf(server.stdout + server.stderr, 'reloaded')
  const before = outcomes()
  server.child.kill(signal)
  await until(() => outcomes() > before)
}

/** Real upstream processes that reload or die while requests keep coming. */

import { fork, spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import http from 'node:http'
import { join } from 'node:path'
import t from 'tap'
import { barrier, HTTP1_CLIENTS, refusingUpstream, startProxy } from './support/servers.js'

const nginx = ['nginx', '/usr/sbin/nginx'].find((command) => spawnSync(command, ['-v']).status === 0)
const needsNginx = { skip: !nginx && !process.env.MODCACHE_REQUIRE_TOOLS && 'nginx is not installed' }

/** Sixteen clients that ask without pause. Each upstream process answers with its id. */
function startTraffic(t, proxy) {
  const agent = new http.Agent({ keepAlive: true })
  const failures = []
  const answers = new Map()
  let progress = barrier()
  let isStopped = false
  const clients = Array.from({ length: 16 }, async () => {
    while (!isStopped) {
      const { status, text } = await proxy.send('/', { agent })
      if (status === 200) answers.set(text, (answers.get(text) ?? 0) + 1)
      else failures.push(`${status} ${text}`)
      progress.open()
      progress = barrier()
    }
  })
  t.teardown(() => agent.destroy())
  return {
    /** Resolves when that many processes have answered 50 requests each. */
    async servedBy(count) {
      while ([...answers.values()].filter((served) => served >= 50).length < count) await progress
    },
    async stop() {
      isStopped = true
      await Promise.all(clients)
      return failures
    },
  }
}

async function startNginx(t, url) {
  const directory = t.testdir()
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path .;`)
  const config = `daemon off; pid nginx.pid; error_log stderr notice; events {}
    http { access_log off; ${temporary.join(' ')} server { listen ${new URL(url).host}; return 200 $pid; } }`
  // Started as root, nginx would hand its temporary folders to another user.
  writeFileSync(join(directory, 'nginx.conf'), process.getuid() === 0 ? `user root; ${config}` : config)
  const child = spawn(nginx ?? 'nginx', ['-p', directory, '-c', 'nginx.conf', '-e', 'stderr'])
  const ended = once(child, 'close')
  t.teardown(() => child.kill() && ended)
  let log = ''
  await new Promise((resolve, reject) => {
    child.stderr.on('data', (chunk) => {
      log += chunk
      if (log.includes('start worker process ')) resolve()
    })
    ended.then(() => reject(new Error(`nginx ended:\n${log}`)), reject)
  })
  return child
}

async function startProcess(t, url) {
  const { hostname, port } = new URL(url)
  const options = { execArgv: [], env: {} }
  const child = fork(new URL('./support/upstream-process.js', import.meta.url), [hostname, port], options)
  t.teardown(() => child.kill('SIGKILL'))
  await once(child, 'message')
  return child
}

for (const [client, replyFrom] of Object.entries(HTTP1_CLIENTS)) {
  t.test(`${client}: no GET fails while nginx reloads ten times`, needsNginx, async (t) => {
    const { url } = await refusingUpstream(t)
    const master = await startNginx(t, url)
    const traffic = startTraffic(t, await startProxy(t, { upstream: url, replyFrom }, { cache: {} }))
    await traffic.servedBy(1)
    for (let reloads = 1; reloads <= 10; reloads++) {
      master.kill('SIGHUP')
      await traffic.servedBy(reloads + 1)
    }
    t.strictSame(await traffic.stop(), [])
  })

  t.test(`${client}: no GET fails while each of two upstreams is killed and restarted`, async (t) => {
    const upstream = [(await refusingUpstream(t)).url, (await refusingUpstream(t)).url]
    const children = await Promise.all(upstream.map((url) => startProcess(t, url)))
    const traffic = startTraffic(t, await startProxy(t, { upstream, replyFrom }, { cache: {} }))
    await traffic.servedBy(2)
    for (const [index, child] of children.entries()) {
      child.kill('SIGKILL')
      await once(child, 'exit')
      await startProcess(t, upstream[index])
      await traffic.servedBy(3 + index)
    }
    t.strictSame(await traffic.stop(), [])
  })
}

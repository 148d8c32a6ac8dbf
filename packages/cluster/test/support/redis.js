import { execFile, spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { until } from '../../../../checks/integration/test/support/app.js'
import { freePort, startRedis } from '../../../cache-keyv/test/support/redis.js'
import { startRelay } from './relay.js'

export { skipWithoutRedis } from '../../../cache-keyv/test/support/redis.js'

export async function command({ port }, ...words) {
  const { stdout } = await promisify(execFile)('redis-cli', ['-p', port, ...words].map(String))
  return stdout.trim()
}

/** A server that can be restarted, with no data, on the same port. */
export async function startServer(t, args) {
  let redis = await startRedis({ args })
  const { port, url } = redis
  t.teardown(() => redis.stop())
  return {
    port,
    url,
    stop: () => redis.stop(),
    async restart() {
      await redis.stop()
      redis = await startRedis({ port, args })
    },
  }
}

/** Three masters, which share the slots. */
export async function startRedisCluster(t) {
  const nodes = []
  for (const slots of [
    [0, 5460],
    [5461, 10922],
    [10923, 16383],
  ]) {
    const busPort = await freePort()
    const node = await startServer(t, ['--cluster-enabled', 'yes', '--cluster-port', String(busPort)])
    await command(node, 'CLUSTER', 'ADDSLOTSRANGE', ...slots)
    for (const other of nodes) await command(other, 'CLUSTER', 'MEET', '127.0.0.1', node.port, busPort)
    nodes.push(node)
  }
  for (const node of nodes)
    await until(async () => (await command(node, 'CLUSTER', 'INFO')).includes('state:ok'))
  return nodes
}

export async function masterOf(sentinel) {
  return Number((await command(sentinel, 'SENTINEL', 'GET-MASTER-ADDR-BY-NAME', 'shop')).split('\n')[1])
}

/** A master named `shop`, its replica, and one sentinel. With `hasRelay`, replication passes through `relay`. */
export async function startSentinel(t, { hasRelay = false } = {}) {
  const master = await startServer(t, ['--repl-diskless-sync-delay', '0'])
  const relay = hasRelay ? await startRelay(t, master.port) : undefined
  const replica = await startServer(t, ['--replicaof', '127.0.0.1', String((relay ?? master).port)])
  await until(async () => (await command(replica, 'INFO', 'replication')).includes('master_link_status:up'))
  const port = await freePort()
  const dir = await mkdtemp(join(tmpdir(), 'modcache-sentinel-'))
  const file = join(dir, 'sentinel.conf')
  const lines = [
    `bind 127.0.0.1\nport ${port}\ndir ${dir}`,
    `sentinel monitor shop 127.0.0.1 ${master.port} 1`,
    'sentinel down-after-milliseconds shop 1500',
    'sentinel failover-timeout shop 5000',
  ]
  await writeFile(file, `${lines.join('\n')}\n`)
  const child = spawn('redis-server', [file, '--sentinel'], { stdio: 'ignore' })
  t.teardown(() => {
    child.kill('SIGKILL')
    return rm(dir, { recursive: true, force: true, maxRetries: 3 })
  })
  const sentinel = { port, url: `redis://127.0.0.1:${port}` }
  const replicas = () => command(sentinel, 'SENTINEL', 'REPLICAS', 'shop').catch(() => '')
  await until(async () => /master-link-status\nok/.test(await replicas()))
  return { master, replica, relay, sentinel }
}

/** One address for a primary. `failOver` promotes its replica, moves the address there, and demotes the old primary. */
export async function startMovableRedis(t, args = []) {
  const old = await startServer(t, ['--repl-diskless-sync-delay', '0', ...args])
  const next = await startServer(t, ['--replicaof', '127.0.0.1', String(old.port), ...args])
  const address = await startRelay(t, old.port)
  await until(async () => (await command(next, 'INFO', 'replication')).includes('master_link_status:up'))
  async function failOver() {
    await command(old, 'SET', 'replicated', 'yes')
    await until(async () => (await command(next, 'GET', 'replicated')) === 'yes')
    await command(next, 'REPLICAOF', 'NO', 'ONE')
    address.moveTo(next.port)
    await command(old, 'REPLICAOF', '127.0.0.1', next.port)
  }
  return { url: address.url, old, next, failOver }
}

/** Creates the user of docs/many-instances.md, by the very command on that page. */
export async function addDocumentedUser(redis) {
  const page = readFileSync(new URL('../../../../docs/many-instances.md', import.meta.url), 'utf8')
  const words = /^ACL SETUSER [^`]+/m.exec(page)[0].trim().split(/\s+/)
  const reply = await command(redis, ...words)
  if (reply !== 'OK') throw new Error(reply)
  const marked = (mark) => words.filter((word) => word.startsWith(mark)).map((word) => word.slice(1))
  return { url: `redis://${words[2]}:${marked('>')}@127.0.0.1:${redis.port}`, commands: marked('+') }
}

/** The ids of the server's connections, apart from the one that asks. */
export async function connectionsOf(redis) {
  const lines = (await command(redis, 'CLIENT', 'LIST')).split('\n')
  return lines.filter((line) => !line.includes('cmd=client|list')).map((line) => line.split(' ')[0])
}

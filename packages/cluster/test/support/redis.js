import { execFile, spawn } from 'node:child_process'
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

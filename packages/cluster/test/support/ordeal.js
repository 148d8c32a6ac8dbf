/**
 * Random reads, writes and purges through separate processes, which are frozen, killed and cut off meanwhile, and
 * whose clocks disagree. A response is the version of its item. It is outdated if, before its request was sent, a purge
 * had resolved that began after a later version was written. A soft purge lets its entries stand in for an origin that is
 * slow, so a response that says it does so is judged by the hard purges alone.
 *
 * The seed fixes the choices. How they interleave is up to the machine.
 */

import { once } from 'node:events'
import { Agent, createServer } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { send, statusOf } from '../../../../checks/integration/test/support/app.js'
import { InstanceProcess } from './processes.js'
import { command } from './redis.js'
import { startRelay } from './relay.js'

const LEASE_MS = 500
const SKEWS_MS = [0, 4000, -4000]
const CLIENTS = 8
/** Past this, clients leave an instance alone. A backlog on a busy machine would keep it from renewing its lease. */
const MAX_UNANSWERED = 12
const ITEMS = 24
const GROUPS = 4

function seeded(seed) {
  let state = seed
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
  return { below, pick: (list) => list[below(list.length)] }
}

/** Every third item is soon stale, so that validations race with purges too. */
function createItems() {
  return Array.from({ length: ITEMS }, (_, index) => ({
    url: `/items/${index % 3}/${index}`,
    prefix: `/items/${index % 3}/`,
    group: `group-${index % GROUPS}`,
    maxAge: index % 3 === 0 ? 1 : 600,
    version: 1,
    oldestAllowed: 1,
    oldestStandIn: 1,
  }))
}

async function startOrigin(t, items, random) {
  const server = createServer(async (request, response) => {
    const { version, group, maxAge } = items.find(({ url }) => url === request.url)
    const etag = `"${version}"`
    await sleep(random.below(20) === 0 ? random.below(2 * LEASE_MS) : random.below(5))
    const headers = { 'cache-control': `max-age=${maxAge}`, 'cache-groups': `"${group}"`, etag }
    response.writeHead(request.headers['if-none-match'] === etag ? 304 : 200, headers).end(String(version))
  }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  t.teardown(() => void server.close().closeAllConnections())
  return `http://127.0.0.1:${server.address().port}`
}

/**
 * @param {object} setUp
 * @param {{ port: number, url: string }[]} [setUp.servers] Redis, or the nodes of a Redis Cluster. None: IPC.
 * @param {{ port: number, url: string }} [setUp.sentinel] It monitors `servers`.
 * @param {boolean} [setUp.keyv] Memory is a front of that Redis.
 * @param {(index: number) => string} [setUp.diskOf] Memory is a front of this directory.
 */
export async function runOrdeal(t, { servers = [], sentinel, keyv = false, diskOf, operations, seed }) {
  const random = seeded(seed)
  const items = createItems()
  const origin = await startOrigin(t, items, seeded(seed + 1))
  const urls = servers.map(({ url }) => url)
  const redis = sentinel ? { sentinels: [sentinel.url], master: 'shop' } : urls
  const isIpc = servers.length === 0
  const instances = await Promise.all(
    SKEWS_MS.map(async (skewMs, index) => {
      const relays = await Promise.all(servers.map(({ port }) => startRelay(t, port)))
      const instance = await InstanceProcess.start(t, {
        cluster: {
          ...(isIpc ? { ipc: true, name: `seed-${seed}` } : { redis }),
          lease: LEASE_MS / 1000,
        },
        keyv: keyv ? urls : undefined,
        disk: diskOf?.(index),
        origin,
        // Workers are on one machine.
        skewMs: isIpc ? 0 : skewMs,
        relayPorts: Object.fromEntries(servers.map(({ port }, at) => [port, relays[at].port])),
      })
      return Object.assign(instance, { relays, unanswered: 0, deaths: 0, isDead: false })
    }),
  )

  const agent = new Agent({ keepAlive: true })
  t.teardown(() => agent.destroy())
  const tally = { operations: 0, hits: 0, purges: 0, rejected: 0, faults: {}, outdated: [], failed: [] }

  /** Undefined if the instance was killed meanwhile. */
  async function ask(instance, path, method = 'GET') {
    const { deaths, isDead } = instance
    instance.unanswered++
    try {
      return await send(instance.url, path, { agent, method })
    } catch (error) {
      if (!isDead && instance.deaths === deaths) tally.failed.push(`${method} ${path}: ${error.message}`)
      return undefined
    } finally {
      instance.unanswered--
    }
  }

  async function read(instance, item) {
    const atStart = { ...item }
    const response = await ask(instance, item.url)
    if (response === undefined) return
    const oldestAllowed =
      statusOf(response).detail === 'origin-slow' ? atStart.oldestStandIn : atStart.oldestAllowed
    if (response.statusCode !== 200)
      tally.failed.push(`GET ${item.url}: ${response.statusCode} ${response.body}`)
    else if (!(Number(response.body) >= oldestAllowed)) {
      const source = `instance ${instances.indexOf(instance)}, ${response.headers['cache-status']}`
      tally.outdated.push(`${item.url}: version ${response.body}, not ${oldestAllowed} (${source})`)
    }
    if (statusOf(response).hit) tally.hits++
  }

  async function purge(instance, order) {
    const response = await ask(instance, `/purge?order=${encodeURIComponent(JSON.stringify(order))}`)
    return response?.statusCode === 200
  }

  /** An unsafe request is answered whether or not its invalidation held, so the instance is asked. */
  async function put(instance, { url }) {
    const before = await ask(instance, '/state')
    const response = await ask(instance, url, 'PUT')
    if (response && response.statusCode !== 200) tally.failed.push(`PUT ${url}: ${response.statusCode}`)
    return Boolean(before && response) && before.body === (await ask(instance, '/state'))?.body
  }

  async function write(instance, item) {
    const [isCovered, act, kind = 'hard'] = random.pick([
      [(other) => other === item, () => put(instance, item)],
      [(other) => other === item, () => put(instance, item)],
      [(other) => other === item, () => purge(instance, { target: { url: item.url } })],
      [(other) => other === item, () => purge(instance, { target: { url: item.url }, soft: true }), 'soft'],
      [({ group }) => group === item.group, () => purge(instance, { target: { group: item.group } })],
      random.below(4) > 0
        ? [({ prefix }) => prefix === item.prefix, () => purge(instance, { target: { prefix: item.prefix } })]
        : [() => true, () => purge(instance, {})],
    ])
    const written = items.filter(isCovered).map((covered) => [covered, ++covered.version])
    if (!(await act())) return void tally.rejected++
    tally.purges++
    for (const [covered, version] of written) {
      covered.oldestAllowed = Math.max(covered.oldestAllowed, version)
      if (kind === 'hard') covered.oldestStandIn = Math.max(covered.oldestStandIn, version)
    }
    // Not awaited: a frozen instance finds this request waiting when it wakes.
    for (const other of instances) track(read(other, item))
  }

  const underWay = new Set()
  function track(promise) {
    underWay.add(promise)
    promise.then(() => underWay.delete(promise))
    return promise
  }

  const faults = faultsFor(servers, sentinel)
  const names = Object.keys(faults)
  let faultCount = 0
  // Only a hit can be outdated, so a run with few of them would prove little.
  const isOver = () =>
    tally.operations >= operations && tally.hits >= operations / 4 && faultCount > names.length

  async function client() {
    while (!isOver()) {
      await sleep(2)
      const instance = random.pick(instances)
      if (instance.isDead || instance.unanswered >= MAX_UNANSWERED) continue
      tally.operations++
      const operation = track((random.below(16) === 0 ? write : read)(instance, random.pick(items)))
      // A client that waited for a frozen instance would leave the others in peace.
      await Promise.race([operation, sleep(LEASE_MS / 3)])
    }
  }

  /** Each kind once, and then at random. */
  async function saboteur() {
    const choice = seeded(seed + 2)
    while (!isOver()) {
      await sleep(LEASE_MS + choice.below(LEASE_MS))
      const name = names[faultCount] ?? choice.pick(names)
      const lengthMs = faultCount < names.length ? 2 * LEASE_MS : choice.below(3 * LEASE_MS)
      await faults[name](choice.pick(instances), () => sleep(lengthMs))
      tally.faults[name] = (tally.faults[name] ?? 0) + 1
      faultCount++
    }
  }

  await Promise.all([saboteur(), ...Array.from({ length: CLIENTS }, client)])
  while (underWay.size > 0) await Promise.all(underWay)
  for (const instance of instances) if (instance.hasCrashed) tally.failed.push('an instance crashed')
  await Promise.all(instances.map((instance) => instance.kill()))
  return tally
}

function faultsFor(servers, sentinel) {
  const cut = (how) => async (instance, wait) => {
    for (const relay of instance.relays) relay[how]()
    await wait()
    for (const relay of instance.relays) relay.mend()
  }
  return {
    async frozen(instance, wait) {
      instance.freeze()
      await wait()
      instance.thaw()
    },
    async killed(instance) {
      instance.isDead = true
      instance.deaths++
      await instance.kill()
      await instance.launch()
      instance.isDead = false
    },
    ...(servers.length > 0 && { delayed: cut('hold'), refused: cut('refuse') }),
    ...(servers.length === 1 && { redisRestarted: () => servers[0].restart() }),
    // The sentinel declines while the old master is not yet a replica.
    ...(sentinel && {
      async failover(_instance, wait) {
        await command(sentinel, 'SENTINEL', 'FAILOVER', 'shop')
        await wait()
        await wait()
      },
    }),
  }
}

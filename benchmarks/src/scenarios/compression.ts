/** Origin calls and bytes sent, when clients that accept different codings ask for the same files. */

import { readFileSync } from 'node:fs'
import type { AddressInfo } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import compress from '@fastify/compress'
import Fastify from 'fastify'
import { KIB, textOf } from '../bodies.js'
import { compressingProxy, memProxy } from '../contenders/fastify.js'
import { gzippingVarnish } from '../contenders/peers.js'
import type { Gateway } from '../contenders/types.js'
import { ask } from '../load/ask.js'
import { isCodingOf } from '../load/codings.js'
import { whole } from '../report/text.js'
import { scratchDirectory } from '../system/children.js'
import { LOOPBACK } from '../system/ports.js'
import { blaming } from './stage.js'
import type { Findings, Run, Scenario, Verdict } from './types.js'

/** For a cache to finish what it compresses in the background. */
const PAUSE_MS = 1000

const ofFastify = (path: string): Buffer =>
  readFileSync(new URL(path, import.meta.resolve('fastify/package.json')))

const FILES = [
  { path: '/files/manual.txt', type: 'text/plain', body: ofFastify('docs/Reference/Server.md') },
  { path: '/files/script.js', type: 'text/javascript', body: ofFastify('fastify.js') },
  { path: '/files/orders.json', type: 'application/json', body: textOf(64 * KIB) },
]

/** The browsers come first, so they are the ones that find the cache cold. */
const CLIENTS: readonly { readonly accepts?: string; readonly isBrowser?: true }[] = [
  { accepts: 'gzip, deflate, br, zstd', isBrowser: true },
  { accepts: 'gzip, deflate, br', isBrowser: true },
  { accepts: 'gzip, deflate', isBrowser: true },
  { accepts: 'gzip' },
  { accepts: 'gzip, compress, deflate, br' },
  { accepts: 'gzip;q=1.0,deflate;q=0.6,identity;q=0.3' },
  { accepts: 'identity' },
  {},
]

interface Cost {
  readonly calls: number
  readonly fromOrigin: number
  readonly toBrowsersCold: number
  readonly toBrowsersWarm: number
}

/** Every client asks for every file. Resolves to the bytes of the bodies that the browsers got. */
async function pass(port: number): Promise<number> {
  let bytes = 0
  for (const { accepts, isBrowser } of CLIENTS) {
    for (const { path, body } of FILES) {
      const answer = await ask(port, { path, headers: accepts ? { 'accept-encoding': accepts } : {} })
      const coding = answer.headers['content-encoding']
      const wrong = (what: string): Error =>
        new Error(`GET ${path}, accepting ${accepts ?? 'anything'}, ${what}`)
      if (answer.status !== 200) throw wrong(`gave status ${answer.status}`)
      if (coding && !accepts?.includes(coding)) throw wrong(`came as ${coding}`)
      if (!isCodingOf(body, answer.body, coding)) throw wrong('gave the wrong bytes')
      if (isBrowser) bytes += answer.body.length
    }
  }
  return bytes
}

async function costOf(gateway: Gateway, originCompresses: boolean, run: Run): Promise<Cost> {
  let calls = 0
  const sockets: { bytesWritten: number }[] = []
  const origin = Fastify({ forceCloseConnections: true })
  origin.server.on('connection', (socket) => sockets.push(socket))
  if (originCompresses) await origin.register(compress)
  for (const { path, type, body } of FILES) {
    origin.get(path, async (_request, reply) => {
      calls++
      return reply.type(type).header('cache-control', 'max-age=3600').send(body)
    })
  }
  await origin.listen({ host: LOOPBACK, port: 0 })
  const setting = { cores: run.cores, bodyBytes: 64 * KIB, directory: scratchDirectory('compression') }
  const cache = await gateway.startBefore((origin.server.address() as AddressInfo).port, setting)
  try {
    const toBrowsersCold = await pass(cache.port)
    await sleep(PAUSE_MS)
    const toBrowsersWarm = await pass(cache.port)
    const fromOrigin = sockets.reduce((sum, { bytesWritten }) => sum + bytesWritten, 0)
    return { calls, fromOrigin, toBrowsersCold, toBrowsersWarm }
  } finally {
    await Promise.all([cache.stop(), origin.close()])
  }
}

function verdictsOf(origin: string, ours: Cost, varnish: Cost | undefined): Verdict[] {
  const calls = {
    what: `origin calls for each file, by ${CLIENTS.length} kinds of client (origin ${origin})`,
    measured: (ours.calls / FILES.length).toFixed(1),
    range: '',
    target: 'at most 1',
    isReached: ours.calls <= FILES.length,
  }
  if (!varnish) return [calls]
  const share = ours.toBrowsersWarm / varnish.toBrowsersWarm
  const bytes = {
    what: `bytes to browsers from a warm cache / Varnish with \`do_gzip\` (origin ${origin})`,
    measured: (Math.ceil(share * 100) / 100).toFixed(2),
    range: '',
    target: 'under 1.00',
    isReached: share < 1,
  }
  return [calls, bytes]
}

async function measure(run: Run): Promise<Findings> {
  const all: readonly Gateway[] = run.isShort
    ? [compressingProxy]
    : [memProxy, compressingProxy, gzippingVarnish]
  for (const { missing } of all) if (missing) run.notice(`${missing} is not installed, so it is left out.`)
  const table = [
    ['Cache', 'Origin', 'Origin calls', 'Bytes from the origin', 'To browsers, cold', 'To browsers, warm'],
  ]
  const verdicts: Verdict[] = []
  for (const originCompresses of [true, false]) {
    const origin = originCompresses ? 'compresses' : 'does not compress'
    const costs = new Map<Gateway, Cost>()
    for (const gateway of all.filter(({ missing }) => !missing)) {
      const cost = await blaming(gateway, () => costOf(gateway, originCompresses, run))
      costs.set(gateway, cost)
      const figures = [cost.calls, cost.fromOrigin, cost.toBrowsersCold, cost.toBrowsersWarm]
      table.push([gateway.label, origin, ...figures.map(whole)])
    }
    verdicts.push(...verdictsOf(origin, costs.get(compressingProxy) as Cost, costs.get(gzippingVarnish)))
  }
  const bytes = FILES.reduce((sum, { body }) => sum + body.length, 0)
  const method =
    `${CLIENTS.length} kinds of client, of which ${CLIENTS.filter(({ isBrowser }) => isBrowser).length} are browsers, ` +
    `each ask for ${FILES.length} files of ${whole(bytes)} bytes in all. They do so once from cold, and again after ` +
    `${PAUSE_MS / 1000} s. Every body is decoded and checked.`
  return { method, table, verdicts }
}

export const compression: Scenario = {
  name: 'compression',
  title: 'Clients that accept different codings',
  measure,
}

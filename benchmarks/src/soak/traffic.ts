/** The visitors and the editors of one service. */

import { mkdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs'
import { Agent } from 'node:http'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { MIB } from '../bodies.js'
import { Random } from '../random.js'
import type { Remote } from '../system/remote.js'
import { type Ask, exchange } from './exchange.js'
import { judge } from './judge.js'
import type { Ledger } from './ledger.js'
import {
  audienceOf,
  CHANGING,
  contentOf,
  DELAY_HEADER,
  FAULT_HEADER,
  FAULTS,
  LANGUAGES,
  modifiedAt,
  RARE,
  type Resource,
  USERS,
} from './resources.js'
import type { ServiceApi } from './service.js'

const VISITORS = 24
const EDITORS = 2
const MAX_KEPT_FAULTS = 20

export function writeFiles(directory: string, changes: readonly (readonly [Resource, number])[]): void {
  for (const [resource, version] of changes) {
    if (resource.kind !== 'file') continue
    const path = join(directory, resource.path)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(`${path}.new`, contentOf(resource, version, 'anyone'))
    utimesSync(`${path}.new`, modifiedAt(version), modifiedAt(version))
    renameSync(`${path}.new`, path)
  }
}

interface Site {
  readonly service: Remote<ServiceApi>
  readonly port: number
  readonly directory: string
  readonly ledger: Ledger
}

export class Traffic {
  /** How often each thing happened that the soak is meant to cover. */
  readonly tally = {
    requests: 0,
    'client aborts': 0,
    'slow reads': 0,
    'origin failures seen': 0,
    'partial answers': 0,
    '304 answers': 0,
    'pages for one user': 0,
    purges: 0,
    'soft purges': 0,
    'invalidations by PUT': 0,
    'hits in mem': 0,
    'hits in disk': 0,
    'hits in fd': 0,
  }
  readonly faults: string[] = []
  faultCount = 0
  readonly #site: Site
  readonly #seeds: Random
  readonly #agent = new Agent({ keepAlive: true })
  /** What the clients remember, by path and audience. */
  readonly #validators = new Map<string, { etag: string; version: number }>()
  /** Where visitors crowd and editors work at the moment, so that fetches, waiters and purges meet. */
  #focus = CHANGING[0] as Resource

  constructor(site: Site, seed: number) {
    this.#site = site
    this.#seeds = new Random(seed)
  }

  async run(seconds: number): Promise<void> {
    const endMs = performance.now() + seconds * 1000
    const loops = (count: number, step: (random: Random) => Promise<void>): Promise<void>[] =>
      Array.from({ length: count }, async () => {
        const random = new Random(this.#seeds.below(2 ** 32))
        while (performance.now() < endMs && this.#site.service.child.isRunning) await step(random)
      })
    await Promise.all([
      ...loops(VISITORS, (random) => this.#visit(random)),
      ...loops(EDITORS, (random) => this.#edit(random)),
    ])
    this.#agent.destroy()
  }

  #choose(random: Random): Resource {
    const resource = random.chance(0.3) ? this.#focus : random.pick(random.chance(0.15) ? RARE : CHANGING)
    // Left at their share, the largest bodies would take nearly all of the time.
    return resource.bytes > MIB && random.chance(0.8) ? this.#choose(random) : resource
  }

  async #visit(random: Random): Promise<void> {
    const { ledger, port } = this.#site
    const resource = this.#choose(random)
    const ask = askFor(resource, random)
    const audience = audienceOf(resource, ask.headers)
    const page = `${resource.path} ${audience}`
    const held = random.chance(0.15) ? this.#validators.get(page) : undefined
    if (held) ask.headers['if-none-match'] = held.etag

    const oldest = ledger.oldest(resource)
    const received = await exchange(this.#agent, port, ask)
    const visit = { resource, ask, oldest, newest: ledger.newest(resource), held: held?.version }
    const { fault, version } = judge(visit, received)
    const { status = 0, ending, headers } = received
    if (fault) this.#report(ask, `${fault} (${status}, ${ending}, ${headers['cache-status']})`)
    if (headers.etag && version !== undefined) this.#validators.set(page, { etag: headers.etag, version })

    const { tally } = this
    tally.requests++
    if (ending === 'left') tally['client aborts']++
    if (ask.pauseMs) tally['slow reads']++
    if (ending === 'broken' || status >= 500) tally['origin failures seen']++
    if (status === 206) tally['partial answers']++
    if (status === 304) tally['304 answers']++
    if (USERS.includes(audience)) tally['pages for one user']++
    const provider = /; hit;.*detail=(mem|disk|fd)$/.exec(`${headers['cache-status']}`)?.[1]
    if (provider) tally[`hits in ${provider as 'mem' | 'disk' | 'fd'}`]++
  }

  /** Publishes new versions, then has the cache drop the old ones in one of the ways there are. */
  async #edit(random: Random): Promise<void> {
    const { ledger, service, directory, port } = this.#site
    await sleep(random.below(200))
    if (random.chance(0.3)) this.#focus = random.pick(CHANGING)
    const { path, group, kind } = random.chance(0.6) ? this.#focus : random.pick(CHANGING)
    const prefix = `${dirname(path)}/`
    const by = random.chance(0.94) ? 'url' : random.pick(['prefix', 'prefix', 'group'] as const)
    const covered = CHANGING.filter((other) => {
      if (by === 'url') return other.path === path
      // Files are in no group.
      return by === 'prefix' ? other.path.startsWith(prefix) : other.group === group && other.kind !== 'file'
    })

    const changes = covered.map((resource) => [resource, ledger.change(resource)] as const)
    writeFiles(directory, changes)
    await service.call(
      'publish',
      changes.map(([resource, version]) => [resource.path, version]),
    )

    if (by === 'url' && kind !== 'file' && random.chance(0.25)) {
      const ask = { method: 'PUT', path, headers: {} } as const
      const { status, ending } = await exchange(this.#agent, port, ask)
      if (status !== 204) return this.#report(ask, `status ${status}, ${ending}`)
      this.tally['invalidations by PUT']++
    } else {
      const soft = random.chance(0.2)
      await service.call('purge', {
        target: { url: { url: path }, prefix: { prefix }, group: { group } }[by],
        soft,
      })
      this.tally[soft ? 'soft purges' : 'purges']++
      // What is only marked stale may still be served, while it is refreshed or the origin fails.
      if (soft) return
    }
    for (const [resource, version] of changes) ledger.purgedBefore(resource, version)
  }

  #report({ method, path, ...rest }: Ask, fault: string): void {
    if (this.faultCount++ < MAX_KEPT_FAULTS)
      this.faults.push(`${method} ${path} ${JSON.stringify(rest)}: ${fault}`)
  }
}

function askFor({ path, kind, bytes }: Resource, random: Random): Ask {
  const headers: Record<string, string> = { 'accept-language': random.pick(LANGUAGES) }
  if (random.chance(kind === 'private' || kind === 'account' ? 0.7 : 0.1)) {
    if (random.chance(0.8)) headers.cookie = `user=${random.pick(USERS)}`
    else headers.authorization = `Bearer ${random.pick(USERS)}`
  }
  const method = random.chance(0.04) ? 'HEAD' : 'GET'
  if (method === 'GET' && bytes > 0 && random.chance(0.1)) {
    const start = random.below(bytes)
    headers.range = `bytes=${start}-${start + random.below(bytes - start)}`
  }
  if (random.chance(0.01)) headers['cache-control'] = random.pick(['no-cache', 'max-age=0'])
  if (random.chance(0.3)) headers[DELAY_HEADER] = `${random.below(60)}`
  if (kind !== 'file' && random.chance(0.06)) headers[FAULT_HEADER] = random.pick(FAULTS)
  if (random.chance(0.06))
    return { method, path, headers, leaves: random.chance(0.5) ? 'mid-body' : random.below(20) }
  return { method, path, headers, pauseMs: random.chance(0.02) ? 1 + random.below(100) : undefined }
}

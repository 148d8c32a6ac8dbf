/** The providers that CacheEnable lines call for. Hosts with the same settings share one. */

import { type Directive, refuseDirective } from '../syntax/directive.js'
import type { Socache } from './cache-directives.js'
import type { CacheType, Enable, Given, Scope, Server } from './scope.js'
import type { ProviderConfig } from './types.js'

const MIB = 1024 * 1024
export const DEFAULT_MEM_SIZE = 64 * MIB
/** The providers' own defaults, which a directive can contradict. */
const DEFAULTS = {
  memSize: DEFAULT_MEM_SIZE,
  objectSize: MIB,
  diskSize: 1024 * MIB,
  dirLevels: 2,
  dirLength: 1,
}
const MAX_DIR_CHARACTERS = 20
const MAX_REDIS_OBJECT_SIZE = 256 * MIB

export class Providers {
  readonly #server: Server
  readonly #bySettings = new Map<string, { name: string; config: ProviderConfig }>()
  readonly #names = new Map<Scope, Partial<Record<CacheType, string>>>()
  readonly #counts = new Map<string, number>()

  constructor(server: Server) {
    this.#server = server
  }

  get all(): ProviderConfig[] {
    return [...this.#bySettings.values()].map(({ config }) => config)
  }

  nameFor(rule: Enable, scope: Scope): string {
    const names = this.#names.get(scope) ?? {}
    this.#names.set(scope, names)
    const name =
      names[rule.type] ?? this.#add(BUILDERS[rule.type](new Storage(this.#server, scope), rule.from))
    names[rule.type] = name
    return name
  }

  #add(config: ProviderConfig): string {
    const settings = JSON.stringify(config)
    const known = this.#bySettings.get(settings)
    if (known !== undefined) return known.name
    const count = (this.#counts.get(config.type) ?? 0) + 1
    this.#counts.set(config.type, count)
    const name = count === 1 ? config.type : `${config.type}-${count}`
    // Leaves out the options that are undefined.
    const options = { ...(count > 1 && { name }), ...JSON.parse(JSON.stringify(config.options)) }
    this.#bySettings.set(settings, { name, config: { ...config, options } })
    return name
  }
}

/** The storage directives in force for one host. */
class Storage {
  readonly server: Server
  readonly scopes: readonly Scope[]

  constructor(server: Server, scope: Scope) {
    this.server = server
    this.scopes = [...new Set([server.main, scope])]
  }

  given<T = number>(name: string): Given<T> | undefined {
    return this.scopes.findLast((scope) => scope.storage.has(name))?.storage.get(name) as Given<T> | undefined
  }

  get<T = number>(name: string): T | undefined {
    return this.given<T>(name)?.value
  }

  /** httpd accepts a limit that the cache is too small to reach. The providers do not. */
  capped(name: string, size: number): number | undefined {
    const given = this.given(name)
    if (given === undefined || given.value <= size) return given?.value
    this.server.note(given.from, `${name} is more than the cache holds, so it is lowered to ${size} bytes`)
    return size
  }

  atMost(name: string, max: number, maxName: string): number | undefined {
    const given = this.given(name)
    if (given === undefined || given.value <= max) return given?.value
    return refuseDirective(
      given.from,
      `is ${given.value}, which is above ${maxName} (${max}). Lower it, or raise that`,
    )
  }
}

const BUILDERS: Record<CacheType, (storage: Storage, enable: Directive) => ProviderConfig> = {
  mem,
  fd,
  disk,
  socache,
}

function mem(storage: Storage): ProviderConfig {
  const size = storage.get('MCacheSize')
  const maxObjectSize = storage.capped('MCacheMaxObjectSize', size ?? DEFAULTS.memSize)
  const largest = maxObjectSize ?? Math.min(DEFAULTS.objectSize, size ?? DEFAULTS.memSize)
  const options = {
    size,
    maxObjectCount: storage.get('MCacheMaxObjectCount'),
    minObjectSize: storage.atMost('MCacheMinObjectSize', largest, 'MCacheMaxObjectSize'),
    maxObjectSize,
    removalAlgorithm: storage.get<'lru' | 'gdsf'>('MCacheRemovalAlgorithm'),
    maxStreamingBuffer: storage.get('MCacheMaxStreamingBuffer'),
  }
  return { type: 'mem', options }
}

function fd(storage: Storage): ProviderConfig {
  const maxObjectSize = storage.get('MCacheMaxObjectSize')
  const options = {
    maxObjectCount: storage.get('MCacheMaxObjectCount'),
    minObjectSize: storage.atMost('MCacheMinObjectSize', maxObjectSize ?? Infinity, 'MCacheMaxObjectSize'),
    maxObjectSize,
    removalAlgorithm: storage.get<'lru' | 'gdsf'>('MCacheRemovalAlgorithm'),
  }
  return { type: 'fd', options }
}

function disk(storage: Storage, enable: Directive): ProviderConfig {
  const root = storage.get<string>('CacheRoot') ?? refuseDirective(enable, 'disk needs a CacheRoot line')
  const [levels, length] = [storage.given('CacheDirLevels'), storage.given('CacheDirLength')]
  const characters = (levels?.value ?? DEFAULTS.dirLevels) * (length?.value ?? DEFAULTS.dirLength)
  if (characters > MAX_DIR_CHARACTERS) {
    const cause = `makes CacheDirLevels times CacheDirLength ${characters}, and the most is ${MAX_DIR_CHARACTERS}`
    refuseDirective((length ?? levels)?.from ?? enable, cause)
  }
  const size = storage.get('CacheSize')
  const maxFileSize = storage.capped('CacheMaxFileSize', size ?? DEFAULTS.diskSize)
  const largest = maxFileSize ?? Math.floor((size ?? DEFAULTS.diskSize) / 4)
  const [gcUnused, gcClean] = (['gcUnused', 'gcClean'] as const).map((list) =>
    storage.scopes.flatMap((scope) => scope[list]),
  )
  const options = {
    root,
    size,
    dirLevels: levels?.value,
    dirLength: length?.value,
    minFileSize: storage.atMost('CacheMinFileSize', largest, 'CacheMaxFileSize'),
    maxFileSize,
    expiryCheck: storage.get<boolean>('CacheExpiryCheck'),
    timeMargin: storage.get('CacheTimeMargin'),
    gcInterval: storage.get('CacheGcInterval'),
    gcDaily: storage.get<string>('CacheGcDaily'),
    gcUnused: gcUnused?.length ? gcUnused : undefined,
    gcClean: gcClean?.length ? gcClean : undefined,
    gcMemUsage: storage.get('CacheGcMemUsage'),
  }
  return { type: 'disk', options }
}

function socache(storage: Storage, enable: Directive): ProviderConfig {
  const store = storage.get<Socache>('CacheSocache')
  if (store?.type === 'redis') {
    const options = {
      maxObjectSize: storage.capped('CacheSocacheMaxSize', MAX_REDIS_OBJECT_SIZE),
      minTime: storage.get('CacheSocacheMinTime'),
      maxTime: storage.get('CacheSocacheMaxTime'),
    }
    return { type: 'keyv', options, redisUrl: store.url }
  }
  if (store === undefined)
    storage.server.note(enable, 'there is no CacheSocache line, so socache is kept in memory')
  for (const name of ['CacheSocacheMinTime', 'CacheSocacheMaxTime']) {
    const given = storage.given(name)
    if (given !== undefined)
      storage.server.note(given.from, `${name} has no effect on shmcb, which keeps entries while it has room`)
  }
  const size = store?.bytes
  return {
    type: 'mem',
    options: { size, maxObjectSize: storage.capped('CacheSocacheMaxSize', size ?? DEFAULTS.memSize) },
  }
}

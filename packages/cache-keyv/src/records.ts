import { KeyvFailedError } from './errors.js'
import { keyOf, type Name, seal, unseal } from './format.js'
import { MAX_KEYS_PER_READ } from './limits.js'
import type { KeyvInstance } from './options.js'

/** A record's payload. Undefined when there is none, and null when it cannot be read. */
export type Payload = string | null | undefined

interface ErrorEvents {
  count: number
  /** Without those for a value that is not JSON, which only a read can cause. */
  storeCount: number
  last?: unknown
}

const UNREADABLE = Symbol('unreadable')
export const NEVER_WRITTEN = 'modcache_probe'

const eventsByKeyv = new WeakMap<KeyvInstance, ErrorEvents>()

/** One listener for each Keyv, never removed: without one, Keyv 6 throws when its connection drops. */
function watchErrors(keyv: KeyvInstance): ErrorEvents {
  const known = eventsByKeyv.get(keyv)
  if (known !== undefined) return known
  const events: ErrorEvents = { count: 0, storeCount: 0 }
  const listener = (error: unknown): void => {
    events.count++
    if (!(error instanceof SyntaxError)) events.storeCount++
    events.last = error
  }
  keyv.on('error', listener)
  // With `emitErrors: false`, Keyv 5 does not pass on its adapter's events.
  const adapter = keyv.store as Partial<KeyvInstance>
  adapter.on?.('error', listener)
  eventsByKeyv.set(keyv, events)
  return events
}

/**
 * Sealed records in a Keyv, with failures as rejections.
 *
 * Keyv and its adapters report most failures as an 'error' event, and then resolve as if the key were missing
 * or the write had worked. An event does not say which call it belongs to, so a call that saw one is checked.
 */
export class Records {
  /** How many reads found a record that is damaged or of another version. */
  unreadable = 0
  #isClosed = false
  readonly #keyv: KeyvInstance
  readonly #provider: string
  readonly #events: ErrorEvents

  constructor(keyv: KeyvInstance, provider: string) {
    this.#keyv = keyv
    this.#provider = provider
    this.#events = watchErrors(keyv)
  }

  /** One round trip, unless something fails. */
  async read(names: readonly Name[]): Promise<Payload[]> {
    if (names.length > MAX_KEYS_PER_READ) return this.#readInParts(names)
    const keys = names.map((name) => keyOf(this.#provider, name))
    const values = await this.#get(keys).catch(() => this.#getSingly(keys))
    return names.map((name, index) => {
      if (values[index] === undefined) return undefined
      const payload = unseal(name, values[index])
      if (payload === undefined) this.unreadable++
      return payload ?? null
    })
  }

  async write(name: Name, payload: string, untilMs: number): Promise<void> {
    const key = keyOf(this.#provider, name)
    const record = seal(name, payload)
    // Keyv takes 0 to mean for ever, and Redis refuses a fraction.
    const ttlMs = Math.max(1, Math.ceil(untilMs - Date.now()))
    const before = this.#events.storeCount
    const isSet = await this.#open().set(key, record, ttlMs)
    if (this.#events.storeCount === before) {
      if (!isSet) throw new KeyvFailedError('it refused a write')
      return
    }
    const error = this.#lastError()
    if (!isSet || (await this.#get([key]))[0] !== record) throw error
  }

  /** Whether the record existed. Not every store limits true to one of several callers: see `Tickets`. */
  async remove(name: Name): Promise<boolean> {
    const before = this.#events.storeCount
    const isRemoved = await this.#open().delete(keyOf(this.#provider, name))
    if (!isRemoved && this.#events.storeCount !== before) throw this.#lastError()
    return isRemoved
  }

  /** Any later call would reconnect a Keyv that its owner has disconnected. */
  close(): void {
    this.#isClosed = true
  }

  #open(): KeyvInstance {
    if (this.#isClosed) throw new KeyvFailedError('the provider is closed')
    return this.#keyv
  }

  /** Some adapters take quadratic time over the keys of one command, and SQL limits their number. */
  async #readInParts(names: readonly Name[]): Promise<Payload[]> {
    const parts: Promise<Payload[]>[] = []
    for (let at = 0; at < names.length; at += MAX_KEYS_PER_READ) {
      parts.push(this.read(names.slice(at, at + MAX_KEYS_PER_READ)))
    }
    return (await Promise.all(parts)).flat()
  }

  async #get(keys: string[], counter: 'count' | 'storeCount' = 'count'): Promise<unknown[]> {
    const keyv = this.#open()
    const before = this.#events[counter]
    // Over an adapter without getMany, Keyv 5's getMany and get drop errors with no event. getRaw does not.
    const values = (keyv.store as Partial<KeyvInstance>).getMany
      ? await keyv.getMany(keys)
      : await Promise.all(keys.map(async (key) => ((await keyv.getRaw(key)) as { value?: unknown })?.value))
    if (this.#events[counter] !== before && values.includes(undefined)) throw this.#lastError()
    return values
  }

  /** A value that Keyv cannot deserialise fails a whole read, just as an outage does. This tells them apart. */
  async #getSingly(keys: string[]): Promise<unknown[]> {
    await this.#get([NEVER_WRITTEN], 'storeCount')
    const values: unknown[] = []
    // In turn, so that an event belongs to one key.
    for (const key of keys) {
      const [value] = await this.#get([key]).catch(() =>
        this.#get([NEVER_WRITTEN], 'storeCount').then(() => [UNREADABLE]),
      )
      values.push(value)
    }
    return values
  }

  #lastError(): Error {
    const cause = this.#events.last
    return new KeyvFailedError((cause as Error | undefined)?.message || String(cause), { cause })
  }
}

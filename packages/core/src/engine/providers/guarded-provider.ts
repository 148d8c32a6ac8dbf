import { Buffer } from 'node:buffer'
import { buffer } from 'node:stream/consumers'
import type { Stats } from '../../api.js'
import type {
  Awaitable,
  Body,
  ByteRange,
  Draft,
  Entry,
  ListFilter,
  Provider,
  ProviderStats,
  Target,
  WriteHints,
  Writer,
} from '../../contract/types.js'
import { COMMIT_TIMEOUT_MS, PURGE_TIMEOUT_MS, WRITE_TIMEOUT_MS } from '../../limits.js'
import { andThen } from '../awaitable.js'
import { closeBody, ignoreError, primed } from '../bodies.js'
import type { Events } from '../events.js'
import type { Log } from '../log.js'
import { ProviderPurges } from '../purge/provider-purges.js'
import { Breaker } from './breaker.js'
import type { Fleet } from './fleet.js'
import { Failure, Guard } from './guard.js'

const NO_ENTRIES: readonly Entry[] = []

type ProviderCounts = Stats['providers'][string]

export interface ProviderReport extends ProviderCounts {
  /** The most that `bytes` may come to. Undefined when the provider has no limit, or did not tell it. */
  readonly capacity: number | undefined
  readonly maxEntries: number | undefined
  /** Lookups have failed so often that requests pass the provider by. */
  readonly isSuspended: boolean
  readonly canList: boolean
}

/**
 * A registered provider behind its guard. No method throws, rejects or hangs. Lookups, opens and writes are suspended
 * separately, so that a full disk still serves what it has.
 */
export class GuardedProvider {
  readonly name: string
  readonly expiryCheck: boolean
  readonly isFront: boolean
  readonly sharedBy: Provider['sharedBy']
  readonly location: string | undefined
  readonly purges: ProviderPurges
  #fleet: Fleet | undefined
  readonly #provider: Provider
  readonly #guard: Guard
  readonly #reads = new Breaker()
  readonly #opens = new Breaker()
  readonly #writes = new Breaker()
  readonly #timeoutMs: number

  constructor(name: string, provider: Provider, timeoutMs: number, log: Log, events: Events) {
    this.name = name
    this.expiryCheck = provider.expiryCheck !== false
    this.isFront = provider.front === true
    this.sharedBy = provider.sharedBy
    this.location = provider.location
    this.#provider = provider
    this.#guard = new Guard(name, log, events)
    this.purges = new ProviderPurges({
      purge: (purge) =>
        this.#guard.call('purge', this.#reads, this.#atLeast(PURGE_TIMEOUT_MS), () => provider.purge(purge)),
      clear: (atMs) =>
        this.#guard.call('clear', this.#reads, this.#atLeast(COMMIT_TIMEOUT_MS), () => provider.clear(atMs)),
    })
    provider.watchEvictions?.((evicted) => events.evicted(name, evicted))
    this.#timeoutMs = timeoutMs
  }

  get isSuspended(): boolean {
    return this.#reads.isSuspended
  }

  /** From now on, nothing is written while this instance may have missed a purge. */
  join(fleet: Fleet): void {
    this.#fleet = fleet
  }

  lookup(target: Target, timeoutMs: number): Awaitable<readonly Entry[]> {
    const isTrial = this.#reads.isSuspended
    if (isTrial && !this.#reads.claimTrial()) return NO_ENTRIES
    const result = this.#guard.call('lookup', this.#reads, timeoutMs, () => this.#provider.lookup(target))
    if (!(result instanceof Promise)) return this.#accept(result, target)
    const entries = result.then((settled) => this.#accept(settled, target))
    // No request waits for a trial.
    return isTrial ? NO_ENTRIES : entries
  }

  open(entry: Entry, range: ByteRange | undefined, timeoutMs: number): Awaitable<Body | undefined> {
    if (this.#opens.isSuspended && !this.#opens.claimTrial()) return undefined
    const open = (): Awaitable<Body | undefined> => this.#provider.open(entry, range)
    const length = range === undefined ? entry.size : range.end - range.start + 1
    return andThen(this.#guard.call('open', this.#opens, timeoutMs, open, closeBody), (body) => {
      if (body === undefined || body instanceof Failure) return undefined
      this.#opens.succeeded()
      if (Buffer.isBuffer(body)) return this.#ofLength(body, length)
      return length === 0 ? body : this.#read(body, timeoutMs, () => primed(body))
    })
  }

  openWhole(entry: Entry, timeoutMs: number): Awaitable<Buffer | undefined> {
    return andThen(this.open(entry, undefined, timeoutMs), (body) => {
      if (body === undefined || Buffer.isBuffer(body)) return body
      const whole = this.#read(body, this.#atLeast(COMMIT_TIMEOUT_MS), () => buffer(body))
      return andThen(whole, (bytes) => bytes && this.#ofLength(bytes, entry.size))
    })
  }

  touch(entry: Entry): void {
    try {
      this.#provider.touch?.(entry)
    } catch (error) {
      this.#guard.fail('touch', this.#reads, error)
    }
  }

  begin(draft: Draft, hints: WriteHints): Writer | 'declined' | 'provider-error' {
    if (!this.#mayWrite()) return 'provider-error'
    if (this.isFront) this.purges.noteCopy(draft)
    try {
      return this.#provider.begin(draft, hints) ?? 'declined'
    } catch (error) {
      this.#guard.fail('begin', this.#writes, error)
      return 'provider-error'
    }
  }

  write(writer: Writer, chunk: Buffer): Awaitable<boolean | Failure> {
    return this.#guard.call('write', this.#writes, this.#atLeast(WRITE_TIMEOUT_MS), () => writer.write(chunk))
  }

  commit(writer: Writer): Awaitable<boolean | Failure> {
    return this.#change('commit', () => writer.commit())
  }

  abort(writer: Writer): void {
    this.#guard.call('abort', undefined, this.#atLeast(COMMIT_TIMEOUT_MS), () => writer.abort())
  }

  update(entry: Entry): Awaitable<boolean | Failure> {
    return this.#mayWrite() && this.#change('update', () => this.#provider.update(entry))
  }

  delete(entry: Entry): Awaitable<unknown> {
    return this.#guard.call('delete', this.#writes, this.#atLeast(COMMIT_TIMEOUT_MS), () =>
      this.#provider.delete(entry),
    )
  }

  /** Yields nothing if the provider cannot list or is suspended, and ends early if it fails. */
  async *list(filter: ListFilter): AsyncGenerator<Entry, void> {
    if (this.#provider.list === undefined || this.isSuspended) return
    const entries = this.#listUnguarded(filter)
    try {
      for (;;) {
        const next = await this.#guard.call('list', undefined, this.#atLeast(COMMIT_TIMEOUT_MS), () =>
          entries.next(),
        )
        if (next instanceof Failure || next.done) return
        yield* this.purges.applyTo([next.value])
      }
    } finally {
      // Not awaited: behind a step that hangs, this would hang too.
      entries.return().catch(ignoreError)
    }
  }

  async stats(): Promise<ProviderCounts> {
    const { entries, bytes, evictions, errors } = await this.report()
    return { entries, bytes, evictions, errors }
  }

  async report(): Promise<ProviderReport> {
    const answer = await this.#guard.call('stats', undefined, this.#atLeast(PURGE_TIMEOUT_MS), () =>
      this.#provider.stats(),
    )
    const own: Partial<ProviderStats> = answer instanceof Failure ? {} : answer
    const { entries = 0, bytes = 0, evictions = 0, errors = 0, capacity, maxEntries } = own
    return {
      entries,
      bytes,
      evictions,
      errors: errors + this.#guard.errors,
      capacity,
      maxEntries,
      isSuspended: this.isSuspended,
      canList: this.#provider.list !== undefined,
    }
  }

  async close(): Promise<void> {
    this.purges.close()
    await this.#guard.call('close', undefined, this.#atLeast(PURGE_TIMEOUT_MS), () => this.#provider.close())
  }

  async *#listUnguarded(filter: ListFilter): AsyncGenerator<Entry, void> {
    for await (const entry of this.#provider.list?.(filter) ?? []) {
      if (entry?.meta?.version !== 1) throw new Error('the list has a member that is not an entry')
      yield entry
    }
  }

  #accept(result: readonly Entry[] | Failure, target: Target): readonly Entry[] {
    if (result instanceof Failure) return NO_ENTRIES
    if (!areEntriesOf(result, target)) {
      this.#guard.fail('lookup', this.#reads, new Error('the result is not a list of entries with this key'))
      return NO_ENTRIES
    }
    this.#reads.succeeded()
    return this.purges.applyTo(result)
  }

  #ofLength(body: Buffer, length: number): Buffer | undefined {
    if (body.length === length) return body
    this.#guard.fail('open', this.#reads, new Error(`the body has ${body.length} bytes, not ${length}`))
    return undefined
  }

  async #read<T>(body: Body, timeoutMs: number, read: () => Promise<T>): Promise<T | undefined> {
    const result = await this.#guard.call('read', this.#reads, timeoutMs, read)
    if (!(result instanceof Failure)) return result
    closeBody(body)
    return undefined
  }

  #mayWrite(): boolean {
    if (this.#fleet?.isCurrent === false) return false
    return !this.#reads.isSuspended && (!this.#writes.isSuspended || this.#writes.claimTrial())
  }

  #change(operation: string, call: () => Awaitable<boolean>): Awaitable<boolean | Failure> {
    if (this.#fleet?.isCurrent === false) return false
    return andThen(
      this.#guard.call(operation, this.#writes, this.#atLeast(COMMIT_TIMEOUT_MS), call),
      (result) => {
        if (!(result instanceof Failure)) this.#writes.succeeded()
        return result
      },
    )
  }

  #atLeast(ms: number): number {
    return Math.max(ms, this.#timeoutMs)
  }
}

/** The last defence against one URL's response answering for another. Providers check the rest as they read. */
function areEntriesOf(entries: readonly Entry[], { key }: Target): boolean {
  if (!Array.isArray(entries)) return false
  for (const entry of entries as readonly (Partial<Entry> | undefined)[]) {
    if (entry?.key !== key || entry.meta?.version !== 1) return false
  }
  return true
}

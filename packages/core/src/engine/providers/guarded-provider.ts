import { Buffer } from 'node:buffer'
import { buffer } from 'node:stream/consumers'
import { HAS_OWN_VIEW } from '../../contract/own-view.js'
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
import {
  COMMIT_TIMEOUT_MS,
  PROVIDER_TIMEOUT_STEPS,
  PURGE_TIMEOUT_MS,
  WRITE_TIMEOUT_MS,
} from '../../limits.js'
import { andThen, TIMED_OUT, within } from '../awaitable.js'
import { closeBody, primed } from '../bodies.js'
import type { Events } from '../events.js'
import type { Log } from '../log.js'
import { ProviderPurges } from '../purge/provider-purges.js'
import { Breaker } from './breaker.js'
import type { Cluster } from './cluster.js'
import { Failure, Guard } from './guard.js'
import { MAX_LIST_STEP_MS } from './limits.js'
import type { ProviderCaveats, ProviderCounts, ProviderReport } from './reports.js'
import { listGuarded } from './reports.js'

const NO_ENTRIES: readonly Entry[] = []
const NOT_ENTRIES = 'the result is not a list of entries with this key'

/** No request has this key, since the key of each starts with its route. */
const PROBE: Target = { key: 'probe', origin: 'http://modcache.invalid', path: '/' }

/** What the providers' `checkpoint()` gave as one fetch began. Undefined if none of them has that method. */
export type Checkpoints = ReadonlyMap<GuardedProvider, unknown> | undefined

/**
 * A registered provider behind its guard. No method throws, rejects or hangs. Lookups, opens and writes are suspended
 * separately, so that a full disk still serves what it has.
 */
export class GuardedProvider {
  readonly name: string
  readonly expiryCheck: boolean
  readonly isFront: boolean
  readonly hasOwnView: boolean
  /** The store orders purges and fetches by itself, and not by their times. */
  readonly hasCheckpoints: boolean
  readonly sharedBy: Provider['sharedBy']
  readonly location: string | undefined
  readonly purges: ProviderPurges
  #cluster: Cluster | undefined
  /** The latest lookup that failed, so that a probe succeeds only once that kind of lookup does. */
  #probeTarget = PROBE
  readonly #provider: Provider
  readonly #log: Log
  readonly #guard: Guard
  readonly #reads = new Breaker(() => {
    // Their failures had the same cause, and no probe can try them.
    this.#opens.reset()
    this.#writes.reset()
    this.#probeTarget = PROBE
    this.#logRecovery('answers again')
  })
  readonly #opens = new Breaker(() => this.#logRecovery('gives bodies again'))
  readonly #writes = new Breaker(() => this.#logRecovery('stores again'))
  readonly #timeoutMs: number

  constructor(name: string, provider: Provider, timeoutMs: number, log: Log, events: Events) {
    this.name = name
    this.expiryCheck = provider.expiryCheck !== false
    this.isFront = provider.front === true
    this.hasOwnView = Reflect.get(provider, HAS_OWN_VIEW) === true
    this.#log = log
    this.hasCheckpoints = provider.checkpoint !== undefined
    this.sharedBy = provider.sharedBy
    this.location = provider.location
    this.#provider = provider
    this.#guard = new Guard(name, log, events)
    this.purges = new ProviderPurges({
      purge: (purge) =>
        this.#guard.call('purge', this.#reads, this.#atLeast(PURGE_TIMEOUT_MS), () => provider.purge(purge)),
      clear: ({ atMs, upToNow }) =>
        this.#guard.call('clear', this.#reads, this.#atLeast(COMMIT_TIMEOUT_MS), () =>
          upToNow ? provider.clear(atMs, upToNow) : provider.clear(atMs),
        ),
      isSuspended: () => this.isSuspended,
      hasCheckpoints: this.hasCheckpoints,
    })
    provider.watchEvictions?.((evicted) => events.evicted(name, evicted))
    this.#timeoutMs = timeoutMs
  }

  get isSuspended(): boolean {
    return this.#reads.isSuspended
  }

  get caveats(): ProviderCaveats {
    return {
      isFailing: this.#writes.isSuspended || this.#opens.isSuspended,
      isOutOfUse: this.#cluster?.isCurrent === false && !this.#cluster.shares(this),
      isEstimate: this.hasOwnView,
    }
  }

  /** From now on, nothing is written while this instance may have missed a purge. */
  join(cluster: Cluster): void {
    this.#cluster = cluster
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

  /** A lookup that is not for a request, and so has no part in suspending the provider. Undefined if it fails. */
  async peek(target: Target): Promise<readonly Entry[] | undefined> {
    const result = this.isSuspended ? undefined : await this.#lookUpUncounted(target)
    return result === undefined || result instanceof Failure ? undefined : this.purges.applyTo(result)
  }

  /** Suspends or resumes the provider as requests would, when there may be none. Its failures count as no errors. */
  async probe(): Promise<void> {
    const isTrial = this.isSuspended
    do {
      const result = await this.#lookUpUncounted(isTrial ? this.#probeTarget : PROBE)
      if (!(result instanceof Failure)) return isTrial ? this.#reads.succeeded() : undefined
      if (this.isSuspended) return
      this.#reads.failed()
      if (this.isSuspended) {
        const details = { err: result.error, provider: this.name }
        this.#log.warn(details, `modcache: the provider '${this.name}' does not answer, and is suspended`)
      }
    } while (!this.isSuspended)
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

  /** After a Failure, the provider is not offered the result of that fetch. */
  checkpoint(): unknown {
    try {
      return this.#provider.checkpoint?.()
    } catch (error) {
      return this.#guard.fail('checkpoint', this.#writes, error)
    }
  }

  begin(draft: Draft, hints: WriteHints, checkpoints?: Checkpoints): Writer | 'declined' | 'provider-error' {
    const checkpoint = checkpoints?.get(this)
    if (checkpoint instanceof Failure || !this.#mayWrite()) return 'provider-error'
    if (this.isFront) this.purges.noteCopy(draft)
    try {
      return (
        this.#provider.begin(draft, checkpoint === undefined ? hints : { ...hints, checkpoint }) ?? 'declined'
      )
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

  update(entry: Entry, checkpoints: Checkpoints): Awaitable<boolean | Failure> {
    const checkpoint = checkpoints?.get(this)
    if (checkpoint instanceof Failure) return checkpoint
    return this.#mayWrite() && this.#change('update', () => this.#provider.update(entry, checkpoint))
  }

  delete(entry: Entry): Awaitable<unknown> {
    return this.#guard.call('delete', this.#writes, this.#atLeast(COMMIT_TIMEOUT_MS), () =>
      this.#provider.delete(entry),
    )
  }

  /**
   * Returns whether the list is complete. It is not if the provider cannot list, is suspended or fails, or if
   * `deadline` aborts. With a deadline, a provider may search for as long as that allows.
   */
  async *list(filter: ListFilter, deadline?: AbortSignal): AsyncGenerator<Entry, boolean> {
    if (this.#provider.list === undefined || this.isSuspended) return false
    const timeoutMs = this.#atLeast(deadline ? MAX_LIST_STEP_MS : COMMIT_TIMEOUT_MS)
    const current = (entry: Entry): readonly Entry[] => this.purges.applyTo([entry])
    return yield* listGuarded(this.#provider, filter, { guard: this.#guard, timeoutMs, deadline, current })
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

  #accept(result: readonly Entry[] | Failure, target: Target): readonly Entry[] {
    if (result instanceof Failure || !areEntriesOf(result, target)) {
      if (!(result instanceof Failure)) this.#guard.fail('lookup', this.#reads, new Error(NOT_ENTRIES))
      this.#probeTarget = { key: target.key, origin: target.origin, path: target.path }
      return NO_ENTRIES
    }
    this.#reads.succeeded()
    return this.purges.applyTo(result)
  }

  async #lookUpUncounted(target: Target): Promise<readonly Entry[] | Failure> {
    try {
      const pending = Promise.resolve(this.#provider.lookup(target))
      const result = await within(pending, this.#timeoutMs, PROVIDER_TIMEOUT_STEPS)
      if (result === TIMED_OUT) return new Failure(`no answer within ${this.#timeoutMs} ms`)
      return areEntriesOf(result, target) ? result : new Failure(NOT_ENTRIES)
    } catch (error) {
      return new Failure(error)
    }
  }

  /** A warning, so that a log which has the failure also has its end. */
  #logRecovery(what: string): void {
    this.#log.warn({ provider: this.name }, `modcache: the provider '${this.name}' ${what}`)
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
    if (this.#cluster?.isCurrent === false) return false
    return !this.#reads.isSuspended && (!this.#writes.isSuspended || this.#writes.claimTrial())
  }

  #change(operation: string, call: () => Awaitable<boolean>): Awaitable<boolean | Failure> {
    if (this.#cluster?.isCurrent === false) return false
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

/**
 * A provider that has moved to another key prefix in its store, and stays one cache with the former prefix for as
 * long as that has a root purge log. It stores under the new prefix alone, so the former one expires unless some
 * other process still stores there. Until then, entries of both are served, and the purges of both apply to all.
 */

import {
  type ByteRange,
  type Entry,
  type ListFilter,
  MAX_VARIANTS,
  type Purge,
  type Target,
} from '@modcache/core/provider'
import { applyLoggedPurges } from './logged-purges.js'
import type { KeyvInstance, Settings } from './options.js'
import { KeyvProvider } from './provider.js'
import { ROOT, scopeOf } from './purge-log.js'
import { PurgeLogWriter } from './purge-log-writer.js'
import { Records } from './records.js'

export class TwoPrefixProvider extends KeyvProvider {
  readonly #former: KeyvProvider
  readonly #formerPurges: PrefixPurges
  readonly #ownPurges: PrefixPurges

  constructor(settings: Settings, formerPrefix: string, onClose?: () => void) {
    super(settings, onClose)
    const former = { ...settings, keyv: withPrefix(settings.keyv, formerPrefix) }
    this.#former = new KeyvProvider(former)
    this.#formerPurges = new PrefixPurges(former)
    this.#ownPurges = new PrefixPurges(settings)
  }

  override async lookup(target: Target): Promise<readonly Entry[]> {
    const [own, hasFormer] = await Promise.all([super.lookup(target), this.#formerPurges.exist()])
    if (!hasFormer) return own
    const former = await this.#former.lookup(target)
    const left = await Promise.all([
      ...own.map((entry) => this.#formerPurges.applyTo(entry)),
      ...former.map((entry) => this.#ownPurges.applyTo(entry)),
    ])
    const newest = new Map<string, Entry>()
    for (const entry of left.flatMap((one) => one ?? []).sort((a, b) => b.requestedAtMs - a.requestedAtMs)) {
      if (newest.has(entry.variant)) await this.delete(entry)
      else newest.set(entry.variant, entry)
    }
    return [...newest.values()].slice(0, MAX_VARIANTS)
  }

  override async open(entry: Entry, range?: ByteRange): Promise<Buffer | undefined> {
    return (await super.open(entry, range)) ?? this.#former.open(entry, range)
  }

  override async update(entry: Entry, checkpoint?: unknown): Promise<boolean> {
    return (
      (await super.update(entry, checkpoint)) ||
      ((await this.#formerPurges.exist()) && this.#former.update(entry))
    )
  }

  override async delete(entry: Entry): Promise<void> {
    await Promise.all([super.delete(entry), this.#former.delete(entry)])
  }

  override async purge(purge: Purge): Promise<void> {
    const [hasFormer] = await Promise.all([this.#formerPurges.exist(), super.purge(purge)])
    if (hasFormer) await this.#former.purge({ ...purge, upToNow: false })
  }

  override async *list(filter: ListFilter): AsyncGenerator<Entry> {
    if (!(await this.#formerPurges.exist())) return yield* super.list(filter)
    for (const [entries, purges] of [
      [super.list(filter), this.#formerPurges],
      [this.#former.list(filter), this.#ownPurges],
    ] as const) {
      for await (const entry of entries) {
        const left = await purges.applyTo(entry)
        if (left !== undefined) yield left
      }
    }
  }

  override close(): void {
    for (const part of [this.#former, this.#formerPurges, this.#ownPurges]) part.close()
    super.close()
  }
}

/** The purge logs under one prefix, as they bear on entries that are stored under the other. */
class PrefixPurges {
  readonly #records: Records
  readonly #logWriter: PurgeLogWriter
  readonly #maxTimeMs: number

  constructor({ keyv, name, maxTimeMs }: Settings) {
    this.#records = new Records(keyv, name)
    this.#logWriter = new PurgeLogWriter(this.#records, maxTimeMs)
    this.#maxTimeMs = maxTimeMs
  }

  async exist(): Promise<boolean> {
    const [epoch] = await this.#records.read([`epoch_${ROOT}`])
    return epoch !== undefined
  }

  /** A log that is missing is created, and starts with whatever the recent purges say of its scope. */
  async applyTo(entry: Entry): Promise<Entry | undefined> {
    const scopes = [scopeOf('url', entry.path), ...entry.groups.map((group) => scopeOf('group', group))]
    const untilMs = Math.min(entry.usableUntilMs, Math.floor(entry.requestedAtMs) + this.#maxTimeMs)
    const logs = await Promise.all([
      this.#logWriter.ensure(ROOT),
      ...scopes.map((scope) => this.#logWriter.ensure(scope, { untilMs })),
    ])
    // The entry has no position in these logs, so the time stamps alone decide.
    const purges = logs.flatMap(({ marks }) => marks)
    return applyLoggedPurges(entry, purges, '', Infinity)
  }

  close(): void {
    this.#records.close()
  }
}

function withPrefix(keyv: KeyvInstance, prefix: string): KeyvInstance {
  return {
    get store() {
      return keyv.store
    },
    getMany: (keys) => keyv.getMany(keys.map((key) => prefix + key)),
    getRaw: (key) => keyv.getRaw(prefix + key),
    set: (key, value, ttl) => keyv.set(prefix + key, value, ttl),
    delete: (key) => keyv.delete(prefix + key),
    on: (event, listener) => keyv.on(event, listener),
  }
}

import type { Entry, Target } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import type { Name } from './format.js'
import { MAX_READ_AHEAD_BYTES, MAX_REMEMBERED_SCOPES } from './limits.js'
import { applyLoggedPurges } from './logged-purges.js'
import { LATEST_POSITION } from './positions.js'
import { logRecordNames, type PurgeLog, parsePurgeLog, ROOT, scopeOf, scopesCovering } from './purge-log.js'
import type { PurgeLogWriter } from './purge-log-writer.js'
import { latestPurgeFinder, RECENT } from './recent-purges.js'
import type { Payload, Records } from './records.js'
import { ticketName } from './tickets.js'
import { afterPurges, bodyName, scopesOf, type Variant, variantsName, variantsOf } from './variants.js'

interface LogsRead {
  readonly logs: Map<string, PurgeLog | undefined>
  /** Scopes of which something is stored, but no valid purge log. */
  readonly broken: string[]
}

/**
 * Finds entries and their bodies in two round trips. The first reads a key's variants with their purge logs, and
 * the second a body. Groups show only in the variants, so a process remembers them for the next time; until it
 * does, the second trip reads their logs and brings the bodies along.
 */
export class EntryReader {
  readonly #groupScopes = new LRUCache<Name, readonly string[]>({
    maxSize: MAX_REMEMBERED_SCOPES,
    sizeCalculation: (scopes) => scopes.length + 1,
  })
  readonly #readAhead = new WeakMap<Entry, Payload>()
  /** Lookups stop reading this ticket, since a damaged record slows a read. Mending it could give it two owners. */
  #damagedTicket: Name | undefined
  readonly #records: Records
  readonly #logWriter: PurgeLogWriter

  constructor(records: Records, logWriter: PurgeLogWriter) {
    this.#records = records
    this.#logWriter = logWriter
  }

  async lookup({ key, path }: Target): Promise<Entry[]> {
    const name = variantsName(key)
    const own = [ROOT, scopeOf('url', path)]
    const found: LogsRead = { logs: new Map(), broken: [] }
    const tickets = this.#ticketsToTouch()
    const expected = [...own, ...(this.#groupScopes.get(name) ?? [])]
    const [list, latest, ticket] = await this.#read(expected, [name, LATEST_POSITION, ...tickets], found)
    const { positions } = this.#logWriter
    positions.sawRecord(latest)
    if (ticket === null) this.#damagedTicket = tickets[0]
    const root = found.logs.get(ROOT)
    if (root !== undefined) this.#logWriter.sawRoot(root)

    const variants = variantsOf(list, key)
    const groups = scopesOf(variants).filter((scope) => !own.includes(scope))
    if (groups.length > 0) this.#groupScopes.set(name, groups)
    else this.#groupScopes.delete(name)

    const unread = groups.filter((scope) => !found.logs.has(scope))
    const ahead = unread.length > 0 ? withinReadAhead(variants).map(({ entry }) => bodyName(entry)) : []
    const bodies = unread.length > 0 ? await this.#read(unread, ahead, found) : []

    // Repairs come before the fetch that follows a miss, so that its response can be stored.
    if (root === undefined) await this.#logWriter.ensure(ROOT)
    await Promise.all(found.broken.map((scope) => this.#logWriter.ensure(scope)))

    const entries = variants.flatMap((variant, index) => {
      const entry = afterPurges(variant, found.logs)
      if (entry !== undefined && index < bodies.length) this.#readAhead.set(entry, bodies[index])
      return entry ?? []
    })
    // A hit writes nothing. If the store refuses this write, it will refuse the response too, and that is reported.
    if (entries.length === 0) await positions.save().catch(() => undefined)
    return entries
  }

  /** The entries that lookups of these targets would find. It reads no body, and repairs and remembers nothing. */
  async inspect(targets: readonly Target[]): Promise<Entry[]> {
    const lists = await this.#records.read(targets.map(({ key }) => variantsName(key)))
    const variants = targets.flatMap(({ key }, index) => variantsOf(lists[index], key))
    if (variants.length === 0) return []
    const found: LogsRead = { logs: new Map(), broken: [] }
    await this.#read(scopesOf(variants), [], found)
    return variants.flatMap((variant) => afterPurges(variant, found.logs) ?? [])
  }

  /**
   * Whether a purge covers an entry that is still being fetched, or may have been lost during that fetch. It takes
   * one round trip and writes nothing, so a scope can be without a log: the recent purges then speak for it.
   */
  async mayBePurged(entry: Entry, position: number): Promise<boolean> {
    const found: LogsRead = { logs: new Map(), broken: [] }
    const [recent] = await this.#read(scopesCovering(entry), [RECENT], found)
    const root = found.logs.get(ROOT)
    if (root === undefined || found.broken.length > 0) return true
    this.#logWriter.sawRoot(root)
    if (this.#logWriter.predatesRoot(position)) return true
    const latestPurgeMs = latestPurgeFinder(recent)
    return [...found.logs].some(([scope, log]) =>
      log === undefined
        ? latestPurgeMs(scope) >= position
        : applyLoggedPurges(entry, log.marks, this.#logWriter.author, log.serial, position) !== entry,
    )
  }

  async body(entry: Entry): Promise<Buffer | undefined> {
    const [payload] = this.#readAhead.has(entry)
      ? [this.#readAhead.get(entry)]
      : await this.#records.read([bodyName(entry)])
    this.#readAhead.delete(entry)
    return typeof payload === 'string' ? Buffer.from(payload, 'base64') : undefined
  }

  /** Reading the root's ticket keeps Redis from evicting it as unused, which would restart the root. */
  #ticketsToTouch(): Name[] {
    const { root } = this.#logWriter
    const name: Name | undefined = root && ticketName(root.ticket)
    return name === undefined || name === this.#damagedTicket ? [] : [name]
  }

  /** Adds the logs of `scopes` to `found`, and returns the payloads of `others`. */
  async #read(scopes: readonly string[], others: readonly Name[], found: LogsRead): Promise<Payload[]> {
    const payloads = await this.#records.read([...scopes.flatMap(logRecordNames), ...others])
    for (const [index, scope] of scopes.entries()) {
      const epoch = payloads[2 * index]
      const payload = payloads[2 * index + 1]
      const log = parsePurgeLog(epoch, payload)
      found.logs.set(scope, log)
      this.#logWriter.positions.sawLog(log)
      if (log === undefined && (epoch !== undefined || payload !== undefined)) found.broken.push(scope)
    }
    return payloads.slice(2 * scopes.length)
  }
}

function withinReadAhead(variants: readonly Variant[]): Variant[] {
  let bytes = 0
  return variants.filter(({ entry }, index) => {
    bytes += entry.size
    return index === 0 || bytes <= MAX_READ_AHEAD_BYTES
  })
}

import type { Entry, Target } from '@modcache/core/provider'
import { LRUCache } from 'lru-cache'
import type { Name } from './format.js'
import { type Ledger, ledgerOf, namesOf, ROOT, scopeOf } from './ledger.js'
import type { Ledgers } from './ledgers.js'
import { MAX_READ_AHEAD_BYTES, MAX_REMEMBERED_SCOPES } from './limits.js'
import type { Payload, Records } from './records.js'
import { bodyName, scopesOf, survivorOf, type Variant, variantsName, variantsOf } from './variants.js'

interface Findings {
  readonly ledgers: Map<string, Ledger | undefined>
  /** Scopes of which something is stored, but no ledger that counts. */
  readonly broken: string[]
}

/**
 * Finds entries and their bodies in two round trips. The first reads a key's variants with their ledgers, and
 * the second a body. Groups show only in the variants, so a process remembers them for the next time; until it
 * does, the second trip reads their ledgers and brings the bodies along.
 */
export class Reader {
  readonly #groupScopes = new LRUCache<Name, readonly string[]>({
    maxSize: MAX_REMEMBERED_SCOPES,
    sizeCalculation: (scopes) => scopes.length + 1,
  })
  readonly #readAhead = new WeakMap<Entry, Payload>()
  /** A ticket that is damaged slows every read that asks for it. Writing it again could give it to two processes. */
  #damagedTicket: Name | undefined
  readonly #records: Records
  readonly #ledgers: Ledgers

  constructor(records: Records, ledgers: Ledgers) {
    this.#records = records
    this.#ledgers = ledgers
  }

  async lookup({ key, path }: Target): Promise<Entry[]> {
    const name = variantsName(key)
    const own = [ROOT, scopeOf('url', path)]
    const findings: Findings = { ledgers: new Map(), broken: [] }
    const tickets = this.#ticketsToTouch()
    const expected = [...own, ...(this.#groupScopes.get(name) ?? [])]
    const [list, ticket] = await this.#read(expected, [name, ...tickets], findings)
    if (ticket === null) this.#damagedTicket = tickets[0]
    const root = findings.ledgers.get(ROOT)
    if (root !== undefined) this.#ledgers.sawRoot(root)

    const variants = variantsOf(list, key)
    const groups = scopesOf(variants).filter((scope) => !own.includes(scope))
    if (groups.length > 0) this.#groupScopes.set(name, groups)
    else this.#groupScopes.delete(name)

    const unread = groups.filter((scope) => !findings.ledgers.has(scope))
    const ahead = unread.length > 0 ? withinReadAhead(variants).map(({ entry }) => bodyName(entry)) : []
    const bodies = unread.length > 0 ? await this.#read(unread, ahead, findings) : []

    // Repairs come before the fetch that follows a miss, so that its response can be stored.
    if (root === undefined) await this.#ledgers.ensure(ROOT)
    await Promise.all(findings.broken.map((scope) => this.#ledgers.ensure(scope)))

    return variants.flatMap((variant, index) => {
      const entry = survivorOf(variant, findings.ledgers)
      if (entry !== undefined && index < bodies.length) this.#readAhead.set(entry, bodies[index])
      return entry ?? []
    })
  }

  /** The entries that lookups of these targets would find. It reads no body, and repairs and remembers nothing. */
  async inspect(targets: readonly Target[]): Promise<Entry[]> {
    const lists = await this.#records.read(targets.map(({ key }) => variantsName(key)))
    const variants = targets.flatMap(({ key }, index) => variantsOf(lists[index], key))
    if (variants.length === 0) return []
    const findings: Findings = { ledgers: new Map(), broken: [] }
    await this.#read(scopesOf(variants), [], findings)
    return variants.flatMap((variant) => survivorOf(variant, findings.ledgers) ?? [])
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
    const { root } = this.#ledgers
    const name: Name | undefined = root && `ticket_${root.ticket}`
    return name === undefined || name === this.#damagedTicket ? [] : [name]
  }

  /** Adds the ledgers of `scopes` to `findings`, and returns the payloads of `others`. */
  async #read(scopes: readonly string[], others: readonly Name[], findings: Findings): Promise<Payload[]> {
    const payloads = await this.#records.read([...scopes.flatMap(namesOf), ...others])
    for (const [index, scope] of scopes.entries()) {
      const epoch = payloads[2 * index]
      const payload = payloads[2 * index + 1]
      const ledger = ledgerOf(epoch, payload)
      findings.ledgers.set(scope, ledger)
      if (ledger === undefined && (epoch !== undefined || payload !== undefined)) findings.broken.push(scope)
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

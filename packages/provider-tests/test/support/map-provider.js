import { applyPurges, isEntry, MAX_VARIANTS } from '@modcache/core/provider'

/** The simplest provider that keeps the whole contract. Those that are given the same store share it. */
export class MapProvider {
  evictions = 0

  constructor(store = { records: [], purges: [] }, maxEntries = Infinity) {
    this.store = store
    this.maxEntries = maxEntries
  }

  async lookup({ key }) {
    return this.store.records
      .filter(({ entry }) => entry.key === key && isEntry(entry))
      .flatMap(({ entry }) => applyPurges(entry, this.store.purges) ?? [])
      .slice(0, MAX_VARIANTS)
  }

  async open(entry, { start, end } = { start: 0, end: entry.size - 1 }) {
    const body = this.find(entry)?.body
    return body?.length === entry.size ? body.subarray(start, end + 1) : undefined
  }

  begin(draft) {
    const chunks = []
    return {
      write: async (chunk) => chunks.push(chunk) > 0,
      commit: async () => this.publish(draft, Buffer.concat(chunks)),
      abort: async () => {},
    }
  }

  async update(entry) {
    const record = this.find(entry)
    if (record) record.entry = entry
    return record !== undefined
  }

  async delete(entry) {
    const record = this.find(entry)
    this.store.records = this.store.records.filter((other) => other !== record)
  }

  async purge(purge) {
    this.store.purges.push(purge)
  }

  clear(atMs) {
    return this.purge({ by: 'prefix', value: '', soft: false, atMs })
  }

  async stats() {
    const { records } = this.store
    const bytes = records.reduce((sum, { body }) => sum + body.length, 0)
    return { entries: records.length, bytes, evictions: this.evictions }
  }

  async close() {}

  find({ key, id }) {
    return this.store.records.find(({ entry }) => entry.key === key && entry.id === id)
  }

  publish(draft, body) {
    const others = this.store.records.filter(
      ({ entry }) => entry.key !== draft.key || entry.variant !== draft.variant,
    )
    this.store.records = [{ entry: { ...draft, size: body.length }, body }, ...others]
    this.evictions += this.store.records.splice(this.maxEntries).length
    return true
  }
}

/** With the optional parts of the contract too. */
export class InspectableMapProvider extends MapProvider {
  begin(draft) {
    return { ...super.begin(draft), isPurged: async () => applyPurges(draft, this.store.purges) !== draft }
  }

  *list({ origin, prefix = '', group }) {
    for (const { entry } of this.store.records) {
      const left = applyPurges(entry, this.store.purges)
      const isInOrigin = origin === undefined || entry.origin === origin
      const isInGroup = group === undefined || entry.groups.includes(group)
      if (left && isInOrigin && isInGroup && entry.path.startsWith(prefix)) yield left
    }
  }

  watchEvictions(listener) {
    this.onEviction = listener
  }

  publish(draft, body) {
    const before = this.store.records
    const evictions = this.evictions
    super.publish(draft, body)
    if (this.evictions > evictions) this.onEviction?.(before.at(-1).entry)
    return true
  }
}

export function subjectOf(Kind) {
  return {
    manyGroups: true,
    create: () => new Kind(),
    share: ({ store }) => new Kind(store),
    createBounded: () => ({ provider: new Kind(undefined, 8), maxEntries: 8 }),
    damage(provider, entry) {
      const record = provider.find(entry)
      record.body = record.body.subarray(1)
    },
  }
}

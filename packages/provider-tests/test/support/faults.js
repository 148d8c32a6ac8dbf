import { applyPurges } from '@modcache/core/provider'
import { InspectableMapProvider } from './map-provider.js'

/** Methods that each break one promise, and the start of the name of a test that must notice. */
const FAULTS = {
  'publishes early': [
    'nothing is visible before the commit',
    {
      begin(draft) {
        this.publish(draft, Buffer.alloc(0))
        return super.begin(draft)
      },
    },
  ],
  'aborts too much': [
    'an abort after the commit',
    {
      begin(draft) {
        return { ...super.begin(draft), abort: () => this.delete(draft) }
      },
    },
  ],
  'has one buffer for all writers': [
    'writers of one variant never mix',
    {
      begin(draft) {
        this.chunks = []
        return {
          ...super.begin(draft),
          write: (chunk) => this.chunks.push(chunk) > 0,
          commit: () => this.publish(draft, Buffer.concat(this.chunks)),
        }
      },
    },
  ],
  'leaves out the end of a range': [
    'a range gives exactly its bytes',
    {
      open(entry, range) {
        return super.open(entry, range && { ...range, end: range.end - 1 })
      },
    },
  ],
  'ignores ids': [
    'a late update leaves a newer entry alone',
    {
      find({ key, variant }) {
        return this.store.records.find(({ entry }) => entry.key === key && entry.variant === variant)
      },
    },
  ],
  'lists the oldest variant first': [
    'a key holds one entry for each variant',
    {
      async lookup(target) {
        return (await super.lookup(target)).reverse()
      },
    },
  ],
  'folds slashes in keys': [
    'any text can be a key',
    {
      publish(draft, body) {
        const isTwin = ({ key }) =>
          key !== draft.key && key.replaceAll('/', '_') === draft.key.replaceAll('/', '_')
        this.store.records = this.store.records.filter(({ entry }) => !isTwin(entry))
        return super.publish(draft, body)
      },
    },
  ],
  'purges every origin': [
    'a purge by url',
    {
      purge(purge) {
        return super.purge({ ...purge, origin: undefined })
      },
    },
  ],
  'rounds the time of a purge': [
    'a purge covers what was requested up to its time',
    {
      purge(purge) {
        return super.purge({ ...purge, atMs: Math.ceil(purge.atMs) })
      },
    },
  ],
  'ignores soft purges': [
    'a soft purge keeps an entry',
    {
      purge(purge) {
        return purge.soft ? undefined : super.purge(purge)
      },
    },
  ],
  'forgets a purge once it is done': [
    'shared: a purge covers an entry that was requested before it',
    {
      purge(purge) {
        for (const record of this.store.records) record.entry = applyPurges(record.entry, [purge])
        this.store.records = this.store.records.filter(({ entry }) => entry)
      },
    },
  ],
  'overlooks soft purges of a write under way': [
    'shared: a writer tells whether a purge',
    {
      begin(draft) {
        return { ...super.begin(draft), isPurged: () => !applyPurges(draft, this.store.purges) }
      },
    },
  ],
  'takes any purge to cover a write under way': [
    'shared: a writer tells whether a purge',
    {
      begin(draft) {
        const { purges } = this.store
        return {
          ...super.begin(draft),
          isPurged: () => purges.some(({ atMs }) => atMs >= draft.requestedAtMs),
        }
      },
    },
  ],
  'serves a short body': [
    'a damaged entry is a miss',
    {
      open(entry, range) {
        return range ? super.open(entry, range) : this.find(entry)?.body
      },
    },
  ],
  'lists what is purged': [
    'a listing shows entries as a lookup would',
    {
      list() {
        return this.store.records.map(({ entry }) => entry)
      },
    },
  ],
  'lists every origin': [
    'a listing gives each entry that matches',
    {
      list(filter) {
        return super.list({ ...filter, origin: undefined })
      },
    },
  ],
  'reports a deletion as an eviction': [
    'only what goes to make room',
    {
      delete(entry) {
        this.onEviction(entry)
        return super.delete(entry)
      },
    },
  ],
  'states a capacity that is no number': [
    'a full provider stays within the capacity',
    {
      async stats() {
        return { ...(await super.stats()), capacity: Number.NaN }
      },
    },
  ],
  'keeps groups in UTF-8': [
    'any string can be a group',
    {
      publish(draft, body) {
        return super.publish({ ...draft, groups: draft.groups.map((group) => group.toWellFormed()) }, body)
      },
    },
  ],
  'never evicts': [
    'limits hold',
    {
      publish(draft, body) {
        this.maxEntries = Infinity
        return super.publish(draft, body)
      },
    },
  ],
}

export const faults = Object.entries(FAULTS).map(([name, [noticedBy, methods]]) => {
  // `super` in an object literal means the literal's prototype.
  Object.setPrototypeOf(methods, InspectableMapProvider.prototype)
  class Faulty extends InspectableMapProvider {}
  Object.assign(Faulty.prototype, methods)
  return { name, noticedBy, Faulty }
})

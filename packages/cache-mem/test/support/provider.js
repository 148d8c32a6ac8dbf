import { readOptions } from '../../dist/options.js'
import { MemProvider } from '../../dist/provider.js'

export function createProvider(options = {}) {
  return new MemProvider(readOptions(options))
}

/** Stores a body of this size without a single promise. Gives the entry, or undefined if it was declined. */
export function store(provider, draft, size) {
  const writer = provider.begin(draft, { expectedSize: size })
  if (writer?.write(Buffer.alloc(size)) === true && writer.commit() === true) return { ...draft, size }
  writer?.abort()
  return undefined
}

export function isStored(provider, entry) {
  return provider.lookup(entry).some(({ id }) => id === entry.id)
}

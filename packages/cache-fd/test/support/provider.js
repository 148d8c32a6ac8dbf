import { readFileSync } from 'node:fs'
import { draft } from '@modcache/provider-tests'
import { readOptions } from '../../dist/options.js'
import { FdProvider } from '../../dist/provider.js'

export function createProvider(t, options = {}) {
  const provider = new FdProvider(readOptions(options))
  t.teardown(() => provider.close())
  return provider
}

/** Offers the file as core would. Gives the entry, or undefined if it was declined. */
export async function offer(provider, sourcePath, overrides = {}) {
  const body = readFileSync(sourcePath)
  const sent = draft({ path: sourcePath, ...overrides })
  const writer = provider.begin(sent, { sourcePath })
  if (writer && (await writer.write(body)) && writer.commit()) return { ...sent, size: body.length }
  writer?.abort()
  return undefined
}

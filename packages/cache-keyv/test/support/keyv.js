import { readOptions } from '../../dist/options.js'
import { KeyvProvider } from '../../dist/provider.js'

const [major, minor] = process.versions.node.split('.').map(Number)

/** Tests use Keyv 6 on a Node that can run it, and Keyv 5 otherwise. KEYV_VERSION=5 overrides that. */
export const keyvVersion = Number(
  process.env.KEYV_VERSION ?? (major > 22 || (major === 22 && minor >= 19) ? 6 : 5),
)

async function load() {
  if (keyvVersion === 6) return import('keyv6')
  const { default: KeyvRedis, createKeyv, Keyv } = await import('@keyv/redis')
  return { KeyvRedis, createKeyv, Keyv }
}

export const { Keyv, KeyvRedis, createKeyv } = await load()

/** Drops the connection when the test ends, whatever state Redis is in. */
export function closing(t, keyv) {
  t.teardown(() => keyv.store.disconnect?.(true))
  return keyv
}

export function connect(t, url, options) {
  return closing(t, new Keyv(new KeyvRedis(url), options))
}

export function providerOn(keyv, options = {}) {
  return new KeyvProvider(readOptions({ keyv, ...options }))
}

/** Undefined when the provider declines. */
export async function store(provider, draft, body = draft.id) {
  const bytes = Buffer.from(body)
  const writer = provider.begin(draft, { expectedSize: bytes.length })
  return writer?.write(bytes) && (await writer.commit()) ? { ...draft, size: bytes.length } : undefined
}

/** What a hit would send, as text. */
export async function fetchText(provider, { key, origin, path, id }) {
  const entry = (await provider.lookup({ key, origin, path })).find((found) => found.id === id)
  return entry && (await provider.open(entry))?.toString()
}

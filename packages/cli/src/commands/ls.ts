import { once } from 'node:events'
import type { EntrySummary } from '@modcache/core'
import type { Entry } from '@modcache/core/provider'
import { UsageError } from '../errors.js'
import { MAX_LISTED_BY_SERVER } from '../limits.js'
import { Progress } from '../print/progress.js'
import { printable, printableJson, sayError } from '../print/terminal.js'
import { formatBytes, formatEntries, formatSeconds } from '../print/units.js'
import { askServer } from './admin-client.js'
import { readArguments, theOne } from './arguments.js'
import { CACHE_FLAGS, findDiskCaches, withDiskCache } from './disk-caches.js'

/** `size` is in bytes, and `age` and `ttl` are in seconds. A stale entry has a `ttl` of 0 or less. */
interface Row {
  url: string
  status: number
  size: number
  age: number
  ttl: number
  groups: readonly string[]
  vary: readonly string[]
  /** Only from a server, which can have several. */
  provider?: string
}

const FLAGS = {
  json: { type: 'boolean' },
  server: { type: 'string' },
  prefix: { type: 'string' },
  group: { type: 'string' },
  ...CACHE_FLAGS,
} as const

/** Rows are written as they are found, so that a cache of any size can be listed. Hence the fixed widths. */
export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, FLAGS, 1)
  const { server, prefix, group } = values
  if (server === undefined && (prefix ?? group) !== undefined)
    throw new UsageError('--prefix and --group need --server')
  const progress = new Progress()
  let count = 0
  let bytes = 0
  async function write(text: string): Promise<void> {
    if (!process.stdout.write(text)) await once(process.stdout, 'drain')
  }

  async function print(row: Row): Promise<void> {
    if (values.json) await write(`${count === 0 ? '[' : ','}\n  ${printableJson(row)}`)
    else await write((count === 0 ? tableLine('STATUS', 'SIZE', 'AGE', 'LEFT', 'URL') : '') + tableRow(row))
    count++
    bytes += row.size
    // On one terminal the rows are the progress, and a half-written line of JSON must not be erased.
    if (!process.stdout.isTTY) progress.update(`listed ${formatEntries(count)}`)
  }

  try {
    if (server !== undefined) {
      theOne('one cache', [server, values.root, values.config, ...operands])
      for (const row of await rowsAt(server, { ...(prefix && { prefix }), ...(group && { group }) }))
        await print(row)
    } else {
      for (const root of findDiskCaches(values, operands).sizes.keys()) {
        await withDiskCache(root, async (cache) => {
          for await (const entry of cache.entries()) await print(rowOf(entry, Date.now()))
        })
      }
    }
  } finally {
    progress.clear()
  }
  if (values.json) await write(count === 0 ? '[]\n' : '\n]\n')
  else process.stderr.write(`${formatEntries(count)}, ${formatBytes(bytes)} in bodies\n`)
}

async function rowsAt(server: string, filter: Record<string, string>): Promise<Row[]> {
  const query = new URLSearchParams({ ...filter, limit: `${MAX_LISTED_BY_SERVER}` })
  const { json, headers } = await askServer(server, `/entries?${query}`)
  if (headers['modcache-partial'] === 'true')
    sayError(
      'note: the server has more entries than it lists, or could not search them all. Narrow the list with --prefix or --group',
    )
  const nowMs = Date.now()
  return (json as EntrySummary[]).map(({ url, status, size, groups, vary, provider, ...times }) => {
    const age = Math.floor(Math.max(0, nowMs - times.storedAtMs) / 1000)
    const left = Math.ceil((times.expiresAtMs - nowMs) / 1000)
    return { url, status, size, age, ttl: times.isFresh ? left : Math.min(left, 0), groups, vary, provider }
  })
}

function rowOf(entry: Entry, nowMs: number): Row {
  const { origin, path, size, groups, meta, expiresAtMs, softPurgedAtMs = Infinity } = entry
  const age = Math.floor((meta.initialAgeMs + Math.max(0, nowMs - meta.receivedAtMs)) / 1000)
  const ttl = Math.ceil((Math.min(expiresAtMs, softPurgedAtMs) - nowMs) / 1000)
  const isPurged = softPurgedAtMs !== Infinity
  return {
    url: origin + path,
    status: meta.status,
    size,
    age,
    ttl: isPurged ? Math.min(ttl, 0) : ttl,
    groups,
    vary: meta.vary,
  }
}

function tableRow({ url, status, size, age, ttl, provider }: Row): string {
  return tableLine(
    String(status),
    formatBytes(size),
    formatSeconds(age),
    ttl > 0 ? formatSeconds(ttl) : 'stale',
    provider === undefined ? url : `${url} (${provider})`,
  )
}

function tableLine(status: string, size: string, age: string, left: string, url: string): string {
  return `${printable(`${status.padEnd(6)} ${size.padStart(9)} ${age.padStart(8)} ${left.padStart(8)}  ${url}`)}\n`
}

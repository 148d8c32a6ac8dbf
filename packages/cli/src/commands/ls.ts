import { once } from 'node:events'
import type { Entry } from '@modcache/core/provider'
import { Progress } from '../print/progress.js'
import { printable, printableJson } from '../print/terminal.js'
import { formatBytes, formatEntries, formatSeconds } from '../print/units.js'
import { readArguments } from './arguments.js'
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
}

/** Rows are written as they are found, so that a cache of any size can be listed. Hence the fixed widths. */
export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, { json: { type: 'boolean' }, ...CACHE_FLAGS }, 1)
  const progress = new Progress()
  let count = 0
  let bytes = 0
  async function write(text: string): Promise<void> {
    if (!process.stdout.write(text)) await once(process.stdout, 'drain')
  }

  try {
    for (const root of findDiskCaches(values, operands).sizes.keys()) {
      await withDiskCache(root, async (cache) => {
        for await (const entry of cache.entries()) {
          const row = rowOf(entry, Date.now())
          if (values.json) await write(`${count === 0 ? '[' : ','}\n  ${printableJson(row)}`)
          else
            await write(
              (count === 0 ? tableLine('STATUS', 'SIZE', 'AGE', 'LEFT', 'URL') : '') + tableRow(row),
            )
          count++
          bytes += row.size
          // On one terminal the rows are the progress, and a half-written line of JSON must not be erased.
          if (!process.stdout.isTTY) progress.update(`listed ${formatEntries(count)}`)
        }
      })
    }
  } finally {
    progress.clear()
  }
  if (values.json) await write(count === 0 ? '[]\n' : '\n]\n')
  else process.stderr.write(`${formatEntries(count)}, ${formatBytes(bytes)} in bodies\n`)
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

function tableRow({ url, status, size, age, ttl }: Row): string {
  return tableLine(
    String(status),
    formatBytes(size),
    formatSeconds(age),
    ttl > 0 ? formatSeconds(ttl) : 'stale',
    url,
  )
}

function tableLine(status: string, size: string, age: string, left: string, url: string): string {
  return `${printable(`${status.padEnd(6)} ${size.padStart(9)} ${age.padStart(8)} ${left.padStart(8)}  ${url}`)}\n`
}

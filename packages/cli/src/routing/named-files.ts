/** The files that a host's rules name: its table of types, and the authorities that its upstreams are checked against. */

import { readdirSync, readFileSync, statSync } from 'node:fs'
import path from 'node:path'
import { CommandError, causeOf, quoted } from '../errors.js'
import type { HostRoutes } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'
import { MAX_NAMED_FILE_BYTES } from '../limits.js'
import { isRegularFile } from '../syntax/files.js'

/** Their text by path. A table of types that cannot be read is left out, since there is a built-in one. */
export function readNamedFiles(hosts: readonly HostRoutes[]): Record<string, string> {
  const tables = new Set(hosts.flatMap((host) => host.typesConfig ?? []))
  const authorities = new Set(hosts.flatMap((host) => host.proxyPass).flatMap((rule) => rule.tls?.ca ?? []))
  return Object.fromEntries([
    ...[...tables].flatMap((file) => orUndefined(() => [[file, textOf(file)]]) ?? []),
    ...[...authorities].map((place) => [place, certificatesAt(place)]),
  ])
}

function textOf(file: string): string {
  const stats = statSync(file)
  if (!stats.isFile()) throw new Error('it is not a regular file')
  if (stats.size > MAX_NAMED_FILE_BYTES)
    throw new Error(`it is over ${MAX_NAMED_FILE_BYTES / 1024 / 1024} MB`)
  return readFileSync(file, 'utf8')
}

/** In a directory, OpenSSL trusts only the files that are named by a hash. */
function certificatesAt(place: string): string {
  try {
    const names = statSync(place).isDirectory() ? readdirSync(place) : undefined
    const hashed = names
      ?.filter((name) => /^[\da-f]{8}\.\d+$/.test(name))
      .map((name) => path.join(place, name))
    const text = (hashed?.filter(isRegularFile) ?? [place]).map(textOf).join('\n')
    if (!text.includes('CERTIFICATE-----')) throw new Error('it has no certificate in PEM')
    return text
  } catch (error) {
    throw new CommandError(`cannot read the upstreams' authorities from ${quoted(place)}: ${causeOf(error)}`)
  }
}

/** All that a serving process needs, as plain data: made from the flags and the files, at the start and at each reload. */

import type { ClusterOptions } from '@modcache/cluster'
import { CommandError, quoted, UsageError } from '../errors.js'
import { toUpstreams } from '../httpd/host-routes.js'
import { readWithOverrides } from '../httpd/read.js'
import type { HttpdConfig } from '../httpd/types.js'
import type { LogFormat } from '../log/formats.js'
import { logFilesOf } from '../log/host-logs.js'
import { findingLines, hazardKindsOf } from '../print/findings.js'
import { sayError } from '../print/terminal.js'
import { readNamedFiles } from '../routing/named-files.js'
import { type LoadedTlsPort, loadCertificates } from './certificates.js'
import { withCacheFlags, withMemoryShares } from './flag-options.js'
import { DEFAULT_ADDRESS, isDirectory, type ServeFlags } from './flags.js'
import { summaryLines } from './summary.js'

export interface Plan extends Omit<HttpdConfig, 'tls' | 'notes' | 'skipped'> {
  readonly tls: readonly LoadedTlsPort[]
  readonly trustProxy: string[] | undefined
  readonly logFormat: LogFormat | undefined
  /** Every file that some host logs to. */
  readonly logFiles: readonly string[]
  /** See the option of this name in `@modcache/cli/routes`. */
  readonly namedFiles: Readonly<Record<string, string>>
  readonly hasAdmin: boolean
  /** The options of @modcache/cluster, if other processes have to hear of purges. */
  readonly cluster: ClusterOptions | undefined
  /** What to tell the user. */
  readonly summary: readonly string[]
}

/** Prints what it skips. Throws if that is unsafe, or if something is wrong. */
export function planOf(flags: ServeFlags): Plan {
  const read = flags.file === undefined ? configOfFlags(flags) : readFile(flags.file, flags)
  const { notes: _notes, skipped: _skipped, ...config } = { ...read, ...withCacheFlags(read, flags) }
  const { hosts, providers } = config
  const hasContent = hosts.some(
    (host) =>
      host.documentRoot ?? host.aliases ?? host.redirects ?? host.proxyPass.some((rule) => rule.upstream),
  )
  if (!hasContent) {
    throw new UsageError(
      'there is nothing to serve. Give --upstream or --root, or a --config with ProxyPass or DocumentRoot',
    )
  }
  for (const root of new Set(hosts.flatMap((host) => host.documentRoot ?? []))) {
    if (!isDirectory(root)) sayError(`warning: the DocumentRoot ${quoted(root)} is not a directory`)
  }
  const { redis, workers = 1 } = flags
  const cluster = redis !== undefined ? { redis } : workers > 1 ? ({ ipc: true } as const) : undefined
  return {
    ...config,
    providers: withMemoryShares(providers, flags),
    tls: loadCertificates(tlsOf(read, flags)),
    trustProxy: flags.trustProxy,
    logFormat: flags.logFormat,
    logFiles: logFilesOf(hosts),
    namedFiles: readNamedFiles(hosts),
    hasAdmin: flags.admin !== undefined,
    cluster: providers.length > 0 ? cluster : undefined,
    summary: summaryLines(config),
  }
}

function readFile(file: string, flags: ServeFlags): HttpdConfig {
  const { upstreams, documentRoot, preserveHost, listen, size, disk, redis } = flags
  const hasOtherCache = (size ?? disk ?? redis) !== undefined
  const overrides = {
    upstreams,
    documentRoot,
    preserveHost,
    listen,
    defaultListen: DEFAULT_ADDRESS,
    hasOtherCache,
  }
  const config = readWithOverrides(file, flags.readOptions, overrides)
  for (const line of findingLines(config)) sayError(line)
  const kinds = hazardKindsOf(config).filter((kind) => !flags.accepted.includes(kind))
  if (kinds.length === 0) return config
  throw new CommandError(
    `nothing would do the work of the lines marked 'warning'. If that is safe, add --accept ${kinds.join(',')}, or --ignore-unsupported to accept every kind`,
  )
}

function configOfFlags({ upstreams, documentRoot, preserveHost, listen }: ServeFlags): HttpdConfig {
  const proxyPass = upstreams ? [{ prefix: '/', ...toUpstreams(upstreams), preserveHost }] : []
  return {
    cache: {},
    providers: [],
    hosts: [
      { names: ['*'], proxyPass, documentRoot, filesFirst: upstreams !== undefined, staticTypes: true },
    ],
    listen: [listen ?? DEFAULT_ADDRESS],
    notes: [],
    skipped: [],
  }
}

/** The flags' certificate replaces those of the file's TLS ports. If it has none, every port gets it. */
function tlsOf({ tls, listen }: HttpdConfig, { tls: given }: ServeFlags): NonNullable<HttpdConfig['tls']> {
  if (given === undefined)
    return tls?.filter(({ port }) => listen.some((address) => address.port === port)) ?? []
  const certificates = [{ names: ['*'], files: [{ cert: [given.cert], key: given.key }] }]
  return (tls ?? listen).map(({ port }) => ({ port, certificates }))
}

/** The flags of `modcache serve`, checked and converted. */

import { statSync } from 'node:fs'
import { isIP } from 'node:net'
import path from 'node:path'
import { nearest, read } from '@modcache/core/internal'
import { CONFIG_FLAGS, readArguments, readOptionsOf, readSize } from '../commands/arguments.js'
import { quoted, UsageError } from '../errors.js'
import { parseAddress, parseNetwork, parseUpstream } from '../httpd/addresses.js'
import { HAZARDS } from '../httpd/hazards.js'
import type { HazardKind, ListenAddress } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'
import { MAX_WORKERS } from '../limits.js'
import { LOG_FORMATS, type LogFormat } from '../log/formats.js'
import type { ReadOptions } from '../syntax/parse.js'

const FLAGS = {
  upstream: { type: 'string', multiple: true },
  root: { type: 'string' },
  listen: { type: 'string' },
  'preserve-host': { type: 'boolean' },
  'trust-proxy': { type: 'string' },
  'tls-cert': { type: 'string' },
  'tls-key': { type: 'string' },
  size: { type: 'string' },
  disk: { type: 'string' },
  'disk-size': { type: 'string' },
  redis: { type: 'string' },
  ttl: { type: 'string' },
  'ignore-tracking': { type: 'boolean' },
  'ignore-reloads': { type: 'boolean' },
  compress: { type: 'boolean' },
  admin: { type: 'string' },
  workers: { type: 'string' },
  'log-format': { type: 'string' },
  quiet: { type: 'boolean' },
  accept: { type: 'string', multiple: true },
  'ignore-unsupported': { type: 'boolean' },
  ...CONFIG_FLAGS,
} as const

export const DEFAULT_ADDRESS = { host: '127.0.0.1', port: 8080 }

const HAZARD_KINDS = Object.keys(HAZARDS) as HazardKind[]
const NAMED_NETWORKS = ['loopback', 'linklocal', 'uniquelocal']

/** Sizes are in bytes, and `ttl` is in seconds. */
export interface ServeFlags {
  readonly file: string | undefined
  readonly readOptions: ReadOptions
  readonly accepted: readonly HazardKind[]
  readonly upstreams: string[] | undefined
  readonly documentRoot: string | undefined
  readonly listen: ListenAddress | undefined
  readonly preserveHost: boolean
  readonly trustProxy: string[] | undefined
  readonly tls: { cert: string; key: string } | undefined
  readonly size: number | undefined
  readonly disk: string | undefined
  readonly diskSize: number | undefined
  readonly redis: string | undefined
  readonly ttl: number | undefined
  readonly ignoreTracking: boolean
  readonly ignoreReloads: boolean
  readonly compress: boolean
  readonly admin: ListenAddress | undefined
  readonly workers: number | undefined
  /** Undefined with `--quiet`. */
  readonly logFormat: LogFormat | undefined
}

export function readServeFlags(args: string[]): ServeFlags {
  const { values } = readArguments(args, FLAGS, 0)
  type TextFlag = {
    [Name in keyof typeof values]-?: (typeof values)[Name] extends string | undefined ? Name : never
  }[keyof typeof values]
  function given<T>(name: TextFlag, readText: (text: string, flag: string) => T): T | undefined {
    const text = values[name]
    return text === undefined ? undefined : readText(text, `--${name}`)
  }
  const [cert, key] = (['tls-cert', 'tls-key'] as const).map((name) =>
    given(name, (file) => path.resolve(file)),
  )
  if ((cert === undefined) !== (key === undefined)) throw new UsageError('give both --tls-cert and --tls-key')
  const accepted = values.accept?.flatMap(listOf).map((kind) => oneOf(HAZARD_KINDS, kind, '--accept')) ?? []
  const logFormat = given('log-format', (text, flag) =>
    oneOf(Object.keys(LOG_FORMATS) as LogFormat[], text, flag),
  )
  return {
    file: values.config,
    readOptions: readOptionsOf(values),
    accepted: values['ignore-unsupported'] ? HAZARD_KINDS : accepted,
    upstreams: values.upstream?.map(readUpstream),
    documentRoot: given('root', readRoot),
    listen: given('listen', readAddress),
    preserveHost: values['preserve-host'] ?? false,
    trustProxy: given('trust-proxy', readProxies),
    tls: cert && key ? { cert, key } : undefined,
    size: given('size', readCacheSize),
    disk: given('disk', (directory) => path.resolve(directory)),
    diskSize: given('disk-size', readCacheSize),
    redis: given('redis', readRedis),
    ttl: given('ttl', readTtl),
    ignoreTracking: values['ignore-tracking'] ?? false,
    ignoreReloads: values['ignore-reloads'] ?? false,
    compress: values.compress ?? false,
    admin: given('admin', readAddress),
    workers: given('workers', readWorkers),
    logFormat: values.quiet ? undefined : (logFormat ?? 'text'),
  }
}

export function isDirectory(directory: string): boolean {
  return orUndefined(() => statSync(directory).isDirectory()) === true
}

function wrong(flag: string, expected: string, text: string): never {
  throw new UsageError(`${flag} takes ${expected}, not ${quoted(text)}`)
}

function listOf(text: string): string[] {
  return text.split(',').map((word) => word.trim())
}

function oneOf<T extends string>(choices: readonly T[], text: string, flag: string): T {
  const guess = nearest(text, choices)
  if (guess !== undefined && !choices.includes(text as T))
    throw new UsageError(`${flag} does not take ${quoted(text)}. Did you mean ${guess}?`)
  return choices.find((choice) => choice === text) ?? wrong(flag, `one of ${choices.join(', ')}`, text)
}

function readUpstream(text: string): string {
  const upstream = parseUpstream(text)
  if (upstream !== undefined) return upstream
  throw new UsageError(
    '--upstream takes an http or https URL with no query or password, such as http://127.0.0.1:9000',
  )
}

function readRoot(text: string): string {
  if (isDirectory(text)) return path.resolve(text)
  throw new UsageError(`--root takes a directory, and ${quoted(text)} is not one`)
}

/** Unlike Listen, a port alone stays on this machine. */
function readAddress(text: string, flag: string): ListenAddress {
  const address = parseAddress(text.replace(/^(?=\d+$)/, `${DEFAULT_ADDRESS.host}:`).replace(/^:/, '*:'))
  return address ?? wrong(flag, 'HOST:PORT, such as 127.0.0.1:8080 or [::]:80', text)
}

function readProxies(text: string, flag: string): string[] {
  return listOf(text).flatMap((word) => {
    if (NAMED_NETWORKS.includes(word)) return word
    const network = isIP(word.split('/')[0] as string) ? parseNetwork(word) : undefined
    if (network === undefined)
      wrong(flag, `addresses, networks or ${NAMED_NETWORKS.join(', ')}, with commas between`, word)
    // Fastify refuses a length of 0, so all addresses are given as two halves.
    if (!network.endsWith('/0')) return network
    return network.includes(':') ? ['::/1', '8000::/1'] : ['0.0.0.0/1', '128.0.0.0/1']
  })
}

function readCacheSize(text: string, flag: string): number {
  return readSize(text, flag) || wrong(flag, 'a size above 0', text)
}

function readRedis(text: string, flag: string): string {
  const url = URL.parse(text)
  const isRedis =
    url !== null && /^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(url.pathname)
  return isRedis ? text : wrong(flag, 'a URL such as redis://127.0.0.1:6379', text)
}

function readTtl(text: string, flag: string): number {
  return (
    (orUndefined(() => read.duration(text, flag)) ?? wrong(flag, 'seconds, or a time such as 5m', text)) /
    1000
  )
}

function readWorkers(text: string, flag: string): number {
  const count = /^\d+$/.test(text) ? Number(text) : 0
  return count >= 1 && count <= MAX_WORKERS ? count : wrong(flag, `a number from 1 to ${MAX_WORKERS}`, text)
}

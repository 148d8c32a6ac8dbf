import { statSync } from 'node:fs'
import path from 'node:path'
import { CommandError, quoted, UsageError } from '../errors.js'
import { describeAddress, parseAddress, parseUpstream } from '../httpd/addresses.js'
import { type Overrides, readWithOverrides } from '../httpd/read.js'
import type { HttpdConfig, ListenAddress, ProviderConfig } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'
import { DRAIN_TIMEOUT_MS } from '../limits.js'
import { findingLines, hasHazards } from '../print/findings.js'
import { sayError, sayOut } from '../print/terminal.js'
import { buildApp } from '../serve/app.js'
import { Listeners } from '../serve/listeners.js'
import { summaryLines } from '../serve/summary.js'
import { CONFIG_FLAGS, readArguments, readOptionsOf } from './arguments.js'

const FLAGS = {
  upstream: { type: 'string' },
  root: { type: 'string' },
  listen: { type: 'string' },
  'ignore-unsupported': { type: 'boolean' },
  quiet: { type: 'boolean' },
  ...CONFIG_FLAGS,
} as const

const DEFAULT_ADDRESS = { host: '127.0.0.1', port: 8080 }
const LOOPBACK_NAMES = new Set(['127.0.0.1', 'localhost'])
const LOOPBACK_LISTENERS = new Set([...LOOPBACK_NAMES, '0.0.0.0', '::'])
const SIGNALS = ['SIGTERM', 'SIGINT'] as const

export async function run(args: string[]): Promise<void> {
  const { values } = readArguments(args, FLAGS, 0)
  const overrides: Overrides = {
    upstream: values.upstream && readUpstream(values.upstream),
    documentRoot: values.root && readRoot(values.root),
    listen: values.listen === undefined ? undefined : readListen(values.listen),
    defaultListen: DEFAULT_ADDRESS,
  }
  const config =
    values.config === undefined
      ? configOfFlags(overrides)
      : readWithOverrides(values.config, readOptionsOf(values), overrides)
  for (const line of findingLines(config)) sayError(line)
  if (hasHazards(config) && !values['ignore-unsupported']) {
    throw new CommandError(
      "not starting, because nothing would do the work of the lines marked 'warning'. If that is safe, add --ignore-unsupported",
    )
  }
  if (
    config.hosts.every(
      (host) => host.documentRoot === undefined && !host.proxyPass.some((rule) => rule.upstream),
    )
  ) {
    throw new UsageError(
      'there is nothing to serve. Give --upstream or --root, or a --config with ProxyPass or DocumentRoot',
    )
  }
  for (const root of new Set(config.hosts.flatMap((host) => host.documentRoot ?? []))) {
    if (!isDirectory(root)) sayError(`warning: the DocumentRoot ${quoted(root)} is not a directory`)
  }
  await serve(config, !values.quiet)
}

async function serve(config: HttpdConfig, isLogging: boolean): Promise<void> {
  for (const signal of ['SIGHUP', 'SIGUSR1'])
    process.on(signal, () =>
      sayError(`warning: ${signal} is ignored. Restart to read the configuration again`),
    )
  const app = await buildApp(config)
  const listeners = new Listeners(app, config.hosts, isLogging)
  const cut = (): void => sayError(`warning: cut the connections that had not finished (${listeners.cut()})`)
  try {
    const bound = await listeners.open(config.listen)
    refuseLoop(config, bound)
    const stopped = firstSignal(cut)
    for (const line of summaryLines(config)) sayOut(line)
    for (const address of bound)
      sayOut(`listening on http://${describeAddress({ host: '0.0.0.0', ...address })}`)
    sayOut(`${await stopped}: finishing the open requests`)
  } finally {
    const deadline = setTimeout(cut, DRAIN_TIMEOUT_MS)
    await listeners.drain()
    clearTimeout(deadline)
    await app.close()
  }
}

/** Easily done, since many upstreams like the default port too. Each request would come round for ever. */
function refuseLoop({ hosts }: HttpdConfig, bound: readonly ListenAddress[]): void {
  // With several hosts, or a longer prefix, a request can go elsewhere the second time.
  const { prefix, upstream } = (hosts.length === 1 && hosts[0]?.proxyPass[0]) || {}
  if (prefix !== '/' || upstream === undefined) return
  const url = new URL(upstream)
  const isOwn = ({ host = '0.0.0.0', port }: ListenAddress): boolean =>
    port === Number(url.port || 80) &&
    (host === url.hostname || (LOOPBACK_LISTENERS.has(host) && LOOPBACK_NAMES.has(url.hostname)))
  if (url.protocol === 'http:' && bound.some(isOwn)) {
    throw new CommandError(
      `the upstream ${upstream} is this server's own address. Choose another with --listen`,
    )
  }
}

function firstSignal(onLaterSignal: () => void): Promise<string> {
  let count = 0
  return new Promise((resolve) => {
    for (const signal of SIGNALS)
      process.on(signal, () => (count++ === 0 ? resolve(signal) : onLaterSignal()))
  })
}

/** Descriptors for files, since that provider notices an edit, and memory for the upstream. */
function configOfFlags({ upstream, documentRoot, listen }: Overrides): HttpdConfig {
  const providers: ProviderConfig[] = []
  if (documentRoot !== undefined) providers.push({ type: 'fd', options: {} })
  if (upstream !== undefined) providers.push({ type: 'mem', options: {} })
  const proxyPass = upstream === undefined ? [] : [{ prefix: '/', upstream }]
  return {
    cache: { enable: providers.map(({ type }) => ({ provider: type, url: '/' })) },
    providers,
    hosts: [{ names: ['*'], proxyPass, documentRoot, filesFirst: upstream !== undefined }],
    listen: [listen ?? DEFAULT_ADDRESS],
    notes: [],
    skipped: [],
  }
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
function readListen(text: string): ListenAddress {
  const address = parseAddress(text.replace(/^(?=\d+$)/, `${DEFAULT_ADDRESS.host}:`).replace(/^:/, '*:'))
  if (address !== undefined) return address
  throw new UsageError(`--listen takes HOST:PORT, such as 127.0.0.1:8080 or [::]:80, not ${quoted(text)}`)
}

function isDirectory(directory: string): boolean {
  return orUndefined(() => statSync(directory).isDirectory()) === true
}

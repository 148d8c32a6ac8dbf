/** A configuration as the code that does the same in a Fastify app. */

import { proxyOptionsOf, withoutFinalSlash } from '../httpd/host-routes.js'
import { SCRIPT_PATH } from '../httpd/scripts.js'
import type { HostRoutes, HttpdConfig, ProviderConfig } from '../httpd/types.js'
import { logFilesOf } from '../log/host-logs.js'
import { literal } from './literal.js'
import { printable } from './terminal.js'

const PLUGIN_NAMES = { mem: 'cacheMem', fd: 'cacheFd', disk: 'cacheDisk', keyv: 'cacheKeyv' }

export function registerCalls(config: HttpdConfig): string {
  const { cache, providers, hosts } = config
  const program = new Program()
  if (providers.length > 0) addCore(program, cache)
  for (const provider of providers)
    program.register(
      PLUGIN_NAMES[provider.type],
      `@modcache/cache-${provider.type}`,
      providerOptions(provider),
    )
  addRoutes(
    program,
    hosts.map(({ logs: _logs, ...routes }) => routes),
  )
  return serverComments(config) + program.toString()
}

/** What is the server's to do, and no plugin's. */
function serverComments({ tls = [], user, group, timeout, hosts, pidFile }: HttpdConfig): string {
  const lines = tls.flatMap(({ port, certificates }) =>
    certificates.map(({ names, files }) => {
      const paths = files.flatMap(({ cert, key }) => [...cert, key])
      return `Port ${port} has TLS${names.map((name) => ` for ${name}`).join(',')}: give Fastify's https option ${[...new Set(paths)].join(' and ')}.`
    }),
  )
  if (timeout !== undefined)
    lines.push(`Give Fastify the option connectionTimeout: ${Math.ceil(timeout * 1000)}.`)
  if ((user ?? group) !== undefined)
    lines.push(`Run the app as ${[user ?? '', group ?? []].flat().join(':')}.`)
  const written = [...logFilesOf(hosts), pidFile ?? []].flat()
  if (written.length > 0) lines.push(`Only modcache serve writes ${written.join(' and ')}.`)
  return lines.map((line) => `// ${printable(line)}\n`).join('')
}

function addCore(program: Program, cache: HttpdConfig['cache']): void {
  const hostOptions = Object.values(cache.virtualHosts ?? {})
  for (const options of new Set(hostOptions.filter((one, at) => one === hostOptions[at + 1]))) {
    const text = literal(options, new Map(), '', 'const host = '.length)
    // In a constant, TypeScript would widen 'request' to a string, which the option does not take.
    if (text !== '{}' && !text.includes("'request'")) program.write(options, program.declare('host', text))
  }
  program.register('modCache', '@modcache/core', cache)
}

function providerOptions(provider: ProviderConfig): object {
  return provider.type === 'keyv' ? { redis: provider.redisUrl, ...provider.options } : provider.options
}

/** Plain plugins where Fastify's own routing agrees with httpd's, and otherwise the router of `serve`. */
function addRoutes(program: Program, hosts: readonly HostRoutes[]): void {
  const {
    proxyPass = [],
    proxyPassReverse,
    documentRoot,
    redirects,
    aliases,
    sections,
    typesConfig,
  } = hosts[0] ?? {}
  const prefixes = new Set(proxyPass.map(({ prefix }) => withoutFinalSlash(decodeURI(prefix))))
  const isPlain =
    new Set(hosts.map(({ names: _names, ...routes }) => JSON.stringify(routes))).size === 1 &&
    (proxyPassReverse ?? redirects ?? aliases ?? sections ?? typesConfig) === undefined &&
    prefixes.size === proxyPass.length &&
    proxyPass.every(
      ({ upstream, pattern, addsSlash, tls }) => upstream !== undefined && !(pattern ?? addsSlash ?? tls),
    )
  if (!isPlain) {
    program.register('httpdRoutes', '@modcache/cli/routes', { hosts, websocket: true })
    return
  }
  for (const rule of proxyPass)
    program.register('cacheProxy', '@modcache/proxy', { ...proxyOptionsOf(rule), websocket: true })
  if (documentRoot !== undefined && !prefixes.has('')) {
    const allowedPath = {}
    program.write(allowedPath, `(path) => !${program.declare('scripts', String(SCRIPT_PATH))}.test(path)`)
    const options = {
      root: documentRoot,
      dotfiles: 'ignore',
      cacheControl: false,
      redirect: true,
      allowedPath,
    }
    program.register('fastifyStatic', '@fastify/static', options)
  }
}

class Program {
  readonly #imports = new Map<string, string>()
  readonly #statements: string[] = []
  readonly #names = new Map<unknown, string>()
  readonly #counts = new Map<string, number>()

  import(name: string, specifier: string): void {
    this.#imports.set(specifier, `import ${name} from '${specifier}'`)
  }

  add(statement: string): void {
    this.#statements.push(statement)
  }

  /** Returns the name of a new constant. */
  declare(stem: string, expression: string): string {
    const count = (this.#counts.get(stem) ?? 0) + 1
    this.#counts.set(stem, count)
    const name = count === 1 ? stem : stem + count
    this.add(`const ${name} = ${expression}`)
    return name
  }

  /** From here on, `value` is written as `expression`. */
  write(value: object, expression: string): void {
    this.#names.set(value, expression)
  }

  register(plugin: string, specifier: string, options: object): void {
    this.import(plugin, specifier)
    const head = `await app.register(${plugin}`
    const isEmpty = Object.keys(options).length === 0
    this.add(isEmpty ? `${head})` : `${head}, ${literal(options, this.#names, '', head.length + 2)})`)
  }

  toString(): string {
    if (this.#statements.length === 0) return '// Nothing to register.\n'
    const imports = [...this.#imports.keys()].sort().map((specifier) => this.#imports.get(specifier))
    return `${imports.join('\n')}\n\n${this.#statements.join('\n')}\n`
  }
}

/** Which virtual host a request belongs to, and which origin its keys get. */

import { memoize } from '../http/memoize.js'
import { parseOrigin } from '../http/url.js'
import { QueryRoutes } from './route-overrides.js'
import { Rules } from './rules.js'
import type { HostConfig } from './settings.js'

export interface VirtualHost {
  /** The origin in keys, which `keyBaseUrl` can replace. */
  readonly origin: string
  /** The origin that the client named. */
  readonly requestOrigin: string
  readonly hostname: string
  readonly rules: Rules
}

export class VirtualHosts {
  readonly main: Rules
  /** Filled when the app is ready. */
  readonly queryRoutes = new QueryRoutes()
  /** Most specific first: exact names, then longer wildcards, and each with a port before one without. */
  readonly #hosts: readonly { name: string; port: number | undefined; rules: Rules }[]
  readonly #http = memoize((host) => this.#resolve('http', host))
  readonly #https = memoize((host) => this.#resolve('https', host))

  constructor(main: HostConfig, virtualHosts: ReadonlyMap<string, HostConfig>, providers: readonly string[]) {
    this.main = new Rules(main, providers)
    this.#hosts = [...virtualHosts]
      .map(([pattern, config]) => {
        const [, name = pattern, port] = /^(.*):(\d+)$/.exec(pattern) ?? []
        return { name, port: port ? Number(port) : undefined, rules: new Rules(config, providers) }
      })
      .sort(
        (a, b) =>
          Number(a.name.startsWith('*')) - Number(b.name.startsWith('*')) ||
          b.name.length - a.name.length ||
          (b.port ?? 0) - (a.port ?? 0),
      )
  }

  get allRules(): Rules[] {
    return [this.main, ...this.#hosts.map((host) => host.rules)]
  }

  mayCoverRoute(pattern: string): boolean {
    return this.allRules.some((rules) => rules.mayCoverRoute(pattern))
  }

  /** Undefined when the scheme or host is malformed. */
  find(scheme: string, host: string): VirtualHost | undefined {
    if (scheme === 'http') return this.#http(host)
    return scheme === 'https' ? this.#https(host) : this.#resolve(scheme, host)
  }

  #resolve(scheme: string, host: string): VirtualHost | undefined {
    const parsed = parseOrigin(scheme, host)
    if (parsed === undefined) return undefined
    const hostname = parsed.hostname.replace(/\.$/, '')
    const match = this.#hosts.find(
      ({ name, port = parsed.port }) =>
        port === parsed.port && (name.startsWith('*') ? hostname.endsWith(name.slice(1)) : hostname === name),
    )
    const rules = match?.rules ?? this.main
    return {
      origin: rules.settings.keyBaseUrl ?? parsed.origin,
      requestOrigin: parsed.origin,
      hostname,
      rules,
    }
  }
}

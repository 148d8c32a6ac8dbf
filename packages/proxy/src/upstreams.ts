/** The upstreams of one proxy: whose turn it is, and which are left out for now. */

import { performance } from 'node:perf_hooks'
import { Breaker } from '@modcache/core/internal'
import type { FastifyBaseLogger } from 'fastify'
import type { HttpClient } from './clients/http-client.js'
import { LEAVING_OUT } from './limits.js'

export interface Upstream {
  readonly url: URL
  readonly host: string
  /** Without a final slash, so the root is empty. */
  readonly basePath: string
  readonly client: HttpClient
}

export type UpstreamLog = Pick<FastifyBaseLogger, 'info' | 'warn'>

export function upstreamAt(url: URL, client: HttpClient): Upstream {
  return { url, host: url.host, basePath: url.pathname.replace(/\/$/, ''), client }
}

export class Upstreams {
  #turn = 0
  readonly #all: readonly Upstream[]
  readonly #breakers = new Map<Upstream, Breaker>()
  readonly #log: UpstreamLog

  constructor(all: readonly Upstream[], log: UpstreamLog, nowMs: () => number = () => performance.now()) {
    this.#all = all
    this.#log = log
    // The only upstream is never left out.
    for (const upstream of all.length > 1 ? all : []) {
      const onRecovery = (): void =>
        log.info({ upstream: upstream.url.href }, 'modcache: an upstream answers again')
      this.#breakers.set(upstream, new Breaker(onRecovery, { ...LEAVING_OUT, nowMs }))
    }
  }

  /** Whose turn it is. */
  first(): Upstream {
    const all = this.#all
    const upstream = this.#search(this.#turn, []) as Upstream
    this.#turn = (all.indexOf(upstream) + 1) % all.length
    return upstream
  }

  /** Where a request goes after `previous`, which comes last itself. It takes nobody's turn. */
  after(previous: Upstream, excluded: readonly Upstream[]): Upstream | undefined {
    return this.#search(this.#all.indexOf(previous) + 1, excluded)
  }

  /** One that is left out is still better than none. */
  #search(start: number, excluded: readonly Upstream[]): Upstream | undefined {
    const all = this.#all
    let lastResort: Upstream | undefined
    for (let step = 0; step < all.length; step++) {
      const upstream = all[(start + step) % all.length] as Upstream
      if (excluded.includes(upstream)) continue
      const breaker = this.#breakers.get(upstream)
      if (!breaker?.isSuspended || breaker.claimTrial()) return upstream
      lastResort ??= upstream
    }
    return lastResort
  }

  noteAnswer(upstream: Upstream): void {
    this.#breakers.get(upstream)?.succeeded()
  }

  noteFailure(upstream: Upstream, error: Error): void {
    const breaker = this.#breakers.get(upstream)
    const wasLeftOut = breaker?.isSuspended
    breaker?.failed()
    if (wasLeftOut || !breaker?.isSuspended) return
    this.#log.warn(
      { upstream: upstream.url.href, err: error },
      'modcache: an upstream keeps failing, and is left out until it answers again',
    )
  }

  close(): void {
    for (const { client } of this.#all) client.close()
  }
}

/** The upstreams of one proxy: whose turn it is, and which are left out for now. */

import { performance } from 'node:perf_hooks'
import type { FastifyBaseLogger } from 'fastify'
import type { Client } from './clients/client.js'
import { FAILURES_TO_LEAVE_OUT, MAX_LEFT_OUT_MS, MIN_LEFT_OUT_MS } from './limits.js'

export interface Upstream {
  readonly url: URL
  readonly host: string
  /** Without a final slash, so the root is empty. */
  readonly basePath: string
  readonly client: Client
}

interface Outage {
  /** In a row. */
  failures: number
  leftOutMs: number
  nextTrialAtMs: number
}

export function upstreamAt(url: URL, client: Client): Upstream {
  return { url, host: url.host, basePath: url.pathname.replace(/\/$/, ''), client }
}

export class Upstreams {
  #turn = 0
  readonly #all: readonly Upstream[]
  /** Only for those whose last request failed. */
  readonly #outages = new Map<Upstream, Outage>()
  readonly #log: Pick<FastifyBaseLogger, 'info' | 'warn'>
  readonly #nowMs: () => number

  constructor(
    all: readonly Upstream[],
    log: Pick<FastifyBaseLogger, 'info' | 'warn'>,
    nowMs: () => number = () => performance.now(),
  ) {
    this.#all = all
    this.#log = log
    this.#nowMs = nowMs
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
      if (this.#admits(upstream)) return upstream
      lastResort ??= upstream
    }
    return lastResort
  }

  /** An upstream that is left out admits one request now and then, as a trial. */
  #admits(upstream: Upstream): boolean {
    const outage = this.#outages.get(upstream)
    if (outage === undefined || outage.failures < FAILURES_TO_LEAVE_OUT) return true
    const nowMs = this.#nowMs()
    if (nowMs < outage.nextTrialAtMs) return false
    outage.leftOutMs = Math.min(outage.leftOutMs * 2, MAX_LEFT_OUT_MS)
    outage.nextTrialAtMs = nowMs + outage.leftOutMs
    return true
  }

  noteAnswer(upstream: Upstream): void {
    const outage = this.#outages.get(upstream)
    if (outage === undefined) return
    this.#outages.delete(upstream)
    if (outage.failures >= FAILURES_TO_LEAVE_OUT) {
      this.#log.info({ upstream: upstream.url.href }, 'modcache: an upstream answers again')
    }
  }

  noteFailure(upstream: Upstream, error: Error): void {
    if (this.#all.length === 1) return
    const outage = this.#outages.get(upstream) ?? {
      failures: 0,
      leftOutMs: MIN_LEFT_OUT_MS,
      nextTrialAtMs: 0,
    }
    this.#outages.set(upstream, outage)
    if (++outage.failures !== FAILURES_TO_LEAVE_OUT) return
    outage.nextTrialAtMs = this.#nowMs() + outage.leftOutMs
    this.#log.warn(
      { upstream: upstream.url.href, err: error },
      'modcache: an upstream keeps failing, and is left out until it answers again',
    )
  }

  close(): void {
    for (const { client } of this.#all) client.close()
  }
}

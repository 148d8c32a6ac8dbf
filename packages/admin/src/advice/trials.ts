/**
 * Finds what keeps a response out of the cache, and what would let it in, by asking core's own policy about changed
 * copies of the request, the response and the options. So no remedy is named that the policy would not accept.
 */

import { type Evidence, nameList, requestOf, type Trial, verdictOn } from '@modcache/core/internal'
import type { LifetimeRemedy, Obstacle } from './finding.js'
import { shownHeaders } from './names.js'

type Fields = Trial['headers']

/** Advice names the shortest of these that helps. */
const LIFETIMES_S = [60, 3600, 86_400]
const RESTRICTION = /(?<![\w-])(no-store|private|no-cache|(max-age|s-maxage)=0)(?![\w=-])/g

export class Trials {
  readonly obstacles: Obstacle[] = []
  /** As it would be with all of `obstacles` removed. */
  #trial: Trial
  readonly #evidence: Evidence
  readonly #nowMs: number
  readonly #header: string

  constructor(evidence: Evidence, nowMs: number) {
    const { trial } = evidence
    // A part or a 304 has the headers of the whole, which is what the cache would fetch and store.
    this.#trial = trial.status === 206 || trial.status === 304 ? { ...trial, status: 200 } : trial
    this.#evidence = evidence
    this.#nowMs = nowMs
    this.#header = trial.settings.targetedHeaders.find((name) => name in trial.headers) ?? 'cache-control'
  }

  verdict(trial: Trial = this.#trial): ReturnType<typeof verdictOn> {
    return verdictOn(trial, this.#evidence.resolved, this.#nowMs)
  }

  /** Notes an obstacle, and goes on as if `change` had removed it. */
  add(obstacle: Obstacle, change: (trial: Trial) => Trial = (trial) => trial): void {
    this.obstacles.push(obstacle)
    this.#trial = change(this.#trial)
  }

  checkRequest(wasReload: boolean): void {
    const { directives, hasAuthorization, route, settings } = requestOf(this.#trial, this.#evidence.resolved)
    if (hasAuthorization && !(route.storeAuthorized ?? settings.storeAuthorized))
      this.add({ kind: 'needs-store-authorized' }, (trial) => withRoute(trial, { storeAuthorized: true }))
    const { noStore, noCache, maxAge } = directives
    if (noStore || noCache || maxAge === 0 || wasReload) {
      const names = [noStore && 'no-store', noCache && 'no-cache', maxAge === 0 && 'max-age=0']
      this.add({ kind: 'request', names: names.filter((name) => typeof name === 'string') }, (trial) =>
        withSettings(trial, { ignoreCacheControl: 'request' }),
      )
    }
  }

  /** What would keep the response out even under the most permissive Cache-Control. */
  checkContent(): void {
    if (this.#freshMs(this.verdict()) > 0) return
    for (let seen = -1; seen < this.obstacles.length; ) {
      seen = this.obstacles.length
      const ideal = withHeaders(this.#trial, { [this.#header]: 's-maxage=60', age: undefined })
      const kind = this.verdict(ideal)
      if (kind === 'set-cookie') {
        this.add({ kind }, (trial) => withSettings(trial, { ignoreHeaders: ['set-cookie'] }))
      } else if (kind === 'csp-nonce') {
        const policies = {
          'content-security-policy': undefined,
          'content-security-policy-report-only': undefined,
        }
        this.add({ kind }, (trial) => withHeaders(trial, policies))
      } else if (kind === 'event-stream') {
        this.add({ kind }, (trial) => withHeaders(trial, { 'content-type': undefined }))
      } else if (kind === 'vary-star') {
        const names = varyOf(ideal).filter((vary) => this.verdict(withHeaders(ideal, { vary })) === kind)
        this.add({ kind, names: shownHeaders(names) }, (trial) => withoutVary(trial, names))
      } else if (ideal.settings.maxExpireMs === 0) {
        this.add({ kind: 'no-max-expire' }, (trial) => withSettings(trial, { maxExpireMs: 86_400_000 }))
      }
    }
  }

  /** `wantsLonger` says that a lifetime which the policy accepts has proved too short. */
  checkLifetime(wantsLonger: boolean): void {
    const trial = this.#trial
    const verdict = this.verdict()
    const nowFreshMs = this.#freshMs(verdict)
    if (nowFreshMs > 0 && !wantsLonger) return
    const header = this.#header
    // A `private` or `no-store` counts even if it was overwritten.
    const overwritten = restrictionsIn(`${trial.ownHeaders[header]},${trial.fromHooks?.[header]}`)
    const final = restrictionsIn(`${trial.headers[header]}`)
    const restrictions = new Set([...final, ...overwritten.filter((word) => /private|no-store/.test(word))])
    const isReusable = typeof verdict !== 'string' && verdict.validate !== 'always'
    const kind =
      typeof verdict === 'string'
        ? verdict
        : nowFreshMs > 0
          ? 'stale'
          : isReusable
            ? 'expired'
            : 'no-freshness'
    const credentials = kind === 'credentials' && requestOf(trial, this.#evidence.resolved).credentialNames()
    this.add({
      kind,
      names: credentials ? shownHeaders(credentials) : [...restrictions],
      header,
      isByHook: trial.fromHooks?.[header] !== undefined || undefined,
      status: kind === 'status' ? trial.status : undefined,
      remedies: this.#remedies(nowFreshMs),
    })
  }

  #remedies(nowFreshMs: number): Obstacle['remedies'] {
    const trial = this.#trial
    const header = this.#header
    const tooShortMs = nowFreshMs + (Number(trial.headers.age) || 0) * 1000
    const seconds = LIFETIMES_S.find((each) => each * 1000 > tooShortMs)
    if (seconds === undefined) return {}
    const ttlMs = seconds * 1000
    const helps = (changed: Trial): boolean => this.#freshMs(this.verdict(changed)) > nowFreshMs
    const option = (changed: Trial): string | undefined => (helps(changed) ? `${seconds}` : undefined)
    const directives = (change: (value: string) => Trial): string | undefined =>
      [`max-age=${seconds}`, `public, max-age=${seconds}`, `s-maxage=${seconds}`].find((value) =>
        helps(change(value)),
      )
    const asLastWord = (value: string): Trial => ({
      ...trial,
      headers: { ...trial.headers, [header]: value },
      fromHooks: trial.fromHooks && { ...trial.fromHooks, [header]: undefined },
    })

    const { isProxied, isTtlFromReply, resolved } = this.#evidence
    const { hasCredentials } = requestOf(trial, resolved)
    const own = trial.ownHeaders[header]
    const verdict = this.verdict()
    const ownTtl = option(withRoute(trial, { ttlMs }))
    const routeTtl = isProxied || isTtlFromReply ? undefined : ownTtl
    // Merging keeps a `private` that other responses of the same location have.
    const mergeHeader = directives((value) => asLastWord(own === undefined ? value : `${own}, ${value}`))
    const isForbidden = verdict === 'private' || verdict === 'no-store'
    return {
      routeTtl,
      replyTtl: isTtlFromReply ? ownTtl : undefined,
      perUser: hasCredentials && trial.route.key === undefined ? routeTtl : undefined,
      defaultTtl: option(withSettings(trial, { ttlMs })),
      storePrivate: verdict === 'private' ? option(withSettings(trial, { storePrivate: true })) : undefined,
      storeNoStore: verdict === 'no-store' ? option(withSettings(trial, { storeNoStore: true })) : undefined,
      ignoreCookies: verdict === 'credentials' ? option(withoutCookies(trial)) : undefined,
      send: directives((value) => withHeaders(trial, { [header]: value })),
      mergeHeader,
      setHeader: mergeHeader !== undefined || isForbidden ? undefined : directives(asLastWord),
    } satisfies Record<LifetimeRemedy, unknown>
  }

  /** For how long the response would be a hit. */
  #freshMs(verdict: ReturnType<typeof verdictOn>): number {
    if (typeof verdict === 'string' || verdict.validate === 'always') return 0
    return Math.max(0, verdict.expiresAtMs - this.#nowMs)
  }
}

export function withoutCookies(trial: Trial): Trial {
  return { ...trial, requestHeaders: { ...trial.requestHeaders, cookie: undefined } }
}

export function withoutVary(trial: Trial, names: readonly string[]): Trial {
  const kept = varyOf(trial).filter((name) => !names.includes(name))
  return withHeaders(trial, { vary: kept.join() })
}

function restrictionsIn(directives: string): string[] {
  return directives.toLowerCase().match(RESTRICTION) ?? []
}

function varyOf({ headers, ownHeaders, fromHooks }: Trial): string[] {
  return [...new Set([headers, ownHeaders, fromHooks].flatMap((each) => nameList(each?.vary)))]
}

/** As if the origin had sent these, and no hook had touched them. */
function withHeaders(trial: Trial, changes: Fields): Trial {
  return {
    ...trial,
    headers: { ...trial.headers, ...changes },
    ownHeaders: { ...trial.ownHeaders, ...changes },
    fromHooks: trial.fromHooks && { ...trial.fromHooks, ...changes },
  }
}

function withSettings(trial: Trial, changes: Partial<Trial['settings']>): Trial {
  return { ...trial, settings: { ...trial.settings, ...changes } }
}

function withRoute(trial: Trial, changes: Partial<Trial['route']>): Trial {
  return { ...trial, route: { ...trial.route, ...changes } }
}

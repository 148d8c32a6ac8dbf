/** Explains a miss by how it differs from one that was stored earlier. Of URLs and headers, only fingerprints are kept. */

import { type Decision, type Evidence, keyedUrlOf, variantBy, withoutQuery } from '@modcache/core/internal'
import { LRUCache } from 'lru-cache'
import { MAX_COMPARED_NAMES, MAX_NAMES_IN_ADVICE, MAX_RECENT_URLS } from '../limits.js'
import { detached, fingerprint, parameterNameOf } from '../traffic/redact.js'
import type { Obstacle } from './finding.js'

/** The latest response that was stored for a URL, with its parameters in any order. */
interface StoredUrl {
  readonly spelling: number
  readonly expiresAtMs: number
  /** One for each header of Vary, made of its name and its value. */
  readonly variants: readonly number[]
}

/** The latest response that was stored for a path, with any query. */
interface StoredPath {
  /** Of its ETag, or else its length. */
  readonly body: number
  /** By name. A name that may not be shown is empty. */
  readonly parameters: ReadonlyMap<string, number>
}

export interface Comparison {
  /** Why no entry was under the key, if an earlier miss suggests why. */
  readonly ofUrl: Obstacle | undefined
  /** The headers of Vary in which the request differs from the earlier one. All of them if none is known. */
  readonly splitBy: readonly string[]
}

export class Neighbours {
  readonly #urls = new LRUCache<number, StoredUrl>({ max: MAX_RECENT_URLS })
  readonly #paths = new LRUCache<number, StoredPath>({ max: MAX_RECENT_URLS })

  /** Also remembers this response in place of the earlier one. */
  compare(
    decision: Decision,
    evidence: Evidence,
    terms: { readonly vary: readonly string[]; readonly expiresAtMs: number },
    nowMs: number,
  ): Comparison {
    const { keyedUrl, target } = evidence.resolved
    const { settings, route } = evidence.trial
    const sorted = keyedUrl.includes('&') ? keyedUrlOf(keyedUrl, { ...settings, sortQuery: true }) : keyedUrl
    const key = fingerprint(target.origin + sorted)
    const vary = terms.vary.slice(0, MAX_COMPARED_NAMES)
    const variants = vary.map((name) => fingerprint(variantBy(name, evidence)))
    const spelling = fingerprint(keyedUrl)
    const earlier = this.#urls.get(key)
    this.#urls.set(key, { spelling, expiresAtMs: terms.expiresAtMs, variants })

    const differing = vary.filter((_, at) => !earlier?.variants.includes(variants[at] as number))
    const splitBy = differing.length > 0 ? differing : vary
    const idle = this.#idleParameters(decision, evidence)
    if (earlier === undefined) return { splitBy, ofUrl: idle && { kind: 'idle-parameters', names: idle } }
    if (earlier.spelling !== spelling) return { splitBy, ofUrl: { kind: 'parameter-order' } }
    // The earlier entry may have been another user's, or another body's.
    if (route.key !== undefined || decision.method !== 'GET') return { splitBy, ofUrl: undefined }
    return { splitBy, ofUrl: { kind: nowMs >= earlier.expiresAtMs ? 'stale' : 'gone' } }
  }

  /** The parameters in which the URL differs from the path's last one, if the two responses look alike. */
  #idleParameters({ bytes }: Decision, { resolved, trial }: Evidence): string[] | undefined {
    const mark = trial.headers.etag ?? bytes
    const path = withoutQuery(resolved.keyedUrl)
    const pairs = resolved.keyedUrl.slice(path.length + 1).split('&', MAX_COMPARED_NAMES + 1)
    if (mark === undefined || pairs.length > MAX_COMPARED_NAMES) return undefined
    const parameters = new Map<string, number>()
    for (const pair of pairs.filter(Boolean)) {
      const name = detached(parameterNameOf(pair) ?? '')
      parameters.set(name, fingerprint(`${parameters.get(name)}${pair}`))
    }
    const key = fingerprint(resolved.target.origin + path)
    const body = fingerprint(String(mark))
    const earlier = this.#paths.get(key)
    this.#paths.set(key, { body, parameters })
    if (earlier?.body !== body) return undefined
    const names = [...new Set([...parameters.keys(), ...earlier.parameters.keys()])].filter(
      (name) => parameters.get(name) !== earlier.parameters.get(name),
    )
    return names.length > 0 && names.length <= MAX_NAMES_IN_ADVICE && !names.includes('')
      ? names.sort()
      : undefined
  }
}

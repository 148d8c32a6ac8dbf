/** Gives each miss its cause. Trials take time, so under heavy traffic only a sample of the misses gets its own. */

import type { Decision, Evidence } from '@modcache/core/internal'
import { LRUCache } from 'lru-cache'
import { MAX_DIAGNOSES_PER_SECOND, MAX_MISS_ROWS } from '../limits.js'
import { fingerprint } from '../traffic/redact.js'
import { diagnose } from './diagnose.js'
import { type Cause, causeOf, type Explainable } from './finding.js'
import { Neighbours } from './neighbours.js'

export type EvidenceSource = () => Evidence | undefined

export class Causes {
  readonly #neighbours = new Neighbours()
  /** By row, reason and status. A miss that is not in the sample takes the cause of the last that was. */
  readonly #latest = new LRUCache<number, Cause>({ max: MAX_MISS_ROWS })
  #second = 0
  #diagnoses = 0

  /** Undefined for a hit. `row` is the pattern under which the request is counted. */
  of(decision: Decision, row: string, nowMs: number, evidence?: EvidenceSource): Cause | undefined {
    const reason = reasonFor(decision)
    if (reason === undefined || reason === 'method' || reason === 'bad-target') return reason
    const second = Math.floor(nowMs / 1000)
    this.#diagnoses = second === this.#second ? this.#diagnoses + 1 : 1
    this.#second = second
    const key = fingerprint(`${reason} ${decision.statusCode} ${row}`)
    const latest = this.#diagnoses > MAX_DIAGNOSES_PER_SECOND ? this.#latest.get(key) : undefined
    if (latest !== undefined) return latest
    try {
      const cause = causeOf(diagnose(reason, decision, evidence?.(), this.#neighbours, nowMs))
      this.#latest.set(key, cause)
      return cause
    } catch {
      // The evidence is read from objects that the app can change, and a listener's error would end the process.
      return reason
    }
  }
}

function reasonFor({ outcome }: Decision): Explainable | undefined {
  if (outcome.kind === 'hit') return undefined
  if (outcome.kind === 'collapsed') return outcome.reason
  return (outcome.kind === 'stored' ? outcome.waitLimit : outcome.reason) ?? outcome.fwd
}

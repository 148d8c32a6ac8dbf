/** Puts a finding into words, in the terms of how the cache is run. Backticks mark code. */

import { type Cause, findingOf, type Obstacle } from './finding.js'
import { type Context, OBSTACLES, type Way, type Wording } from './obstacles.js'
import type { Phrases, Terms } from './terms.js'

export interface Explained {
  /** A word of Cache-Status: its `detail`, or else its `fwd`. */
  readonly reason: string
  readonly meaning: string
  readonly advice: string
  /** False if the advice says that there is nothing to mend. */
  readonly canMend: boolean
}

const NOTHING_TO_MEND = 'There is nothing to mend.'
const WARNING = "This can show one user's page to another, so do it only if"
const SAME_FOR_EVERYONE = 'each response that it covers is the same for everyone'

export function explained(cause: Cause, terms: Terms): Explained {
  const { reason, isProxied, obstacles } = findingOf(cause)
  // Where the evidence is missing, the command's origin is taken for an upstream.
  const source = (isProxied ?? terms.localOrigin === 'file') ? 'upstream' : terms.localOrigin
  const steps = obstacles.map((obstacle) => {
    const context: Context = { ...obstacle, names: obstacle.names ?? [], source, terms }
    const wording = OBSTACLES[obstacle.kind](context)
    const say = (ways: readonly Way[] = [], phrases = terms.phrases): string[] =>
      ways.flatMap((way) => phraseOf(way, phrases, obstacle, source === 'upstream') ?? [])
    const ordinary = say(wording.ways)
    const ways = ordinary.length > 0 ? ordinary : say(wording.ways, terms.lastResorts ?? {})
    return { wording, ways, perUser: say([wording.perUser])[0], otherwise: say([wording.otherwise])[0] }
  })

  const hopeless = steps.find(({ ways }) => ways.length === 0)
  if (hopeless) return { reason, meaning: hopeless.wording.meaning, advice: NOTHING_TO_MEND, canMend: false }
  const orders = steps.map(({ wording, ways }, at) =>
    sentenceOf([at > 0 && 'also', wording.when, ways.join(', or ')].filter(Boolean).join(' ')),
  )
  const forEachUser = steps.flatMap(({ perUser }) =>
    perUser ? `If it differs by user, then in place of that last step, ${perUser}.` : [],
  )
  const alternatives = steps.flatMap(({ otherwise }) =>
    otherwise ? `If that does not hold, ${otherwise}.` : [],
  )
  return {
    reason,
    meaning: steps.map(({ wording }) => wording.meaning).join(' '),
    advice: [
      ...warningOf(steps.map(({ wording }) => wording)),
      ...orders,
      ...alternatives,
      ...forEachUser,
    ].join(' '),
    canMend: true,
  }
}

function phraseOf(way: Way, phrases: Phrases, obstacle: Obstacle, isProxied: boolean): string | undefined {
  if (typeof way !== 'object') return way || undefined
  const { remedy, value = '', names = obstacle.names ?? [] } = way
  return phrases[remedy]?.({ value, names, isProxied, isByHook: obstacle.isByHook === true })
}

/** A step counts as one that can share a personal page unless its wording says that it is harmless. */
function warningOf(wordings: readonly Wording[]): string[] {
  const conditions = wordings
    .filter((each) => !each.isHarmless)
    .map((each) => each.onlyIf ?? SAME_FOR_EVERYONE)
  return conditions.length === 0 ? [] : [`${WARNING} ${[...new Set(conditions)].join(' and ')}.`]
}

function sentenceOf(text: string): string {
  return `${text.charAt(0).toUpperCase()}${text.slice(1)}.`
}

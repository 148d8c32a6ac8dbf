/** The three charts. */

import type { Overview } from '../http/views.js'
import type { Step } from '../traffic/history.js'
import { Chart, type Values } from './chart.js'
import { count, duration, percent, rate } from './format.js'

/** The ratio of a single step jumps about when there are few requests, so each point covers this many. */
const RATIO_STEPS = 5
const FEWEST_STEPS = 30
const SHORTEST_STEP_MS = 2000

const perSecond = (value: number): string => `${rate(value)}/s`

const ratio = new Chart({
  id: 'ratio',
  series: [{ label: 'Hits', color: '--cached' }],
  format: percent,
  max: 1,
})
const requests = new Chart({
  id: 'requests',
  series: [
    { label: 'Hits', color: '--cached' },
    { label: 'Misses', color: '--missed' },
    { label: 'Bypassed', color: '--bypassed' },
  ],
  format: perSecond,
})
const saved = new Chart({
  id: 'saved',
  series: [
    { label: 'Made', color: '--missed' },
    { label: 'Saved', color: '--saved' },
  ],
  format: perSecond,
})

const requestsIn = (step: Step): number => step.cached + step.missed + step.bypassed
const savedIn = (step: Step): number => Math.max(0, requestsIn(step) - step.originCalls)
const total = (steps: readonly Step[], read: (step: Step) => number): number =>
  steps.reduce((sum, step) => sum + read(step), 0)

function hitRatio(steps: readonly Step[]): number | null {
  const lookups = total(steps, (step) => step.cached + step.missed)
  return lookups === 0 ? null : total(steps, (step) => step.cached) / lookups
}

export function showTraffic({ steps: all, stepMs, startedAtMs, nowMs }: Overview): void {
  const hasRun = (step: Step): boolean => step.atMs + stepMs > startedAtMs
  // A service that has just started fills the chart, rather than its last corner.
  const steps = all.slice(-Math.max(FEWEST_STEPS, all.filter(hasRun).length))
  const endOf = (step: Step): number => Math.min(step.atMs + stepMs, nowMs)
  // The first step and the open one are shorter than the others.
  const lengthOf = (step: Step): number => Math.max(0, endOf(step) - Math.max(step.atMs, startedAtMs))
  // A step that has only just begun counts in the figures, but its rate would be mere chance.
  const drawn = steps.filter((step) => nowMs - step.atMs >= SHORTEST_STEP_MS)
  const timesMs = drawn.map(endOf)
  const rates = (read: (step: Step) => number): Values =>
    drawn.map((step) =>
      hasRun(step) ? read(step) / (Math.max(SHORTEST_STEP_MS, lengthOf(step)) / 1000) : null,
    )
  const spanMs = Math.max(SHORTEST_STEP_MS, total(steps, lengthOf))
  const within = `in the last ${duration(spanMs)}`

  const overall = hitRatio(steps)
  ratio.show(timesMs, [
    drawn.map((_, at) => hitRatio(steps.slice(Math.max(0, at + 1 - RATIO_STEPS), at + 1))),
  ])
  ratio.showFigure(
    overall === null ? '–' : percent(overall),
    `${overall === null ? 'no' : 'of'} lookups ${within}`,
  )
  document.title = overall === null ? 'modcache' : `${percent(overall)} hits · modcache`

  const asked = total(steps, requestsIn)
  requests.show(timesMs, [
    rates((step) => step.cached),
    rates((step) => step.missed),
    rates((step) => step.bypassed),
  ])
  requests.showFigure(perSecond(asked / (spanMs / 1000)), `${count(asked)} ${within}`)

  const made = total(steps, (step) => step.originCalls)
  saved.show(timesMs, [rates((step) => step.originCalls), rates(savedIn)])
  saved.showFigure(count(Math.max(0, asked - made)), `and ${count(made)} made, ${within}`)
}

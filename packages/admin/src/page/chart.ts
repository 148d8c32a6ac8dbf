/** One panel with a figure, a chart of stacked series, and a legend. */

import type UPlot from 'uplot'
import { byId, el } from './dom.js'
import { clock } from './format.js'

declare const uPlot: typeof UPlot

export interface ChartSpec {
  readonly id: string
  /** From the bottom up. `color` names a CSS property. */
  readonly series: readonly { readonly label: string; readonly color: string }[]
  readonly format: (value: number) => string
  /** The top of the axis. Default: it follows the data. */
  readonly max?: number
}

export type Values = (number | null)[]

/** uPlot's own steps jump from 1 minute to 5, which leaves a chart of 5 minutes with one label. */
const TICK_SECONDS = [5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600]

const css = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name).trim()

/** The colours of series have six digits, to which this adds an opacity. */
const faded = (color: string): string => `${color}55`

/** Whether half of a time's label would reach past the right edge. */
const isCutOff = (plot: UPlot, atMs: number): boolean =>
  plot.valToPos(atMs, 'x') > plot.bbox.width / devicePixelRatio - 22

export class Chart {
  readonly #spec: ChartSpec
  readonly #panel: HTMLElement
  readonly #plot: UPlot
  #timesMs: number[] = []
  #values: Values[] = []

  constructor(spec: ChartSpec) {
    this.#spec = spec
    this.#panel = byId(spec.id)
    const box = this.#part('.plot')
    const size = (): { width: number; height: number } => ({
      width: box.clientWidth,
      height: box.clientHeight,
    })
    this.#plot = new uPlot({ ...size(), ...this.#options() }, [[]], box)
    new ResizeObserver(() => this.#plot.setSize(size())).observe(box)
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#plot.redraw(false))
  }

  showFigure(figure: string, note: string): void {
    this.#part('.figure strong').textContent = figure
    this.#part('.figure span').textContent = note
  }

  /** `values` has a list for each series. Null leaves a gap. */
  show(timesMs: number[], values: Values[]): void {
    this.#timesMs = timesMs
    this.#values = values
    let below: Values = []
    const stacked = values.map((own) => {
      below = own.map((value, at) => (value === null ? null : value + (below[at] ?? 0)))
      return below
    })
    this.#plot.setData([timesMs, ...stacked.reverse()])
    this.#showLegend(this.#plot.cursor.idx)
  }

  #options(): Omit<UPlot.Options, 'width' | 'height'> {
    const { series, format, max } = this.#spec
    const axis: UPlot.Axis = {
      stroke: () => css('--quiet'),
      font: '11px system-ui',
      ticks: { show: false },
      gap: 4,
    }
    return {
      ms: 1,
      padding: [8, 4, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
      hooks: { setCursor: [(plot) => this.#showLegend(plot.cursor.idx)] },
      scales: { y: { range: (_plot, _min, top) => [0, max ?? Math.max(1, top * 1.1)] } },
      axes: [
        {
          ...axis,
          size: 20,
          space: 75,
          incrs: TICK_SECONDS.map((seconds) => seconds * 1000),
          grid: { show: false },
          values: (plot, times, _axis, _space, stepMs) =>
            times.map((atMs) => (isCutOff(plot, atMs) ? '' : clock(atMs).slice(0, stepMs < 60_000 ? 8 : 5))),
        },
        {
          ...axis,
          size: 46,
          space: 28,
          grid: { stroke: () => css('--line'), width: 1 },
          values: (_plot, ticks) => ticks.map(format),
        },
      ],
      // From the top down, so that each series fills only the band above the next.
      series: [
        {},
        ...series.toReversed().map(({ color }) => ({
          stroke: () => css(color),
          fill: () => faded(css(color)),
          width: 1.5,
          points: { show: false },
        })),
      ],
      bands: series.slice(1).map((_, at) => ({ series: [at + 1, at + 2] })),
    }
  }

  /** The values under the pointer, or else the latest. */
  #showLegend(pointedAt: number | null | undefined): void {
    const at = pointedAt ?? this.#timesMs.length - 1
    const items = this.#spec.series.map(({ label, color }, index) => {
      const value = this.#values[index]?.[at] ?? null
      const marker = el('i', '')
      marker.style.background = `var(${color})`
      return el('li', '', marker, `${label} `, el('b', '', value === null ? '–' : this.#spec.format(value)))
    })
    const atMs = this.#timesMs[pointedAt ?? -1]
    this.#part('.legend').replaceChildren(el('li', '', atMs === undefined ? 'Now' : clock(atMs)), ...items)
  }

  #part(selector: string): HTMLElement {
    return this.#panel.querySelector(selector) as HTMLElement
  }
}

/** An SVG with a panel of bars for each scenario. Its own white ground keeps it readable on a dark page. */

import type { Bar, Result } from '../scenarios/types.js'
import { median } from '../statistics.js'
import { whole } from './text.js'

const WIDTH = 820
const MARGIN = 20
const BARS_LEFT = 250
const BARS_WIDTH = 480
const ROW_HEIGHT = 24
const COLOURS: Record<Bar['family'], string> = { modcache: '#0b6bcb', fastify: '#e0a030', peer: '#a3acb6' }
const LEGEND: Record<Bar['family'], string> = {
  modcache: 'modcache',
  fastify: 'Fastify, no cache',
  peer: 'other caches',
}

function text(x: number, y: number, content: string, attributes = ''): string {
  const escaped = content.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`)
  return `<text x="${x}" y="${y}" ${attributes}>${escaped}</text>`
}

function row({ label, family, rates }: Bar, top: number, fullRate: number): string[] {
  const xOf = (rate: number): number => BARS_LEFT + Math.round((rate / fullRate) * BARS_WIDTH)
  const [low, high] = [xOf(Math.min(...rates)), xOf(Math.max(...rates))]
  return [
    text(BARS_LEFT - 10, top + 13, label, 'text-anchor="end"'),
    `<rect x="${BARS_LEFT}" y="${top}" width="${xOf(median(rates)) - BARS_LEFT}" height="17" fill="${COLOURS[family]}"/>`,
    `<path d="M${low} ${top + 4.5}v8m0 -4H${high}m0 -4v8" fill="none" stroke="#1f2328"/>`,
    text(high + 8, top + 13, whole(median(rates))),
  ]
}

export function chart(results: readonly Result[]): string {
  const heading = 'Requests per second on one core'
  const parts = [
    text(MARGIN, 32, heading, 'font-size="18" font-weight="bold"'),
    text(
      MARGIN,
      54,
      'Bars are medians; lines span the rounds. Each panel has its own scale.',
      'fill="#59636e"',
    ),
    ...(['modcache', 'fastify', 'peer'] as const).flatMap((family, at) => [
      `<rect x="${MARGIN + at * 170}" y="67" width="13" height="13" fill="${COLOURS[family]}"/>`,
      text(MARGIN + at * 170 + 19, 78, LEGEND[family]),
    ]),
  ]
  let top = 90
  for (const { title, bars = [] } of results) {
    if (bars.length === 0) continue
    parts.push(text(MARGIN, top + 26, title, 'font-size="14" font-weight="bold"'))
    top += 38
    const fullRate = Math.max(1, ...bars.flatMap(({ rates }) => rates))
    for (const bar of bars.toSorted((a, b) => median(b.rates) - median(a.rates))) {
      parts.push(...row(bar, top, fullRate))
      top += ROW_HEIGHT
    }
  }
  const height = top + MARGIN
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img" font-family="Helvetica, Arial, DejaVu Sans, sans-serif" font-size="13" fill="#1f2328">`,
    `<title>${heading}</title>`,
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    ...parts,
    '</svg>\n',
  ].join('\n')
}

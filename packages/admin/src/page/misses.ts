/** The routes and URLs that miss most, with what would mend each. */

import type { Miss, Overview } from '../http/views.js'
import { bar, byId, checkedIn, el, prose, refill } from './dom.js'
import { explainButton } from './explain.js'
import { counted, duration, percent } from './format.js'

const FEW_ROWS = 6
/** A further reason is shown if it explains at least this share of a row's misses. */
const NOTABLE_SHARE = 0.2
/** On a route with this hit ratio, the misses that fill or renew the cache need no mending. */
const HEALTHY_RATIO = 0.9
const FILLING = ['uri-miss', 'vary-miss', 'stale']

const grouping = byId('misses-by')
const more = byId('more-misses')
let latest: Overview | undefined
let showsAll = false

grouping.addEventListener('change', () => latest && showMisses(latest))
more.addEventListener('click', () => {
  showsAll = !showsAll
  if (latest) showMisses(latest)
})

export function showMisses(overview: Overview): void {
  latest = overview
  const isByRoute = checkedIn(grouping) === 'routes'
  const misses = isByRoute ? overview.routes : overview.urls
  const most = Math.max(...misses.map((miss) => miss.misses))
  const rows = misses.slice(0, showsAll ? undefined : FEW_ROWS).map((miss) => rowOf(miss, isByRoute, most))
  refill(byId('miss-list'), rows.length > 0 ? rows : [el('li', 'empty', ...prose(whyEmpty(overview)))])
  byId('misses-since').textContent = `in the last ${duration(overview.nowMs - overview.missesSinceMs)}`
  more.hidden = misses.length <= FEW_ROWS
  more.textContent = showsAll ? 'Show fewer' : `Show ${misses.length - FEW_ROWS} more`
}

function whyEmpty({ counters, coverageCheck }: Overview): string {
  return Object.values(counters.requests).some((count) => count > 0)
    ? 'Nothing has missed lately.'
    : `No request has reached the cache yet. If your service has had some, ${coverageCheck}.`
}

function rowOf({ name, hits, misses, reasons }: Miss, isRoute: boolean, most: number): HTMLElement {
  const ratio = hits / (hits + misses)
  const notable = reasons.filter(({ count }, index) => index === 0 || count >= misses * NOTABLE_SHARE)
  const isExpected = ({ reason, canMend }: Miss['reasons'][number]): boolean =>
    !canMend || (FILLING.includes(reason) && ratio >= HEALTHY_RATIO)
  return el(
    'li',
    notable.every(isExpected) ? 'miss expected' : 'miss',
    el(
      'div',
      '',
      isRoute ? el('span', 'url', name) : explainButton(name),
      bar(misses / most),
      el(
        'p',
        'spread',
        counted(misses, 'miss', 'misses'),
        isRoute && el('span', 'quiet', `${percent(ratio)} hits`),
      ),
    ),
    el('div', '', ...notable.map((each) => reasonOf(each, misses, isExpected(each)))),
  )
}

function reasonOf(
  { reason, meaning, advice, canMend, count }: Miss['reasons'][number],
  misses: number,
  isExpected: boolean,
): HTMLElement {
  const share = count < misses && ` ${Math.round((100 * count) / misses)}%`
  return el(
    'div',
    'reason',
    el('p', 'quiet', el('span', isExpected ? 'tag' : 'tag warn', reason, share), ...prose(meaning)),
    isExpected
      ? el('p', 'quiet', canMend ? 'Most requests hit, so there is nothing to mend.' : advice)
      : el('p', 'advice', ...prose(advice)),
  )
}

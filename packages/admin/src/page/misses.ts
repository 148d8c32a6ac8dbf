/** The routes and URLs that miss most, with what would mend each. */

import type { Miss, Overview } from '../http/views.js'
import { bar, byId, checkedIn, el, prose, refill } from './dom.js'
import { explainButton } from './explain.js'
import { counted, duration, percent } from './format.js'

const FEW_ROWS = 6
/** A further reason is shown if it explains at least this share of a row's misses. */
const NOTABLE_SHARE = 0.2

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

function whyEmpty({ counters }: Overview): string {
  return Object.values(counters.requests).some((count) => count > 0)
    ? 'Nothing has missed lately.'
    : 'No request has reached the cache yet. If your service has had some, check that `enable` covers their URLs, and that the routes are declared after `await app.register(modCache)`.'
}

function rowOf({ name, hits, misses, reasons }: Miss, isRoute: boolean, most: number): HTMLElement {
  const notable = reasons.filter(({ count }, index) => index === 0 || count >= misses * NOTABLE_SHARE)
  return el(
    'li',
    'miss',
    el(
      'div',
      '',
      isRoute ? el('span', 'url', name) : explainButton(name),
      bar(misses / most),
      el(
        'p',
        'spread',
        counted(misses, 'miss', 'misses'),
        isRoute && el('span', 'quiet', `${percent(hits / (hits + misses))} hits`),
      ),
    ),
    el(
      'div',
      '',
      ...notable.map(({ reason, meaning, advice, count }) =>
        el(
          'div',
          'reason',
          el(
            'p',
            'quiet',
            el('span', 'tag warn', reason, count < misses && ` ${Math.round((100 * count) / misses)}%`),
            ...prose(meaning),
          ),
          el('p', 'advice', ...prose(advice)),
        ),
      ),
    ),
  )
}

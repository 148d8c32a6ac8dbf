/** Made-up visitors, so that the status page has something to show. */

import { get } from 'node:http'

const MEAN_PER_SECOND = 40
const WAVE_MS = 90_000

const PAGES = ['intro', 'install', 'options', 'purging', 'providers', 'limits']
const WORDS = ['boots', 'tent', 'stove', 'maps', 'rope']

/** A whole number below `size`. Small ones are far commoner, as a shop's best sellers are. */
const popular = (size: number): number => Math.floor(size * Math.random() ** 4)

/** A path appears as often as its weight says. */
const PATHS = (
  [
    [22, () => `/products/${1 + popular(60)}`],
    [12, () => `/manual/${PAGES[popular(PAGES.length)]}`],
    [8, () => '/images/logo.svg'],
    [5, () => `/api/stock/${1 + popular(8)}`],
    [3, () => `/search?q=${WORDS[popular(WORDS.length)]}`],
    [2, () => '/offers'],
    [1, () => '/cart'],
  ] as const
).flatMap(([weight, path]) => Array.from({ length: weight }, () => path))

/** Enter starts and stops the traffic, where there is a terminal to press it in. */
export function offerTraffic(base: string, atOnce: boolean): void {
  let timer: NodeJS.Timeout | undefined

  function visit(): void {
    const path = PATHS[Math.floor(Math.random() * PATHS.length)]?.()
    get(base + path, (response) => response.resume()).on('error', () => {})
    const perSecond = MEAN_PER_SECOND * (1 + 0.4 * Math.sin((2 * Math.PI * Date.now()) / WAVE_MS))
    timer = setTimeout(visit, (2000 * Math.random()) / perSecond)
  }

  function toggle(): void {
    if (timer === undefined) visit()
    else {
      clearTimeout(timer)
      timer = undefined
    }
    console.log(timer ? `Sending about ${MEAN_PER_SECOND} requests a second.` : 'The traffic has stopped.')
  }

  const { isTTY } = process.stdin
  if (isTTY) process.stdin.on('data', toggle)
  if (atOnce) toggle()
  else console.log(`For a little traffic to watch there, ${isTTY ? 'press Enter' : 'start with TRAFFIC=1'}.`)
}

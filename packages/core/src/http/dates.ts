/** HTTP-date (RFC 9110 §5.6.7), matched without regard to case (RFC 9111 §4.2). */

import { memoize } from './memoize.js'

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec']
const DAY = '(?:mon|tue|wed|thu|fri|sat|sun)'
const LONG_DAY = '(?:mon|tues|wednes|thurs|fri|satur|sun)day'
const MONTH = `(?<month>${MONTHS.join('|')})`
const TIME = '(?<hour>[01]\\d|2[0-3]):(?<minute>[0-5]\\d):(?<second>[0-5]\\d|60)'

const IMF_FIXDATE = new RegExp(`^${DAY}, (?<day>\\d\\d) ${MONTH} (?<year>\\d{4}) ${TIME} gmt$`, 'i')
const RFC_850 = new RegExp(`^${LONG_DAY}, (?<day>\\d\\d)-${MONTH}-(?<year>\\d\\d) ${TIME} gmt$`, 'i')
const ASCTIME = new RegExp(`^${DAY} ${MONTH} (?<day>[ \\d]\\d) ${TIME} (?<year>\\d{4})$`, 'i')

type Parts = Record<'year' | 'month' | 'day' | 'hour' | 'minute' | 'second', string>

/** Milliseconds since the epoch, or undefined. `nowMs` gives a two-digit year its century. */
export function parseHttpDate(text: string | undefined, nowMs: number): number | undefined {
  if (text === undefined) return undefined
  // The responses of one second share a Date. Only the form with a two-digit year depends on the present.
  return text[3] === ',' ? parseFixdate(text) : parse(text, nowMs)
}

const parseFixdate = memoize((text) => parse(text, 0))

function parse(text: string, nowMs: number): number | undefined {
  const parts = (IMF_FIXDATE.exec(text) ?? RFC_850.exec(text) ?? ASCTIME.exec(text))?.groups as
    | Parts
    | undefined
  if (parts === undefined) return undefined

  let year = Number(parts.year)
  if (parts.year.length === 2) {
    const latest = new Date(nowMs).getUTCFullYear() + 50
    year = latest - ((latest - year) % 100)
  }
  const date = new Date(0)
  date.setUTCFullYear(year, MONTHS.indexOf(parts.month.toLowerCase()), Number(parts.day))
  if (date.getUTCDate() !== Number(parts.day)) return undefined
  return date.setUTCHours(Number(parts.hour), Number(parts.minute), Number(parts.second))
}

let lastFormatted = { seconds: Number.NaN, text: '' }

/** The entries of one second share one string. */
export function formatHttpDate(ms: number): string {
  const seconds = Math.floor(ms / 1000)
  if (lastFormatted.seconds !== seconds) lastFormatted = { seconds, text: new Date(ms).toUTCString() }
  return lastFormatted.text
}

/** Local times as httpd logs them. */

const two = (number: number): string => `${number}`.padStart(2, '0')

const CODES: Readonly<Record<string, (date: Date) => string>> = {
  '%': () => '%',
  a: (date) => date.toDateString().slice(0, 3),
  b: (date) => date.toDateString().slice(4, 7),
  d: (date) => two(date.getDate()),
  H: (date) => two(date.getHours()),
  m: (date) => two(date.getMonth() + 1),
  M: (date) => two(date.getMinutes()),
  s: (date) => `${Math.floor(date.getTime() / 1000)}`,
  S: (date) => two(date.getSeconds()),
  y: (date) => two(date.getFullYear() % 100),
  Y: (date) => `${date.getFullYear()}`,
  z: (date) => date.toTimeString().slice(12, 17),
}

/** Undefined if the format has a code that is not known. */
export function strftime(format: string): ((date: Date) => string) | undefined {
  const spelledOut = format.replace(/%./g, (code) => ({ '%F': '%Y-%m-%d', '%T': '%H:%M:%S' })[code] ?? code)
  const parts = (spelledOut.match(/%.?|[^%]+/gs) ?? []).map((part) =>
    part.startsWith('%') ? CODES[part.slice(1)] : () => part,
  )
  if (parts.includes(undefined)) return undefined
  return (date) => parts.map((part) => part?.(date)).join('')
}

const commonFormat = strftime('%d/%b/%Y:%T %z') as (date: Date) => string
let latest = { second: 0, text: '' }

/** The text is kept for as long as it is right, because making it costs more than the rest of a line. */
export function httpdTime(timeMs: number): string {
  const second = Math.floor(timeMs / 1000)
  if (second !== latest.second) latest = { second, text: commonFormat(new Date(timeMs)) }
  return latest.text
}

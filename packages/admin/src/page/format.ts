const WHOLE = new Intl.NumberFormat('en', { maximumFractionDigits: 0 })
const SHORT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 })
const CLOCK = new Intl.DateTimeFormat('en', { timeStyle: 'medium', hourCycle: 'h23' })

const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB']
const TIME_UNITS = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
] as const

export function count(value: number): string {
  return (value < 100_000 ? WHOLE : SHORT).format(value)
}

export function counted(value: number, one: string, many: string = `${one}s`): string {
  return `${count(value)} ${value === 1 ? one : many}`
}

export function rate(value: number): string {
  return SHORT.format(Math.round(value * 100) / 100)
}

/** Rounds down, so that 100% means all. */
export function percent(fraction: number): string {
  return `${Math.floor(fraction * 1000 + 1e-9) / 10}%`
}

export function bytes(value: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(1, value)) / 10), BYTE_UNITS.length - 1)
  return `${Number((value / 1024 ** power).toPrecision(power === 0 ? 4 : 3))} ${BYTE_UNITS[power]}`
}

export function duration(ms: number): string {
  const [unit, size] = TIME_UNITS.find(([, each]) => ms >= 2 * each) ?? ['s', 1000]
  return `${Math.max(0, Math.round(ms / size))}\u00a0${unit}`
}

export function clock(atMs: number): string {
  return CLOCK.format(atMs)
}

/** Splits off the scheme and host, which are shown more quietly than the path. */
export function splitUrl(url: string): [origin: string, path: string] {
  const origin = /^https?:\/\/[^/]*/.exec(url)?.[0] ?? ''
  return [origin, url.slice(origin.length)]
}

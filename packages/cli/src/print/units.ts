/** Sizes and times as people read them. */

const SIZE_UNITS = ['B', 'KB', 'MB', 'GB', 'TB']
const TIME_UNITS = [
  ['d', 86_400],
  ['h', 3600],
  ['m', 60],
  ['s', 1],
] as const

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), SIZE_UNITS.length - 1)
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${SIZE_UNITS[power]}`
}

/** The two largest units, such as `2h 5m`. */
export function formatSeconds(seconds: number): string {
  const at = TIME_UNITS.findIndex(([, length]) => seconds >= length)
  if (at === -1) return '0s'
  let rest = seconds
  const parts = TIME_UNITS.slice(at, at + 2).map(([unit, length]) => {
    const count = Math.floor(rest / length)
    rest -= count * length
    return count === 0 ? '' : `${count}${unit}`
  })
  return parts.join(' ').trim()
}

export function formatEntries(count: number): string {
  return `${count} ${count === 1 ? 'entry' : 'entries'}`
}

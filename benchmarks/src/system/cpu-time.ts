import { readdirSync, readFileSync } from 'node:fs'

/** Linux reports times in hundredths of a second. */
const TICK_US = 10_000

/** The time that a process and its descendants have had a processor, in user and kernel mode. 0 without /proc. */
export function cpuTimeUs(root: number | undefined): number {
  const processes = listProcesses()
  const timeOf = (pid: number | undefined): number =>
    processes.reduce(
      (sum, each) =>
        sum + (each.pid === pid ? each.ticks * TICK_US : each.parent === pid ? timeOf(each.pid) : 0),
      0,
    )
  return timeOf(root)
}

function listProcesses(): { pid: number; parent: number; ticks: number }[] {
  if (process.platform !== 'linux') return []
  return readdirSync('/proc').flatMap((name) => {
    if (!/^\d+$/.test(name)) return []
    try {
      const text = readFileSync(`/proc/${name}/stat`, 'latin1')
      // The program's name is in brackets, and can hold anything.
      const fields = text
        .slice(text.lastIndexOf(')') + 2)
        .split(' ')
        .map(Number)
      return { pid: Number(name), parent: fields[1] ?? 0, ticks: (fields[11] ?? 0) + (fields[12] ?? 0) }
    } catch {
      // It has ended since the directory was read.
      return []
    }
  })
}

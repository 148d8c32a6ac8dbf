import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { cpus, release, totalmem, type } from 'node:os'
import { delimiter, join } from 'node:path'

const VERSION_FLAGS = { wrk: '-v', nginx: '-v', varnishd: '-V', apache2: '-v', 'redis-server': '-v' }

export type Program = keyof typeof VERSION_FLAGS

/** Debian keeps servers in sbin, which is not on an ordinary user's PATH. */
export function findProgram(name: Program): string | undefined {
  return [...(process.env.PATH ?? '').split(delimiter), '/usr/sbin', '/usr/local/sbin']
    .map((directory) => join(directory, name))
    .find((path) => existsSync(path))
}

export interface Cores {
  readonly server: number
  readonly load: number
}

/** The first and the last core that this process may use, which are seldom two threads of one core. */
export function chooseCores(): Cores | undefined {
  const { stdout } = spawnSync('taskset', ['-cp', `${process.pid}`], { encoding: 'utf8' })
  const allowed = stdout?.split(':').at(-1)?.match(/\d+/g) ?? []
  return allowed.length < 2 ? undefined : { server: Number(allowed[0]), load: Number(allowed.at(-1)) }
}

export function describeHardware(): string {
  const cores = cpus()
  const system = `${type()} ${release().split('-')[0]}`
  return `${cores[0]?.model.trim()}, ${cores.length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${system}`
}

export function describeVersions(): string {
  const { version } = createRequire(import.meta.url)('fastify/package.json') as { version: string }
  const programs = Object.entries(VERSION_FLAGS).flatMap(([name, flag]) => {
    const path = findProgram(name as Program)
    if (path === undefined) return []
    const { stdout, stderr } = spawnSync(path, [flag], { encoding: 'utf8' })
    return `${name} ${/\d+\.\d+\.\d+/.exec(`${stdout}${stderr}`)?.[0] ?? '(unknown version)'}`
  })
  return [`Node ${process.versions.node}`, `Fastify ${version}`, ...programs].join(', ')
}

import { CommandError } from '../errors.js'
import { describeAddress } from '../httpd/addresses.js'
import type { ListenAddress } from '../httpd/types.js'
import { logProblem } from '../log/problems.js'
import { closeServerFiles, openServerFiles, reopenLogs } from '../log/server-files.js'
import { sayError, sayOut } from '../print/terminal.js'
import { readServeFlags, type ServeFlags } from '../serve/flags.js'
import { Listeners } from '../serve/listeners.js'
import { type Plan, planOf } from '../serve/plan.js'
import { RELOAD_SIGNALS, type Service, STOP_SIGNALS } from '../serve/service.js'
import { mustChangeUser } from '../serve/user.js'
import { adminToken } from './admin-client.js'

export async function run(args: string[]): Promise<void> {
  const flags = readServeFlags(args)
  const token = flags.admin && adminToken('--admin')
  const signals = new Signals()
  let plan = planOf(flags)
  const service: Service =
    flags.workers === undefined
      ? new (await import('../serve/server.js')).Server()
      : new (await import('../serve/workers.js')).Workers(flags.workers)
  const listeners = new Listeners(service, { pauseOnConnect: flags.workers !== undefined })
  signals.onRepeatedStop = () => service.cut()
  const admin =
    flags.admin &&
    (await (await import('../serve/admin.js')).openAdmin(flags.admin, token as string, service, plan, flags))
  // In the other formats, standard output is for a program that expects nothing but requests.
  const say = (flags.logFormat ?? 'text') === 'text' ? sayOut : sayError
  try {
    await openServerFiles(plan.logFiles, plan.pidFile, flags.workers === undefined && mustChangeUser(plan))
    const bound = await listeners.apply(plan)
    if (admin !== undefined) admin.sites = bound
    for (const line of plan.summary) say(line)
    if (admin !== undefined) say(`admin on ${urlOf(admin.address, false)}`)
    for (const line of listeningLines(plan, bound)) say(line)
    for (let signal = await signals.next(); ; signal = await signals.next()) {
      if (signal.isStop) return say(`${signal.name}: finishing the open requests`)
      await admin?.readCounters()
      plan = await reload(listeners, flags, plan, signal.name, say)
    }
  } finally {
    listeners.close()
    await service.stop()
    await admin?.close()
    await closeServerFiles()
  }
}

/** Resolves to the plan that is then in force. The logs are opened again whether or not the new one works. */
async function reload(
  listeners: Listeners,
  flags: ServeFlags,
  current: Plan,
  signal: string,
  say: (line: string) => void,
): Promise<Plan> {
  try {
    const plan = planOf(flags)
    if (plan.user !== current.user || plan.group !== current.group)
      throw new CommandError('another User or Group needs a restart')
    await reopenLogs([...new Set([...current.logFiles, ...plan.logFiles])])
    const bound = await listeners.apply(plan)
    for (const line of [...plan.summary, ...listeningLines(plan, bound), `${signal}: reloaded`]) say(line)
    return plan
  } catch (error) {
    await reopenLogs(current.logFiles)
    logProblem(
      'error',
      `${signal}: not reloaded, and the old configuration stays: ${(error as Error).message}`,
    )
    return current
  }
}

function listeningLines({ listen, tls }: Plan, bound: readonly ListenAddress[]): string[] {
  const isTls = (at: number): boolean => tls.some(({ port }) => port === listen[at]?.port)
  return bound.map((address, at) => `listening on ${urlOf(address, isTls(at))}`)
}

function urlOf(address: ListenAddress, isTls: boolean): string {
  return `${isTls ? 'https' : 'http'}://${describeAddress({ host: '0.0.0.0', ...address })}`
}

/** Keeps the signals that come while an earlier one is being handled. Several reloads count as one. */
class Signals {
  onRepeatedStop: (() => void) | undefined
  #stop: string | undefined
  #reload: string | undefined
  #wake: (() => void) | undefined

  constructor() {
    for (const name of RELOAD_SIGNALS) {
      process.on(name, () => {
        this.#reload = name
        this.#wake?.()
      })
    }
    for (const name of STOP_SIGNALS) {
      process.on(name, () => {
        if (this.#stop !== undefined) this.onRepeatedStop?.()
        this.#stop ??= name
        this.#wake?.()
      })
    }
  }

  async next(): Promise<{ name: string; isStop: boolean }> {
    if ((this.#stop ?? this.#reload) === undefined) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve
      })
    }
    const name = (this.#stop ?? this.#reload) as string
    this.#reload = undefined
    return { name, isStop: this.#stop !== undefined }
  }
}

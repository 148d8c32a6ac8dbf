import type { Socket } from 'node:net'
import type { Ask } from '@modcache/admin/internal'
import type { Plan } from './plan.js'

/** What serves requests: this process, or its workers. Calls to `apply` and `stop` must not overlap. */
export interface Service {
  readonly isServing: boolean
  /** One for each process that has a cache. */
  readonly asks: readonly Ask[]
  /** Starts, or changes to another plan. If it rejects, nothing has changed. */
  apply(plan: Plan): Promise<void>
  /** Serves a new connection. `port` is as the plan names it, which can be 0. */
  accept(socket: Socket, port: number): void
  /** Resolves when the open requests have finished. */
  stop(): Promise<void>
  /** Ends the connections that `stop` is waiting for. */
  cut(): void
}

export const STOP_SIGNALS = ['SIGTERM', 'SIGINT'] as const

/** Without a listener, the first ends a process, and the second opens Node's debugger. */
export const RELOAD_SIGNALS = ['SIGHUP', 'SIGUSR1'] as const

import type { Cores } from '../system/machine.js'

export interface Counts {
  readonly originCalls: number
  /** With the quick handler on: the requests that it left to Fastify. */
  readonly routed?: number
}

export interface Server {
  readonly port: number
  counts(): Promise<Counts>
  /** Of the server's own processes so far, without its origin. */
  cpuUs(): number
  stop(): Promise<void>
}

export interface Setting {
  readonly cores: Cores | undefined
  /** The size of the bodies it will serve, for a server to be configured to suit. */
  readonly bodyBytes: number
  /** An empty directory of its own. */
  readonly directory: string
  /** Where a Node server is to write its CPU profile. */
  readonly profileFile?: string
}

/** A cache that can be put before any origin. */
export interface Gateway<Started extends Omit<Server, 'counts'> = Omit<Server, 'counts'>>
  extends Omit<Contender, 'start'> {
  startBefore(originPort: number, setting: Setting): Promise<Started>
}

export interface Contender<Started extends Server = Server> {
  readonly label: string
  readonly family: 'modcache' | 'fastify' | 'peer'
  /** The program that it needs and that is not installed. */
  readonly missing?: string
  start(setting: Setting): Promise<Started>
}

import { performance } from 'node:perf_hooks'
import { setTimeout } from 'node:timers/promises'
import type { Awaitable, Entry, Provider } from '@modcache/core/provider'
import type { Test } from 'tap'
import { Driver } from './driver.js'
import type { BoundedProvider, ProviderSubject } from './subject.js'

/** Tests by name. */
export type Cases = Readonly<Record<string, (t: Test, rig: Rig) => Promise<void>>>

export interface Bounded extends Omit<BoundedProvider, 'provider'> {
  readonly driver: Driver
}

const PATIENCE_MS = 10_000
const POLL_MS = 20

/** For what the contract lets a provider do late, such as seeing another process's write. */
export async function eventually(condition: () => Awaitable<boolean>): Promise<boolean> {
  const deadlineMs = performance.now() + PATIENCE_MS
  while (!(await condition())) {
    if (performance.now() > deadlineMs) return false
    await setTimeout(POLL_MS)
  }
  return true
}

/** Makes the providers of one test, and closes them. */
export class Rig {
  readonly #t: Test
  readonly #subject: ProviderSubject
  readonly #drivers: Driver[] = []

  constructor(t: Test, subject: ProviderSubject) {
    this.#t = t
    this.#subject = subject
  }

  async create(): Promise<Driver> {
    return this.#drive(await this.#subject.create(this.#t))
  }

  get canShare(): boolean {
    return this.#subject.share !== undefined
  }

  async share({ provider }: Driver): Promise<Driver> {
    const shared = await this.#subject.share?.(provider, this.#t)
    if (shared === undefined || shared === provider) throw new Error('share must give a second provider')
    return this.#drive(shared)
  }

  async createBounded(): Promise<Bounded> {
    const { provider, maxEntries, maxBytes } = (await this.#subject.createBounded?.(this.#t)) ?? {}
    if (provider === undefined) throw new Error('createBounded must give { provider }')
    const driver = this.#drive(provider)
    if ((maxEntries ?? maxBytes) === undefined)
      throw new Error('createBounded must give maxEntries or maxBytes')
    return { driver, maxEntries, maxBytes }
  }

  async damage({ provider }: Driver, entry: Entry): Promise<void> {
    await this.#subject.damage?.(provider, entry)
  }

  async close(): Promise<void> {
    await Promise.all(this.#drivers.map((driver) => driver.close()))
  }

  #drive(provider: Provider): Driver {
    const driver = new Driver(
      provider,
      async (body) => (await this.#subject.hintsFor?.(body, this.#t)) ?? { expectedSize: body.length },
    )
    this.#drivers.push(driver)
    return driver
  }
}

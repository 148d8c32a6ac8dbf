import type { Settings, TimeOfDay } from '../options.js'

/** A timer cannot hold more than 24 days, and does not follow the wall clock when that is set. */
const MAX_SLEEP_MS = 60_000

export function nextDailyMs({ hour, minute }: TimeOfDay, nowMs: number): number {
  const now = new Date(nowMs)
  const onDay = (day: number): number =>
    new Date(now.getFullYear(), now.getMonth(), day, hour, minute).getTime()
  const todayMs = onDay(now.getDate())
  return todayMs > nowMs ? todayMs : onDay(now.getDate() + 1)
}

/** When to collect: every `gcInterval`, at `gcDaily`, and when asked. It does not keep the process alive. */
export class Schedule {
  readonly #settings: Settings
  readonly #collect: () => Promise<void>
  #dueAtMs = Infinity
  #timer: NodeJS.Timeout | undefined
  #state: 'waiting' | 'collecting' | 'stopped' = 'waiting'

  /** `collect` must not reject. */
  constructor(settings: Settings, collect: () => Promise<void>) {
    this.#settings = settings
    this.#collect = collect
  }

  /** Has a collection begin within this time, or when the one that is running has ended. */
  within(delayMs: number): void {
    const dueAtMs = Date.now() + delayMs
    if (dueAtMs >= this.#dueAtMs) return
    this.#dueAtMs = dueAtMs
    this.#arm()
  }

  stop(): void {
    this.#state = 'stopped'
    clearTimeout(this.#timer)
  }

  /** Collects now, and from then on by the schedule. */
  async run(): Promise<void> {
    const { gcIntervalMs, gcDaily } = this.#settings
    this.#state = 'collecting'
    this.#dueAtMs = gcDaily ? nextDailyMs(gcDaily, Date.now()) : Infinity
    await this.#collect()
    if (this.#state !== 'collecting') return
    this.#state = 'waiting'
    this.#dueAtMs = Math.min(this.#dueAtMs, Date.now() + gcIntervalMs)
    this.#arm()
  }

  #arm(): void {
    if (this.#state !== 'waiting') return
    clearTimeout(this.#timer)
    const wake = (): void => void (Date.now() >= this.#dueAtMs ? this.run() : this.#arm())
    this.#timer = setTimeout(wake, Math.max(1, Math.min(this.#dueAtMs - Date.now(), MAX_SLEEP_MS))).unref()
  }
}

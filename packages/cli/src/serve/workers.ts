/** The primary's side of `--workers`: it starts them, gives them each plan and connection, and replaces one that dies. */

import cluster, { type Worker } from 'node:cluster'
import type { Socket } from 'node:net'
import { performance } from 'node:perf_hooks'
import { fileURLToPath } from 'node:url'
import type { Answer, Ask } from '@modcache/admin/internal'
import { setupPrimary } from '@modcache/cluster'
import { PendingCalls } from '@modcache/core/internal'
import { CommandError } from '../errors.js'
import { DRAIN_TIMEOUT_MS, WORKER_RESTART_DELAY_MS } from '../limits.js'
import { logProblem } from '../log/problems.js'
import { HandOver, type Taker } from './hand-over.js'
import type { Plan } from './plan.js'
import type { Service } from './service.js'
import type { Envelope, Order, Result } from './worker.js'

export class Workers implements Service {
  #plan: Plan | undefined
  #isStopping = false
  /** Plans are given one after another, so that a new worker cannot miss a reload. */
  #latest: Promise<unknown> = Promise.resolve()
  readonly #count: number
  readonly #running = new Set<WorkerProcess>()
  readonly #handOver = new HandOver()
  readonly #restarts = new Set<NodeJS.Timeout>()

  constructor(count: number) {
    this.#count = count
    // `advanced` carries a plan's regular expressions.
    cluster.setupPrimary({
      exec: fileURLToPath(new URL('worker.js', import.meta.url)),
      args: [],
      serialization: 'advanced',
    })
    setupPrimary()
  }

  get isServing(): boolean {
    return !this.#isStopping && [...this.#running].some((worker) => worker.plan !== undefined)
  }

  get asks(): Ask[] {
    return [...this.#running].filter((worker) => worker.plan?.providers.length).map((worker) => worker.ask)
  }

  apply(plan: Plan): Promise<void> {
    return this.#inTurn(async () => {
      while (this.#running.size + this.#restarts.size < this.#count) this.#fork()
      // One tries first, so that a plan which cannot work changes none.
      const [first = this.#fork(), ...others] = this.#running
      await this.#give(first, plan)
      this.#plan = plan
      await Promise.all(others.map((worker) => this.#follow(worker)))
    })
  }

  accept(socket: Socket, port: number): void {
    this.#handOver.addConnection(
      socket.on('error', () => {}),
      port,
    )
  }

  async stop(): Promise<void> {
    this.#isStopping = true
    for (const timer of this.#restarts) clearTimeout(timer)
    const workers = [...this.#running]
    // A worker cuts its own connections in time, unless it hangs.
    const deadline = setTimeout(() => workers.map((worker) => worker.kill()), 2 * DRAIN_TIMEOUT_MS)
    for (const worker of workers) worker.tell({ type: 'stop' })
    await Promise.all(workers.map((worker) => worker.ended))
    clearTimeout(deadline)
    this.#handOver.dropWaiting()
  }

  cut(): void {
    for (const worker of this.#running) worker.tell({ type: 'cut' })
  }

  #inTurn<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#latest.then(task)
    this.#latest = result.catch(() => {})
    return result
  }

  /** A worker gets connections once it has its first plan. */
  async #give(worker: WorkerProcess, plan: Plan): Promise<void> {
    const isFirst = worker.plan === undefined
    await worker.apply(plan)
    if (isFirst) this.#handOver.addWorker(worker)
  }

  /** A worker that cannot take the plan of the others makes way for a new one. */
  async #follow(worker: WorkerProcess): Promise<void> {
    try {
      if (this.#plan !== undefined && worker.plan !== this.#plan) await this.#give(worker, this.#plan)
    } catch (error) {
      if (!this.#isStopping) logProblem('error', `worker ${worker.pid}: ${(error as Error).message}`)
      worker.tell({ type: 'stop' })
    }
  }

  #fork(): WorkerProcess {
    const worker = new WorkerProcess(cluster.fork())
    const startedAtMs = performance.now()
    this.#running.add(worker)
    worker.ended.then((cause) => {
      this.#running.delete(worker)
      this.#handOver.removeWorker(worker)
      if (this.#isStopping) return
      logProblem('warning', `worker ${worker.pid} ended with ${cause}, and is replaced`)
      const isYoung = worker.plan === undefined || performance.now() - startedAtMs < WORKER_RESTART_DELAY_MS
      const timer = setTimeout(() => this.#replace(timer), isYoung ? WORKER_RESTART_DELAY_MS : 0)
      this.#restarts.add(timer)
    })
    return worker
  }

  #replace(timer: NodeJS.Timeout): void {
    this.#restarts.delete(timer)
    if (this.#running.size >= this.#count) return
    const worker = this.#fork()
    this.#inTurn(() => this.#follow(worker))
  }
}

class WorkerProcess implements Taker {
  /** The one that it serves by. */
  plan: Plan | undefined
  readonly pid: number | undefined
  /** Resolves to the signal or the status that it ended with. */
  readonly ended: Promise<string>
  #hasEnded = false
  readonly #worker: Worker
  readonly #calls = new PendingCalls<Result>()
  /** A worker answers call 0 unasked, once it listens. */
  readonly #ready = this.#calls.open().result

  constructor(worker: Worker) {
    this.#worker = worker
    this.pid = worker.process.pid
    worker.on(
      'message',
      ({ command }: Partial<Envelope<Result>>) => command && this.#calls.settle(command.id, command),
    )
    this.ended = new Promise((resolve) => {
      const end = (cause: string): void => {
        this.#hasEnded = true
        this.#calls.settleAll({ error: `a worker ended with ${cause}` })
        resolve(cause)
      }
      worker.once('exit', (status, signal) => end(signal ?? `status ${status}`))
      // A process that could not be started has no exit.
      worker.on('error', (error) => this.pid === undefined && end(error.message))
    })
  }

  readonly ask: Ask = async (question) => (await this.#call({ type: 'ask', question })) as Answer

  async apply(plan: Plan): Promise<void> {
    await this.#call({ type: 'apply', plan })
    this.plan = plan
  }

  async take(socket: Socket, port: number): Promise<boolean> {
    return !this.#hasEnded && (await this.#call({ type: 'accept', port }, socket)) === true
  }

  ping(): Promise<unknown> {
    return this.#call({ type: 'ping' })
  }

  tell(order: Order): void {
    this.#call(order).catch(() => {})
  }

  kill(): void {
    this.#worker.process.kill('SIGKILL')
  }

  async #call(order: Order, socket?: Socket): Promise<unknown> {
    await this.#ready
    if (this.#hasEnded) throw new CommandError('a worker has ended')
    const { id, result } = this.#calls.open()
    const envelope: Envelope<{ order: Order }> = { command: { id, order } }
    this.#worker.send(envelope, socket, { keepOpen: true }, (failure) => {
      // A connection that could not be sent is untouched, and another worker can have it.
      if (failure && socket) this.#calls.settle(id, { value: false })
    })
    const { value, error } = await result
    if (error !== undefined) throw new CommandError(error)
    return value
  }
}

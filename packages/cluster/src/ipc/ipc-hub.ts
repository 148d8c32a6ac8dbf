import cluster from 'node:cluster'
import { PendingCalls, TIMED_OUT, within } from '@modcache/core/internal'
import { ClusterSetupError } from '../errors.js'
import type { Hub, HubListener, Identity, Message, Position, Renewal, RunningLease } from '../hub.js'
import { PRIMARY_PATIENCE_MS, REPLY_TIMEOUT_MS } from '../limits.js'
import type { Call, ToPrimary, ToWorker } from './wire.js'

/** A worker's calls to the hub in its primary. */
export class IpcHub implements Hub {
  #listener: HubListener | undefined
  readonly #calls = new PendingCalls<unknown>()
  readonly #identity: Identity

  constructor(identity: Identity) {
    if (!cluster.isWorker) throw new ClusterSetupError('{ ipc: true } is for the workers of node:cluster')
    this.#identity = identity
  }

  get isConnected(): boolean {
    return this.#listener !== undefined && process.connected
  }

  async open(listener: HubListener): Promise<void> {
    this.#listener = listener
    process.on('message', this.#receive)
    try {
      await this.#call({ method: 'hello' }, PRIMARY_PATIENCE_MS)
    } catch {
      throw new ClusterSetupError('the primary does not answer. It must call setupPrimary() before it forks')
    }
  }

  renew(position: Position | undefined): Promise<Renewal> {
    return this.#call({ method: 'renew', position })
  }

  append(text: string): Promise<readonly RunningLease[]> {
    return this.#call({ method: 'append', text })
  }

  send(to: string, message: Message): void {
    this.#post({ method: 'send', to, message })
  }

  claim(lock: string, token: string): Promise<number> {
    return this.#call({ method: 'claim', lock, token })
  }

  release(lock: string, token: string, isAnswered: boolean): void {
    this.#post({ method: 'release', lock, token, isAnswered })
  }

  async close(): Promise<void> {
    this.#post({ method: 'leave' })
    this.#listener = undefined
    process.off('message', this.#receive)
  }

  async #call<T>(call: Call, timeoutMs: number = REPLY_TIMEOUT_MS): Promise<T> {
    if (!this.isConnected) throw new Error('this worker is not connected to its primary')
    const { id: callId, result: answer } = this.#calls.open()
    this.#post(call, callId)
    const result = await within(answer, timeoutMs)
    this.#calls.settle(callId, undefined)
    if (result === TIMED_OUT) throw new Error(`the primary did not answer within ${timeoutMs} ms`)
    return result as T
  }

  #post(call: Call, callId?: number): void {
    const envelope: ToPrimary = { modcache: { caller: this.#identity, callId, call } }
    // Without a callback, a channel that has just closed would raise an error event on the process.
    if (this.isConnected) process.send?.(envelope, () => {})
  }

  readonly #receive = (envelope: unknown): void => {
    const content = (envelope as ToWorker | null)?.modcache
    if (content?.to !== this.#identity.id) return
    if ('message' in content) this.#listener?.onMessage(content.message)
    else this.#calls.settle(content.callId, content.result)
  }
}

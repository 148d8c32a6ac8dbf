import cluster, { type Worker } from 'node:cluster'
import { ClusterSetupError } from '../errors.js'
import type { Identity, Message } from '../hub.js'
import { Registry } from './registry.js'
import type { Call, ToPrimary, ToWorker } from './wire.js'

let isSetUp = false

/** Lets the workers of node:cluster that register the plugin with `{ ipc: true }` act as one cache. Call before forking. */
export function setupPrimary(): void {
  if (!cluster.isPrimary) throw new ClusterSetupError('setupPrimary() is for the primary of node:cluster')
  if (!isSetUp) new Primary().listen()
  isSetUp = true
}

/** Carries the workers' calls to the registry of each one's cache. */
class Primary {
  readonly #registries = new Map<string, Registry>()
  readonly #instances = new Map<string, { readonly worker: Worker; readonly registry: Registry }>()

  listen(): void {
    cluster.on('message', (worker, envelope: ToPrimary | null) => this.#receive(worker, envelope))
    // Not on `disconnect`: a worker can go on serving after that, until its lease ends.
    cluster.on('exit', (worker) => {
      for (const [id, instance] of this.#instances) if (instance.worker === worker) this.#remove(id)
    })
  }

  #receive(worker: Worker, envelope: ToPrimary | null): void {
    const { caller, callId, call } = envelope?.modcache ?? {}
    // A worker's last messages can be read after its exit.
    if (caller === undefined || call === undefined || worker.isDead()) return
    const registry =
      this.#registries.get(caller.name) ?? new Registry((to, message) => this.#tell(to, message))
    this.#registries.set(caller.name, registry)
    this.#instances.set(caller.id, { worker, registry })
    const result = this.#carryOut(registry, caller, call)
    if (callId !== undefined) post(worker, { modcache: { to: caller.id, callId, result } })
  }

  #carryOut(registry: Registry, caller: Identity, call: Call): unknown {
    switch (call.method) {
      case 'hello':
        return undefined
      case 'renew':
        return registry.renew(caller, call.position)
      case 'append':
        return registry.append(call.text)
      case 'send':
        return this.#tell(call.to, call.message)
      case 'claim':
        return registry.claim(caller, call.lock, call.token)
      case 'release':
        return registry.release(call.lock, call.token, call.isAnswered)
      case 'leave':
        return this.#remove(caller.id)
    }
  }

  #tell(to: string, message: Message): void {
    const worker = this.#instances.get(to)?.worker
    if (worker !== undefined) post(worker, { modcache: { to, message } })
  }

  #remove(id: string): void {
    this.#instances.get(id)?.registry.leave(id)
    this.#instances.delete(id)
  }
}

/** Without a callback, a channel that has just closed would raise an error event on the worker. */
function post(worker: Worker, envelope: ToWorker): void {
  if (worker.isConnected()) worker.send(envelope, () => {})
}

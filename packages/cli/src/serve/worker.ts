/** The program of a worker. It reads no file, and serves by the plans that its primary sends. */

import cluster from 'node:cluster'
import type { Socket } from 'node:net'
import type { Question } from '@modcache/admin/internal'
import type { Plan } from './plan.js'
import { RELOAD_SIGNALS } from './service.js'

export type Order =
  | { readonly type: 'apply'; readonly plan: Plan }
  | { readonly type: 'ask'; readonly question: Question }
  /** It comes with a socket. */
  | { readonly type: 'accept'; readonly port: number }
  | { readonly type: 'stop' | 'cut' | 'ping' }

/** A worker's first message has the id 0, and says that it is ready for orders. */
export type Envelope<Content> = { readonly command: { readonly id: number } & Content }

export type Result = { readonly value?: unknown; readonly error?: string }

// A terminal sends these to the whole process group, and the primary acts on them.
for (const signal of [...RELOAD_SIGNALS, 'SIGINT']) process.on(signal, () => {})
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {})

const server = new (await import('./server.js')).Server()
let latest: Promise<unknown> = Promise.resolve()
let isStopping = false

function stop(): void {
  if (isStopping) return
  isStopping = true
  latest.then(() => server.stop()).then(() => cluster.worker?.disconnect())
}

/** False leaves the connection, still unread, to another worker. */
function accept(socket: Socket, port: number): boolean {
  if (isStopping) socket.destroy()
  else server.accept(socket, port)
  return !isStopping
}

async function carryOut(order: Order, socket: Socket | undefined): Promise<unknown> {
  if (order.type === 'accept') return socket === undefined || accept(socket, order.port)
  if (order.type === 'ping') return undefined
  if (order.type === 'ask') return server.asks[0]?.(order.question)
  if (order.type !== 'apply') return order.type === 'stop' ? stop() : server.cut()
  if (isStopping) throw new Error('a worker is stopping')
  const applied = server.apply(order.plan)
  latest = applied.catch(() => {})
  return applied
}

function answer(id: number, result: Result): void {
  process.send?.({ command: { id, ...result } } satisfies Envelope<Result>, () => {})
}

process.on('SIGTERM', stop)
process.on('message', ({ command }: Partial<Envelope<{ order: Order }>>, socket) => {
  if (command === undefined) return
  carryOut(command.order, socket as Socket | undefined).then(
    (value) => answer(command.id, { value }),
    (error: Error) => answer(command.id, { error: error.message }),
  )
})
answer(0, {})

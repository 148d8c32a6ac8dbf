/** What runs between a server's `request` event and Fastify. */

import { IncomingMessage, type Server, type ServerResponse } from 'node:http'
import type { FastifyRequest } from 'fastify'
import { serverOf } from './internals.js'

export type Listener = (request: IncomingMessage, response: ServerResponse) => void

/** The quick handlers' listeners, each with the first of those that it took the place of. */
const replaced = new WeakMap<Listener, Listener | undefined>()

const unchanged = new WeakSet<object>()

/**
 * Puts one listener in the place of Fastify's and those after it. `make` is given the way to call them.
 * Where a `serverFactory` has hidden Fastify's in its own, it takes the place of all.
 */
export function listenBefore(routing: Listener, server: Server, make: (passOn: Listener) => Listener): void {
  const all = server.rawListeners('request') as Listener[]
  const at = all.findIndex((listener) => listener === routing || replaced.has(listener))
  const listeners = all.slice(Math.max(at, 0))
  const ours = make((request, response) => {
    for (const listener of listeners) listener.call(server, request, response)
  })
  replaced.set(ours, listeners[0])
  for (const listener of listeners) server.off('request', listener)
  server.on('request', ours)
}

/** Whether some listener runs ahead of the quick handlers'. */
export function hasEarlierListener(server: Server): boolean {
  return !replaced.has(server.listeners('request')[0] as Listener)
}

/** For the only listener ahead of Fastify: it has left this request and its response as they were. */
export function markUnchanged(request: IncomingMessage): void {
  unchanged.add(request)
}

/** Whether no code of the app can have changed the request before Fastify got it. */
export function cameStraight({ raw, server: app }: FastifyRequest): boolean {
  if (unchanged.has(raw)) return true
  const server = serverOf(raw)
  if (server === undefined) return isInjected(raw)
  let first = server.listeners('request')[0] as Listener | undefined
  while (first !== undefined && replaced.has(first)) first = replaced.get(first)
  return first === app.routing
}

function isInjected(raw: Pick<IncomingMessage, 'httpVersionMajor'>): boolean {
  return raw.httpVersionMajor !== 2 && !(raw instanceof IncomingMessage)
}

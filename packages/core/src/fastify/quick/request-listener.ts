/** Quick hits through Node's public API: the `request` event and a ServerResponse. */

import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import { andThen } from '../../engine/awaitable.js'
import { closeBody, ignoreError } from '../../engine/bodies.js'
import { type HitSource, headerLines, type QuickHit, statusOf } from './render.js'

type Listener = (request: IncomingMessage, response: ServerResponse) => void

/** Of every cache. */
const quickListeners = new WeakSet<object>()

/** A listener that comes first may change a request, so no hit may be answered before it has run. */
export function hasEarlierListener(server: Server): boolean {
  return !quickListeners.has(server.listeners('request')[0] as Listener)
}

/**
 * Takes over Fastify's `request` listener and those after it, and passes on to them whatever is not a quick hit.
 * Where a `serverFactory` has hidden Fastify's in its own, it takes them all.
 */
export function listenBefore(routing: Listener, server: Server, source: HitSource): void {
  const all = server.rawListeners('request') as Listener[]
  const at = all.findIndex((listener) => listener === routing || quickListeners.has(listener))
  const listeners = all.slice(Math.max(at, 0))
  const passOn = (request: IncomingMessage, response: ServerResponse): void => {
    for (const listener of listeners) listener.call(server, request, response)
  }
  const answer: Listener = (request, response) => {
    const match = source.match(request)
    if (match === undefined) return passOn(request, response)
    const prepared = source.prepare(match)
    match.shortcut.isSlow = prepared instanceof Promise
    andThen(prepared, (hit) => {
      // A pipelined response that waits its turn is never told that its client has left, so it would keep a stream open.
      const mustWait = response.socket === null && hit?.body !== undefined && !Buffer.isBuffer(hit.body)
      if (mustWait) closeBody(hit.body)
      if (hit === undefined || mustWait) return passOn(request, response)
      source.count(hit)
      send(hit, response)
    })
  }
  quickListeners.add(answer)
  for (const listener of listeners) server.off('request', listener)
  server.on('request', answer)
}

function send(hit: QuickHit, response: ServerResponse): void {
  const lines = headerLines(hit)
  const { body } = hit
  try {
    for (let at = 0; at < lines.length; at += 2)
      response.appendHeader(lines[at] as string, lines[at + 1] as string)
    response.writeHead(statusOf(hit))
    if (body === undefined || Buffer.isBuffer(body)) response.end(body)
    else pipeline(body, response, ignoreError)
  } catch (error) {
    // An HTTP/2 stream that the client has reset refuses headers.
    closeBody(body)
    response.destroy(error as Error)
  }
}

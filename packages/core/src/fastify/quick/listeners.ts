/** The two ways to put quick hits on the wire: straight onto the socket, or through a ServerResponse. */

import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { Socket } from 'node:net'
import { pipeline } from 'node:stream'
import type { Awaitable } from '../../contract/types.js'
import { andThen } from '../../engine/awaitable.js'
import { closeBody, ignoreError } from '../../engine/bodies.js'
import type { Answerer } from './node-internals.js'
import { headerLines, headText, type QuickHit, statusOf } from './render.js'
import type { Shortcut } from './shortcut.js'

export interface HitSource {
  match(request: IncomingMessage): Shortcut | undefined
  prepare(shortcut: Shortcut, request: IncomingMessage): Awaitable<QuickHit | undefined>
  count(hit: QuickHit): void
}

/** Up to this size, one write of a joined copy beats two writes. */
const MAX_WIRE_BODY_BYTES = 16 * 1024
const MAX_WIRES = 512

/** Takes over the server's `request` listeners, and passes on to them whatever is not a quick hit. */
export function listenFirst(server: Server, source: HitSource): void {
  const listeners = server.listeners('request')
  const passOn = (request: IncomingMessage, response: ServerResponse): void => {
    for (const listener of listeners) listener.call(server, request, response)
  }
  server.removeAllListeners('request').on('request', (request, response) => {
    const shortcut = source.match(request)
    if (shortcut === undefined) return passOn(request, response)
    const prepared = source.prepare(shortcut, request)
    shortcut.isSlow = prepared instanceof Promise
    andThen(prepared, (hit) => {
      // A pipelined response that waits its turn is never told that its client has left, so it would keep a stream open.
      const mustWait = response.socket === null && hit?.body !== undefined && !Buffer.isBuffer(hit.body)
      if (mustWait) closeBody(hit.body)
      if (hit === undefined || mustWait) return passOn(request, response)
      source.count(hit)
      send(hit, response)
    })
  })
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

/** Answers what needs no waiting. A response that is asked for twice at one Age is kept as bytes. */
export function socketAnswerer(server: Server, source: HitSource): Answerer {
  let wired: Shortcut[] = []

  function write(hit: QuickHit, socket: Socket): void {
    const { shortcut, age } = hit
    const body = hit.body as Buffer | undefined
    const isRepeat = body !== undefined && shortcut.lastAge === age
    if (isRepeat && shortcut.wire !== undefined) {
      socket.write(shortcut.wire)
      return
    }

    const seconds = Math.floor(server.keepAliveTimeout / 1000)
    const head = headText(
      hit,
      `Connection: keep-alive\r\n${seconds > 0 ? `Keep-Alive: timeout=${seconds}\r\n` : ''}`,
    )
    if (body === undefined) {
      socket.write(head, 'latin1')
    } else if (isRepeat && body.length <= MAX_WIRE_BODY_BYTES) {
      if (wired.length >= MAX_WIRES) {
        for (const other of wired) other.wire = undefined
        wired = []
      }
      wired.push(shortcut)
      shortcut.wire = Buffer.concat([Buffer.from(head, 'latin1'), body])
      socket.write(shortcut.wire)
    } else {
      shortcut.lastAge = age
      shortcut.wire = undefined
      socket.cork()
      socket.write(head, 'latin1')
      socket.write(body)
      socket.uncork()
    }
  }

  return (request, socket) => {
    const shortcut = source.match(request)
    if (shortcut === undefined || shortcut.isSlow) return false
    const hit = source.prepare(shortcut, request)
    if (hit === undefined) return false
    if (hit instanceof Promise || (hit.body !== undefined && !Buffer.isBuffer(hit.body))) {
      shortcut.isSlow = true
      andThen<QuickHit | undefined, void>(hit, (late) => closeBody(late?.body))
      return false
    }
    source.count(hit)
    write(hit, socket)
    return true
  }
}

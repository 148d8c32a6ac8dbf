import type { IncomingMessage, Server } from 'node:http'
import type { Socket } from 'node:net'
import { andThen } from '../../engine/awaitable.js'
import { closeBody } from '../../engine/bodies.js'
import { type HitSource, headText, type QuickHit } from './render.js'
import type { Shortcut } from './shortcut.js'

/** Up to this size, one write of a joined copy beats two writes. */
const MAX_WIRE_BODY_BYTES = 16 * 1024
const MAX_WIRES = 512

/** Writes the quick hits that need no waiting straight to the socket. One asked for twice at one Age is kept as bytes. */
export class SocketAnswerer {
  #wired: Shortcut[] = []
  readonly #server: Server
  readonly #source: HitSource

  constructor(server: Server, source: HitSource) {
    this.#server = server
    this.#source = source
  }

  /** Writes a whole response and returns true, or writes nothing. */
  answer(request: IncomingMessage, socket: Socket): boolean {
    const shortcut = this.#source.match(request)
    if (shortcut === undefined || shortcut.isSlow) return false
    const hit = this.#source.prepare(shortcut, request)
    if (hit === undefined) return false
    if (hit instanceof Promise || (hit.body !== undefined && !Buffer.isBuffer(hit.body))) {
      shortcut.isSlow = true
      andThen<QuickHit | undefined, void>(hit, (late) => closeBody(late?.body))
      return false
    }
    this.#source.count(hit)
    this.#write(hit, hit.body, socket)
    return true
  }

  clear(): void {
    for (const shortcut of this.#wired) shortcut.wire = undefined
    this.#wired = []
  }

  #write(hit: QuickHit, body: Buffer | undefined, socket: Socket): void {
    const { shortcut, age } = hit
    if (body === undefined) {
      socket.write(this.#head(hit), 'latin1')
    } else if (shortcut.lastAge === age && body.length <= MAX_WIRE_BODY_BYTES) {
      socket.write(shortcut.wire ?? this.#keepWire(hit, body))
    } else {
      shortcut.lastAge = age
      shortcut.wire = undefined
      socket.cork()
      socket.write(this.#head(hit), 'latin1')
      socket.write(body)
      socket.uncork()
    }
  }

  #keepWire(hit: QuickHit, body: Buffer): Buffer {
    if (this.#wired.length >= MAX_WIRES) this.clear()
    this.#wired.push(hit.shortcut)
    hit.shortcut.wire = Buffer.concat([Buffer.from(this.#head(hit), 'latin1'), body])
    return hit.shortcut.wire
  }

  #head(hit: QuickHit): string {
    const seconds = Math.floor(this.#server.keepAliveTimeout / 1000)
    return headText(
      hit,
      `Connection: keep-alive\r\n${seconds > 0 ? `Keep-Alive: timeout=${seconds}\r\n` : ''}`,
    )
  }
}

import { Buffer } from 'node:buffer'
import type { Server } from 'node:http'
import type { Socket } from 'node:net'
import { andThen } from '../../engine/awaitable.js'
import { closeBody } from '../../engine/bodies.js'
import { type Answerer, waitForBacklog } from '../internals.js'
import { hasEarlierListener } from '../request-listeners.js'
import type { PreparedResponse, Wires } from './prepared-response.js'
import { NO_PRESET } from './presets.js'
import { type HitSource, headText, type QuickHit } from './render.js'
import type { RequestHead } from './request-head.js'
import { WriteBatch } from './write-batch.js'

/** Up to this size, one write of a joined copy beats two writes. */
const MAX_WIRE_BODY_BYTES = 16 * 1024
const MAX_WIRES = 512

/** Writes the quick hits that need no waiting straight to the socket. One asked for twice in one second is kept as bytes. */
export class SocketAnswerer implements Answerer {
  #wired: PreparedResponse[] = []
  readonly #batch = new WriteBatch(waitForBacklog)
  readonly #server: Server
  readonly #source: HitSource

  constructor(server: Server, source: HitSource) {
    this.#server = server
    this.#source = source
    // With TLS, destroying either socket ends the connection.
    server.on('connection', this.#batch.guard).on('secureConnection', this.#batch.guard)
  }

  /** A hit must not wait for a handler. */
  giveWay(): void {
    this.#batch.flush()
  }

  answer(request: RequestHead, socket: Socket): boolean {
    const match = this.#source.match(request)
    if (match === undefined || match.prepared.isSlow) return false
    if (match.prepared.preset !== NO_PRESET || hasEarlierListener(this.#server)) return false
    const hit = this.#source.prepare(match)
    if (hit === undefined) return false
    if (hit instanceof Promise || (hit.body !== undefined && !Buffer.isBuffer(hit.body))) {
      match.prepared.isSlow = true
      andThen<QuickHit | undefined, void>(hit, (late) => closeBody(late?.body))
      return false
    }
    this.#source.count(hit, request)
    this.#batch.hold(socket)
    this.#write(hit, hit.body, socket)
    return true
  }

  clear(): void {
    for (const prepared of this.#wired) prepared.wires = undefined
    this.#wired = []
  }

  #write(hit: QuickHit, body: Buffer | undefined, socket: Socket): void {
    const { prepared, second } = hit
    if (prepared.lastSecond !== second) {
      prepared.lastSecond = second
      prepared.wires = undefined
      socket.write(this.#head(hit), 'latin1')
    } else if (body !== undefined && body.length <= MAX_WIRE_BODY_BYTES) {
      socket.write(prepared.wires?.whole ?? this.#keep(hit, 'whole', body))
      return
    } else if (hit.isNotModified) {
      socket.write(prepared.wires?.notModified ?? this.#keep(hit, 'notModified'))
    } else {
      socket.write(prepared.wires?.head ?? this.#keep(hit, 'head'))
    }
    if (body !== undefined) socket.write(body)
  }

  #keep(hit: QuickHit, form: keyof Wires, ...body: Buffer[]): Buffer {
    const { prepared } = hit
    if (this.#wired.length >= MAX_WIRES) this.clear()
    this.#wired.push(prepared)
    const wire = Buffer.concat([Buffer.from(this.#head(hit), 'latin1'), ...body])
    prepared.wires ??= { whole: undefined, head: undefined, notModified: undefined }
    prepared.wires[form] = wire
    return wire
  }

  #head(hit: QuickHit): string {
    const seconds = Math.floor(this.#server.keepAliveTimeout / 1000)
    return headText(
      hit,
      `Connection: keep-alive\r\n${seconds > 0 ? `Keep-Alive: timeout=${seconds}\r\n` : ''}`,
    )
  }
}

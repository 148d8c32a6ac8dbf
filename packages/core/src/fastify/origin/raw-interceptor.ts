/**
 * Turns what a handler writes to `reply.raw` into a head and a stream, as if it had called `reply.send(stream)`.
 * The handler keeps the very response that it was given: only the methods that send are replaced.
 */

import { Buffer } from 'node:buffer'
import { EventEmitter } from 'node:events'
import type { OutgoingHttpHeader, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { ignoreError } from '../../engine/bodies.js'

type Callback = (error?: Error | null) => void

export type SendingMethods = Pick<ServerResponse, 'writeHead' | 'write' | 'end' | 'destroy'> & {
  on(event: 'drain', listener: () => void): unknown
}

export interface RawListener {
  /** False when the call is Fastify's own. Asked only until the head has been taken. */
  isHandlerWriting(): boolean
  /** The status and headers are on the response. Must send a head with `originals`, or call `letGo`. */
  onHead(interceptor: RawInterceptor): void
  /** The handler has ended the response, though the client may still be reading. */
  onEnd(): void
}

export class RawInterceptor {
  readonly response: ServerResponse
  readonly originals: SendingMethods
  /** Undefined until the head has been taken. */
  body: Readable | undefined
  #state: 'watching' | 'taking' | 'ended' | 'let-go' = 'watching'
  #needsDrain = false
  #isDraining = false
  readonly #listener: RawListener

  constructor(response: ServerResponse, listener: RawListener) {
    const { writeHead, write, end, destroy, on } = response
    this.response = response
    this.originals = {
      writeHead,
      write,
      end,
      destroy,
      // The room that the handler is told of is not room in the client's connection.
      on: (event, onDrain) => on.call(response, event, () => this.#isDraining || onDrain()),
    }
    this.#listener = listener
    // Middleware may wrap these in turn, so they stay in place for good.
    Object.assign(response, {
      writeHead: (...values: unknown[]) => this.#writeHead(values),
      write: (...values: unknown[]) => this.#write(values),
      end: (...values: unknown[]) => this.#end(values),
      on: (event: string, onEvent: () => void) => {
        const count = response.listenerCount(event)
        on.call(response, event, onEvent)
        // Earlier middleware, such as `compression`, has put the listener on a stream of its own.
        if (event === 'drain' && response.listenerCount(event) === count)
          EventEmitter.prototype.on.call(response, event, onEvent)
        return response
      },
      destroy: (error?: Error) => {
        this.fail(error)
        return destroy.call(response, error)
      },
    })
  }

  /** The handler's calls go straight to the response from now on. */
  letGo(): void {
    this.#state = 'let-go'
  }

  /** The handler will not finish its response. */
  fail(error: Error = new Error('the handler did not finish its response')): void {
    if (this.#state === 'taking') this.body?.destroy(error)
  }

  #writeHead(values: unknown[]): unknown {
    const { response } = this
    if (this.#state !== 'watching' || !this.#listener.isHandlerWriting())
      return Reflect.apply(this.originals.writeHead, response, values)
    const [status, second, third] = values
    response.statusCode = status as number
    if (typeof second === 'string') response.statusMessage = second
    setAll(response, (third ?? (typeof second === 'string' ? undefined : second)) as GivenHeaders)
    this.#state = 'taking'
    this.body = new Readable({ read: () => this.#drain() }).on('error', ignoreError)
    // When the body is not wanted, a handler that waits for room must still come to its end.
    this.body.once('close', () => this.#drain())
    this.#listener.onHead(this)
    return response
  }

  #write(values: unknown[]): boolean {
    this.#sendHeadImplicitly(undefined)
    if (!this.#isTaking) return Reflect.apply(this.originals.write, this.response, values)
    const { bytes, callback } = parse(values)
    const hasRoom = this.#push(bytes)
    if (callback) process.nextTick(callback)
    this.#needsDrain ||= !hasRoom
    return hasRoom
  }

  #end(values: unknown[]): unknown {
    const { response } = this
    this.#sendHeadImplicitly(values)
    if (!this.#isTaking) return Reflect.apply(this.originals.end, response, values)
    const { bytes, callback } = parse(values)
    this.#push(bytes)
    if (callback) response.once('finish', callback)
    if (this.#state === 'ended') return response
    this.#state = 'ended'
    this.body?.push(null)
    this.#listener.onEnd()
    return response
  }

  get #isTaking(): boolean {
    return this.#state === 'taking' || this.#state === 'ended'
  }

  /** As Node does. `ending` are the arguments of an `end` that comes with the whole body. */
  #sendHeadImplicitly(ending: unknown[] | undefined): void {
    const { response } = this
    if (this.#state !== 'watching' || response.headersSent || !this.#listener.isHandlerWriting()) return
    const isFramed = ['content-length', 'transfer-encoding', 'trailer'].some((name) =>
      response.hasHeader(name),
    )
    const length = ending && parse(ending).bytes?.length
    if (length && !isFramed && response.statusCode !== 204 && response.statusCode !== 304)
      response.setHeader('content-length', length)
    response.writeHead(response.statusCode)
  }

  /** The handler may fill the same memory again as soon as its callback is called. */
  #push(bytes: Buffer | undefined): boolean {
    const { body } = this
    if (this.#state !== 'taking' || body === undefined || body.destroyed || !bytes?.length) return true
    return body.push(Buffer.from(bytes))
  }

  #drain(): void {
    if (!this.#needsDrain) return
    this.#needsDrain = false
    process.nextTick(() => {
      this.#isDraining = true
      this.response.emit('drain')
      this.#isDraining = false
    })
  }
}

type GivenHeaders = OutgoingHttpHeaders | OutgoingHttpHeader[] | undefined

/** `writeHead` takes an object, names and values in turn, or pairs. What it is given replaces what was set before. */
function setAll(response: ServerResponse, given: GivenHeaders): void {
  const isInTurn = Array.isArray(given) && !Array.isArray(given[0])
  const flat = (
    isInTurn ? given : (Array.isArray(given) ? given : Object.entries(given ?? {})).flat()
  ) as string[]
  const seen = new Set<string>()
  for (let at = 0; at < flat.length; at += 2) {
    const [name, value] = [flat[at] as string, flat[at + 1] as string]
    if (value === undefined) continue
    const earlier = seen.has(name.toLowerCase()) ? response.getHeader(name) : undefined
    response.setHeader(name, earlier === undefined ? value : [earlier as string, value].flat())
    seen.add(name.toLowerCase())
  }
}

/** The arguments of `write` or `end`: a chunk, an encoding and a callback, of which any can be missing. */
function parse(values: unknown[]): { bytes: Buffer | undefined; callback: Callback | undefined } {
  const [chunk, encoding] = values
  const callback = values.find((value) => typeof value === 'function') as Callback | undefined
  if (typeof chunk === 'string')
    return {
      bytes: Buffer.from(chunk, typeof encoding === 'string' ? (encoding as BufferEncoding) : 'utf8'),
      callback,
    }
  if (chunk instanceof Uint8Array)
    return { bytes: Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length), callback }
  if (chunk && chunk !== callback)
    throw new TypeError('A response can only be written as a string or as bytes')
  return { bytes: undefined, callback }
}

import { finished, Readable } from 'node:stream'
import { BadRequestError } from '../errors.js'

/**
 * The body for one attempt. The HTTP client may destroy it, while the request lives on to receive a 413 or a
 * 502. It takes nothing from the request until it is read, so another attempt can follow one that never connected.
 */
export class Upload extends Readable {
  hasStarted = false
  isWaitingForClient = false
  readonly #source: Readable
  readonly #onProgress: () => void
  readonly #onClientFailure: (error: Error) => void

  constructor(source: Readable, onProgress: () => void, onClientFailure: (error: Error) => void) {
    super()
    this.#source = source
    this.#onProgress = onProgress
    this.#onClientFailure = onClientFailure
    // The HTTP client destroys it with an error that it also reports, and may have stopped listening by then.
    this.on('error', () => {})
  }

  override _read(): void {
    if (!this.hasStarted) this.#start()
    this.isWaitingForClient = true
    this.#onProgress()
    this.#source.resume()
  }

  #start(): void {
    this.hasStarted = true
    finished(this.#source, { writable: false }, (error) => {
      this.isWaitingForClient = false
      if (this.destroyed) return
      this.#onProgress()
      if (!error) this.push(null)
      // A preParsing hook's stream can refuse a body with a status of its choice.
      else if ('statusCode' in error) this.#onClientFailure(error)
      else this.#onClientFailure(new BadRequestError('its body broke off', { cause: error }))
    })
    this.#source.on('data', this.#onData)
  }

  readonly #onData = (chunk: Buffer | string): void => {
    this.isWaitingForClient = false
    if (!this.push(chunk)) this.#source.pause()
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.isWaitingForClient = false
    if (this.hasStarted) this.#source.off('data', this.#onData).resume()
    callback(error)
  }
}

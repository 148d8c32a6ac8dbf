/** A dispatcher of the app's, of which only `request` can be relied on. Its sockets cannot be seen. */

import type { Dispatcher } from 'undici'
import type { Failure, Listener } from './client.js'
import { isConnectionLoss } from './connection-use.js'
import { StreamCall } from './stream-call.js'

export class ForeignCall extends StreamCall {
  readonly #abort = new AbortController()

  constructor(dispatcher: Dispatcher, options: Dispatcher.DispatchOptions, listener: Listener) {
    super(listener)
    try {
      if (options.upgrade) this.#upgrade(dispatcher, options)
      else this.#request(dispatcher, options)
    } catch (error) {
      this.fail(error as Error, 'failed')
    }
  }

  #request(dispatcher: Dispatcher, options: Dispatcher.DispatchOptions): void {
    const onInfo: Dispatcher.RequestOptions['onInfo'] = ({ statusCode, headers }) =>
      this.listener?.onInterim(statusCode, headers)
    dispatcher.request({ ...options, signal: this.#abort.signal, onInfo }, (error, response) => {
      if (error) this.fail(error, failureOf(error))
      else this.receive(response.statusCode, response.headers, response.body)
    })
  }

  #upgrade(dispatcher: Dispatcher, options: Dispatcher.DispatchOptions): void {
    const upgrade = { ...options, protocol: 'websocket', signal: this.#abort.signal }
    dispatcher.upgrade(upgrade as Dispatcher.UpgradeOptions, (error, response) => {
      if (error) this.fail(error, failureOf(error))
      else if (this.listener === undefined) response.socket.destroy()
      else this.end(true)?.onUpgrade(response.headers, response.socket)
    })
  }

  protected release(isComplete: boolean): void {
    if (!isComplete) this.#abort.abort()
  }
}

function failureOf(error: Error): Failure {
  // Node reports a failure for each address of a host name.
  const { code, syscall } = (
    error instanceof AggregateError ? error.errors[0] : error
  ) as NodeJS.ErrnoException
  if (syscall === 'connect' || syscall === 'getaddrinfo' || code === 'UND_ERR_CONNECT_TIMEOUT')
    return 'unreachable'
  return isConnectionLoss(error) ? 'lost-reused' : 'failed'
}

/**
 * The one place that uses Node's internals.
 *
 * Node's parser hands each request to `parser.onIncoming`, which builds a ServerResponse. Answering before
 * that is about half the work of a hit. `canIntercept` tries it out at start-up; without it, the quick handler
 * uses the `request` event alone.
 */

import { createServer, type IncomingMessage, type Server } from 'node:http'
import type { Socket } from 'node:net'
import { Duplex } from 'node:stream'
import { Server as TlsServer } from 'node:tls'

/** Writes a whole response to the socket and returns true, or writes nothing. */
type Answerer = (request: IncomingMessage, socket: Socket) => boolean

interface HttpSocket extends Socket {
  parser?: { onIncoming?: (request: IncomingMessage, keepAlive: boolean) => unknown } | null
  /** The ServerResponse that is using the socket. */
  _httpMessage?: unknown
}

export function intercept(server: Server, answer: Answerer): void {
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: HttpSocket) => {
    const { parser } = socket
    const onIncoming = parser?.onIncoming
    if (!parser || typeof onIncoming !== 'function') return
    // Node starts a connection's keep-alive timer when a ServerResponse ends, so the first request must have one.
    let isFirst = true
    parser.onIncoming = (request, keepAlive) => {
      // Node keeps pipelined responses in order, pushes back on a client that does not read, and counts requests.
      const isFree =
        !isFirst && !socket._httpMessage && !socket.writableNeedDrain && !server.maxRequestsPerSocket
      isFirst = false
      if (isFree && keepAlive && request.httpVersionMinor === 1 && socket.writable && answer(request, socket))
        return 0
      return onIncoming(request, keepAlive)
    }
  })
}

/** Sends four requests through a server that listens nowhere, and checks who answered each, and in what order. */
export async function canIntercept(): Promise<boolean> {
  let output = ''
  const server = createServer((request, response) =>
    setImmediate(() => response.end(`<node ${request.url}>`)),
  )
  const socket = new Duplex({
    read(): void {},
    write(chunk: Buffer, _encoding, done): void {
      output += chunk
      done()
    },
  })
  intercept(server, (request) => request.url !== '/3' && socket.write(`<quick ${request.url}>`))
  try {
    server.emit('connection', socket)
    for (const paths of [['/1'], ['/2', '/3', '/4']]) {
      socket.push(paths.map((path) => `GET ${path} HTTP/1.1\r\nHost: a\r\n\r\n`).join(''))
      for (let turn = 0; turn < 5; turn++) await new Promise(setImmediate)
    }
    return output.match(/<[^>]+>/g)?.join('') === '<node /1><quick /2><node /3><node /4>'
  } catch {
    return false
  } finally {
    socket.destroy()
    server.close()
  }
}

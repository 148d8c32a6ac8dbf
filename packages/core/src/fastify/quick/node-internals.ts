/**
 * The one place that uses Node's internals.
 *
 * Node's parser reports each request's head to a callback, which builds an IncomingMessage and a ServerResponse.
 * Answering before that is less than half the work of a hit. `canIntercept` tries it out at start-up; without it,
 * the quick handler uses the `request` event alone.
 */

import { createServer, type Server } from 'node:http'
import type { Socket } from 'node:net'
import { Duplex } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Server as TlsServer } from 'node:tls'
import type { RequestHead } from './request-head.js'

/** Writes a whole response to the socket and returns true, or writes nothing. */
type Answerer = (request: RequestHead, socket: Socket) => boolean

/** `rawHeaders` and `url` are undefined when the parser has handed them over in parts. */
type ParsedHead = [
  versionMajor: number,
  versionMinor: number,
  rawHeaders: string[] | undefined,
  method: number,
  url: string | undefined,
  statusCode: undefined,
  statusMessage: undefined,
  isUpgrade: boolean,
  keepAlive: boolean,
]

type OnHead = (this: Parser, ...head: ParsedHead) => unknown

const WATCH: unique symbol = Symbol('modcache.watch')
const IS_WRAPPED: unique symbol = Symbol('modcache.isWrapped')

interface Parser {
  readonly constructor: { readonly kOnHeadersComplete?: number }
  [callback: number]: OnHead | undefined
  [IS_WRAPPED]?: true
  socket?: HttpSocket | null
  /** The message that gets what the parser reports after a head. */
  incoming: unknown
  /** Node ignores names and values past this many, if it is above zero. */
  maxHeaderPairs: number
}

interface HttpSocket extends Socket {
  [WATCH]?: Watch
  parser?: Parser | null
  /** The ServerResponse that is using the socket. */
  _httpMessage?: unknown
}

interface Watch {
  readonly server: Server
  /** One for each cache on the server. */
  readonly answerers: Answerer[]
  /** Node starts a connection's keep-alive timer when a ServerResponse ends, so the first request must have one. */
  isFirst: boolean
}

/** By llhttp's numbers. */
const METHODS = [undefined, 'GET', 'HEAD']

export function intercept(server: Server, answer: Answerer): void {
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: HttpSocket) => {
    if (!socket.parser) return
    wrap(socket.parser)
    socket[WATCH] ??= { server, answerers: [], isFirst: true }
    socket[WATCH].answerers.push(answer)
  })
}

/** Node reuses a parser for other servers and for clients, so the wrapper holds nothing and asks the socket. */
function wrap(parser: Parser): void {
  const index = parser.constructor.kOnHeadersComplete ?? -1
  const onHead = parser[index]
  if (parser[IS_WRAPPED] || typeof onHead !== 'function') return
  parser[IS_WRAPPED] = true
  parser[index] = function (...head): unknown {
    return isAnswered(this, head) ? 0 : onHead.apply(this, head)
  }
}

function isAnswered(parser: Parser, head: ParsedHead): boolean {
  const { socket, maxHeaderPairs } = parser
  const watch = socket?.[WATCH]
  if (!socket || watch === undefined) return false
  // Node keeps pipelined responses in order, pushes back on a client that does not read, and counts requests.
  const isBusy = socket._httpMessage || socket.writableNeedDrain || watch.server.maxRequestsPerSocket
  if (watch.isFirst || isBusy || !socket.writable) {
    watch.isFirst = false
    return false
  }

  const { 0: major, 1: minor, 2: rawHeaders, 3: methodNumber, 4: url, 7: isUpgrade, 8: keepAlive } = head
  const method = METHODS[methodNumber]
  if (major !== 1 || minor !== 1 || isUpgrade || !keepAlive || method === undefined) return false
  if (url === undefined || rawHeaders === undefined) return false
  if (maxHeaderPairs > 0 && rawHeaders.length > maxHeaderPairs) return false

  const request = { method, url, rawHeaders, socket }
  for (const answer of watch.answerers) {
    if (!answer(request, socket)) continue
    parser.incoming = null
    return true
  }
  return false
}

/** Requests in the turns that they are sent in, each with who must answer it. */
const TRIAL = [
  [['node', 'GET /first HTTP/1.1']],
  [
    ['quick', 'GET /get HTTP/1.1'],
    ['quick', 'HEAD /head HTTP/1.1'],
    ['node', 'GET /declined HTTP/1.1'],
    ['node', 'GET /queued HTTP/1.1'],
  ],
  [['node', 'DELETE /unsafe HTTP/1.1']],
  [['node', 'GET /old HTTP/1.0\r\nConnection: keep-alive']],
  [['node', 'GET /last HTTP/1.1\r\nConnection: close']],
] as const

/** Sends requests through a server that listens nowhere, and checks who saw what of each, and in what order. */
export async function canIntercept(): Promise<boolean> {
  let output = ''
  const report = (who: string, { method, url, rawHeaders }: RequestHead): string =>
    `<${who} ${method} ${url} ${rawHeaders.slice(-2)}>`
  const server = createServer(async (request, response) => {
    await nextTurn()
    response.setHeader('x-report', report('node', request)).setHeader('content-length', 0).end()
  })
  const socket = new Duplex({
    read(): void {},
    write(chunk: Buffer, _encoding, done): void {
      output += chunk
      done()
    },
  })
  intercept(server, (request) => request.url !== '/declined' && socket.write(report('quick', request)))
  try {
    server.emit('connection', socket)
    for (const requests of TRIAL) {
      socket.push(requests.map(([, start]) => `${start}\r\nHost: a\r\n\r\n`).join(''))
      for (let turn = 0; turn < 5; turn++) await nextTurn()
    }
    const expected = TRIAL.flat().map(([who, start]) => `<${who} ${start.split(' ', 2).join(' ')} Host,a>`)
    return output.match(/<[^>]+>/g)?.join() === expected.join()
  } catch {
    return false
  } finally {
    socket.destroy()
    server.close()
  }
}

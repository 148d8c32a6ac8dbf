/**
 * The one place in core that uses Node's internals.
 *
 * Node's parser reports each request's head to a callback, which builds an IncomingMessage and a ServerResponse.
 * Answering before that is less than half the work of a hit. self-test.ts tries it out at start-up; without
 * it, the quick handler uses the `request` event alone.
 */

import type { Server } from 'node:http'
import type { Socket } from 'node:net'
import { Server as TlsServer } from 'node:tls'
import type { RequestHead } from './quick/request-head.js'

export interface Answerer {
  /** Writes a whole response to the socket and returns true, or writes nothing. */
  answer(request: RequestHead, socket: Socket): boolean
  /** Node is about to take a request, on any connection. */
  giveWay(): void
}

/** `rawHeaders` and `url` are undefined once the parser has handed any head of the connection over in parts. */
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
  /** The parts so far. */
  _headers: string[]
  _url: string
  /** New each time that a server takes a socket on. */
  onIncoming: unknown
}

interface HttpSocket extends Socket {
  [WATCH]?: Watch
  parser?: Parser | null
  /** The ServerResponse that is using the socket. */
  _httpMessage?: unknown
}

interface Watch {
  readonly server: Server
  readonly onIncoming: unknown
  /** One for each cache on the server. */
  readonly answerers: Answerer[]
  /** Node starts a connection's keep-alive timer when a ServerResponse ends, so the first request must have one. */
  isFirst: boolean
  hasBacklog: boolean
}

/** By llhttp's numbers. */
const METHODS = [undefined, 'GET', 'HEAD']

/** Undefined for an injected request, and for an HTTP/2 one whose connection has gone. */
export function serverOf(request: { readonly socket?: unknown }): Server | undefined {
  return (request.socket as { server?: Server | null } | undefined)?.server ?? undefined
}

export function intercept(server: Server, answerer: Answerer): void {
  server.on(server instanceof TlsServer ? 'secureConnection' : 'connection', (socket: HttpSocket) => {
    const { parser } = socket
    if (!parser) return
    wrap(parser)
    const { onIncoming } = parser
    const watch = watchOf(socket) ?? { server, onIncoming, answerers: [], isFirst: true, hasBacklog: false }
    socket[WATCH] = watch
    watch.answerers.push(answerer)
  })
}

/** The keep-alive timer runs on through quick hits. This stops it, as Node would, until what is written has gone. */
export function waitForBacklog(socket: HttpSocket): void {
  const watch = watchOf(socket)
  if (watch === undefined || watch.hasBacklog) return
  const idleMs = socket.timeout ?? 0
  watch.hasBacklog = true
  socket.setTimeout(watch.server.timeout || 0)
  const onSent = (): void => {
    watch.hasBacklog = false
    if (watchOf(socket) === watch && !socket._httpMessage) socket.setTimeout(idleMs)
  }
  if (socket.writable) socket.write('', onSent)
  else socket.once('finish', onSent)
}

/** Undefined also after an upgrade, and when the socket has been handed to a server again. */
function watchOf(socket: HttpSocket): Watch | undefined {
  const watch = socket[WATCH]
  return watch?.onIncoming === socket.parser?.onIncoming ? watch : undefined
}

/** Node reuses a parser for other servers and for clients, so the wrapper holds nothing and asks the socket. */
function wrap(parser: Parser): void {
  const index = parser.constructor.kOnHeadersComplete ?? -1
  const onHead = parser[index]
  if (parser[IS_WRAPPED] || typeof onHead !== 'function') return
  parser[IS_WRAPPED] = true
  parser[index] = function (...head): unknown {
    const { socket } = this
    const watch = socket ? watchOf(socket) : undefined
    if (socket && watch !== undefined) {
      if (isFree(socket, watch) && isAnswered(this, head, socket, watch)) return 0
      watch.isFirst = false
      for (const answerer of watch.answerers) answerer.giveWay()
    }
    return onHead.apply(this, head)
  }
}

/** Node keeps pipelined responses in order, pushes back on a client that does not read, and counts requests. */
function isFree(socket: HttpSocket, { server, isFirst, hasBacklog }: Watch): boolean {
  const isBusy = hasBacklog || socket._httpMessage || socket.writableNeedDrain
  return !isFirst && !isBusy && !server.maxRequestsPerSocket && socket.writable
}

function isAnswered(parser: Parser, head: ParsedHead, socket: Socket, { answerers }: Watch): boolean {
  const { 0: major, 1: minor, 3: methodNumber, 7: isUpgrade, 8: keepAlive } = head
  const method = METHODS[methodNumber]
  if (major !== 1 || minor !== 1 || isUpgrade || !keepAlive || method === undefined) return false
  const rawHeaders = head[2] ?? parser._headers
  if (parser.maxHeaderPairs > 0 && rawHeaders.length >= parser.maxHeaderPairs) return false

  const request = { method, url: head[4] ?? parser._url, rawHeaders, socket }
  for (const answerer of answerers) {
    if (!answerer.answer(request, socket)) continue
    parser.incoming = null
    if (head[2] === undefined) parser._headers = []
    if (head[4] === undefined) parser._url = ''
    return true
  }
  return false
}

import { type Agent, type IncomingHttpHeaders, request } from 'node:http'
import { LOOPBACK } from '../system/ports.js'

const HANG_MS = 30_000
const SLOW_READ_PAUSES = 8

export interface Ask {
  readonly method: 'GET' | 'HEAD' | 'PUT'
  readonly path: string
  readonly headers: Record<string, string>
  /** The client leaves after this long, or at the first bytes of the body. */
  readonly leaves?: number | 'mid-body'
  /** The client stops reading for this long, several times. */
  readonly pauseMs?: number
}

export interface Received {
  readonly ending: 'complete' | 'left' | 'broken' | 'hung'
  /** Undefined if no head came. */
  readonly status: number | undefined
  readonly headers: IncomingHttpHeaders
  readonly body: Buffer
}

/** Never rejects: how it ended is part of the result. */
export function exchange(agent: Agent, port: number, ask: Ask): Promise<Received> {
  const { method, path, headers, leaves, pauseMs } = ask
  return new Promise((resolve) => {
    const chunks: Buffer[] = []
    let head: Pick<Received, 'status' | 'headers'> = { status: undefined, headers: {} }
    // A client that will leave has a connection of its own, or it could close one that another has taken over.
    const outgoing = request({
      host: LOOPBACK,
      port,
      agent: leaves === undefined && agent,
      method,
      path,
      headers,
    })
    const end = (ending: Received['ending']): void => {
      clearTimeout(timer)
      resolve({ ending, ...head, body: Buffer.concat(chunks) })
      if (ending !== 'complete') outgoing.destroy()
    }
    const timer =
      typeof leaves === 'number' ? setTimeout(end, leaves, 'left') : setTimeout(end, HANG_MS, 'hung')
    outgoing.on('error', () => end('broken'))
    outgoing.on('response', (response) => {
      head = { status: response.statusCode, headers: response.headers }
      response.on('data', (chunk: Buffer) => {
        chunks.push(chunk)
        if (leaves === 'mid-body') end('left')
        else if (pauseMs && chunks.length <= SLOW_READ_PAUSES) {
          response.pause()
          setTimeout(() => response.resume(), pauseMs)
        }
      })
      response.on('error', () => end('broken'))
      response.on('end', () => end('complete'))
    })
    outgoing.end()
  })
}

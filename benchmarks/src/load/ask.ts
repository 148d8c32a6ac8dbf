import { once } from 'node:events'
import { type IncomingHttpHeaders, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { LOOPBACK } from '../system/ports.js'

const PATIENCE_MS = 60_000

export interface Question {
  readonly method?: string
  readonly path: string
  readonly headers: OutgoingHttpHeaders
  readonly body?: string
}

export interface Answer {
  readonly status: number
  readonly headers: IncomingHttpHeaders
  /** As it was sent, in its content coding. */
  readonly body: Buffer
}

/** One request, for a scenario that judges the answer itself. Unlike `fetch`, it adds no header and decodes nothing. */
export async function ask(port: number, { body, ...question }: Question): Promise<Answer> {
  const sent = request({ host: LOOPBACK, port, signal: AbortSignal.timeout(PATIENCE_MS), ...question }).end(
    body,
  )
  const [response] = (await once(sent, 'response')) as [IncomingMessage]
  return { status: response.statusCode as number, headers: response.headers, body: await buffer(response) }
}

import { once } from 'node:events'
import { createServer, type Server } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { LOOPBACK } from '../system/ports.js'
import { inChunks } from './chunks.js'
import type { Ledger } from './ledger.js'
import { DELAY_HEADER, FAULT_HEADER, pageFor, resourceAt } from './resources.js'

/** The proxy's upstream. It drops a connection only when a request asks it to. */
export async function startOrigin(ledger: Ledger): Promise<Server> {
  const server = createServer({ keepAliveTimeout: 0 }, async (request, response) => {
    if (request.method === 'PUT') return response.writeHead(204).end()
    const resource = resourceAt(request.url as string)
    // The version is read before the delay, so that a purge can overtake the response.
    const { status, headers, body } = pageFor(resource, ledger.newest(resource), request.headers)
    const { [DELAY_HEADER]: delayMs, [FAULT_HEADER]: fault } = request.headers
    if (delayMs) await sleep(Number(delayMs))
    const reset = (): unknown => request.socket.destroyed || request.socket.resetAndDestroy()
    if (fault === 'before-head') return reset()
    return inChunks(body, fault === 'mid-body')
      .on('error', reset)
      .pipe(response.writeHead(status, headers))
  })
  await once(server.listen(0, LOOPBACK), 'listening')
  return server
}

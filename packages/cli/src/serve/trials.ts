/** What generations.ts needs of Node and Fastify, and neither promises. Each is tried before a process serves. */

import { once } from 'node:events'
import { createServer, get, type IncomingMessage } from 'node:http'
import { duplexPair } from 'node:stream'
import { TIMED_OUT, within } from '@modcache/core/internal'
import Fastify from 'fastify'
import { CommandError } from '../errors.js'
import { TRIAL_TIMEOUT_MS } from '../limits.js'
import { logProblem } from '../log/problems.js'

/** A pause of this process uses up only one of these parts of the wait. */
const WAIT_STEPS = 10

export async function tryServerInternals(): Promise<void> {
  if (!(await canDivertRequests())) {
    throw new CommandError(
      "this Fastify does not take its requests from the server's request event, so a reload could leave old access rules in force",
    )
  }
  if (!(await limitsHeadersWithoutListening())) {
    logProblem(
      'warning',
      "this Node does not limit the time for a request's headers here, so only a client that goes silent is cut off",
    )
  }
}

/** A reload takes a server's requests from its app by replacing the listeners, and emits them on another server. */
async function canDivertRequests(): Promise<boolean> {
  const [replaced, current] = [Fastify(), Fastify()]
  current.get('/', () => '')
  await Promise.all([replaced.ready(), current.ready()])
  replaced.server
    .removeAllListeners('request')
    .on('request', (request, response) => current.server.emit('request', request, response))
  const [client, socket] = duplexPair()
  replaced.server.emit('connection', socket)
  const request = get({ createConnection: () => client as never }).on('error', () => {})
  const answer = await within(once(request, 'response'), TRIAL_TIMEOUT_MS, WAIT_STEPS)
  socket.destroy()
  await Promise.all([replaced.close(), current.close()])
  return answer !== TIMED_OUT && (answer[0] as IncomingMessage).statusCode === 200
}

/** Node starts to enforce `headersTimeout` at the `listening` event, which a server that is handed connections lacks. */
async function limitsHeadersWithoutListening(): Promise<boolean> {
  const server = createServer({ headersTimeout: 1, connectionsCheckingInterval: 2 })
  const [client, socket] = duplexPair()
  const refusal = once(server, 'clientError')
  server.emit('listening')
  server.emit('connection', socket)
  client.write('GET / HTTP/1.1\r\n')
  const result = await within(refusal, TRIAL_TIMEOUT_MS, WAIT_STEPS)
  socket.destroy()
  server.close()
  return result !== TIMED_OUT
}

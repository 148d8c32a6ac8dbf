/** The check at start-up that Node's internals are as internals.ts expects. */

import { EventEmitter, once } from 'node:events'
import { createServer } from 'node:http'
import { Duplex } from 'node:stream'
import { MessageChannel } from 'node:worker_threads'
import { afterReads } from '../../engine/after-reads.js'
import { intercept } from '../internals.js'
import type { RequestHead } from './request-head.js'

/** Requests in the turns that they are sent in, each with who must answer it. */
const TRIAL = [
  [['node', 'GET /first HTTP/1.1']],
  [
    ['quick', 'GET /get HTTP/1.1'],
    ['quick', 'HEAD /head HTTP/1.1'],
    ['node', 'GET /declined HTTP/1.1'],
    ['node', 'GET /queued HTTP/1.1'],
  ],
  [
    ['quick', `GET /long HTTP/1.1${'\r\nA: b'.repeat(40)}`],
    ['quick', 'GET /after HTTP/1.1'],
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
  const server = createServer((request, response) => {
    // Batches of writes need this timer too. If an app's tests have replaced it, the trial fails.
    afterReads(() =>
      response.setHeader('x-report', report('node', request)).setHeader('content-length', 0).end(),
    )
  })
  // Tracers wrap `emit`, on each server or on their prototype, and would report these requests as the app's.
  Object.defineProperty(server, 'emit', { get: () => EventEmitter.prototype.emit, set(): void {} })
  const socket = new Duplex({
    read(): void {},
    write(chunk: Buffer, _encoding, done): void {
      output += chunk
      done()
    },
  })
  intercept(server, {
    answer: (request) => request.url !== '/declined' && socket.write(report('quick', request)),
    giveWay(): void {},
  })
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

/** One turn of the event loop, by no timer that could be a fake. */
function nextTurn(): Promise<unknown> {
  const { port1 } = new MessageChannel()
  const closed = once(port1, 'close')
  port1.close()
  return closed
}

/** A thread that answers every request with 413 and closes, while the proxy's thread is still writing. */

import http from 'node:http'
import https from 'node:https'
import { parentPort, workerData as pem } from 'node:worker_threads'

const server = pem ? https.createServer({ key: pem, cert: pem }) : http.createServer()
server.on('request', (_, response) => response.writeHead(413, { connection: 'close' }).end('too large'))
server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port))

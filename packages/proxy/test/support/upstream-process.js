/** An upstream to be killed. Its arguments are an address and a port, and it answers with its process id. */

import http from 'node:http'

const [host, port] = process.argv.slice(2)
const server = http.createServer((_, response) => setImmediate(() => response.end(String(process.pid))))
server.listen(Number(port), host, () => process.send('listening'))

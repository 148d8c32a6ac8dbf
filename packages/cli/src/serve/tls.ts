/** The TLS handshake of one port, with the certificate of the host that the client names. */

import { createSecureContext, createServer, type Server, type TLSSocket } from 'node:tls'
import { patternsCovering } from '../httpd/host-names.js'
import type { LoadedTlsPort } from './certificates.js'

/** The result listens on nothing. Give it a socket with its `connection` event. */
export function tlsServerFor(
  { certificates }: LoadedTlsPort,
  handshakeTimeout: number,
  onSecure: (socket: TLSSocket) => void,
): Server {
  const hosts = certificates.map(({ names, cert, key }) => ({
    names,
    context: createSecureContext({ cert, key }),
  }))
  const server = createServer(
    {
      cert: certificates[0]?.cert,
      key: certificates[0]?.key,
      ALPNProtocols: ['h2', 'http/1.1'],
      handshakeTimeout,
      SNICallback(name, done): void {
        const patterns = patternsCovering(name.toLowerCase())
        done(null, hosts.find(({ names }) => names.some((one) => patterns.includes(one)))?.context)
      },
    },
    onSecure,
  )
  // Node reports a handshake that has timed out, and leaves its connection open.
  return server.on('tlsClientError', (_error, socket) => socket.destroy())
}

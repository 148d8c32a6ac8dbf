/** Which ports speak TLS, and the certificate of each host on them. */

import { argsOf } from '../syntax/directive.js'
import { type Handler, outsideSections, type Scope, type Server } from './scope.js'
import type { HostCertificate, TlsPort } from './types.js'
import * as value from './values.js'

const readEngine = value.choice({ On: true, Off: false, Optional: false })

function fileList(list: 'cert' | 'key' | 'chain'): Handler {
  return outsideSections((directive, { server, scope }) => {
    scope.certificateFiles[list].push(server.resolve(directive, argsOf(directive, 'one file')[0]))
  })
}

export const TLS_DIRECTIVES: Readonly<Record<string, Handler>> = {
  SSLEngine: outsideSections((directive, { scope }) => {
    scope.sslEngine = { value: readEngine(directive), from: directive }
  }),
  SSLCertificateFile: fileList('cert'),
  SSLCertificateKeyFile: fileList('key'),
  SSLCertificateChainFile: fileList('chain'),
}

/** `ports` has the hosts of each port, the default one first. As in httpd, that one decides whether the port has TLS. */
export function tlsPortsOf(server: Server, ports: ReadonlyMap<number, readonly Scope[]>): TlsPort[] {
  const { main } = server
  const tlsPorts: TlsPort[] = []
  for (const [port, scopes] of ports) {
    const certificates: HostCertificate[] = []
    for (const scope of scopes) {
      const engine = scope.sslEngine ?? main.sslEngine ?? server.httpsPorts.get(port)
      const { cert, key, chain } = (scope.certificateFiles.cert.length > 0 ? scope : main).certificateFiles
      if (engine?.value !== true) continue
      if (cert.length === 0) server.skip(engine.from, `${engine.from.name} with no SSLCertificateFile`, 'tls')
      else if (scope !== scopes[0] && certificates.length === 0)
        server.skip(engine.from, `${engine.from.name} on a port whose first host has no TLS`, 'tls')
      else {
        const names = [scope.serverName ?? main.serverName ?? [], scope.aliases].flat()
        // A certificate's file can hold its key too.
        const files = cert.map((file, at) => ({ cert: [file, ...chain], key: key[at] ?? file }))
        certificates.push({ names, files })
      }
    }
    if (certificates.length > 0) tlsPorts.push({ port, certificates })
  }
  return tlsPorts
}

/** Which ports speak TLS, the certificate of each host on them, and how those of upstreams are checked. */

import { argsOf } from '../syntax/directive.js'
import { type Handler, outsideSections, type ProxyTls, type Scope, type Server } from './scope.js'
import type { HostCertificate, TlsPort, UpstreamTls } from './types.js'
import * as value from './values.js'

const readEngine = value.choice({ On: true, Off: false, Optional: false })

function fileList(list: 'cert' | 'key' | 'chain'): Handler {
  return outsideSections((directive, { server, scope }) => {
    scope.certificateFiles[list].push(server.resolve(directive, argsOf(directive, 'one file')[0]))
  })
}

function authorities(name: 'caFile' | 'caPath'): Handler {
  return outsideSections((directive, { server, scope }) => {
    scope.proxyTls[name] = server.resolve(directive, argsOf(directive, 'one path')[0])
  })
}

function check(name: 'verify' | 'checkName' | 'checkCn', readValue: value.ValueReader<boolean>): Handler {
  return outsideSections((directive, { scope }) => {
    scope.proxyTls[name] = readValue(directive)
  })
}

export const TLS_DIRECTIVES: Readonly<Record<string, Handler>> = {
  SSLEngine: outsideSections((directive, { scope }) => {
    scope.sslEngine = { value: readEngine(directive), from: directive }
  }),
  SSLCertificateFile: fileList('cert'),
  SSLCertificateKeyFile: fileList('key'),
  SSLCertificateChainFile: fileList('chain'),
  SSLProxyCACertificateFile: authorities('caFile'),
  SSLProxyCACertificatePath: authorities('caPath'),
  SSLProxyVerify: check(
    'verify',
    value.choice({ none: false, optional_no_ca: false, optional: true, require: true }),
  ),
  SSLProxyCheckPeerName: check('checkName', value.flag),
  SSLProxyCheckPeerCN: check('checkCn', value.flag),
}

/** Undefined if an upstream is checked as Node checks it. Unlike in httpd, that is so unless a line says otherwise. */
export function upstreamTlsOf(scopes: readonly Scope[]): UpstreamTls | undefined {
  const given: ProxyTls = Object.assign({}, ...scopes.map((scope) => scope.proxyTls))
  if (given.verify === false) return { verify: false }
  const ca = [given.caFile ?? [], given.caPath ?? []].flat()
  // Either line turns the check of the name off, unless SSLProxyCheckPeerCN is expressly on.
  const checkName = given.checkCn ?? given.checkName ?? true
  return ca.length > 0 || !checkName
    ? {
        ...(ca.length > 0 && { ca, ...(given.verify && { verify: true }) }),
        ...(!checkName && { checkName }),
      }
    : undefined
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

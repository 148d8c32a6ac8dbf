/** Reads and checks certificates, so that a bad one stops a start or a reload and never a handshake. */

import { createPrivateKey, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { createSecureContext } from 'node:tls'
import { CommandError, causeOf, quoted } from '../errors.js'
import type { HostCertificate, TlsPort } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'

/** In PEM, with one member for each kind of key. */
export interface LoadedCertificate {
  readonly names: readonly string[]
  readonly cert: string[]
  readonly key: string[]
}

export interface LoadedTlsPort {
  readonly port: number
  readonly certificates: readonly LoadedCertificate[]
}

export function loadCertificates(ports: readonly TlsPort[]): LoadedTlsPort[] {
  return ports.map(({ port, certificates }) => ({
    port,
    certificates: certificates.map(({ names, files }) => {
      const pairs = files.map(loadPair)
      return { names, cert: pairs.map((pair) => pair.cert), key: pairs.map((pair) => pair.key) }
    }),
  }))
}

function loadPair(files: HostCertificate['files'][number]): { cert: string; key: string } {
  const pair = { cert: files.cert.map(textOf).join('\n'), key: textOf(files.key) }
  const [certName, keyName] = [files.cert[0] as string, files.key].map(quoted)
  const certificate = orUndefined(() => new X509Certificate(pair.cert))
  if (certificate === undefined) throw new CommandError(`${certName} holds no certificate in PEM`)
  if (pair.key.includes('ENCRYPTED'))
    throw new CommandError(`the key in ${keyName} has a passphrase. Save it without one`)
  const key = orUndefined(() => createPrivateKey(pair.key))
  if (key === undefined) throw new CommandError(`${keyName} holds no private key in PEM`)
  if (!certificate.checkPrivateKey(key))
    throw new CommandError(`the key in ${keyName} is not that of ${certName}`)
  try {
    createSecureContext(pair)
  } catch (error) {
    throw new CommandError(`cannot use the certificate ${certName}: ${causeOf(error)}`)
  }
  return pair
}

function textOf(file: string): string {
  try {
    return readFileSync(file, 'utf8')
  } catch (error) {
    throw new CommandError(`cannot read ${quoted(file)}: ${causeOf(error)}`)
  }
}

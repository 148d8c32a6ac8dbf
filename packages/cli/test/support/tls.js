import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import path from 'node:path'
import { connect } from 'node:tls'
import { needs } from './command.js'

export const withOpenssl = needs('openssl', spawnSync('openssl', ['version']).status === 0)

/** Writes `<stem>.pem` and `<stem>.key`: a certificate for `name` that signs itself. */
export function makeCertificate(directory, stem, name = stem) {
  const [cert, key] = ['pem', 'key'].map((extension) => path.join(directory, `${stem}.${extension}`))
  const request = `req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=${name} -addext subjectAltName=DNS:${name}`
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' })
  return { cert, key, ca: readFileSync(cert) }
}

/** The name in the certificate that a client gets when it asks for `servername`. */
export async function certificateName(port, servername) {
  const socket = connect({ host: '127.0.0.1', port, servername, rejectUnauthorized: false })
  await once(socket, 'secureConnect')
  const { subject } = socket.getPeerCertificate()
  socket.destroy()
  return subject.CN
}

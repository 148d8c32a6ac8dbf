import { execFileSync } from 'node:child_process'

/** A key and a self-signed certificate in one PEM text, or undefined without openssl. */
export function selfSigned(altName) {
  const options = '-x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -subj /CN=test -days 2'
  try {
    return execFileSync('openssl', ['req', ...options.split(' '), '-addext', `subjectAltName=${altName}`], {
      stdio: 'pipe',
    })
  } catch (error) {
    if (error.code === 'ENOENT' && !process.env.MODCACHE_REQUIRE_TOOLS) return undefined
    throw error
  }
}

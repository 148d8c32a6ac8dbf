/**
 * `pnpm start`. PORT chooses the port, UPSTREAM puts the cache in front of another server, and TRAFFIC=1 sends
 * made-up visitors from the start.
 */

import { randomBytes } from 'node:crypto'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildApp } from './app.js'
import { listen } from './listen.js'
import { buildSlowUpstream } from './slow-upstream.js'
import { showTour } from './tour.js'
import { offerTraffic } from './traffic.js'

const DEFAULT_PORT = 3000

async function main({ PORT, UPSTREAM, TRAFFIC }: NodeJS.ProcessEnv): Promise<void> {
  if (PORT && !(/^\d+$/.test(PORT) && Number(PORT) <= 65535)) {
    throw new Error(`PORT must be a number from 0 to 65535, but is '${PORT}'`)
  }
  const cacheRoot = mkdtempSync(join(tmpdir(), 'modcache-example-'))
  process.on('exit', () => rmSync(cacheRoot, { recursive: true, force: true, maxRetries: 3 }))
  // A signal would end the process without that event.
  let stop = async (): Promise<void> => {}
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => stop().finally(() => process.exit(0)))

  const proxyOnly = Boolean(UPSTREAM)
  const upstream = UPSTREAM || (await listen(buildSlowUpstream(), 0, false))
  const adminToken = randomBytes(12).toString('hex')
  const app = await buildApp({ cacheRoot, upstream, adminToken, proxyOnly })
  stop = () => app.close()
  const base = await listen(app, PORT ? Number(PORT) : DEFAULT_PORT, !PORT)
  if (URL.parse(upstream.replace('//localhost', '//127.0.0.1'))?.origin === base) {
    throw new Error(`UPSTREAM is this service's own address, ${base}. Start the upstream first, or set PORT`)
  }

  console.log(
    `modcache example on ${base}, in front of ${proxyOnly ? upstream : 'a built-in slow upstream'}\n`,
  )
  await showTour(base, proxyOnly)
  console.log(`\nThe status page: ${base.replace('//', `//admin:${adminToken}@`)}/_cache/`)
  // Someone else's server is not ours to send made-up requests to.
  if (!proxyOnly) offerTraffic(base, TRAFFIC === '1')
  console.log('\nCtrl-C stops the service and removes its cache.')
}

main(process.env).catch((error: Error) => {
  console.error(`Cannot start the example: ${error.message.replace('proxy: upstream', 'UPSTREAM')}`)
  process.exit(1)
})

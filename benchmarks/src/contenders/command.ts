/** `modcache serve`, as a user starts it. */

import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Child } from '../system/children.js'
import { freePort, LOOPBACK, untilListening } from '../system/ports.js'
import { beforeOrigin } from './fastify.js'
import type { Contender } from './types.js'

const PROGRAM = fileURLToPath(new URL('bin/modcache.js', import.meta.resolve('@modcache/cli/package.json')))

function serve(label: string, flags: readonly string[]): Contender {
  return {
    label,
    family: 'modcache',
    start: (setting) =>
      beforeOrigin(setting, async (originPort) => {
        const port = await freePort()
        const args = [
          'serve',
          '--upstream',
          `http://${LOOPBACK}:${originPort}`,
          '--listen',
          `${LOOPBACK}:${port}`,
        ]
        const child = new Child(process.execPath, [PROGRAM, ...args, ...flags], {
          core: setting.cores?.server,
          outputFile: join(setting.directory, 'access.log'),
        })
        await untilListening(child, port)
        return { port, cpuUs: () => child.cpuUs(), stop: () => child.stop() }
      }),
  }
}

export const quietServe = serve('modcache serve --quiet', ['--quiet'])
export const loggingServe = serve('modcache serve, logging to a file', [])

/** What the example prints: a miss and a hit with their times, and commands to try. */

import { once } from 'node:events'
import { get, type IncomingMessage } from 'node:http'
import { finished } from 'node:stream/promises'

const PATIENCE_MS = 10_000

const LOCAL_COMMANDS: readonly (readonly [options: string, path: string, comment: string])[] = [
  ['-i', '/api/report', 'the slow upstream, kept on disk'],
  ['-i', '/manual/intro', 'a local route, kept in memory'],
  ['-i', '/images/logo.svg', 'a file, kept as an open descriptor'],
  ['-i', '/products/42', 'a local route with a ttl and a group'],
  ['-X POST', '/purge', 'purge that group'],
  ['-s', '/stats', 'hits, misses and what each provider holds'],
]

const PROXY_COMMANDS: typeof LOCAL_COMMANDS = [
  ['-i', '/', 'or any other path of the upstream'],
  ["-i -H 'Cache-Control: no-cache'", '/', 'make the cache ask the upstream'],
]

export async function showTour(base: string, proxyOnly: boolean): Promise<void> {
  const path = proxyOnly ? '/' : '/api/hello'
  try {
    const response = await timedGet(base, path)
    const { statusCode } = response
    if (statusCode === 502 || statusCode === 504)
      console.log('\nThe upstream is not answering. Is UPSTREAM right?')
    else if (ownStatusOf(response).includes('; stored')) await timedGet(base, path)
    else console.log("\nThat response was not stored, and 'detail' says why. Other paths may be.")
  } catch (error) {
    console.log(`  GET ${path} did not complete: ${(error as Error).message}`)
  }

  const commands = proxyOnly ? PROXY_COMMANDS : LOCAL_COMMANDS
  const lines = commands.map(([options, path]) => `curl ${options} ${base}${path}`)
  const width = Math.max(...lines.map((line) => line.length))
  console.log('\nTry these, each twice, and watch Cache-Status:\n')
  for (const [at, line] of lines.entries()) console.log(`  ${line.padEnd(width)}  # ${commands[at]?.[2]}`)
}

/** An upstream that is itself a cache puts its member first. */
function ownStatusOf({ headers }: IncomingMessage): string {
  return String(headers['cache-status']).replace(/^.*, */, '')
}

async function timedGet(base: string, path: string): Promise<IncomingMessage> {
  const startedAtMs = performance.now()
  const request = get(base + path, { signal: AbortSignal.timeout(PATIENCE_MS) })
  const [response] = (await once(request, 'response')) as [IncomingMessage]
  await finished(response.resume())
  const time = `${(performance.now() - startedAtMs).toFixed(1)} ms`.padStart(9)
  const status = ownStatusOf(response)
  const kind = status.includes('modcache; hit') ? 'hit ' : 'miss'
  console.log(`  GET ${path}  ${response.statusCode}  ${kind} ${time}  Cache-Status: ${status}`)
  return response
}

/** The http-cache-tests package, which has no types and no entry point for use as a library. */

import { once } from 'node:events'
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { createRequire } from 'node:module'
import { pathToFileURL } from 'node:url'
import { Pacer } from './pacer.js'

export interface Test {
  readonly id: string
  /** Required when left out. A check only asks what a cache does. */
  readonly kind?: 'required' | 'optimal' | 'check'
  readonly depends_on?: readonly string[]
  readonly browser_only?: boolean
}

/** By test: true, or the name and message of the error and then what the cache said. */
export type Results = Readonly<Record<string, true | readonly string[]>>

type Handler = (segments: string[], request: IncomingMessage, response: ServerResponse) => void
type Fetch = (url: string, init?: { headers?: string[][] }) => Promise<Response>

const manifest = createRequire(import.meta.url).resolve('http-cache-tests/package.json')

function load(path: string) {
  return import(new URL(path, pathToFileURL(manifest)).href)
}

/** The suite's index leaves out the Surrogate-Control tests by itself. */
export async function loadTests(): Promise<Test[]> {
  const groups: { tests: Test[] }[] = (await load('tests/index.mjs')).default
  return groups.flatMap(({ tests }) => tests).filter((test) => !test.browser_only)
}

/** The suite's handlers in a server of ours: its own listens on every interface and serves the working directory. */
export async function startOrigin(): Promise<Server> {
  const handlers = new Map<string | undefined, Handler>()
  for (const name of ['config', 'state', 'test']) {
    handlers.set(name, (await load(`server/handle-${name}.mjs`)).default)
  }
  const server = createServer((request, response) => {
    const [, name, ...segments] = new URL(request.url ?? '/', 'http://origin').pathname.split('/')
    const handler = handlers.get(name)
    if (handler === undefined) response.writeHead(404).end()
    else handler(segments, request, response)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return server
}

/** The suite keeps its results in module state, so call this once in a thread. */
export async function runTests(tests: readonly Test[], baseUrl: string): Promise<Results> {
  const runner = await load('client/runner.mjs')
  const fetch: Fetch = createRequire(manifest)('node-fetch')
  const trails = new Map<string, string>()
  const pacer = new Pacer()
  const paced: Fetch = async (url, init) => {
    // Each test begins by sending its configuration.
    if (url.startsWith(`${baseUrl}/config/`)) await pacer.turn()
    const response = await pacer.track(fetch(url, init))
    const id = init?.headers?.find(([name]) => name === 'Test-ID')?.[1]
    if (id)
      trails.set(
        id,
        `${trails.get(id) ?? ''}\n    ${response.status} ${response.headers.get('cache-status')}`,
      )
    return response
  }
  await runner.runTests([{ tests }], paced, false, baseUrl, tests.length)
  const results = Object.entries(runner.getResults() as Results)
  return Object.fromEntries(
    results.map(([id, result]) => [id, result === true || [...result, trails.get(id) ?? '']]),
  )
}

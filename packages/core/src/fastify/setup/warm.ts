/** `app.modCache.warm()` */

import type { FastifyInstance } from 'fastify'
import type { WarmResult } from '../../api.js'
import type { BackgroundRequest, FetchResult, RunningFetch } from '../../engine/client.js'
import { isToken, isValidField } from '../../http/fields.js'
import { MAX_REFRESHES, MAX_WAIT_ROUNDS } from '../../limits.js'
import * as read from '../../options/read.js'
import type { Outcome } from '../../policy/outcome.js'
import { type Message, sendInBackground } from '../request/background-request.js'
import type { Runtime } from '../route.js'

const DEFAULT_CONCURRENCY = 4

/** No rule covers the URL, no route has it, or a hook has answered. */
const PASSED_BY: Outcome = { kind: 'not-stored', fwd: 'bypass' }

const headerMap: read.Reader<Message['headers']> = (value, name) =>
  Object.fromEntries(
    Object.entries(read.record(value, name)).map(([header, text]) =>
      isToken(header) && typeof text === 'string' && isValidField(header.toLowerCase(), text)
        ? [header.toLowerCase(), text]
        : read.fail(`${name}.${header}`, 'a valid header', text),
    ),
  )

const readOptions = read.object({ headers: headerMap, concurrency: read.integer(1, MAX_REFRESHES) })

export async function warm(
  app: FastifyInstance,
  runtime: Runtime,
  urls: unknown,
  options: unknown,
): Promise<WarmResult[]> {
  const { headers, concurrency = DEFAULT_CONCURRENCY } = readOptions(
    options ?? {},
    'modcache: warm(): options',
  )
  const targets = readUrls(urls)
  // In an onReady hook the cache is ready, and waiting for the app would never end.
  if (!runtime.isReady) await app.ready()

  const results: WarmResult[] = []
  const queue = targets.entries()
  const work = async (): Promise<void> => {
    for (const [index, { given, url }] of queue) {
      const message = {
        method: 'GET',
        url: url.pathname + url.search,
        headers: { ...headers, host: url.host },
        peer: { encrypted: url.protocol === 'https:' },
      }
      const result = runtime.isReady
        ? await fill(app, message)
        : { statusCode: undefined, outcome: PASSED_BY }
      results[index] = { url: given, ...result }
    }
  }
  await Promise.all(Array.from({ length: concurrency }, work))
  return results
}

function readUrls(urls: unknown): { given: string; url: URL }[] {
  const name = 'modcache: warm(): urls'
  if (typeof urls !== 'object' || urls === null || !(Symbol.iterator in urls))
    read.fail(name, 'an array', urls)
  return [...(urls as Iterable<unknown>)].map((value, index) => {
    const url = typeof value === 'string' || value instanceof URL ? URL.parse(String(value)) : null
    return url?.protocol === 'http:' || url?.protocol === 'https:'
      ? { given: String(value), url }
      : read.fail(`${name}[${index}]`, 'an absolute http or https URL', value)
  })
}

async function fill(app: FastifyInstance, message: Message, round = 1): Promise<Omit<WarmResult, 'url'>> {
  const background: BackgroundRequest = { fetch: undefined }
  const response = await sendInBackground(app, message, background)
  const { fetch, yieldedTo, outcome = PASSED_BY } = background
  if (yieldedTo !== undefined && round < MAX_WAIT_ROUNDS) {
    await resultOf(yieldedTo)
    return fill(app, message, round + 1)
  }
  // The outcome is decided at the headers, and storing can still fail after them.
  const result = fetch && outcome.kind === 'stored' ? await resultOf(fetch) : 'stored'
  return {
    statusCode: response?.status,
    outcome: result === 'stored' ? outcome : { kind: 'not-stored', fwd: 'uri-miss', reason: result },
  }
}

function resultOf(fetch: RunningFetch): Promise<FetchResult> {
  return new Promise((resolve) => fetch.whenDone(resolve))
}

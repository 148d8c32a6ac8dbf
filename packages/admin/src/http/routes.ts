import { UNSEEN } from '@modcache/core/internal'
import type {
  FastifyError,
  FastifyInstance,
  FastifyReply,
  FastifyRequest,
  RouteShorthandOptions,
} from 'fastify'
import { PLUGIN_TERMS, type Terms } from '../advice/terms.js'
import { BadRequestError, NotFoundError } from '../errors.js'
import {
  DEFAULT_ENTRIES,
  EXPLAIN_TIMEOUT_MS,
  HISTORY_MS,
  LIST_TIMEOUT_MS,
  MAX_ENTRIES,
  MAX_PURGE_BODY_BYTES,
} from '../limits.js'
import { metricsText } from '../metrics/families.js'
import type { Processes } from '../process/processes.js'
import type { Gate } from './access.js'
import { directoryFrom, servePage } from './page.js'
import { purgeByJson } from './purge.js'
import { BASE_POLICY, BEARER_CHALLENGE, JSON_TYPE, problemOf, SAFETY_HEADERS } from './responses.js'
import { explanationOf, matchesOf, overviewOf, statsOf } from './views.js'

type JsonHandler = (request: FastifyRequest, reply: FastifyReply) => Promise<unknown>

/** `scope` must be a context that holds nothing else. Its hook guards a route however the path was spelt. */
export async function declareRoutes(
  scope: FastifyInstance,
  gate: Gate,
  processes: Processes,
  terms: Terms = PLUGIN_TERMS,
): Promise<void> {
  scope.addHook('onRequest', gate)
  scope.setErrorHandler((error: FastifyError, request, reply) => {
    const problem = problemOf(error, request)
    if (problem.statusCode === 401) challenge(scope, request, reply)
    return reply.code(problem.statusCode).type(JSON_TYPE).send(JSON.stringify(problem))
  })
  // A form on another site cannot send JSON, whichever parsers the app has.
  scope.removeAllContentTypeParsers()
  scope.addContentTypeParser(
    'application/json',
    { parseAs: 'string' },
    scope.getDefaultJsonParser('error', 'error'),
  )

  // On the route, the hook runs after those of the app, and so has the last word on Cache-Control.
  const options: RouteShorthandOptions = { config: { cache: false, ...{ [UNSEEN]: true } }, onSend: protect }
  const getJson = (url: string, handler: JsonHandler, own: RouteShorthandOptions = {}): unknown =>
    scope.get(url, { ...options, ...own }, asJson(handler))

  await servePage(scope, options)
  scope.get('/metrics', options, async (_request, reply) => {
    const text = metricsText(await processes.totals())
    reply.type('text/plain; version=0.0.4; charset=utf-8')
    return text
  })
  getJson('/stats', async () => statsOf(await processes.totals()))
  getJson('/entries', async (request, reply) => {
    const { limit, ...filter } = queryOf(request, ['prefix', 'group', 'search', 'limit'])
    const listing = await processes.list({
      ...filter,
      limit: wholeNumber('limit', limit, MAX_ENTRIES) ?? DEFAULT_ENTRIES,
      timeoutMs: LIST_TIMEOUT_MS,
    })
    if (listing.isPartial) reply.header('modcache-partial', 'true')
    return listing.entries
  })
  getJson('/explain', async (request) => {
    const { url } = queryOf(request, ['url'])
    if (url === undefined) throw new BadRequestError('Name the URL to explain, as in explain?url=/products/1')
    return explanationOf(
      url,
      await processes.explain({ url, origin: originOf(request), timeoutMs: EXPLAIN_TIMEOUT_MS }),
      terms,
    )
  })
  getJson('/matches', (request) =>
    matchesOf(processes, queryOf(request, ['url', 'prefix', 'group']), originOf(request)),
  )
  // An open page asks for this every few seconds, which would fill the log.
  getJson(
    '/overview',
    (request) => {
      const minutes = wholeNumber('minutes', queryOf(request, ['minutes']).minutes, HISTORY_MS / 60_000)
      return overviewOf(processes, (minutes || 5) * 60_000, terms)
    },
    { logLevel: 'warn' },
  )
  scope.post(
    '/purge',
    { ...options, bodyLimit: MAX_PURGE_BODY_BYTES },
    asJson((request) => purgeByJson(processes, request)),
  )
  // A browser sends the password to every path under the prefix, so none may fall through to a proxy.
  if (scope.prefix !== '') scope.all('/*', options, () => Promise.reject(new NotFoundError()))
}

/** Sends text, which the app's serialisers and preSerialization hooks leave alone. */
function asJson(handler: JsonHandler): JsonHandler {
  return async (request, reply) => {
    const text = JSON.stringify(await handler(request, reply))
    reply.type(JSON_TYPE)
    return text
  }
}

async function protect(_request: FastifyRequest, reply: FastifyReply, payload: unknown): Promise<unknown> {
  reply.headers(SAFETY_HEADERS)
  if (!reply.hasHeader('content-security-policy')) reply.header('content-security-policy', BASE_POLICY)
  return payload
}

/**
 * A browser that is asked for a password at `/_cache` goes on to send it to all of `/` (RFC 7617 §2.2), and so to
 * the app and its upstreams. It is sent to `/_cache/` to be asked there.
 */
function challenge(scope: FastifyInstance, request: FastifyRequest, reply: FastifyReply): void {
  const isPage = request.routeOptions.url?.replace(/\/$/, '') === scope.prefix
  const directory = isPage ? directoryFrom(request, scope) : './'
  if (directory === './') reply.header('www-authenticate', 'Basic realm="modcache", charset="UTF-8"')
  else reply.header('www-authenticate', BEARER_CHALLENGE).header('refresh', `0; url=${directory}`)
}

/** Read from the URL, because the app may have its own query parser. An empty value counts as none. */
function queryOf<Name extends string>(
  { url }: FastifyRequest,
  names: readonly Name[],
): { [N in Name]?: string } {
  const parameters = new URLSearchParams(/\?.*/s.exec(url)?.[0])
  const given = names.flatMap((name) => {
    const [value, ...others] = parameters.getAll(name)
    if (others.length > 0) throw new BadRequestError(`Give ${name} only once`)
    return value ? [[name, value]] : []
  })
  return Object.fromEntries(given)
}

function originOf({ protocol, host }: FastifyRequest): string {
  return `${protocol}://${host}`
}

function wholeNumber(name: string, text: string | undefined, max: number): number | undefined {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) <= max) return Number(text)
  throw new BadRequestError(`${name} must be a whole number from 0 to ${max}`)
}

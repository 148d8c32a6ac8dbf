/**
 * The rules rest on two things that Node and @fastify/static do without promising them. If either changed, a rule would
 * silently stop protecting what it names. So each is tried once in a process, before the first rule that needs it.
 */

import { once } from 'node:events'
import { get } from 'node:http'
import { connect, createServer } from 'node:http2'
import path from 'node:path'
import { duplexPair } from 'node:stream'
import { isDeepStrictEqual } from 'node:util'
import createError, { type FastifyErrorConstructor } from '@fastify/error'
import Fastify from 'fastify'
import type { HostRoutes, SectionRules } from '../httpd/types.js'
import { editRequest } from './headers.js'

const UnsupportedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNSUPPORTED_FASTIFY',
  'The rules of httpd.conf cannot be kept with these versions of Node, Fastify and its plugins: %s',
)

let requestEdits: Promise<void> | undefined
let fileNames: Promise<void> | undefined

export async function tryInternalsFor(hosts: readonly HostRoutes[]): Promise<void> {
  if (hosts.some(({ sections }) => sections?.some((section) => section.requestHeaders)))
    requestEdits ??= tryRequestEdits()
  if (hosts.some((host) => host.documentRoot ?? host.aliases)) fileNames ??= tryFileNames()
  await Promise.all([requestEdits, fileNames])
}

/** RequestHeader edits Node's own `headers` and `rawHeaders`. Were those copies, an upstream would get what was unset. */
async function tryRequestEdits(): Promise<void> {
  const requestHeaders: SectionRules['requestHeaders'] = [
    { action: 'unset', name: 'x-removed' },
    { action: 'set', name: 'x-replaced', value: 'ours' },
    { action: 'set', name: 'x-forwarded-proto', value: 'https' },
  ]
  const headers = { 'x-removed': 'theirs', 'x-replaced': 'theirs' }
  const seen: unknown[] = []
  const app = Fastify().get('/', (request, reply) => {
    editRequest(request, [{ requestHeaders }])
    const views = [request.headers, request.raw.headers, request.raw.rawHeaders, request.raw.headersDistinct]
    seen.push([JSON.stringify(views).includes('theirs'), request.headers['x-replaced'], request.protocol])
    reply.send()
  })
  await app.ready()
  const [[client1, server1], [client2, server2]] = [duplexPair(), duplexPair()]
  app.server.emit('connection', server1)
  createServer(app.routing as never).emit('connection', server2)
  const session = connect('http://localhost', { createConnection: () => client2 })
  try {
    await once(
      get({ headers, createConnection: () => client1 as never }).on('error', () => {}),
      'response',
    )
    await once(session.request(headers), 'response')
  } finally {
    session.destroy()
    for (const end of [client1, server1, client2, server2]) end.destroy()
    await app.close()
  }
  const expected = [false, 'ours', 'https']
  if (!isDeepStrictEqual(seen, [expected, expected]))
    throw new UnsupportedError("a request's headers cannot be edited, as RequestHeader must")
}

/** Access rules judge the unescaped name that `sendFile` is given. Were it unescaped again, `%2561dmin` would pass them. */
async function tryFileNames(): Promise<void> {
  // The one file that is sure to exist. A HEAD does not read it.
  const { dir, base } = path.parse(process.execPath)
  const escaped = Buffer.from(base).toString('hex').replace(/../g, '%$&')
  const app = Fastify().register(import('@fastify/static'), { serve: false })
  app.head('/', (_request, reply) => reply.sendFile(`/${escaped}`, dir))
  const { statusCode } = await app.inject({ method: 'HEAD', url: '/' }).finally(() => app.close())
  if (statusCode === 200)
    throw new UnsupportedError('@fastify/static unescapes the name that sendFile is given')
}

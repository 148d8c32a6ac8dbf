/** AddOutputFilterByType DEFLATE, on @fastify/compress. */

import type { FastifyInstance, FastifyReply } from 'fastify'
import type { SectionRules } from '../httpd/types.js'
import { mediaTypeOf } from './headers.js'

/** Below this, gzip's own header and trailer outweigh what it saves. */
const MIN_BYTES = 69

/** The one way to turn @fastify/compress off for a response: its list of types can only be added to. */
const NO_COMPRESSION = { 'x-no-compression': 'true' }

export async function registerCompression(scope: FastifyInstance): Promise<void> {
  await scope.register(import('@fastify/compress'), {
    encodings: ['gzip'],
    customTypes: () => true,
    threshold: MIN_BYTES,
    globalDecompression: false,
  })
}

/** Call from an onSend hook of the app, which runs before those that @fastify/compress adds to routes. */
export function chooseCompression(reply: FastifyReply, sections: readonly SectionRules[]): void {
  const type = mediaTypeOf(reply) ?? ''
  const isSmall = Number(reply.getHeader('content-length')) < MIN_BYTES && reply.statusCode !== 206
  if (isSmall || !sections.some(({ deflate }) => deflate?.includes(type))) {
    // Fastify lays these over the request's own headers, which stay as the cache knows them.
    reply.request.headers = NO_COMPRESSION
    return
  }
  // In lower case, or @fastify/compress would add it once more.
  const names =
    [reply.getHeader('vary') ?? []]
      .flat()
      .join()
      .match(/[^\s,]+/g) ?? []
  const others = names.filter((name) => name.toLowerCase() !== 'accept-encoding')
  if (!others.includes('*')) reply.header('vary', [...others, 'accept-encoding'].join(', '))
}

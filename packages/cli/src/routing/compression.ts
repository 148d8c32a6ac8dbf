/** The DEFLATE and BROTLI_COMPRESS filters. Core's `compress` serves what is stored, and @fastify/compress the rest. */

import { OFFERED_CODINGS } from '@modcache/core/internal'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { COMPRESSION_VARIABLES, type Coding, type SectionRules } from '../httpd/types.js'
import { plain } from './access.js'
import { mediaTypeOf } from './headers.js'
import { filtersFor } from './labels.js'
import { variableRulesOf, variablesOf } from './variables.js'

/** Below this, gzip's own header and trailer outweigh what it saves. */
const MIN_BYTES = 69

/** The one way to turn @fastify/compress off for a response: its list of types can only be added to. */
const NO_COMPRESSION = { 'x-no-compression': 'true' }

/** Every coding that some filter makes, the preferred one first. */
export function codingsIn(sections: readonly SectionRules[]): Coding[] {
  const named = sections.flatMap(({ deflate, brotli, outputFilters = [], extensions = {} }) => [
    deflate && 'gzip',
    brotli && 'br',
    ...outputFilters,
    ...Object.values(extensions).flatMap(({ filters }) => filters),
  ])
  return (['br', 'gzip'] as const).filter((coding) => named.includes(coding))
}

export async function registerCompression(scope: FastifyInstance, encodings: Coding[]): Promise<void> {
  const compress = { encodings, types: ['*/*'], minSize: MIN_BYTES }
  scope.addHook('onRoute', (route) => {
    if (route.config?.cache !== false)
      route.config = { ...route.config, cache: { ...route.config?.cache, compress } }
  })
  await scope.register(import('@fastify/compress'), {
    encodings,
    customTypes: () => true,
    threshold: MIN_BYTES,
    globalDecompression: false,
  })
}

/** Whether more than the path decides if a filter is turned off. The quick handler could not tell such requests apart. */
export function compressionDependsOnClient(sections: readonly SectionRules[]): boolean {
  return sections.some(({ variables }) =>
    variables?.some(
      ({ subject = 'request_uri', sets }) =>
        subject !== 'request_uri' && COMPRESSION_VARIABLES.some((name) => name in sets),
    ),
  )
}

/**
 * Call from an onSend hook of the app, which runs before those that @fastify/compress adds to routes. `name` is the last
 * segment of the path, and `offered` is what that plugin was registered with.
 */
export function chooseCompression(
  reply: FastifyReply,
  name: string,
  sections: readonly SectionRules[],
  offered: readonly Coding[],
): void {
  const { request } = reply
  const type = mediaTypeOf(reply) ?? ''
  const filters = [
    ...(sections.findLast((section) => section.outputFilters)?.outputFilters ?? []),
    ...filtersFor(name, sections),
    sections.some(({ deflate }) => deflate?.includes(type)) && 'gzip',
    sections.some(({ brotli }) => brotli?.includes(type)) && 'br',
  ]
  const barred = barredCodings(request, sections, type)
  const codings = offered.filter((coding) => filters.includes(coding) && !barred.includes(coding))
  const isSmall = Number(reply.getHeader('content-length')) < MIN_BYTES && reply.statusCode !== 206
  Reflect.set(request.raw, OFFERED_CODINGS, isSmall ? [] : codings)
  if (isSmall || codings.length === 0) {
    // Fastify lays these over the request's own headers, which stay as the cache knows them.
    request.headers = NO_COMPRESSION
    return
  }
  if (codings.length < offered.length) {
    const accepted = request.headers['accept-encoding']?.toLowerCase().split(',')
    const own = accepted?.find((member) => member.split(';', 1)[0]?.trim() === codings[0])
    request.headers = own === undefined ? NO_COMPRESSION : { 'accept-encoding': own }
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

function barredCodings({ raw }: FastifyRequest, sections: readonly SectionRules[], type: string): Coding[] {
  const rules = variableRulesOf(sections)
  if (rules.length === 0) return []
  const { method = '', url = '', httpVersion, rawHeaders } = raw
  const client = plain(raw.socket?.remoteAddress)
  const variables = variablesOf({ method, url, httpVersion, rawHeaders, client }, rules)
  const barsGzip = variables.has('no-gzip') || (variables.has('gzip-only-text/html') && type !== 'text/html')
  return [...(barsGzip ? (['gzip'] as const) : []), ...(variables.has('no-brotli') ? (['br'] as const) : [])]
}

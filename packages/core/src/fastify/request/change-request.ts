/** Changes a request in every place where a hook or a handler could read the old value. */

import type { FastifyRequest } from 'fastify'
import { isNamed } from '../../http/name-set.js'

export interface SentRequest {
  readonly url: string
  readonly rawHeaders: readonly string[]
}

const AS_SENT: unique symbol = Symbol('modcache.asSent')

type Carrier = FastifyRequest & { [AS_SENT]?: SentRequest }

/** What a copy of the request must start from. To make the same changes twice could give another request. */
export function asSent(request: FastifyRequest): SentRequest {
  return (request as Carrier)[AS_SENT] ?? { url: request.originalUrl, rawHeaders: request.raw.rawHeaders }
}

function keepAsSent(request: Carrier): void {
  request[AS_SENT] ??= { url: request.originalUrl, rawHeaders: [...request.raw.rawHeaders] }
}

/** `change` is also applied to the URL from before `rewriteUrl`. */
export function changeUrl(request: FastifyRequest, change: (url: string) => string): void {
  const raw: { url?: string; originalUrl?: string } = request.raw
  const url = change(request.url)
  const originalUrl = raw.originalUrl === undefined ? url : change(raw.originalUrl)
  if (url === raw.url && originalUrl === (raw.originalUrl ?? url)) return
  keepAsSent(request)
  raw.url = url
  if (raw.originalUrl !== undefined) raw.originalUrl = originalUrl
  // Fastify's getter keeps the first value that it has given.
  Object.defineProperty(request, 'originalUrl', { value: originalUrl, configurable: true })
  if (request.raw.httpVersionMajor === 2) replaceLines(request.raw.rawHeaders, ':path', originalUrl)
}

/** Leaves one line with this value, or none. */
export function changeHeader(request: FastifyRequest, name: string, value: string | undefined): void {
  keepAsSent(request)
  // Node builds `headersDistinct` when it is first read, from as many lines as it had received. So it is read before any goes.
  const { headers, rawHeaders, headersDistinct = {} } = request.raw
  if (value === undefined) {
    delete headers[name]
    delete headersDistinct[name]
  } else {
    headers[name] = value
    headersDistinct[name] = [value]
  }
  replaceLines(rawHeaders, name, value)
}

function replaceLines(rawHeaders: string[], name: string, value: string | undefined): void {
  let isPlaced = value === undefined
  for (let at = rawHeaders.length - 2; at >= 0; at -= 2) {
    if (!isNamed(rawHeaders[at] as string, name)) continue
    if (isPlaced) rawHeaders.splice(at, 2)
    else rawHeaders[at + 1] = value as string
    isPlaced = true
  }
}

/** Quick hits through Node's public API: the `request` event and a ServerResponse. */

import type { ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import { andThen } from '../../engine/awaitable.js'
import { closeBody, ignoreError } from '../../engine/bodies.js'
import type { Listener } from '../request-listeners.js'
import { type HitSource, headerLines, type QuickHit, statusOf } from './render.js'

/** Passes on whatever is not a quick hit, or that an earlier listener has begun to answer differently. */
export function quickListener(source: HitSource, passOn: Listener): Listener {
  return (request, response) => {
    const match = source.match(request)
    if (match === undefined) return passOn(request, response)
    const prepared = source.prepare(match)
    match.shortcut.isSlow = prepared instanceof Promise
    andThen(prepared, (hit) => {
      // A pipelined response that waits its turn is never told that its client has left, so it would keep a stream open.
      const mustWait = response.socket === null && hit?.body !== undefined && !Buffer.isBuffer(hit.body)
      if (hit === undefined || mustWait || !isAgreed(hit, response)) {
        closeBody(hit?.body)
        return passOn(request, response)
      }
      source.count(hit)
      send(hit, response)
    })
  }
}

function isAgreed({ shortcut }: QuickHit, response: ServerResponse): boolean {
  if (response.headersSent || response.statusCode !== 200) return false
  return response.getHeaderNames().every((name) => shortcut.sends(name, [response.getHeader(name)].flat()))
}

function send(hit: QuickHit, response: ServerResponse): void {
  const lines = headerLines(hit)
  const { body } = hit
  try {
    // What an earlier listener set is among the lines already.
    for (const name of response.getHeaderNames()) response.removeHeader(name)
    for (let at = 0; at < lines.length; at += 2)
      response.appendHeader(lines[at] as string, lines[at + 1] as string)
    response.writeHead(statusOf(hit))
    if (body === undefined || Buffer.isBuffer(body)) response.end(body)
    else pipeline(body, response, ignoreError)
  } catch (error) {
    // An HTTP/2 stream that the client has reset refuses headers.
    closeBody(body)
    response.destroy(error as Error)
  }
}

/** Quick hits through Node's public API: the `request` event and a ServerResponse. */

import { Buffer } from 'node:buffer'
import type { ServerResponse } from 'node:http'
import { pipeline } from 'node:stream'
import { andThen } from '../../engine/awaitable.js'
import { closeBody, ignoreError } from '../../engine/bodies.js'
import type { Listener } from '../request-listeners.js'
import { notePreset, presetOf } from './presets.js'
import { type HitSource, headerLines, type QuickHit, statusOf } from './render.js'

/** Passes on whatever is not a quick hit, or that an earlier listener has begun to answer differently. */
export function quickListener(source: HitSource, next: Listener): Listener {
  const passOn: Listener = (request, response) => {
    notePreset(response)
    next(request, response)
  }
  return (request, response) => {
    const match = source.match(request)
    if (match === undefined) return passOn(request, response)
    const pendingHit = source.prepare(match)
    match.prepared.isSlow = pendingHit instanceof Promise
    andThen(pendingHit, (hit) => {
      // A pipelined response that waits its turn is never told that its client has left, so it would keep a stream open.
      const mustWait = response.socket === null && hit?.body !== undefined && !Buffer.isBuffer(hit.body)
      if (
        hit === undefined ||
        mustWait ||
        response.headersSent ||
        presetOf(response) !== hit.prepared.preset
      ) {
        closeBody(hit?.body)
        return passOn(request, response)
      }
      source.count(hit)
      send(hit, response)
    })
  }
}

function send(hit: QuickHit, response: ServerResponse): void {
  const lines = headerLines(hit, response)
  const { body } = hit
  try {
    // What an earlier listener set is among the lines already, unless the handler replaced it.
    for (const name of response.getHeaderNames()) {
      if (lines.some((text, at) => at % 2 === 0 && text === name)) response.removeHeader(name)
    }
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

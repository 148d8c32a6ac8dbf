/** The status and headers that listeners ahead of the quick handler have put on a response. */

import type { IncomingMessage, ServerResponse } from 'node:http'

export const NO_PRESET = ''

const noted = new WeakMap<IncomingMessage, string>()

export function presetOf(response: ServerResponse): string {
  let preset = response.statusCode === 200 ? NO_PRESET : `${response.statusCode}`
  for (const name of response.getHeaderNames()) {
    for (const line of [response.getHeader(name)].flat()) preset += `\n${name}:${line}`
  }
  return preset
}

/** Call before Fastify adds its own. */
export function notePreset(response: ServerResponse): void {
  const preset = presetOf(response)
  if (preset !== NO_PRESET) noted.set(response.req, preset)
}

export function notedPreset(request: IncomingMessage): string {
  return noted.get(request) ?? NO_PRESET
}

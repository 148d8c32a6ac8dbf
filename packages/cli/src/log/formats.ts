/** A request as a line of the access log. */

import type { Socket } from 'node:net'
import { printable, printableJson } from '../print/terminal.js'
import { type SentRequest, sentHeader } from '../routing/variables.js'

export interface LoggedRequest extends SentRequest {
  readonly connection: Socket
  /** The bytes of the whole request and response, headers included. Known for HTTP/1, and only where files are written. */
  readonly traffic?: { readonly received: number; readonly sent: number }
  /** Undefined if the client left before there was one. */
  readonly status: number | undefined
  /** Of the body. */
  readonly bytes: number
  readonly durationMs: number
  /** This cache's member of Cache-Status, without its name. */
  readonly cache: string
  readonly isCutShort: boolean
}

export const LOG_FORMATS = { text, json, combined }

export type LogFormat = keyof typeof LOG_FORMATS

const NOT_ASCII = /[^\x20-\x7e]/

/** Formatting a date costs more than the rest of a line, so each is kept for as long as it is right. */
function clock(stepMs: number, format: (date: Date) => string): () => string {
  let step = 0
  let formatted = ''
  return () => {
    const now = Math.floor(Date.now() / stepMs)
    if (now !== step) formatted = format(new Date(now * stepMs))
    step = now
    return formatted
  }
}

const isoTime = clock(1, (date) => date.toISOString())

const httpdTime = clock(1000, (date) => {
  const [, day, month, year, time] = date.toUTCString().split(' ')
  return `${day}/${month}/${year}:${time} +0000`
})

function text(request: LoggedRequest): string {
  const { client = '-', method, url, status = '-', durationMs, cache, isCutShort } = request
  const host = sentHeader(request, 'host')?.replaceAll(' ', '%20') || '-'
  const time = durationMs === 0 ? '0.0' : durationMs.toFixed(1)
  return `${isoTime()} ${client} ${safe(host)} ${method} ${safe(url)} ${status} ${time}ms ${safe(cache)}${isCutShort ? ' (cut short)' : ''}`
}

function safe(value: string): string {
  return NOT_ASCII.test(value) ? printable(value) : value
}

function json(request: LoggedRequest): string {
  const { client, method, url, httpVersion, status, bytes, durationMs, cache, isCutShort } = request
  const fields = {
    time: isoTime(),
    client,
    host: sentHeader(request, 'host'),
    method,
    url,
    httpVersion,
    status,
    bytes,
    durationMs: Math.round(durationMs * 10) / 10,
    cache,
    referer: sentHeader(request, 'referer'),
    userAgent: sentHeader(request, 'user-agent'),
    forwardedFor: sentHeader(request, 'x-forwarded-for'),
    cutShort: isCutShort || undefined,
  }
  const line = JSON.stringify(fields)
  return NOT_ASCII.test(line) ? printableJson(fields) : line
}

/** `%h %l %u %t "%r" %>s %b "%{Referer}i" "%{User-agent}i"`. As in nginx, 499 is a client that left before the answer. */
function combined(request: LoggedRequest): string {
  const { client = '-', method, url, httpVersion, status = 499, bytes } = request
  const from = `"${escaped(sentHeader(request, 'referer'))}" "${escaped(sentHeader(request, 'user-agent'))}"`
  return `${client} - - [${httpdTime()}] "${method} ${escaped(url)} HTTP/${httpVersion}" ${status} ${bytes || '-'} ${from}`
}

const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\t': '\\t',
  '\n': '\\n',
  '\r': '\\r',
}

/** As httpd escapes. Node gives a request's text with one character for each byte. */
export function escaped(value = '-'): string {
  return value.replace(
    /["\\]|[^\x20-\x7e]/g,
    (char) => SHORT_ESCAPES[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  )
}

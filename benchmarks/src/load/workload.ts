/** What is asked for. The proof and wrk both build their requests from this, so they send the same. */

import { bodyOf, textOf } from '../bodies.js'
import { Random } from '../random.js'

export interface Workload {
  /** Taken in turn. A path with `{n}` stands alone, and gets a new number each time. */
  readonly paths: readonly string[]
  /** Sent in this order. */
  readonly headers: Readonly<Record<string, string>>
  readonly status: 200 | 304
  /** The size of the resource, which a 304 does not send. */
  readonly bodyBytes: number
  /** The Content-Encoding that each answer must have. */
  readonly coding?: string
  /** The size of the body in that coding, once the proof has found it. */
  readonly codedBytes?: number
  /** Mixed traffic, which takes the place of `paths` and `headers`. */
  readonly requests?: readonly Request[]
  readonly connections?: number
}

export interface Request {
  readonly path: string
  readonly headers: Readonly<Record<string, string>>
}

export const ETAG = '"5d41402abc4b2a76"'

/** The one path whose body can be compressed. */
export const TEXT_PATH = '/text'

export const PLAIN_HEADERS = { Host: 'bench.example', Connection: 'keep-alive' }

/** A desktop browser that follows a link. It has no cookie: with one, Varnish would not cache at all. */
export const BROWSER_HEADERS = {
  ...PLAIN_HEADERS,
  'sec-ch-ua': '"Chromium";v="140", "Not=A?Brand";v="24", "Google Chrome";v="140"',
  'sec-ch-ua-mobile': '?0',
  'sec-ch-ua-platform': '"Linux"',
  'Upgrade-Insecure-Requests': '1',
  'User-Agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  Accept: 'text/html,application/xhtml+xml,application/xml;q=0.9,image/avif,image/webp,image/apng,*/*;q=0.8',
  'Sec-Fetch-Site': 'same-origin',
  'Sec-Fetch-Mode': 'navigate',
  'Sec-Fetch-User': '?1',
  'Sec-Fetch-Dest': 'document',
  Referer: 'http://bench.example/products?page=2',
  'Accept-Encoding': 'gzip, deflate, br, zstd',
  'Accept-Language': 'en-GB,en;q=0.9,de;q=0.8',
}

export function onePath(path: string, bodyBytes: number): Workload {
  return { paths: [path], headers: PLAIN_HEADERS, status: 200, bodyBytes }
}

export function manyPaths(count: number, bodyBytes: number): Workload {
  const paths = Array.from({ length: count }, (_, id) => `/item/${bodyBytes}/${id}`)
  return { paths, headers: PLAIN_HEADERS, status: 200, bodyBytes }
}

export function newPaths(bodyBytes: number): Workload {
  return onePath(`/item/${bodyBytes}/new-{n}`, bodyBytes)
}

export function resourceAt(path: string, bytes: number): Buffer {
  return path === TEXT_PATH ? textOf(bytes) : bodyOf(path, bytes)
}

export function sentBodyBytes({ status, bodyBytes, codedBytes }: Workload): number {
  return status === 304 ? 0 : (codedBytes ?? bodyBytes)
}

/** Shuffled, because asking in the order of filling would walk a cache's memory from end to end. */
export function requestTexts({ paths, headers, requests }: Workload): string[] {
  const all = requests ?? new Random(1).shuffled(paths).map((path) => ({ path, headers }))
  return all.map((request) => {
    const lines = Object.entries(request.headers).map(([name, value]) => `${name}: ${value}\r\n`)
    return `GET ${request.path} HTTP/1.1\r\n${lines.join('')}\r\n`
  })
}

/** The situations in which an origin most needs its cache: what the origin does in each, and what the clients do. */

import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from 'node:http'
import { Readable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { chunksOf, KIB, MIB, streamedAt } from '../bodies.js'
import type { Habits, Visit } from '../load/visit.js'

type Ask = (habits?: Partial<Habits>) => Promise<Visit>

export interface Situation {
  readonly title: string
  /** One request stores an entry, and this much later the counting begins. */
  readonly warmForMs?: number
  /** `isFirst` is true for the origin's first call. */
  respond(request: IncomingMessage, response: ServerResponse, isFirst: boolean): unknown
  /** Returns the visits that count. */
  play(ask: Ask): Promise<Visit[]>
}

const ETAG = '"a"'
const FRESH = { 'cache-control': 'max-age=600' }

/** As a file server does, with 304 and 206. */
function serve(
  request: IncomingMessage,
  response: ServerResponse,
  given: OutgoingHttpHeaders,
  size = KIB,
): void {
  const headers = { etag: ETAG, 'accept-ranges': 'bytes', ...given }
  const [isRange, first, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? '') ?? []
  if (request.headers['if-none-match'] === ETAG) response.writeHead(304, headers).end()
  else if (isRange) {
    const [start, end] = [Number(first), last ? Number(last) + 1 : size]
    const part = { 'content-range': `bytes ${start}-${end - 1}/${size}`, 'content-length': end - start }
    response.writeHead(206, { ...headers, ...part }).end(streamedAt(start, end - start))
  } else Readable.from(chunksOf(size)).pipe(response.writeHead(200, { ...headers, 'content-length': size }))
}

function file(headers: OutgoingHttpHeaders, size: number, delayMs = 0): Situation['respond'] {
  return (request, response) => sleep(delayMs).then(() => serve(request, response, headers, size))
}

/** Clients that come this far apart, whether or not the earlier ones have been answered. */
function spaced(count: number, gapMs: number, ask: (index: number) => Promise<Visit>): Promise<Visit[]> {
  return Promise.all(Array.from({ length: count }, (_, index) => sleep(index * gapMs).then(() => ask(index))))
}

async function inTurn(count: number, ask: (index: number) => Promise<Visit>): Promise<Visit[]> {
  const visits: Visit[] = []
  for (let index = 0; index < count; index++) visits.push(await ask(index))
  return visits
}

export const SITUATIONS: readonly Situation[] = [
  {
    title: '20 times `Range: bytes=0-` on a cold file',
    respond: file(FRESH, 2 * MIB),
    play: (ask) => inTurn(20, () => ask({ headers: { range: 'bytes=0-' } })),
  },
  {
    title: '20 other ranges of a cold file',
    respond: file(FRESH, 2 * MIB),
    play: (ask) =>
      inTurn(20, (index) => ask({ headers: { range: `bytes=${index + 1}00000-${index + 1}00999` } })),
  },
  {
    title: '20 times a current `If-None-Match` on a cold key',
    respond: file(FRESH, KIB),
    play: (ask) => inTurn(20, () => ask({ headers: { 'if-none-match': ETAG } })),
  },
  {
    title: 'The origin takes 1.5 s; 30 clients, 300 ms apart, each leave after 1 s',
    respond: file(FRESH, KIB, 1500),
    play: (ask) => spaced(30, 300, () => ask({ patienceMs: 1000 })),
  },
  {
    title: '20 MB; five fast clients follow one that reads 160 kB/s',
    respond: file(FRESH, 20 * MIB),
    async play(ask): Promise<Visit[]> {
      const slow = ask({ bytesPerSecond: 160_000, patienceMs: 7000 })
      await sleep(300)
      const [fast] = await Promise.all([spaced(5, 0, () => ask()), slow])
      return fast
    },
  },
  {
    title: '4 MB that the origin sends over 8 s; ten clients',
    async respond(_request, response): Promise<void> {
      response.writeHead(200, { ...FRESH, 'content-length': 4 * MIB })
      for (const chunk of chunksOf(4 * MIB)) {
        response.write(chunk)
        await sleep(125)
      }
      response.end()
    },
    play: (ask) => spaced(10, 100, () => ask()),
  },
  {
    title: '`max-age=1, stale-if-error=600`, then the origin hangs; 16 clients in 8 s',
    warmForMs: 2000,
    respond: (request, response, isFirst) =>
      isFirst && serve(request, response, { 'cache-control': 'max-age=1, stale-if-error=600' }),
    play: (ask) => spaced(16, 500, () => ask()),
  },
  {
    title: '`max-age=1` from an origin that takes 1.1 s; 200 clients in 5 s',
    respond: file({ 'cache-control': 'max-age=1' }, KIB, 1100),
    play: (ask) => spaced(200, 25, () => ask()),
  },
  {
    title: '`s-maxage=2, stale-while-revalidate=59`, stale; the origin takes 2 s; ten clients',
    warmForMs: 3000,
    respond: file({ 'cache-control': 's-maxage=2, stale-while-revalidate=59' }, KIB, 2000),
    play: (ask) => spaced(10, 50, () => ask()),
  },
  {
    title: '50 reloads at once on a fresh entry; the origin takes 200 ms',
    warmForMs: 100,
    respond: file(FRESH, KIB, 200),
    play: (ask) => spaced(50, 0, () => ask({ headers: { 'cache-control': 'max-age=0' } })),
  },
  {
    title: 'Refreshes get 429 with `Retry-After: 30`; 160 clients in 4 s',
    warmForMs: 2000,
    respond: (request, response, isFirst) =>
      isFirst
        ? serve(request, response, { 'cache-control': 'max-age=1, stale-while-revalidate=600' })
        : response.writeHead(429, { 'retry-after': '30' }).end(),
    play: (ask) => spaced(160, 25, () => ask()),
  },
  {
    title: '`max-age=60` from an origin whose clock is 90 s behind; 20 clients',
    respond: (request, response) =>
      serve(request, response, {
        'cache-control': 'max-age=60',
        date: new Date(Date.now() - 90_000).toUTCString(),
      }),
    play: (ask) => inTurn(20, () => ask()),
  },
]

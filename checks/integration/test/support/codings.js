import zlib from 'node:zlib'

export const BROWSER = 'gzip, deflate, br'

/** By Accept-Encoding, the coding that a client should get of an entry at rest. */
export const CLIENTS = new Map([
  [undefined, undefined],
  ['identity', undefined],
  ['gzip', 'gzip'],
  ['gzip, deflate', 'gzip'],
  [BROWSER, 'br'],
  ['gzip, deflate, br, zstd', 'br'],
  ['br', 'br'],
  ['br;q=0, *', zlib.zstdCompress ? 'zstd' : 'gzip'],
])

export const PAGE = Array.from({ length: 800 }, (_, at) => `<li>item ${(at * 7919) % 1009}</li>`).join('\n')

export const HTML = { 'content-type': 'text/html', 'cache-control': 'max-age=60', etag: '"v1"' }

export const accepting = (value, more) => ({
  ...(value !== undefined && { 'accept-encoding': value }),
  ...more,
})

const DECODERS = { gzip: zlib.gunzipSync, br: zlib.brotliDecompressSync, zstd: zlib.zstdDecompressSync }

export function textOf({ headers, rawPayload }) {
  const coding = headers['content-encoding']
  return `${coding === undefined ? rawPayload : DECODERS[coding](rawPayload)}`
}

/** An origin's `respond`, which answers conditions and ranges. `asked` has the Accept-Encoding of each call. */
export function pageOrigin({ compresses = false, headers: own, body: text = PAGE } = {}) {
  const origin = { asked: [], text, statuses: [] }
  const respond = ({ headers: sent }) => {
    const headers = { ...HTML, ...own, ...(compresses && { vary: 'Accept-Encoding' }) }
    let body = Buffer.from(origin.text)
    const coding = compresses && ['br', 'gzip'].find((name) => sent['accept-encoding']?.includes(name))
    if (coding) {
      body = coding === 'br' ? zlib.brotliCompressSync(body) : zlib.gzipSync(body)
      Object.assign(headers, { 'content-encoding': coding, etag: headers.etag.replace(/"$/, `-${coding}"`) })
    }
    if (sent['if-none-match']?.endsWith(headers.etag)) return { status: 304, headers }
    if (sent.range !== 'bytes=0-9')
      return { status: 200, headers: { ...headers, 'content-length': body.length }, body }
    const range = { 'content-range': `bytes 0-9/${body.length}` }
    return { status: 206, headers: { ...headers, ...range }, body: body.subarray(0, 10) }
  }
  origin.respond = (request) => {
    const response = respond(request)
    origin.asked.push(request.headers['accept-encoding'])
    origin.statuses.push(response.status)
    return response
  }
  return origin
}

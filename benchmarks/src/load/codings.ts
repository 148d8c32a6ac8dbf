import zlib from 'node:zlib'

type Decoder = (body: Buffer) => Buffer

const DECODERS = new Map<string, Decoder | undefined>([
  ['identity', (body) => body],
  ['gzip', zlib.gunzipSync],
  ['deflate', zlib.inflateSync],
  ['br', zlib.brotliDecompressSync],
  // Node has it from 22.15.
  ['zstd', (zlib as { zstdDecompressSync?: Decoder }).zstdDecompressSync],
])

/** Whether `body`, in the Content-Encoding `coding`, stands for exactly the bytes of `resource`. */
export function isCodingOf(resource: Buffer, body: Buffer, coding = 'identity'): boolean {
  try {
    return DECODERS.get(coding)?.(body).equals(resource) === true
  } catch {
    return false
  }
}

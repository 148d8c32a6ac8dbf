/**
 * Keeps a hit from being compressed again.
 *
 * An entry holds the handler's bytes and every hit runs the hooks, so that none of them can be skipped or
 * frozen. The one exception is the hook of @fastify/compress, which is known to do nothing else: it need not run
 * again on the same body for the same Accept-Encoding. Its options can hold functions of the app's, so its output
 * is still decoded, and remembered only if that gives the entry's own bytes. Where the `compress` option
 * has a form of the entry to send, the hook does not run at all.
 */

import { Buffer } from 'node:buffer'
import type { Readable } from 'node:stream'
import zlib from 'node:zlib'
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify'
import { LRUCache } from 'lru-cache'
import { bytesOf, discard, kindOf } from '../../engine/bodies.js'
import { combined, contentCoding, type Fields, type FieldValue, nameList } from '../../http/fields.js'
import { MAX_CODED_BODY_BYTES, MAX_CODINGS_OBSERVED } from '../../limits.js'
import { setMethod } from '../set-method.js'
import { type BodyInHooks, isPassedOn, isWatched } from './body-in-hooks.js'
import type { SendDone } from './payload.js'
import { streamOf, streamOfCopy } from './payload.js'
import { changedHeaders, removedNames, snapshot } from './reply-headers.js'

export type SendHook = (
  this: FastifyInstance,
  request: FastifyRequest,
  reply: FastifyReply,
  payload: unknown,
  done: SendDone,
) => unknown

/** The request headers by which compressors choose a coding. */
export const CODING_SELECTORS: readonly string[] = ['accept-encoding', 'x-no-compression']

const CODING_HEADERS = new Set(['content-encoding', 'content-length', 'vary'])

type Decoder = (coded: Buffer, options: { maxOutputLength: number }) => Buffer

const DECODERS = new Map<string, Decoder | undefined>([
  ['gzip', zlib.gunzipSync],
  ['deflate', zlib.inflateSync],
  ['br', zlib.brotliDecompressSync],
  ['zstd', (zlib as { zstdDecompressSync?: Decoder }).zstdDecompressSync],
])

interface CodedExchange {
  readonly inHooks: BodyInHooks | undefined
  willCompress(payload: unknown): boolean
}

interface Coded {
  readonly coding: string
  readonly bytes: Buffer
  readonly wasStream: boolean
}

export class CodingMemo {
  #observing = 0
  #coded: LRUCache<string, Coded> | undefined

  /** Nothing is remembered until this is called, once the providers are known. */
  setRoom(maxBytes: number): void {
    this.#coded = new LRUCache({
      maxSize: Math.floor(maxBytes),
      sizeCalculation: ({ bytes }, id) => bytes.length + id.length + 400,
    })
  }

  clear(): void {
    this.#coded?.clear()
  }

  /** `position` tells the hooks of one route apart. */
  wrap(
    hook: SendHook,
    position: number,
    isLast: boolean,
    exchangeOf: (reply: FastifyReply) => CodedExchange | undefined,
  ): SendHook {
    const memo = this
    return function memoised(request, reply, payload, done): unknown {
      const exchange = exchangeOf(reply)
      if (isLast && exchange?.willCompress(payload)) return done(null, payload)
      const body = exchange?.inHooks
      const isCandidate = isPassedOn(body, payload) && !body.isCoded && reply.statusCode !== 206
      if (
        !isCandidate ||
        request.headers['accept-encoding'] === undefined ||
        reply.hasHeader('content-encoding')
      ) {
        return hook.call(this, request, reply, payload, done)
      }

      const selectors = [
        reply.getHeader('content-type'),
        ...CODING_SELECTORS.map((name) => request.headers[name]),
      ]
      const id = `${body.id()} ${position} ${JSON.stringify(selectors)}`
      const usesMemo = !isWatched(body)
      const known = usesMemo ? memo.#coded?.get(id) : undefined
      if (known !== undefined) return done(null, reuse(known, reply, body, isLast))

      const before = snapshot(reply)
      const watch = (output: unknown): unknown => {
        const coding =
          output === undefined || output === payload ? undefined : codingAdded(before, snapshot(reply))
        if (coding === undefined) return output
        if (usesMemo && !body.isPlaceholder)
          setMethod(body, 'onStored', () => memo.#learn(id, coding, body.original, output))
        return passOn(body, output, isLast)
      }
      const result = hook.call(this, request, reply, payload, (error, output) => done(error, watch(output)))
      return result instanceof Promise ? result.then(watch) : result
    }
  }

  async #learn(id: string, coding: string, original: unknown, output: unknown): Promise<void> {
    if (this.#observing >= MAX_CODINGS_OBSERVED) return
    this.#observing++
    const [plain, bytes] = await Promise.all([observe(original), observe(output)])
    this.#observing--
    if (plain === undefined || bytes === undefined || !decodesTo(bytes, coding, plain)) return
    // A copy of its own, because zlib's output is a slice of a larger block.
    const kept = Buffer.allocUnsafeSlow(bytes.length)
    bytes.copy(kept)
    this.#coded?.set(id, { coding, bytes: kept, wasStream: kindOf(output) === 'stream' })
  }
}

/** The content coding that a hook has applied, if its headers show no other change. */
function codingAdded(before: Fields, after: Fields): string | undefined {
  const touched = [...Object.keys(changedHeaders(before, after)), ...removedNames(before, after)]
  const addedVary = nameList(after.vary).filter((name) => !nameList(before.vary).includes(name))
  const isOnlyCoding =
    touched.every((name) => CODING_HEADERS.has(name)) && addedVary.every((name) => name === 'accept-encoding')
  return isOnlyCoding ? contentCoding(after['content-encoding']) : undefined
}

/** Returns the payload for the next hook. That is a copy, since a hook may change its payload in place. */
function passOn(body: BodyInHooks, coded: unknown, isLast: boolean): unknown {
  body.isCoded = true
  if (!isLast && Buffer.isBuffer(coded)) body.payload = Buffer.from(coded)
  else if (!isLast && kindOf(coded) === 'stream') body.payload = streamOfCopy(coded as Readable)
  else body.payload = coded
  return body.payload
}

function reuse(
  { coding, bytes, wasStream }: Coded,
  reply: FastifyReply,
  body: BodyInHooks,
  isLast: boolean,
): unknown {
  const vary = reply.getHeader('vary') as FieldValue | undefined
  if (!nameList(vary).some((name) => name === 'accept-encoding' || name === '*')) {
    reply.header('vary', vary === undefined ? 'accept-encoding' : `${combined(vary)}, accept-encoding`)
  }
  reply.header('content-encoding', coding).removeHeader('content-length')
  discard(body.payload, false)
  return passOn(body, wasStream && !isLast ? streamOf(bytes) : bytes, isLast)
}

/** The bytes of a payload, without reading it. Undefined if it is too large or does not end cleanly. */
function observe(payload: unknown): Promise<Buffer | undefined> | Buffer | undefined {
  if (typeof payload === 'string' || Buffer.isBuffer(payload)) {
    if (payload.length > MAX_CODED_BODY_BYTES) return undefined
    return typeof payload === 'string' ? Buffer.from(payload) : payload
  }
  if (kindOf(payload) !== 'stream') return undefined
  const stream = payload as Readable
  if (stream.readableDidRead || stream.destroyed) return undefined
  return new Promise((resolve) => {
    let chunks: Buffer[] | undefined = []
    let size = 0
    // Unlike on(), this does not set the stream flowing.
    stream.prependListener('data', (data: unknown) => {
      const chunk = bytesOf(data)
      size += chunk?.length ?? Infinity
      if (size > MAX_CODED_BODY_BYTES) chunks = undefined
      chunks?.push(chunk as Buffer)
    })
    stream.prependListener('end', () => resolve(chunks && Buffer.concat(chunks)))
    stream.on('close', () => resolve(undefined))
  })
}

function decodesTo(coded: Buffer, coding: string, plain: Buffer): boolean {
  try {
    return DECODERS.get(coding)?.(coded, { maxOutputLength: plain.length + 1 }).equals(plain) ?? false
  } catch {
    return false
  }
}

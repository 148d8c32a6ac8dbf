/**
 * A cache between scripted clients and a scripted origin, for tests that force an order of events. The origin is a
 * route's handler or a server behind the proxy, and a test drives both in the same way.
 */

import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import http from 'node:http'
import http2 from 'node:http2'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { PassThrough } from 'node:stream'
import { isDeepStrictEqual } from 'node:util'
import cacheDisk from '@modcache/cache-disk'
import { pendingWork } from '@modcache/core/internal'
import cacheProxy from '@modcache/proxy'
import { CACHE } from '../../../../packages/core/dist/fastify/setup/pending-work.js'
import { barrier, buildApp, listen, statusOf, until } from './app.js'
import { startOrigin } from './origin.js'

export const FRESH = { 'cache-control': 'max-age=60' }
export const MIB = 1024 * 1024

const IDLE = { locks: 0, fetches: 0, commits: 0, refreshes: 0, recodings: 0, heldBytes: 0 }

/** Bytes in which a part at the wrong offset does not go unnoticed. */
export function patterned(length) {
  return Buffer.alloc(length, Buffer.from(Array.from({ length: 251 }, (_, index) => index)))
}

/** Runs a test on each provider, with each kind of origin. */
export function onEveryStage(t, name, check, options = {}) {
  for (const provider of options.providers ?? ['mem', 'disk']) {
    for (const origin of options.origins ?? originsFor(provider, options)) {
      t.test(`${name} (${provider}, ${origin})`, async (t) => {
        await check(t, await buildStage(t, { ...options, provider, origin }))
      })
    }
  }
}

/** Without hooks, HTTP/1 requests for the proxy take the direct path. `routed proxy` has a hook that prevents that. */
function originsFor(provider, { prepare, fastify }) {
  return provider === 'mem' && !prepare && !fastify?.http2
    ? ['route', 'proxy', 'routed proxy']
    : ['route', 'proxy']
}

/** `prepare(app)` can add hooks. Waiters never time out unless `core` sets `lockMaxAge`. */
export async function buildStage(t, options) {
  const { provider, origin, core, fastify, route, prepare, maxSize = '32mb' } = options
  const mem = provider === 'mem' && { size: '128mb', maxObjectSize: maxSize }
  const root = provider === 'disk' && mkdtempSync(join(tmpdir(), 'modcache-stage-'))
  // Teardowns run last first.
  if (root) t.teardown(() => rmSync(root, { recursive: true, force: true }))
  const stage = new Stage(provider, origin, fastify?.http2 === true)
  const upstream =
    origin !== 'route' &&
    (await startOrigin(t, (request, response) => stage.receive(upstreamCall(request, response))))
  const app = await buildApp(t, { lockMaxAge: 600, providerTimeout: 60, ...core }, { mem, fastify })
  t.teardown(() => stage.dismissClients())
  if (root) await app.register(cacheDisk, { root, maxFileSize: maxSize })
  await prepare?.(app)
  if (origin === 'routed proxy') app.addHook('onRequest', (_request, _reply, done) => done())
  if (upstream) await app.register(cacheProxy, { upstream: upstream.url })
  else
    app.get(
      '/*',
      route ?? {},
      (request, reply) => new Promise((resolve) => stage.receive(routeCall(request, reply, resolve))),
    )
  await stage.open(app)
  return stage
}

class Stage {
  /** Every call that the origin has had. */
  calls = []
  /** If set, it is given each call. Otherwise a call waits for the test. */
  respond = undefined
  #clients = []
  #connections = 0
  #session
  #isHttp2

  constructor(provider, origin, isHttp2) {
    this.provider = provider
    this.origin = origin
    this.#isHttp2 = isHttp2
  }

  async open(app) {
    this.app = app
    this.cache = app.modCache[CACHE]
    this.base = await listen(app)
    if (this.#isHttp2) this.reconnect()
    const count = (connection) => {
      this.#connections++
      connection.once('close', () => this.#connections--)
    }
    app.server.prependListener(this.#isHttp2 ? 'stream' : 'connection', count)
  }

  /** Later HTTP/2 requests use a new session. */
  reconnect() {
    this.#session?.destroy()
    this.#session = http2.connect(this.base).on('error', () => {})
  }

  receive(call) {
    this.calls.push(call)
    this.respond?.(call)
  }

  /** The origin's call of this number, from 1, once it has come. */
  async call(number) {
    await until(() => this.calls.length >= number)
    return this.calls[number - 1]
  }

  /** Sends a request. */
  ask(headers = {}, { path = '/a', method = 'GET', isPaused = false } = {}) {
    const client = new Client(isPaused)
    this.#clients.push(client)
    if (this.#session)
      client.overHttp2(this.#session.request({ ':path': path, ':method': method, ...headers }))
    else client.overHttp1(http.request(this.base, { path, method, headers, agent: false }).end())
    return client
  }

  crowd(count, headers, options) {
    return Array.from({ length: count }, () => this.ask(headers, options))
  }

  /** A whole exchange, and whatever the cache does after it. */
  async get(headers, options) {
    const client = await this.ask(headers, options).done
    await this.idle()
    return client
  }

  /** Resolves when the server knows that these clients, which it has heard from, have gone. */
  async leave(...clients) {
    for (const client of clients) client.leave()
    await until(() => this.#connections <= this.#clients.filter((client) => !client.isOver).length)
  }

  get waiterCount() {
    return this.cache.fetches.all.reduce((sum, fetch) => sum + fetch.waiters.count, 0)
  }

  waiting(count) {
    return until(() => this.waiterCount === count)
  }

  /** Resolves when the cache holds nothing for any request. */
  idle() {
    return until(() => isDeepStrictEqual(pendingWork(this.app), IDLE)).catch(() => {
      throw new Error(`the cache is not idle: ${JSON.stringify(pendingWork(this.app))}`)
    })
  }

  dismissClients() {
    for (const client of this.#clients) client.leave()
    this.#session?.destroy()
  }
}

/** `done` resolves to the client itself, also when its response has failed. */
class Client {
  statusCode = undefined
  headers = {}
  length = 0
  isOver = false
  isComplete = false
  done = barrier()
  #chunks = []
  #isPaused
  #request
  #response

  constructor(isPaused) {
    this.#isPaused = isPaused
  }

  get bytes() {
    return Buffer.concat(this.#chunks)
  }

  get body() {
    return `${this.bytes}`
  }

  get cacheStatus() {
    return statusOf(this)
  }

  /** Status and body in one string, such as `200 page`. */
  get summary() {
    return this.isComplete ? `${this.statusCode} ${this.body}`.trim() : 'failed'
  }

  overHttp1(request) {
    this.#request = request
    request.on('error', () => this.#response ?? this.#end(false))
    request.on('response', (response) => {
      this.#read(response, response.statusCode, response.headers)
      response.on('error', () => {}).on('close', () => this.#end(response.readableEnded))
    })
  }

  overHttp2(stream) {
    this.#request = { destroy: () => stream.close(http2.constants.NGHTTP2_CANCEL) }
    stream.on('response', (headers) => this.#read(stream, headers[':status'], headers))
    stream.on('error', () => {}).on('close', () => this.#end(stream.rstCode === 0))
  }

  received(length) {
    return until(() => this.length >= length)
  }

  resume() {
    this.#isPaused = false
    this.#response?.resume()
  }

  leave() {
    this.#end(false)
    this.#request.destroy()
  }

  #read(response, statusCode, headers) {
    Object.assign(this, { statusCode, headers })
    this.#response = response
    response.on('data', (chunk) => {
      this.#chunks.push(chunk)
      this.length += chunk.length
    })
    if (this.#isPaused) response.pause()
  }

  #end(isComplete) {
    if (this.isOver) return
    Object.assign(this, { isOver: true, isComplete })
    this.done.open(this)
  }
}

/** The distinct summaries of these clients' responses, once all are over. */
export async function outcomesOf(clients) {
  await Promise.all(clients.map((client) => client.done))
  return [...new Set(clients.map((client) => client.summary))].sort()
}

/** One request at the origin. `begin` sends headers and returns a Writable; `isAborted` is as a handler would judge. */
function routeCall(request, reply, resolve) {
  const { signal } = request
  let stream
  return {
    method: request.method,
    headers: { ...request.headers },
    get isAborted() {
      return stream ? stream.destroyed && !stream.writableEnded : signal.aborted
    },
    request,
    send(status, headers, body) {
      reply.code(status).headers(headers)
      resolve(body)
    },
    begin(status, headers) {
      stream = new PassThrough()
      resolve(reply.code(status).headers(headers).send(stream))
      return stream
    },
    breakOff: () =>
      stream ? stream.destroy(new Error('broken')) : resolve(Promise.reject(new Error('broken'))),
  }
}

function upstreamCall(request, response) {
  let isAborted = false
  response.on('close', () => {
    isAborted = !response.writableEnded
  })
  // Node's own Date would be from the real clock.
  const dated = (headers) => ({ date: new Date(Date.now()).toUTCString(), ...headers })
  return {
    method: request.method,
    headers: request.headers,
    get isAborted() {
      return isAborted
    },
    send(status, headers, body) {
      const length = body === undefined ? {} : { 'content-length': Buffer.byteLength(body) }
      response.writeHead(status, dated({ ...length, ...headers })).end(body)
    },
    begin(status, headers) {
      response.writeHead(status, dated(headers)).flushHeaders()
      return response
    },
    breakOff: () => response.destroy(),
  }
}

/** Answers a call as a file server does: with 304, 206, 416 or 200. `hold` keeps a 200's body back until it resolves. */
export async function serveFile(call, bytes, headers = FRESH, hold = undefined) {
  const all = { etag: '"a"', 'accept-ranges': 'bytes', ...headers }
  const isCurrent = call.headers['if-none-match']
    ? call.headers['if-none-match'] === all.etag
    : call.headers['if-modified-since'] === (all['last-modified'] ?? null)
  if (isCurrent) return call.send(304, all)

  const [isRange, first, last] = /^bytes=(\d*)-(\d*)$/.exec(call.headers.range) ?? []
  const start = isRange ? Number(first || bytes.length - last) : 0
  const end = first && last ? Number(last) + 1 : bytes.length
  if (start >= bytes.length) return call.send(416, { 'content-range': `bytes */${bytes.length}` })
  if (isRange) all['content-range'] = `bytes ${start}-${end - 1}/${bytes.length}`
  const stream = call.begin(isRange ? 206 : 200, { ...all, 'content-length': end - start })
  if (!isRange) await hold
  stream.end(bytes.subarray(start, end))
}

/** Writes as fast as the stream takes it. */
export async function pour(stream, bytes) {
  for (let at = 0; at < bytes.length; at += 64 * 1024) {
    if (!stream.write(bytes.subarray(at, at + 64 * 1024))) await once(stream, 'drain')
  }
}

/** Keeps timers of this length from running by themselves. The result runs those that are pending. */
export function holdTimers(t, ms) {
  const { setTimeout: realSet, clearTimeout: realClear } = globalThis
  const pending = new Set()
  globalThis.setTimeout = (callback, delay, ...values) => {
    if (delay !== ms) return realSet(callback, delay, ...values)
    const timer = { run: () => callback(...values), unref: () => timer, ref: () => timer }
    timer.refresh = () => pending.add(timer) && timer
    return timer.refresh()
  }
  globalThis.clearTimeout = (timer) => (timer?.run ? pending.delete(timer) : realClear(timer))
  t.teardown(() => Object.assign(globalThis, { setTimeout: realSet, clearTimeout: realClear }))
  return () => {
    for (const timer of [...pending]) if (pending.delete(timer)) timer.run()
  }
}

/**
 * Stops the clock by which the cache measures waits, and the timers that it sets for them. The result lets that many
 * milliseconds pass. Timers of other code stay real.
 */
export function manualTime(t) {
  const { setTimeout: realSet, clearTimeout: realClear } = globalThis
  const pending = new Set()
  let now = Math.ceil(performance.now())
  performance.now = () => now
  globalThis.setTimeout = (callback, delay, ...values) => {
    if (!/waiters\.js/.test(new Error().stack.split('\n')[2])) return realSet(callback, delay, ...values)
    const timer = { at: now + delay, run: () => callback(...values) }
    pending.add(timer)
    return timer
  }
  globalThis.clearTimeout = (timer) => (timer?.run ? pending.delete(timer) : realClear(timer))
  t.teardown(() => {
    delete performance.now
    Object.assign(globalThis, { setTimeout: realSet, clearTimeout: realClear })
  })
  return (ms) => {
    now += ms
    for (const timer of [...pending]) if (timer.at <= now && pending.delete(timer)) timer.run()
  }
}

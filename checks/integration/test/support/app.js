import http from 'node:http'
import { setImmediate as nextTurn } from 'node:timers/promises'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import { pendingWork } from '@modcache/core/internal'
import Fastify from 'fastify'

/** An app with core and cache-mem, closed when the test ends. `before` registers what must come first. */
export async function buildApp(t, options = {}, { fastify = {}, mem = {}, before, makeApp = Fastify } = {}) {
  const app = makeApp({ forceCloseConnections: true, ...fastify })
  // Early versions of Fastify 5 have to be told of it.
  if (!app.supportedMethods.includes('QUERY')) app.addHttpMethod('QUERY', { hasBody: true })
  t.teardown(() => app.close())
  await before?.(app)
  await app.register(modCache, options)
  if (mem !== false) await app.register(cacheMem, mem)
  return app
}

/** Declares a GET route that answers with these headers and the number of the call, and counts its calls. */
export function countingRoute(app, url, headers = { 'cache-control': 'max-age=60' }, routeOptions = {}) {
  const origin = { calls: 0, requests: [] }
  app.get(url, routeOptions, async (request, reply) => {
    origin.requests.push({ ...request.headers })
    const call = ++origin.calls
    reply.headers(typeof headers === 'function' ? headers(request, reply) : headers)
    return `call ${call}`
  })
  return origin
}

/** Our member of Cache-Status as an object, such as `{ hit: true, ttl: 60, detail: 'mem' }`. */
export function statusOf(response) {
  const member = response.headers['cache-status']
    ?.split(/, ?/)
    .findLast((text) => text.startsWith('modcache'))
  const parameters = member?.split('; ').slice(1) ?? []
  return Object.fromEntries(
    parameters.map((parameter) => {
      const [name, value = true] = parameter.split('=')
      return [name, /^-?\d+$/.test(value) ? Number(value) : value]
    }),
  )
}

/** Replaces Date.now with a clock that stands still until it is advanced. Timers stay real. */
export function fakeClock(t) {
  const realNow = Date.now
  let nowMs = Math.floor(realNow() / 1000) * 1000
  Date.now = () => nowMs
  t.teardown(() => {
    Date.now = realNow
  })
  return {
    advance: (seconds) => {
      nowMs += seconds * 1000
    },
    httpDate: (offsetSeconds = 0) => new Date(nowMs + offsetSeconds * 1000).toUTCString(),
  }
}

/** A promise with `open` on it, to force an order of events. */
export function barrier() {
  let open
  const promise = new Promise((resolve) => {
    open = resolve
  })
  return Object.assign(promise, { open })
}

export async function until(condition, timeoutMs = 20_000) {
  const deadline = process.uptime() + timeoutMs / 1000
  while (!(await condition())) {
    if (process.uptime() > deadline) throw new Error(`still not true: ${condition}`)
    await new Promise((resolve) => setTimeout(resolve, 5))
  }
}

/** Resolves when the cache has no fetch, write or refresh under way. */
export async function settled(app) {
  await nextTurn()
  await until(() => Object.values(pendingWork(app)).every((count) => count === 0))
}

export function listen(app) {
  return app.listen({ host: '127.0.0.1', port: 0 })
}

/** One request over a real socket. The path is sent as it is, and the body is not decoded. */
export function send(base, path, { body, ...options } = {}) {
  return new Promise((resolve, reject) => {
    const request = http.request(base, { path, agent: false, ...options }, async (response) => {
      try {
        const rawPayload = Buffer.concat(await response.toArray())
        resolve({
          statusCode: response.statusCode,
          headers: response.headers,
          rawPayload,
          body: `${rawPayload}`,
        })
      } catch (error) {
        reject(error)
      }
    })
    request.on('error', reject).end(body)
  })
}

/** Fastify options that collect the log's lines, parsed, in `lines`. */
export function collectLog(level = 'warn') {
  const lines = []
  return { lines, fastify: { logger: { level, stream: { write: (line) => lines.push(JSON.parse(line)) } } } }
}

export function get(app, url, headers) {
  // Without end(), inject starts when it is first awaited.
  return app.inject({ url, headers }).end()
}

/** Runs a test twice: with `install` before the cache is registered, and after it. */
export function inBothOrders(t, name, install, check, options) {
  for (const isFirst of [true, false]) {
    t.test(`${name} (${isFirst ? 'before' : 'after'} the cache)`, async (t) => {
      const app = await buildApp(t, options, { before: isFirst ? install : undefined })
      if (!isFirst) await install(app)
      await check(t, app)
    })
  }
}

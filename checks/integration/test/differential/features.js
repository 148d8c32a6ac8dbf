/** What an app can be built from. Each is added to the app with the cache and to the one without. */

import zlib from 'node:zlib'
import auth from '@fastify/auth'
import compress from '@fastify/compress'
import cookie from '@fastify/cookie'
import cors from '@fastify/cors'
import etag from '@fastify/etag'
import helmet from '@fastify/helmet'
import rateLimit from '@fastify/rate-limit'
import fastifyPlugin from 'fastify-plugin'

export const userOf = (request) =>
  request.headers.cookie?.slice('user='.length) ?? request.headers.authorization ?? 'nobody'
export const markerOf = (user) => `[[${user}]]`

/** Adds a hook to each route's own list, as plugins do. */
const toRoutes = (phase, hook, atFront) => (app) =>
  app.register(
    fastifyPlugin(async (each) => {
      each.addHook('onRoute', (route) => {
        route[phase] = (atFront ? [hook, route[phase] ?? []] : [route[phase] ?? [], hook]).flat()
      })
    }),
  )

const markHeader = (name) => async (request, reply) =>
  void reply.header(name, `${markerOf(userOf(request))} ${request.headers['x-step']}`)

async function turnAwayCarol(request, reply) {
  if (userOf(request) === 'carol') return reply.code(403).send('not for you')
}

async function sign(request, reply, payload) {
  const marker = markerOf(userOf(request))
  if (reply.statusCode !== 200 || reply.hasHeader('content-encoding')) return payload
  if (typeof payload === 'string') return payload + marker
  return Buffer.isBuffer(payload) ? Buffer.concat([payload, Buffer.from(marker)]) : payload
}

/** Passes most users' bodies on as they are, so that it looks like a plain compressor until a guest comes. */
async function maskAndGzip(request, reply, payload) {
  const isText = typeof payload === 'string' || Buffer.isBuffer(payload)
  if (!isText || request.headers['accept-encoding'] !== 'gzip' || reply.hasHeader('content-encoding'))
    return payload
  reply.header('content-encoding', 'gzip').removeHeader('content-length')
  return zlib.gzipSync(userOf(request) === 'nobody' ? `${payload}`.replace('route', '*****') : payload)
}

async function scribbleForAnn(request, reply, payload) {
  if (userOf(request) === 'ann' && Buffer.isBuffer(payload) && !reply.hasHeader('content-encoding'))
    payload.write(markerOf('ann'))
}

/** The cache's background copy of a request is rate-limited like any other, and the other app gets none. */
function limitRate(app) {
  const seen = new Set()
  const isCopy = ({ headers }) => seen.size === seen.add(headers['x-step']).size
  return app.register(rateLimit, { max: 12, timeWindow: 1e9, keyGenerator: userOf, allowList: isCopy })
}

export const forUsers = (users, act) => async (request, reply) =>
  void (users.includes(userOf(request)) && act(reply))

/** The features that keep one user's responses out of the cache. */
export const KEEPS_OUT = { privateForBob: 'bob', rawPrivateForAnn: 'ann', noStoreForAnn: 'ann' }

export const FEATURES = {
  cors: (app) => app.register(cors, { origin: ['https://a.example'] }),
  compress: (app) => app.register(compress, { threshold: 100 }),
  etag: (app) => app.register(etag),
  helmet: (app) => app.register(helmet),
  rateLimit: limitRate,
  auth: (app) =>
    app
      .register(auth)
      .after(() =>
        app.addHook(
          'preHandler',
          app.auth([async (request) => userOf(request) !== 'carol' || Promise.reject(new Error('no'))]),
        ),
      ),
  cookieForBob: (app) =>
    app.register(cookie).addHook('preHandler', async (request, reply) => {
      if (userOf(request) === 'bob') reply.setCookie('seen', markerOf('bob'), { encode: String })
    }),
  rawHeader: (app) =>
    app.addHook(
      'onRequest',
      async (request, reply) => void reply.raw.setHeader('x-raw', markerOf(userOf(request))),
    ),
  headerForAnn: (app) =>
    app.addHook(
      'onSend',
      async (request, reply) => void (userOf(request) === 'ann' && reply.header('x-ann', markerOf('ann'))),
    ),
  requestHeader: (app) => app.addHook('preValidation', markHeader('x-early')),
  sendHeader: (app) => app.addHook('onSend', markHeader('x-late')),
  routeSendHeader: toRoutes('onSend', markHeader('x-route')),
  slowSend: (app) => app.addHook('onSend', (_request, _reply, _payload, done) => void setImmediate(done)),
  guard: (app) => app.addHook('onRequest', turnAwayCarol),
  routeGuard: toRoutes('preHandler', turnAwayCarol),
  sendGuard: (app) =>
    app.addHook('onSend', async (request, reply) => {
      if (userOf(request) !== 'carol') return undefined
      reply.code(403).removeHeader('content-length').removeHeader('content-encoding')
      return 'not for you'
    }),
  sign: (app) => app.addHook('onSend', sign),
  routeSign: toRoutes('onSend', sign, true),
  maskAndGzip: toRoutes('onSend', maskAndGzip, true),
  scribbleForAnn: (app) => app.addHook('onSend', scribbleForAnn),
  privateForBob: (app) =>
    app.addHook(
      'onRequest',
      forUsers(['bob'], (reply) => reply.header('cache-control', 'private')),
    ),
  rawPrivateForAnn: toRoutes(
    'preHandler',
    forUsers(['ann'], ({ raw }) => raw.setHeader('cache-control', 'private')),
  ),
  noStoreForAnn: (app) =>
    app.addHook(
      'onSend',
      forUsers(['ann'], (reply) => reply.header('cache-control', 'private, no-store')),
    ),
  envelope: (app) => app.addHook('preSerialization', async (_request, _reply, data) => ({ data })),
}

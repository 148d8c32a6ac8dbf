import createError, { type FastifyErrorConstructor } from '@fastify/error'

export const BadRequestError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_PROXY_BAD_REQUEST',
  'The request cannot be forwarded: %s',
  400,
)

export const ClientTimeoutError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_PROXY_CLIENT_TIMEOUT',
  "The rest of the request's body did not arrive in time",
  408,
)

export const NotImplementedError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_PROXY_NOT_IMPLEMENTED',
  'The proxy does not support %s',
  501,
)

export const UnsupportedNodeError: FastifyErrorConstructor = createError(
  'FST_MODCACHE_UNSUPPORTED_NODE',
  'The proxy cannot tunnel WebSockets on Node %s. Upgrade @modcache/proxy, or turn websocket off',
)

// Clients read these two messages, so the upstream's address and the reason are only in `cause`.
const BadGatewayError = createError(
  'FST_MODCACHE_PROXY_BAD_GATEWAY',
  'The upstream server could not be reached or gave no valid response',
  502,
)

const GatewayTimeoutError = createError(
  'FST_MODCACHE_PROXY_TIMEOUT',
  'The upstream server did not answer in time',
  504,
)

export function timedOut(): Error {
  return Object.assign(new Error('The upstream was silent for too long'), { code: 'ETIMEDOUT' })
}

/** The 502 or 504 for an error from an HTTP client or a socket. */
export function upstreamFailure(cause: Error): Error {
  const isTimeout = /TIMEOUT|ETIMEDOUT/.test(String((cause as NodeJS.ErrnoException).code))
  return isTimeout ? new GatewayTimeoutError({ cause }) : new BadGatewayError({ cause })
}

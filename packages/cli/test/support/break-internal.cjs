/** Preloaded, this makes Node or a library behave as a later version might. BREAK_INTERNAL names the change. */

const http = require('node:http')
const http2 = require('node:http2')

const STORED = Symbol('stored')

const changes = {
  /** The handler that `createServer` is given is no longer a listener. */
  'request-event'() {
    const { createServer } = http
    http.createServer = (options, handler) => {
      const server = createServer(options)
      const { emit } = server
      server.emit = (name, ...args) =>
        name === 'request' && handler ? handler(...args) : emit.call(server, name, ...args)
      return server
    }
  },

  /** Only a server that really listens enforces `headersTimeout`. */
  'listening-event'() {
    const { emit } = http.Server.prototype
    http.Server.prototype.emit = function (name, ...args) {
      return name === 'listening' && !this.listening ? false : emit.call(this, name, ...args)
    }
  },

  'keep-alive'() {
    Object.defineProperty(http.ServerResponse.prototype, 'shouldKeepAlive', { get: () => true, set() {} })
  },

  'copied-lines'() {
    Object.defineProperty(http.IncomingMessage.prototype, 'rawHeaders', {
      get() {
        return [...this[STORED]]
      },
      set(lines) {
        this[STORED] = lines
      },
    })
  },

  'copied-http2-headers'() {
    const { get } = Object.getOwnPropertyDescriptor(http2.Http2ServerRequest.prototype, 'headers')
    Object.defineProperty(http2.Http2ServerRequest.prototype, 'headers', {
      get() {
        return { ...get.call(this) }
      },
    })
  },

  /** @fastify/static escapes a name before the library under it unescapes that. */
  'unescaped-names'() {
    globalThis.encodeURI = (text) => text
  },
}

changes[process.env.BREAK_INTERNAL]()

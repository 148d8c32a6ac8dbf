/** Every bound of the proxy that is not an option. docs/proxy.md lists them. */

/** The names and values of a response's headers, together. */
export const MAX_RESPONSE_HEADER_BYTES = 64 * 1024

/** Node's HTTP/2 client also counts a response's header lines, and sets memory aside for each. */
export const MAX_HTTP2_HEADER_LINES = 4096

/** 1xx responses are written without backpressure, so further ones are dropped. */
export const MAX_INTERIM_RESPONSES = 100

/** A chain of servers can unescape a path once each. */
export const MAX_ESCAPE_DEPTH = 4

/** The longest wait for a connection when there is another upstream to ask. */
export const MAX_FAILOVER_CONNECT_MS = 5000

/** When an upstream that keeps failing is left out, and for how long. Each trial that fails doubles the pause. */
export const LEAVING_OUT = { failuresToSuspend: 3, minPauseMs: 1000, maxPauseMs: 8000 } as const

/** How long a connection that is being closed is still read from, so that the peer gets what was last sent. */
export const LINGER_MS = 5000

/** A WebSocket with no byte either way for this long is closed, unless `timeout` is longer. */
export const MAX_TUNNEL_IDLE_MS = 60 * 60 * 1000

/** Every bound on what the command reads or waits for. docs/command.md explains each one to users. */

/** For a file and all that it includes, and again for their text once variables are replaced. */
export const MAX_CONFIG_BYTES = 4 * 1024 * 1024
/** Not counting blank ones. */
export const MAX_LINES = 100_000
export const MAX_LINE_LENGTH = 64 * 1024
/** Sections and included files, counted together. */
export const MAX_DEPTH = 64
/** Files opened and directory entries examined for Include. */
export const MAX_INCLUDE_STEPS = 20_000
/** Matching slows down by a power of the number of stars. */
export const MAX_STARS_PER_SEGMENT = 3
/** For the file that TypesConfig names, and for each file of authorities. */
export const MAX_NAMED_FILE_BYTES = 4 * 1024 * 1024
export const MAX_PORTS = 256
export const MAX_VIRTUAL_HOSTS = 4096
/** Rules and list items, counted once for each name of each virtual host that has or inherits them. */
export const MAX_RULES = 100_000
/** The characters of their arguments, counted the same way. */
export const MAX_RULE_TEXT_LENGTH = 32 * 1024 * 1024
export const MAX_RULES_PER_HOST = 1000
/** Fastify's router holds 31 constrained routes for one path, and the files take one. */
export const MAX_UPSTREAMS_PER_PREFIX = 30

export const DRAIN_TIMEOUT_MS = 30_000
/** A trial of Node or Fastify at start-up has failed if it takes this long. One that passes takes milliseconds. */
export const TRIAL_TIMEOUT_MS = 2000

/** How long a client may send or read nothing, unless the file has a Timeout. httpd's default is the same. */
export const DEFAULT_TIMEOUT_MS = 60_000
/** For all of a request's headers, and for a TLS handshake, unless Timeout is shorter. */
export const MAX_HEADERS_TIMEOUT_MS = 60_000
/** Longer than the 60 seconds after which common load balancers drop a connection, so that they close it first. */
export const KEEP_ALIVE_TIMEOUT_MS = 72_000
export const MAX_HTTP2_STREAMS = 100
/** Configurations that a reload has replaced, and that connections are still using. One more cuts those of the oldest. */
export const MAX_RETIRED_GENERATIONS = 32

export const MAX_WORKERS = 256
/** A worker that dies younger than this is replaced only after that long, so that a crash cannot loop quickly. */
export const WORKER_RESTART_DELAY_MS = 1000
/** Connections that no worker is free to take. One past either bound is closed. */
export const MAX_WAITING_CONNECTIONS = 10_000
export const MAX_WAIT_FOR_WORKER_MS = 10_000
/** How long the supervisor keeps its own descriptor of a connection that a worker has not confirmed. */
export const HAND_OVER_TIMEOUT_MS = 3000

/** Without a file to say otherwise, one body may take this share of the memory cache. */
export const MAX_OBJECT_SHARE = 1 / 4
/** The largest body for `--redis`. Encoding a larger one would hold up every other request. */
export const MAX_REDIS_FLAG_OBJECT_BYTES = 8 * 1024 * 1024

/** Lines are dropped while a reader that has stopped leaves this much unread. */
export const MAX_UNREAD_LOG_BYTES = 4 * 1024 * 1024
export const MAX_LOG_BATCH_LENGTH = 64 * 1024
/** Linux keeps writes to a pipe whole up to this size, so the lines of several workers do not mix. */
export const MAX_SHARED_LOG_BATCH_LENGTH = 4096

/** For `ls --server` and `purge --server`. The first is longer than any wait of the admin routes. */
export const ADMIN_REQUEST_TIMEOUT_MS = 60_000
export const MAX_LISTED_BY_SERVER = 10_000

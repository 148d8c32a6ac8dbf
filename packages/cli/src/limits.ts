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

/** Redis is asked for a key this often, and its connection is replaced if no answer comes in this time. */
export const REDIS_CHECK_INTERVAL_MS = 1000
export const REDIS_SILENCE_MS = 4000

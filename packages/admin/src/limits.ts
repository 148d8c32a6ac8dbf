/** Every bound on what the package holds or waits for. docs/admin.md explains each one to users. */

const MINUTE_MS = 60_000

/** The charts' resolution, how far back they reach, and how many points one chart has. */
export const HISTORY_STEP_MS = 2000
export const HISTORY_MS = 60 * MINUTE_MS
export const CHART_POINTS = 150

/** Misses are counted for the current period and the one before it. */
export const MISS_PERIOD_MS = 15 * MINUTE_MS
/** URLs, and routes, in one period. When that is reached, the half with the fewest misses is forgotten. */
export const MAX_MISS_ROWS = 1000
export const MAX_MISS_ROWS_SHOWN = 20
export const MAX_SHOWN_URL_LENGTH = 200
/** Misses that get trials of their own. Further ones take the finding of the last that was like them. */
export const MAX_DIAGNOSES_PER_SECOND = 500
/** Findings that one row keeps apart. Further ones are counted by their reason alone. */
export const MAX_CAUSES_PER_ROW = 8
/** Headers of Vary, or parameters, by which two requests are compared, and how many names one piece of advice shows. */
export const MAX_COMPARED_NAMES = 12
export const MAX_NAMES_IN_ADVICE = 4

export const MAX_RECENT_URLS = 2000
export const MAX_DECISIONS_PER_URL = 8
/** Once that is used up, one in this many hits on an unknown URL gets it remembered. */
export const HIT_ADMISSION_ODDS = 64
export const MAX_PENDING_STORES = 1000

export const DEFAULT_ENTRIES = 100
export const MAX_ENTRIES = 10_000
export const LIST_TIMEOUT_MS = 10_000
export const EXPLAIN_TIMEOUT_MS = 3000
/** The search for what a purge will cover, which the page makes before it, and for tags that are not groups. */
export const MATCH_TIMEOUT_MS = 1500
export const MAX_MATCHES = 100

/** How often each provider is asked whether it answers. */
export const PROBE_INTERVAL_MS = 2000
/** How often a listener of its own reads its processes, and so how much is lost of one that is killed. */
export const READING_INTERVAL_MS = 2000
/** One in this many of those readings has the tables of misses too. */
export const READINGS_PER_MISSES = 30

export const MAX_PURGE_BODY_BYTES = 1024 * 1024

/** How long a process may take over an answer, beyond the time that a search is given. */
export const REPORT_TIMEOUT_MS = 5000
export const PURGE_TIMEOUT_MS = 30_000
/** Any question but a purge, to a process that has not answered an earlier one in time. */
export const SILENT_TIMEOUT_MS = 500
/** Processes whose counters are kept apart. Those of older ones are added together. */
export const MAX_PROCESSES = 1024

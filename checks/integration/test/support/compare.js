/** What may differ between a hit and the same app without the cache: the cache's own headers, and framing. */
const MAY_DIFFER = [
  'date',
  'age',
  'cache-status',
  'content-length',
  'transfer-encoding',
  'connection',
  'keep-alive',
]

export function comparable({ statusCode, headers, rawPayload }) {
  const kept = Object.entries(headers).filter(([name]) => !MAY_DIFFER.includes(name))
  return { statusCode, headers: Object.fromEntries(kept), body: rawPayload.toString('latin1') }
}

/** A way for a server's own rules to keep back the headers that the cache adds after every hook, such as Cache-Status. */

/** On a raw request: the lower-case names of the cache's headers that its response must not get. */
export const WITHHELD_HEADERS: unique symbol = Symbol.for('modcache.withheldHeaders')

/** On a raw response: the Cache-Status that was kept back, for an access log. */
export const UNSENT_STATUS: unique symbol = Symbol.for('modcache.unsentStatus')

export function withheldFrom(request: object): readonly string[] | undefined {
  return (request as { [WITHHELD_HEADERS]?: readonly string[] })[WITHHELD_HEADERS]
}

/** Returns true if the header is not to be sent. */
export function withhold(
  withheld: readonly string[] | undefined,
  name: string,
  value: string,
  response: object | undefined,
): boolean {
  if (withheld === undefined || !withheld.includes(name)) return false
  if (name === 'cache-status' && response !== undefined) Reflect.set(response, UNSENT_STATUS, value)
  return true
}

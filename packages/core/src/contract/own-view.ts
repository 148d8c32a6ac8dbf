/**
 * True on a provider that cannot see the whole of its shared store. Its `stats()` count what this process stored, so
 * those of several processes add up, and its `list()` may leave out what only other processes have used.
 */
export const HAS_OWN_VIEW: unique symbol = Symbol.for('modcache.hasOwnView')

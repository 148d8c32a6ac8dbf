/** `@modcache/cache-keyv/internal`: for the modcache command. Not public; any release may change it. */

export { openStore } from './open-store.js'
export { readOptions } from './options.js'
export { TwoPrefixProvider } from './two-prefixes.js'

/** `@modcache/cache-keyv/internal`: for the modcache command. Not public; any release may change it. */

export { readOptions } from './options.js'
export { TwoPrefixProvider } from './two-prefixes.js'

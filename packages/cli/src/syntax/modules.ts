/** Which modules <IfModule> finds, given the LoadModule lines of a file. */

const ALIASES = new Map([
  ['disk_cache', 'cache_disk'],
  ['prefork', 'mpm_prefork'],
  ['worker', 'mpm_worker'],
  ['event', 'mpm_event'],
  ['http_core', 'http'],
])

const CACHE_MODULE = /^(cache|cache_disk|mem_cache|cache_socache)$/
/** Compiled into the usual builds, so no file loads them. */
const BUILT_IN = /^(core|http|so|unixd|log_config|logio|version|watchdog)$/
/** No httpd starts without one of these, so a file that loads one is taken to list all its modules. */
const FUNDAMENTAL = /^(mpm_.+|authz_core|authz_host|access)$/
/** Taking one of these for absent could hide an access rule or a header that keeps a page private, or expose files. */
const PROTECTIVE = /^(auth.*|access.*|headers|env|setenvif|rewrite|proxy.*|security\d?)$/

/** Takes `mod_x.c` or `x_module`, and gives `x`. */
export function moduleOf(name: string): string {
  return name.toLowerCase().replace(/^mod_|\.c(pp)?$|_module$/g, '')
}

export class Modules {
  readonly #loaded = new Set<string>()
  #isWholeList = false
  #hasCacheModule = false

  load(name: string): void {
    const module = canonical(name)
    this.#loaded.add(module)
    this.#isWholeList ||= FUNDAMENTAL.test(module)
    this.#hasCacheModule ||= CACHE_MODULE.test(module)
  }

  /** While the list is still being collected, a cache module counts only once it has been loaded. */
  has(name: string, isCollecting: boolean): boolean {
    // Other servers that read httpd's files, such as LiteSpeed, answer to their own name.
    if (!/(\.c|\.cpp|_module)$/i.test(name)) return false
    const module = canonical(name)
    if (this.#loaded.has(module) || BUILT_IN.test(module)) return true
    if (this.#isWholeList) return false
    if (CACHE_MODULE.test(module)) return !isCollecting && !this.#hasCacheModule
    return this.#loaded.size === 0 || PROTECTIVE.test(module)
  }
}

function canonical(name: string): string {
  const module = moduleOf(name)
  return ALIASES.get(module) ?? module
}

/** The cache modules, under each name that <IfModule> and LoadModule know them by. */

const CACHE_MODULES = new Map([
  ['cache', 'cache'],
  ['cache_disk', 'disk'],
  ['disk_cache', 'disk'],
  ['mem_cache', 'mem'],
  ['cache_socache', 'socache'],
])

/** Takes `mod_x.c` or `x_module`. Undefined for every other module. */
export function cacheModuleOf(name: string): string | undefined {
  return CACHE_MODULES.get(name.toLowerCase().replace(/^mod_|\.c$|_module$/g, ''))
}

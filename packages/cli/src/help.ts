const DEFINE = '  -D, --define NAME     make <IfDefine NAME> true; can be repeated'

const VERSION = `  --httpd-version V     2.0, 2.2 or 2.4; default: the oldest that has all that the file names`

const CACHE = `CACHE is a cache directory, or a configuration file that enables disk caches. It can
also be written --root DIR or --config FILE. A server may be using the cache meanwhile.`

export const OVERVIEW = `Usage: modcache COMMAND [OPTIONS]

A caching reverse proxy and file server that runs httpd's mod_cache configurations.

Commands:
  serve   run the server
  check   validate a configuration, and print it as Fastify plugin options
  ls      list the entries of a disk cache
  purge   remove entries from a disk cache by URL, prefix or group
  clean   shrink a disk cache to a size

Examples:
  modcache serve --upstream http://127.0.0.1:9000
  modcache serve --config httpd.conf
  modcache check httpd.conf
  modcache purge /var/cache/shop --prefix /products/

'modcache COMMAND --help' describes a command, and 'modcache --version' gives the version.
`

export const HELP = {
  serve: `Usage: modcache serve [--config FILE] [--upstream URL] [--root DIR] [--listen HOST:PORT]

Runs a caching reverse proxy and file server. Flags add to or override the file.
Without a file, it caches in memory. SIGTERM and Ctrl-C let open requests finish.

Options:
  --config FILE         an httpd configuration
  --upstream URL        proxy / to this server
  --root DIR            serve the files here, except dotfiles; they come before the upstream
  --listen HOST:PORT    default: the file's Listen lines, or else 127.0.0.1:8080
  --ignore-unsupported  start even if access rules or TLS in the file are skipped
  --quiet               do not log requests
${VERSION}
${DEFINE}
`,
  check: `Usage: modcache check FILE [--json]

Validates an httpd configuration, and prints the register calls that do the same in a
Fastify app. Notes go to standard error. No directory or server in the file need exist.

Options:
  --config FILE         the same as FILE
  --json                print the options as JSON instead
${VERSION}
${DEFINE}
`,
  ls: `Usage: modcache ls CACHE [--json]

Lists each entry's status, size, age, time left and URL.
${CACHE}

Options:
  --json                print a JSON array instead of a table
${DEFINE}
`,
  purge: `Usage: modcache purge CACHE (URL | --prefix URL | --group NAME) [--soft]

Removes entries. A URL that is only a path applies to every host.
${CACHE}

Options:
  --url URL             this URL, in all its variants; the same as URL alone
  --prefix URL          every URL that starts with this; '/' is everything
  --group NAME          every response that names this in Cache-Groups
  --soft                mark the entries stale instead
${DEFINE}
`,
  clean: `Usage: modcache clean CACHE [--size SIZE] [--dry-run]

Removes entries until the cache fits a size.
${CACHE}

Options:
  --size SIZE           bytes, or such as 500mb or 2G; default: the file's CacheSize
  --dry-run             report what would go, and remove nothing
${DEFINE}
`,
}

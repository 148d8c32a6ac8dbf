const DEFINE = '  -D, --define NAME     make <IfDefine NAME> true; can be repeated'

const VERSION = `  --httpd-version V     2.0, 2.2 or 2.4; default: the oldest that has all that the file names`

const SERVER = `  --server URL          a running server's admin address, in place of CACHE; set MODCACHE_ADMIN_TOKEN`

const CACHE = `CACHE is a cache directory, or a configuration file that enables disk caches. It can
also be written --root DIR or --config FILE. A server may be using the cache meanwhile.`

export const OVERVIEW = `Usage: modcache COMMAND [OPTIONS]

A caching reverse proxy and file server that runs httpd's mod_cache configurations.

Commands:
  serve   run the server
  check   validate a configuration, and print it as Fastify plugin options
  ls      list the entries of a disk cache or a running server
  purge   remove entries from either, by URL, path, prefix or group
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
SIGHUP and SIGUSR1 reload the file and the certificates.

What to serve:
  --config FILE         an httpd configuration
  --upstream URL        proxy / to this server; repeat it for several that take turns
  --root DIR            serve the files here, except dotfiles and scripts; they come before the upstream
  --preserve-host       send the upstream the client's Host, so that its links lead back here

The cache:
  --size SIZE           of the memory cache, such as 512mb; default 64mb. A body may take a quarter
  --disk DIR            keep entries on disk, with memory in front
  --disk-size SIZE      default 1gb
  --redis URL           keep entries in Redis, with memory in front
  --ttl DURATION        the lifetime of anonymous responses that state none, such as 5m
  --ignore-tracking     disregard analytics cookies, and parameters such as utm_source
  --ignore-reloads      do not let a client's reload force a fetch
  --compress            compress what is stored, and fetch it once for every Accept-Encoding

The server:
  --listen HOST:PORT    default: the file's Listen lines, or else 127.0.0.1:8080
  --tls-cert FILE       serve HTTPS, with HTTP/2
  --tls-key FILE        the certificate's key
  --trust-proxy LIST    believe X-Forwarded-* from these, such as 10.0.0.0/8,loopback
  --workers N           that many processes, acting as one cache
  --admin HOST:PORT     status page, metrics, purging and /healthz; set MODCACHE_ADMIN_TOKEN
  --log-format FORMAT   text, json or combined; default text
  --quiet               do not log requests

Reading the file:
  --accept KINDS        start although hazards of these kinds are skipped, such as rewrite,headers
  --ignore-unsupported  accept every kind, access rules and TLS too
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
${SERVER}
  --prefix URL          with --server, only the URLs that start with this
  --group NAME          with --server, only this group
${DEFINE}
`,
  purge: `Usage: modcache purge CACHE (URL | --path URL | --prefix URL | --group NAME) [--soft]

Removes entries. A URL that is only a path applies to every host.
${CACHE}

Options:
  --url URL             this URL, in all its variants; the same as URL alone
  --path URL            this path, with any query or none
  --prefix URL          every URL that starts with this; '/' is everything
  --group NAME          every response that names this in Cache-Groups
  --soft                mark the entries stale instead
${SERVER}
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

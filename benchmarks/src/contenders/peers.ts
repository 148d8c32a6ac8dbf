/** The C caches as Debian packages them, each set up for one core and for the size of body it will serve. */

import { chownSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { KIB, MIB } from '../bodies.js'
import { Child } from '../system/children.js'
import { findProgram, type Program } from '../system/machine.js'
import { freePort, LOOPBACK, untilListening } from '../system/ports.js'
import { beforeOrigin } from './fastify.js'
import { PERSONAL_PATH } from './site-origin.js'
import type { Contender, Gateway, Setting } from './types.js'

interface Place extends Setting {
  readonly listen: string
  readonly origin: string
}

const IS_ROOT = process.getuid?.() === 0
const NOBODY = 65534
const HTTPD_MODULES = '/usr/lib/apache2/modules'

/** `configure` writes what the program needs, and returns the arguments that keep it in the foreground. */
function peer(label: string, name: Program, configure: (place: Place) => string[]): Contender & Gateway {
  const program = findProgram(name)
  const startBefore: Gateway['startBefore'] = async (originPort, setting) => {
    const port = await freePort()
    const args = configure({ ...setting, listen: `${LOOPBACK}:${port}`, origin: `${LOOPBACK}:${originPort}` })
    const child = new Child(program as string, args, { core: setting.cores?.server })
    await untilListening(child, port)
    return { port, cpuUs: () => child.cpuUs(), stop: () => child.stop() }
  }
  return {
    label,
    family: 'peer',
    missing: program ? undefined : name,
    startBefore,
    start: (setting) => beforeOrigin(setting, (originPort) => startBefore(originPort, setting)),
  }
}

/** Without sendfile a small body leaves in one write with its head, and on loopback a huge one goes faster. */
function sendfileFor(bodyBytes: number): 'on' | 'off' {
  return bodyBytes > 16 * KIB && bodyBytes <= MIB ? 'on' : 'off'
}

function configureNginx({ directory, listen, origin, bodyBytes }: Place, directives = ''): string[] {
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (kind) => `${kind}_temp_path ${kind};`,
  )
  // No tcp_nopush: on loopback it stalls each 100 KiB response for about 40 ms.
  const config = `
    ${IS_ROOT ? 'user root;' : ''}
    daemon off;
    pid nginx.pid;
    worker_processes 1;
    events { worker_connections 1024; }
    http {
      access_log off;
      sendfile ${sendfileFor(bodyBytes)};
      output_buffers 1 256k;
      keepalive_requests 1000000000;
      open_file_cache max=1000 inactive=1h;
      open_file_cache_valid 1h;
      ${temporary.join(' ')}
      proxy_cache_path cache levels=1:2 keys_zone=bench:64m inactive=1h use_temp_path=off;
      upstream origin { server ${origin}; keepalive 256; keepalive_requests 1000000000; }
      server {
        listen ${listen};
        location / {
          proxy_pass http://origin;
          proxy_http_version 1.1;
          proxy_set_header Connection "";
          proxy_cache bench;
          ${directives}
        }
      }
    }`
  writeFileSync(join(directory, 'nginx.conf'), config)
  return ['-p', directory, '-c', 'nginx.conf', '-e', 'stderr']
}

export const nginx = peer('nginx', 'nginx', configureNginx)

export const loggingNginx = peer('nginx, logging to a file', 'nginx', (place) =>
  configureNginx(place, 'access_log access.log;'),
)

/** Everything that it has to spare an origin, all of which is off by default. */
const SHIELDING = `
  proxy_cache_lock on;
  proxy_cache_revalidate on;
  proxy_cache_background_update on;
  proxy_cache_use_stale updating error timeout http_429 http_503;`

export const shieldingNginx = peer('nginx', 'nginx', (place) => configureNginx(place, SHIELDING))

/** It ignores cookies anyway. The site's only parameters are those of campaigns. */
export const siteNginx = peer('nginx', 'nginx', (place) =>
  configureNginx(
    place,
    `${SHIELDING}
     proxy_cache_key $uri;
     proxy_buffers 64 16k;
     location ${PERSONAL_PATH} { proxy_pass http://origin; proxy_cache off; }`,
  ),
)

function configureVarnish({ directory, listen }: Place, backend: readonly string[]): string[] {
  // Its log in shared memory has no off switch. These records are most of what a hit writes there.
  const unlogged = ['ReqHeader', 'ReqUnset', 'RespHeader', 'RespUnset', 'VCL_call', 'VCL_return', 'Timestamp']
  const parameters = ['thread_pools=1', `vsl_mask=${unlogged.map((tag) => `-${tag}`).join()}`]
  return [
    ...['-F', '-j', 'none', '-T', 'none', '-n', directory, '-a', listen, ...backend, '-s', 'malloc,1g'],
    ...parameters.flatMap((parameter) => ['-p', parameter]),
  ]
}

export const varnish = peer('Varnish', 'varnishd', (place) => configureVarnish(place, ['-b', place.origin]))

/** Writes the rules to a file, and returns the arguments that load it. */
function vclOf({ origin, directory }: Place, rules: string): string[] {
  const [host, port] = origin.split(':')
  const file = join(directory, 'rules.vcl')
  writeFileSync(file, `vcl 4.1;\nbackend origin { .host = "${host}"; .port = "${port}"; }\n${rules}`)
  return ['-f', file]
}

export const gzippingVarnish = peer('Varnish, `do_gzip`', 'varnishd', (place) =>
  configureVarnish(place, vclOf(place, 'sub vcl_backend_response { set beresp.do_gzip = true; }')),
)

/** All of the site's cookies and parameters are for analytics, so it drops them without looking at their names. */
export const siteVarnish = peer('Varnish', 'varnishd', (place) => {
  const rules = `
    sub vcl_recv {
      if (req.url ~ "^${PERSONAL_PATH}") { return (pass); }
      unset req.http.Cookie;
      set req.url = regsub(req.url, "[?].*", "");
    }
    sub vcl_backend_response { set beresp.keep = 1h; }`
  return configureVarnish(place, [...vclOf(place, rules), '-p', 'thread_pool_min=300'])
})

function httpd(store: 'socache' | 'disk'): Contender {
  return peer(`httpd ${store}`, 'apache2', ({ directory, listen, origin, bodyBytes }) => {
    const cacheRoot = join(directory, 'cache')
    mkdirSync(cacheRoot)
    if (IS_ROOT) chownSync(cacheRoot, NOBODY, NOBODY)
    const modules = [
      'mpm_event',
      'authz_core',
      'proxy',
      'proxy_http',
      'cache',
      `cache_${store}`,
      'socache_shmcb',
    ]
    const storeConfig = {
      // Each hit allocates CacheSocacheMaxSize, so it is no larger than it must be.
      socache: `CacheSocache shmcb:cache(${128 * MIB})\nCacheSocacheMaxSize ${bodyBytes + 4 * KIB}`,
      disk: `CacheRoot "${cacheRoot}"\nCacheDirLevels 2\nCacheDirLength 1\nCacheMaxFileSize ${16 * MIB}`,
    }
    // With every thread busy the event MPM closes idle connections, so there are more threads than clients.
    const config = `
      ${modules.map((name) => `LoadModule ${name}_module ${HTTPD_MODULES}/mod_${name}.so`).join('\n')}
      ${IS_ROOT ? `User #${NOBODY}\nGroup #${NOBODY}` : ''}
      ServerName bench.example
      ServerTokens Prod
      Listen ${listen}
      DefaultRuntimeDir .
      PidFile httpd.pid
      ErrorLog "|/bin/sh -c 'cat >&2'"
      StartServers 1
      ServerLimit 1
      ThreadsPerChild 64
      MaxRequestWorkers 64
      MinSpareThreads 1
      MaxSpareThreads 128
      MaxConnectionsPerChild 0
      KeepAlive On
      MaxKeepAliveRequests 0
      KeepAliveTimeout 75
      EnableSendfile ${sendfileFor(bodyBytes)}
      EnableMMAP ${bodyBytes > MIB ? 'On' : 'Off'}
      ProxyPass / http://${origin}/
      CacheQuickHandler On
      CacheEnable ${store} /
      ${storeConfig[store]}
    `
    writeFileSync(join(directory, 'httpd.conf'), config)
    return ['-d', directory, '-f', 'httpd.conf', '-DFOREGROUND']
  })
}

export const httpdSocache = httpd('socache')
export const httpdDisk = httpd('disk')

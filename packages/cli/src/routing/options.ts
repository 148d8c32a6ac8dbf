/** The options of `@modcache/cli/routes`. */

import { read } from '@modcache/core/internal'
import { parseNetwork } from '../httpd/addresses.js'
import { HEADER_ACTIONS, type HostRoutes } from '../httpd/types.js'

export interface HttpdRoutesOptions {
  /** The `hosts` that `readHttpdConfig` returns. */
  hosts: readonly HostRoutes[]
  /** Tunnel WebSockets to the upstreams. Default false. */
  websocket?: boolean
  /** The text of the files that the hosts name, by path, for a process that may not read them. Default: it reads them. */
  namedFiles?: Readonly<Record<string, string>>
}

const MAPPING = { prefix: read.text, upstream: read.text }

const anyText: read.Reader<string> = (value, name) => (value === '' ? '' : read.text(value, name))

const regexp: read.Reader<RegExp> = (value, name) =>
  value instanceof RegExp && !/[gy]/.test(value.flags)
    ? value
    : read.fail(name, 'a RegExp without g or y', value)

const textOrRegExp: read.Reader<string | RegExp> = (value, name) =>
  (typeof value === 'string' ? read.text : regexp)(value, name)

const clients = read.list((value, name) =>
  value === 'all' || value === 'local' || parseNetwork(`${value}`) === value
    ? value
    : read.fail(name, "'all', 'local' or a network such as '10.1.0.0/16'", value),
)

const lowerCaseName: read.Reader<string> = (value, name) =>
  read.headerName(value, name) === value ? (value as string) : read.fail(name, 'in lower case', value)

const headerRules = read.list(
  read.object(
    { action: read.oneOf(...HEADER_ACTIONS), name: lowerCaseName, value: anyText, always: read.boolean },
    ['action', 'name'],
  ),
)

const expiry = read.object({ from: read.oneOf('access', 'modification'), seconds: read.integer(0) }, [
  'from',
  'seconds',
])

function valuesOf<T>(readValue: read.Reader<T>): read.Reader<T[]> {
  return (value, name) => read.list(readValue)(Object.values(read.record(value, name)), name)
}

const requireGroup: read.Reader<unknown> = read.object(
  {
    needs: read.oneOf('all', 'any', 'none'),
    of: read.list((value, name) => (Array.isArray(value) ? clients : requireGroup)(value, name)),
  },
  ['needs', 'of'],
)

const codings = read.list(read.oneOf('br', 'gzip'))

const section = read.object({
  directory: textOrRegExp,
  files: regexp,
  location: textOrRegExp,
  require: clients,
  requireGroups: read.list(requireGroup),
  allowDeny: read.object({ order: read.oneOf('allow,deny', 'deny,allow'), allow: clients, deny: clients }, [
    'order',
    'allow',
    'deny',
  ]),
  headers: headerRules,
  requestHeaders: headerRules,
  expiresActive: read.boolean,
  expiresDefault: expiry,
  expiresByType: valuesOf(expiry),
  deflate: read.list(read.text),
  brotli: read.list(read.text),
  outputFilters: codings,
  extensions: valuesOf(
    read.object({ type: anyText, charset: anyText, language: anyText, encoding: anyText, filters: codings }),
  ),
  forceType: anyText,
  defaultCharset: anyText,
  directoryIndex: read.list((value, name) =>
    /[/\\]|^\./.test(read.text(value, name))
      ? read.fail(name, 'the name of a file that is not hidden', value)
      : value,
  ),
  followSymLinks: read.boolean,
  symLinksIfOwnerMatch: read.boolean,
  fileEtag: read.boolean,
  trace: read.boolean,
  variables: read.list(
    read.object({ subject: lowerCaseName, pattern: regexp, sets: valuesOf(read.boolean) }, ['sets']),
  ),
})

const proxyRule = read.object(
  {
    ...MAPPING,
    upstreams: read.list(read.text),
    preserveHost: read.boolean,
    timeout: read.timeout,
    pattern: regexp,
    path: anyText,
    addsSlash: read.boolean,
    tls: read.object({ ca: read.list(read.text), verify: read.boolean, checkName: read.boolean }),
  },
  ['prefix'],
)

const host = read.object(
  {
    names: read.list(read.text),
    proxyPass: read.list(proxyRule),
    proxyPassReverse: read.list(read.object(MAPPING, ['prefix', 'upstream'])),
    documentRoot: read.text,
    filesFirst: read.boolean,
    redirects: read.list(
      read.object({ prefix: read.text, status: read.integer(300, 599), url: read.text }, [
        'prefix',
        'status',
      ]),
    ),
    aliases: read.list(read.object({ prefix: read.text, path: read.text }, ['prefix', 'path'])),
    sections: read.list(section),
    typesConfig: read.text,
    staticTypes: read.boolean,
    logs: read.list(read.record),
  },
  ['names', 'proxyPass'],
)

export function checkOptions(options: HttpdRoutesOptions): void {
  read.pluginOptions(
    'httpdRoutes',
    options,
    { hosts: read.list(host), websocket: read.boolean, namedFiles: valuesOf(anyText) },
    ['hosts'],
  )
}

/** The options of `@modcache/cli/routes`. */

import { read } from '@modcache/core/internal'
import { parseNetwork } from '../httpd/addresses.js'
import { HEADER_ACTIONS, type HostRoutes } from '../httpd/types.js'

export interface HttpdRoutesOptions {
  /** The `hosts` that `readHttpdConfig` returns. */
  hosts: readonly HostRoutes[]
  /** Tunnel WebSockets to the upstreams. Default false. */
  websocket?: boolean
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

const section = read.object({
  directory: textOrRegExp,
  files: regexp,
  location: textOrRegExp,
  require: clients,
  allowDeny: read.object({ order: read.oneOf('allow,deny', 'deny,allow'), allow: clients, deny: clients }, [
    'order',
    'allow',
    'deny',
  ]),
  headers: headerRules,
  requestHeaders: headerRules,
  expiresActive: read.boolean,
  expiresDefault: expiry,
  expiresByType: (value, name) => read.list(expiry)(Object.values(read.record(value, name)), name),
  deflate: read.list(read.text),
})

const proxyRule = read.object(
  {
    ...MAPPING,
    upstreams: read.list(read.text),
    preserveHost: read.boolean,
    timeout: read.timeout,
    pattern: regexp,
    path: anyText,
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
  },
  ['names', 'proxyPass'],
)

export function checkOptions(options: HttpdRoutesOptions): void {
  read.pluginOptions('httpdRoutes', options, { hosts: read.list(host), websocket: read.boolean }, ['hosts'])
}

/** Which httpd a file was written for, judged by the newest directive or module that it names. */

import { argsOf, type Directive, refuseDirective } from './directive.js'
import { moduleOf } from './modules.js'
import { pcreRegExp } from './patterns.js'

export const HTTPD_VERSIONS = ['2.0', '2.2', '2.4'] as const

export type HttpdVersion = (typeof HTTPD_VERSIONS)[number]

/** What each version added, among the things that configurations commonly name. */
const ADDED = [
  {
    version: '2.4',
    modules:
      /^(cache_(disk|socache)|socache_.+|slotmem_.+|mpm_.+|lbmethod_.+|auth[nz]_core|authn_socache|authz_dbd|access_compat|auth_form|unixd|systemd|proxy_(fcgi|fdpass|wstunnel|html|express|hcheck|http2|uwsgi)|session.*|allowmethods|brotli|buffer|data|heart(beat|monitor)|http2|log_debug|lua|macro|md|ratelimit|reflector|remoteip|request|sed|watchdog|xml2enc)$/,
    directives:
      /^(cache(detailheader|header|keybaseurl|minexpire|quickhandler|readsize|readtime|staleonerror|storeexpired|socache.*)|(un)?define|includeoptional|<(if|else|elseif|iffile|ifversion|ifdirective|ifsection|require(all|any|none)|macro)|allowoverridelist|defaultruntimedir|errorlogformat|maxconnectionsperchild|maxrequestworkers|mutex|protocols|proxyaddheaders|remoteip.+|setenvifexpr|sslusestapling|sslstapling.+|sslproxycheckpeername|h2.+)$/,
  },
  {
    version: '2.2',
    modules:
      /^(auth[nz]_.+|authnz_ldap|auth_basic|proxy_(ajp|balancer|scgi)|dbd|event|filter|ident|imagemap|reqtimeout|substitute)$/,
    directives:
      /^(cache(ignorequerystring|ignoreurlsessionidentifiers|lock.*|storenostore|storeprivate)|acceptfilter|auth(basic|digest)provider|balancermember|fallbackresource|filter(chain|declare|provider|protocol)|gracefulshutdowntimeout|proxy(passmatch|set|status|passreversecookie.+|passinterpolateenv)|requestreadtimeout|sslhonorcipherorder|substitute)$/,
  },
] as const

export function versionNeededBy({ key, args }: Directive): HttpdVersion {
  const first = args[0]?.toLowerCase() ?? ''
  const isNewForm =
    (key === 'require' && /^(all|ip|local|host|not|env|expr|method)$/.test(first)) ||
    (key === 'cacheenable' && (first === 'socache' || args.length === 1)) ||
    (key === 'cachedisable' && first === 'on')
  if (isNewForm) return '2.4'
  const module = key === 'loadmodule' || key === '<ifmodule' ? moduleOf(first.replace(/^!/, '')) : ''
  const added = ADDED.find(({ modules, directives }) => modules.test(module) || directives.test(key))
  // 2.0 knows a module in <IfModule> only by its source file.
  return added?.version ?? (key === '<ifmodule' && first.endsWith('_module') ? '2.2' : '2.0')
}

/** The last release of each line, or for 2.4 the one that modcache is compared with. */
const RELEASES: Readonly<Record<HttpdVersion, string>> = { '2.0': '2.0.65', '2.2': '2.2.34', '2.4': '2.4.72' }

/** Settles an <IfVersion>. As in httpd, a missing part of the number is 0, so `= 2.4` does not hold for 2.4.72. */
export function versionHolds(section: Directive, version: HttpdVersion): boolean {
  const usage = "an operator and a version, such as '>= 2.4'"
  const words = argsOf(section, usage, 1, 3)
  const operand = words.at(-1) as string
  const [, not, operator] = /^(!?)(==?|[<>]=?|~)$/.exec(words.slice(0, -1).join('') || '=') ?? []
  const release = RELEASES[version]
  const pattern = operator === '~' ? operand : operator?.startsWith('=') && /^\/(.+)\/$/.exec(operand)?.[1]
  if (pattern) return pcreRegExp(section, pattern).test(release) !== Boolean(not)
  if (operator === undefined || !/^\d+(\.\d+){0,2}$/.test(operand)) refuseDirective(section, `takes ${usage}`)
  const asked = operand.split('.')
  const difference =
    release
      .split('.')
      .map((part, at) => Number(part) - Number(asked[at] ?? 0))
      .find(Boolean) ?? 0
  return operator.includes(difference === 0 ? '=' : difference > 0 ? '>' : '<') !== Boolean(not)
}

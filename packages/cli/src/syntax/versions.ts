/** Which httpd a file was written for, judged by the newest directive or module that it names. */

import type { Directive } from './directive.js'
import { moduleOf } from './modules.js'

export const HTTPD_VERSIONS = ['2.0', '2.2', '2.4'] as const

export type HttpdVersion = (typeof HTTPD_VERSIONS)[number]

/** What each version added, among the things that configurations commonly name. */
const ADDED = [
  {
    version: '2.4',
    modules:
      /^(cache_(disk|socache)|socache_.+|slotmem_.+|mpm_.+|lbmethod_.+|auth[nz]_core|authn_socache|authz_dbd|access_compat|auth_form|unixd|systemd|proxy_(fcgi|fdpass|wstunnel|html|express|hcheck|http2|uwsgi)|session.*|allowmethods|brotli|buffer|data|heart(beat|monitor)|http2|log_debug|lua|macro|md|ratelimit|reflector|remoteip|request|sed|watchdog|xml2enc)$/,
    directives:
      /^(cache(detailheader|header|keybaseurl|minexpire|quickhandler|readsize|readtime|staleonerror|storeexpired|socache.*)|(un)?define|includeoptional|<(if|else|elseif|iffile|ifdirective|ifsection|require(all|any|none)|macro)|allowoverridelist|defaultruntimedir|errorlogformat|maxconnectionsperchild|maxrequestworkers|mutex|protocols|proxyaddheaders|remoteip.+|setenvifexpr|sslusestapling|sslstapling.+|sslproxycheckpeername|h2.+)$/,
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

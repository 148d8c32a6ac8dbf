/** Which directives of other modules protect something, so that a server without them would expose it. */

import type { Directive } from '../syntax/directive.js'

const ACCESS = 'restricts access'
const TLS = 'sets up TLS'
const NO_CACHE = 'keeps responses out of the cache'
const SOURCE = 'runs files that would otherwise be sent as they are'

const ACCESS_NAME =
  /^(require|<requirenone|auth(?!n?cache).*|allow|deny|order|anonymous.*|sec(rule|action).*|oidc.*|mellon.*|shib.*)$/
const SETS_VARIABLES = /^(setenv(if(nocase|expr)?)?|browsermatch(nocase)?|passenv)$/

/** Arguments with which one of those directives protects nothing. */
const HARMLESS: Readonly<Record<string, RegExp>> = {
  require: /^all granted$/,
  allow: /^from all$/,
  order: /^deny, ?allow$/,
  authtype: /^none$/,
  secruleengine: /^(off|detectiononly)$/,
}

/** What the directive does, if skipping it is unsafe. `siblings` share its section. */
export function hazardOf({ key, args }: Directive, siblings: Siblings): string | undefined {
  const words = args.map((arg) => arg.toLowerCase())
  const text = words.join(' ')
  if (ACCESS_NAME.test(key)) {
    const isOpen = HARMLESS[key]?.test(text) || (key === 'order' && siblings.allowsAll)
    return isOpen ? undefined : ACCESS
  }
  if (SETS_VARIABLES.test(key)) {
    const conditionWords = /^setenvif(nocase)?$/.test(key) ? 2 : Number(!/^(set|pass)env$/.test(key))
    const variables = key === 'setenv' ? words.slice(0, 1) : words.slice(conditionWords)
    return variables.some((word) => /^no-cache(=|$)/.test(word)) ? NO_CACHE : undefined
  }
  switch (key) {
    case 'sslengine':
    case 'gnutlsenable':
    case 'nssengine':
      return text === 'off' ? undefined : TLS
    case 'sslcertificatefile':
    case 'sslcertificatekeyfile':
    case 'sslproxymachinecertificatefile':
    case 'tlsengine':
    case 'mdomain':
      return TLS
    case 'sslrequire':
    case 'sslrequiressl':
    case 'sslverifyclient':
    case 'allowmethods':
      return text === 'none' || text === 'reset' ? undefined : ACCESS
    case 'allowoverride':
    case 'allowoverridelist':
      return text === 'none' ? undefined : 'lets .htaccess files restrict access'
    case 'redirect':
    case 'redirectmatch':
      return /^(4\d\d|gone)$/.test(words[0] ?? '') ? ACCESS : undefined
    case 'rewriterule':
      return rewriteHazard(words[2] ?? '')
    case 'proxypass':
    case 'proxypassmatch':
      if (words.includes('!')) return 'keeps requests from an upstream'
      return /(fcgi|scgi|uwsgi|ajp):\/\//.test(text) ? SOURCE : undefined
    case 'requestheader':
      return words[0] === 'unset' || (words[0] === 'set' && /user|auth|role|group/.test(words[1] ?? ''))
        ? 'stops clients from sending a header'
        : undefined
    case 'header':
      return limitsSharing(words) ? NO_CACHE : undefined
    case 'cachestoreprivate':
    case 'cachestorenostore':
    case 'cacheignorecachecontrol':
      return text === 'off' ? NO_CACHE : undefined
    case 'cachedisable':
    case 'nocache':
      return NO_CACHE
    case 'loadmodule':
      return SOURCE
    case 'sethandler':
    case 'addhandler':
      return /^(none|default-handler|type-map|server-status|server-info|balancer-manager)$/.test(
        words[0] ?? '',
      )
        ? undefined
        : SOURCE
    case 'addtype':
    case 'forcetype':
      return /php|cgi/.test(words[0] ?? '') ? SOURCE : undefined
    default:
      return undefined
  }
}

interface Siblings {
  readonly allowsAll: boolean
}

export function siblingsOf(directives: readonly Directive[]): Siblings {
  return {
    allowsAll: directives.some(({ key, args }) => key === 'allow' && /^from all$/i.test(args.join(' '))),
  }
}

function rewriteHazard(flagList: string): string | undefined {
  const flags = flagList.split(/[[\],]/)
  if (flags.some((flag) => /^(f|forbidden|g|gone|r(edirect)?=4\d\d)$/.test(flag))) return ACCESS
  return flags.some((flag) => /^e(nv)?=no-cache(:|$)/.test(flag)) ? NO_CACHE : undefined
}

/** Core keeps codings apart by itself, so Vary: Accept-Encoding needs no directive. */
function limitsSharing(words: readonly string[]): boolean {
  const [, name = '', value = ''] = words.slice(Number(words[0] === 'always' || words[0] === 'onsuccess'))
  if (/^vary:?$/.test(name)) return value !== '' && value !== 'accept-encoding'
  return /^cache-control:?$/.test(name) && /private|no-store|no-cache/.test(words.join(' '))
}

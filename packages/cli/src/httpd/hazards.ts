/** Which directives change caching, routing or access, so that a server which skips them is not the one described. */

import type { Directive } from '../syntax/directive.js'
import type { HazardKind } from './types.js'

/** What a skipped directive of each kind does. `serve --accept` takes the keys. */
export const HAZARDS: Readonly<Record<HazardKind, string>> = {
  access: 'restricts access',
  htaccess: 'lets .htaccess files restrict access',
  tls: 'sets up TLS',
  caching: 'decides what is cached',
  routing: 'decides where a request goes',
  rewrite: 'rewrites URLs',
  headers: 'changes headers',
  content: 'changes bodies',
  scripts: 'runs files that would otherwise be sent as they are',
  user: 'gives up the rights of root',
}

/** The first pattern that matches a directive's name gives its kind. */
const KINDS: readonly (readonly [RegExp, HazardKind])[] = [
  [
    /^(require|<requirenone|auth(?!n?cache).*|allow|deny|order|satisfy|anonymous.*|sec(rule|action).*|oidc.*|mellon.*|shib.*|sslrequire(ssl)?|sslverifyclient|allowmethods|proxyblock|limitrequestbody|regexdefaultoptions|luahook(access|auth|check).*)$/,
    'access',
  ],
  [/^allowoverride(list)?$/, 'htaccess'],
  [
    /^((ssl|nss|tls)engine|gnutlsenable|sslcertificate(key)?file|sslproxymachinecertificatefile|mdomain)$/,
    'tls',
  ],
  [/^(expires(active|default|bytype)|nocache|m?cache(?!file$|negotiateddocs$|lockpath$|read).+)$/, 'caching'],
  [
    /^(scriptalias(match)?|action|script|(set|add)handler|loadmodule|wsgiscriptalias(match)?|passengerenabled|fastcgi(external)?server|fcgidwrapper|perl(response)?handler)$/,
    'scripts',
  ],
  [/^rewriterule$/, 'rewrite'],
  [
    /^(redirect.*|alias(match)?|proxypass(match|inherit)?|proxyremote(match)?|proxyset|balancermember|fallbackresource|virtual(documentroot|scriptalias)(ip)?|userdir|jk(un)?mount|documentroot|serverpath|listen|<virtualhost|use|dav|lua(hook.+|maphandler|quickhandler))$/,
    'routing',
  ],
  [/^((request)?header|proxypassreverse(cookie.+)?)$/, 'headers'],
  [/^((set|add)outputfilter(bytype)?|substitute|proxyhtmlenable|proxyerroroverride)$/, 'content'],
  [/^(user|group)$/, 'user'],
]

/** Arguments with which one of those directives changes nothing that matters. */
const HARMLESS: readonly (readonly [name: RegExp, args: RegExp])[] = [
  [/^require$/, /^all granted$/],
  [/^allow$/, /^from all$/],
  [/^order$/, /^deny, ?allow$/],
  [/^satisfy$/, /^all$/],
  [/^(authtype|sslverifyclient|allowoverride(list)?)$/, /^none$/],
  [/^allowmethods$/, /^reset$/],
  [/^limitrequestbody$/, /^0$/],
  [/^secruleengine$/, /^(off|detectiononly)$/],
  [/^(.+engine|gnutlsenable|dav|passengerenabled|proxyhtmlenable|proxyerroroverride)$/, /^off$/],
  [/^proxypassinherit$/, /^on$/],
  [/^(userdir|fallbackresource)$/, /^disabled$/],
  [
    /^(set|add)handler$/,
    /^(none|default[-_]handler|type-map|server-status|server-info|balancer-manager)( |$)/,
  ],
  // A body that is not compressed is only larger.
  [/^(set|add)outputfilter(bytype)?$/, /^((deflate|brotli_compress);?)+( |$)/],
]

const SETS_VARIABLES = /^(setenv(if(nocase|expr)?)?|browsermatch(nocase)?|passenv)$/

/** Undefined if the directive can be skipped. `siblings` share its section. */
export function hazardOf({ key, args }: Directive, siblings: Siblings): HazardKind | undefined {
  const words = args.map((arg) => arg.toLowerCase())
  const text = words.join(' ')
  if (SETS_VARIABLES.test(key)) {
    const conditionWords = /^setenvif(nocase)?$/.test(key) ? 2 : Number(!/^(set|pass)env$/.test(key))
    const variables = key === 'setenv' ? words.slice(0, 1) : words.slice(conditionWords)
    return variables.some((word) => /^no-cache(=|$)/.test(word)) ? 'caching' : undefined
  }
  if (key === 'order' && siblings.allowsAll) return undefined
  if (HARMLESS.some(([name, harmless]) => name.test(key) && harmless.test(text))) return undefined
  return graverKindOf(key, words) ?? KINDS.find(([name]) => name.test(key))?.[1]
}

/** Accepting a mild kind, such as `rewrite`, must not accept a line of it that guards something. */
function graverKindOf(key: string, words: readonly string[]): HazardKind | undefined {
  switch (key) {
    case 'redirect':
    case 'redirectmatch':
      return /^(4\d\d|gone)$/.test(words[0] ?? '') ? 'access' : undefined
    case 'rewriterule':
      return rewriteKindOf(words[2] ?? '')
    case 'proxypass':
    case 'proxypassmatch':
      if (words.includes('!')) return 'access'
      return /(fcgi|scgi|uwsgi|ajp):\/\//.test(words.join(' ')) ? 'scripts' : undefined
    case 'requestheader':
      return words[0] === 'unset' || /user|auth|role|group/.test(words[1] ?? '') ? 'access' : undefined
    case 'header': {
      const [, name = ''] = words.slice(Number(words[0] === 'always' || words[0] === 'onsuccess'))
      return /^(vary|cache-control|expires|pragma):?$/.test(name) ? 'caching' : undefined
    }
    case 'addtype':
    case 'forcetype':
      return /php|cgi/.test(words[0] ?? '') ? 'scripts' : undefined
    default:
      return undefined
  }
}

function rewriteKindOf(flagList: string): HazardKind | undefined {
  const flags = flagList.split(/[[\],]/)
  if (flags.some((flag) => /^(f|forbidden|g|gone|r(edirect)?=4\d\d)$/.test(flag))) return 'access'
  return flags.some((flag) => /^e(nv)?=no-cache(:|$)/.test(flag)) ? 'caching' : undefined
}

export interface Siblings {
  readonly allowsAll: boolean
}

export function siblingsOf(directives: readonly Directive[]): Siblings {
  return {
    allowsAll: directives.some(({ key, args }) => key === 'allow' && /^from all$/i.test(args.join(' '))),
  }
}

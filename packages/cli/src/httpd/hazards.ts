/** What is lost by skipping a directive. Unless it is known to be harmless, the server is not the one described. */

import type { Directive } from '../syntax/directive.js'
import { isHarmlessForm, isHarmlessName } from './harmless.js'
import { HANDLER_TYPE } from './scripts.js'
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
  unknown: 'is not known to be harmless',
}

/** The first pattern that matches a directive's name gives its kind. */
const KINDS: readonly (readonly [RegExp, HazardKind])[] = [
  [
    /^(require|<requirenone|auth(?!n?cache).*|allow|deny|order|satisfy|anonymous.*|sec(rule|action).*|oidc.*|mellon.*|shib.*|sslrequire(ssl)?|sslverifyclient|sslsrpverifierfile|sslstrictsnivhostcheck|sslvhostsnipolicy|stricthostcheck|allowmethods|proxyblock|limitrequest.+|httpprotocoloptions|regexdefaultoptions|traceenable|chrootdir|(wsgi|python|fcgid|fastcgi)(access|auth).+|luahook(access|auth|check).*)$/,
    'access',
  ],
  [/^allowoverride(list)?$/, 'htaccess'],
  [
    /^((ssl|nss|tls)engine|gnutlsenable|sslcertificate.+|sslproxy(machinecertificate.+|ca.+|verify|checkpeer(cn|name))|<?mdomain(set)?)$/,
    'tls',
  ],
  [
    /^(expires(active|default|bytype)|nocache|setenvfromfile|m?cache(?!file$|negotiateddocs$|lockpath$|read).+)$/,
    'caching',
  ],
  [
    /^(scriptalias(match)?|action|script|(set|add)handler|xbithack|loadmodule|wsgiscriptalias(match)?|passengerenabled|fastcgi(external)?server|fcgidwrapper|perl.*)$/,
    'scripts',
  ],
  [/^rewriterule$/, 'rewrite'],
  [
    /^(redirect.*|alias(match)?|proxypass(match|inherit)?|proxyremote(match)?|proxy(set|requests|timeout|sourceaddress|expressenable)|balancer(member|inherit)|fallbackresource|virtual(documentroot|scriptalias)(ip)?|userdir|jk(un)?mount(file)?|documentroot|server(path|name|alias)|timeout|listen|<virtualhost|use|dav|<?lua(hook.+|maphandler|quickhandler)|options|directory(index(redirect)?|slash)|acceptpathinfo|allowencodedslashes|mergeslashes|usecanonical.+|checkspelling|protocolecho|remoteipproxyprotocol)$/,
    'routing',
  ],
  [
    /^((request)?header|proxypassreverse(cookie.+)?|proxy(preservehost|addheaders|via|maxforwards|badheader)|(add|remove)(type|charset|language|encoding)|forcetype|adddefaultcharset|defaultlanguage|typesconfig|mimemagicfile|modmimeusepathinfo|fileetag|contentdigest|cookietracking|session|metafiles|h2(pushresource|earlyhint)|remoteip(proxies)?header)$/,
    'headers',
  ],
  [
    /^((set|add|remove)outputfilter(bytype)?|(set|add)inputfilter|filterchain|substitute|proxyhtmlenable|proxyerroroverride|errordocument|charsetsourceenc|casefilter(in)?|modemstandard|maxranges)$/,
    'content',
  ],
  [/^(user|group)$/, 'user'],
]

/** The variables by which httpd changes a response. The others tune connections, or are for hazards to read. */
const VARIABLE_KINDS: readonly (readonly [RegExp, HazardKind])[] = [
  [/^no-cache$/, 'caching'],
  [/^no-proxy$/, 'routing'],
  [/^(force-no-vary|proxy-chain-auth|suppress-error-charset)$/, 'headers'],
  [/^(no-gzip|force-gzip|gzip-only-text\/html|no-brotli)$/, 'content'],
]

const SETS_VARIABLES = /^((un)?setenv(if(nocase|expr)?)?|browsermatch(nocase)?|passenv)$/

/** For a line that is skipped. `isSet` is false if it removes the variable. */
export function hazardOfVariable(name: string, isSet: boolean): HazardKind | undefined {
  // To cache less than httpd would is safe.
  if (name === 'no-cache' && !isSet) return undefined
  return VARIABLE_KINDS.find(([names]) => names.test(name))?.[1]
}

/** Undefined only if the directive is known to change no response. `siblings` share its section. */
export function hazardOf({ key, args }: Directive, siblings: Siblings): HazardKind | undefined {
  const words = args.map((arg) => arg.toLowerCase())
  if (SETS_VARIABLES.test(key)) {
    const conditionWords = /^setenvif(nocase)?$/.test(key) ? 2 : Number(!key.endsWith('env'))
    const variables = key === 'setenv' ? words.slice(0, 1) : words.slice(conditionWords)
    return variables
      .map((word) => hazardOfVariable(word.replace(/^!|=.*/gs, ''), word[0] !== '!' && key !== 'unsetenv'))
      .find((kind) => kind !== undefined)
  }
  if (
    isGrant({ key, args }) ||
    (key === 'order' && siblings.allowsAll) ||
    isHarmlessForm(key, words.join(' '))
  )
    return undefined
  const kind = graverKindOf(key, words) ?? KINDS.find(([name]) => name.test(key))?.[1]
  // A section does nothing by itself, and its lines are judged one by one.
  return kind ?? (key.startsWith('<') || isHarmlessName(key) ? undefined : 'unknown')
}

/** Whether it is `Require all granted` or `Allow from all`. */
export function isGrant({ key, args }: Pick<Directive, 'key' | 'args'>): boolean {
  return /^(require all granted|allow from all)$/i.test([key, ...args].join(' '))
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
      return HANDLER_TYPE.test(words[0] ?? '') ? 'scripts' : undefined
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
    allowsAll: directives.some((line) => line.key === 'allow' && isGrant(line)),
  }
}

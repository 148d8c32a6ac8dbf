/** The skipped directives that are known to change no response. Any other is a hazard. */

/** By name, whatever their arguments. */
const NAMES = [
  // Processes, memory and connections.
  'acceptfilter acceptmutex asyncrequestworkerfactor buffersize coredumpdirectory defaultruntimedir enable(mmap|sendfile)',
  'enableexceptionhook flushmax.+ gracefulshutdowntimeout keepalive(timeout)? listen(backlog|cores.+|tcp.+) loadfile',
  'lockfile max(clients|keepaliverequests|memfree|requestworkers|(requests|connections|threads)perchild) mutex',
  '(min|max)spare(servers|threads) (read|send|receive)buffersize requestreadtimeout rlimit.+ scoreboardfile serverlimit',
  'start(servers|threads) thread(limit|sperchild|stacksize) watchdoginterval win32disableacceptex cachefile mmapfile',
  'protocol protocols(honororder)? namevirtualhost port limitinternalrecursion h2(?!pushresource$|earlyhint$).+',
  'cache(lockpath|readsize|readtime) mergetrailers maxrange(overlaps|reversals) registerhttpmethod',
  // Logs and monitoring.
  '.*log(format|level|message)? bufferedlogs logiotrackttfb dumpio.+ extendedstatus seerequesttail proxystatus',
  'hostnamelookups identitycheck(timeout)? addmoduleinfo heartbeat.+ pidfile scriptlog.+',
  // How httpd signs its own pages. modcache has pages of its own.
  'server(admin|signature|tokens)',
  // The protocols, ciphers and sessions of TLS, which are Node's.
  'ssl(proxy)?(protocol|ciphersuite|verifydepth|checkpeerexpire) sslproxyengine sslca(certificate|dnrequest|revocation).+',
  'ssl(compression|cryptodevice|fips|honorcipherorder|insecurerenegotiation|mutex|opensslconfcmd|options|passphrasedialog)',
  'ssl(randomseed|renegbuffersize|session.+|stapling.+|usestapling|username|ocsp.+|srpunknownuserseed)',
  // The sizes of buffers and pools, and how hard a filter works.
  'proxy(receive|io)buffersize proxy100continue proxywebsocketfallbacktoproxyhttp balancer(growth|persist)',
  'deflate.+ brotli.+ memcacheconnttl redis(connpoolttl|timeout) authn?cache.+ ldap.+ dbd.+',
  // Settings that do nothing until a directive that is a hazard turns their module on.
  'accessfilename allowconnect noproxy proxydomain proxy(express|fcgi|ftp|hc|html|scgi).+ proxypassinterpolateenv',
  'rewrite(engine|base|cond|map|options|lock) filter(declare|provider|protocol|trace) extfilter.+ substitute.+ ssi.+',
  'cgi.+ scriptsock suexec(usergroup)? dav.+ limitxmlrequestbody cookie.+ session.+ md.+ lua.+ imap.+ xml2.+',
  'check(caseonly|basenamematch) meta(dir|suffix) charset(options|default) keptbodysize reflectorheader (out|in)putsed',
  'undefmacro macroignore.+ remoteip(trusted|internal)proxy(list)? remoteipproxyprotocolexceptions qualifyredirecturl',
  'remove(handler|inputfilter) multiviewsmatch (force)?languagepriority cachenegotiateddocs',
  'aliaspreservepath directorycheckhandler defaulttype',
  // The same, for common modules that do not come with httpd.
  'php_.+ phpinidir (wsgi|passenger|fcgid|fastcgi|python|jk|sec).+',
  // The looks of a directory's listing. modcache lists none.
  'add(icon|alt)(bytype|byencoding)? adddescription defaulticon fancyindexing index.+ (header|readme)name',
]

const HARMLESS_NAME = new RegExp(`^(${NAMES.join(' ').replaceAll(' ', '|')})$`)

/** Arguments with which a directive only says what holds without it. */
const FORMS: readonly (readonly [name: RegExp, args: RegExp])[] = [
  [/^order$/, /^deny, ?allow$/],
  [/^satisfy$/, /^all$/],
  [/^(authtype|sslverifyclient|allowoverride(list)?)$/, /^none$/],
  [/^allowmethods$/, /^reset$/],
  [/^limitrequestbody$/, /^0$/],
  [/^secruleengine$/, /^(off|detectiononly)$/],
  [
    /^(.+engine|(gnutls|proxyhtml|proxyexpress)enable|passengerenabled|dav|proxy(erroroverride|requests)|casefilter(in)?|checkspelling|contentdigest|cookietracking|metafiles|modmimeusepathinfo|protocolecho|remoteipproxyprotocol|session|sslstrictsnivhostcheck|stricthostcheck|usecanonical.+|redirectrelative|xbithack|directoryindexredirect)$/,
    /^off$/,
  ],
  [/^((proxypass|balancer)inherit|directoryslash|mergeslashes|proxyaddheaders)$/, /^on$/],
  [/^proxyvia$/, /^(on|off)$/],
  [/^proxybadheader$/, /^iserror$/],
  [/^(userdir|fallbackresource)$/, /^disabled$/],
  [/^acceptpathinfo$/, /^(off|default)$/],
  [/^allowencodedslashes$/, /^nodecode$/],
  [/^httpprotocoloptions$/, /^((strict|lenientmethods|require1\.0) ?)+$/],
  [/^errordocument$/, /^\d+ default$/],
  [/^maxranges$/, /^(default|unlimited|\d+)$/],
  [/^regexdefaultoptions$/, /^(\+(dotall|dollar_endonly) ?)+$/],
  // Debian's own configuration has the last three. They are httpd's pages, which modcache does not have.
  [
    /^(set|add)handler$/,
    /^(none|default[-_]handler|type-map|server-status|server-info|balancer-manager)( |$)/,
  ],
]

export function isHarmlessName(key: string): boolean {
  return HARMLESS_NAME.test(key)
}

/** `args` are in lower case, with a space between them. */
export function isHarmlessForm(key: string, args: string): boolean {
  return FORMS.some(([name, harmless]) => name.test(key) && harmless.test(args))
}

/** Files that a web server runs. modcache runs none, and their source can hold passwords. */

/** By extension, also with the suffix of an editor's or an administrator's copy; and all that is under /cgi-bin/. */
export const SCRIPT_PATH: RegExp =
  /\.(php\d*|pht|phtml|phar|inc|f?cgi|wsgi|pl|py|rb|aspx?|as[hm]x|jspx?|cf[mc]|shtml)(\.(bak|old|orig|save|sw[op])|[~. ])*$|\/cgi-bin\//i

/** Types with which httpd runs a file instead of sending it. */
export const HANDLER_TYPE: RegExp = /php|cgi|x-httpd-|server-parsed|send-as-is|type-map/i

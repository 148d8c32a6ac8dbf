/** Redirect and Alias, for a whole host. Inside a section they take expressions, which modcache does not read. */

import { argsOf, refuseDirective } from '../syntax/directive.js'
import { type Handler, OTHER_FORM } from './scope.js'
import * as value from './values.js'

const STATUSES = new Map(Object.entries({ permanent: 301, temp: 302, seeother: 303, gone: 410 }))

function redirect(fixedStatus?: number): Handler {
  return (directive, { scope, section }) => {
    if (section !== undefined) return OTHER_FORM
    const words = [...argsOf(directive, 'an optional status, a path and a URL', 2, 3)]
    const first = (words[0] as string).toLowerCase()
    const given =
      fixedStatus ?? STATUSES.get(first) ?? (/^[3-5]\d\d$/.test(first) ? Number(first) : undefined)
    if (given !== undefined && fixedStatus === undefined) words.shift()
    else if (words.length === 3) value.wrongValue(directive, 'a status of 300 or more first', first)
    const status = given ?? 302
    const [path, url] = words
    // httpd accepts such a path, which no request can have.
    if (!/^\/[^?#]*$/.test(path as string)) return OTHER_FORM
    if (status < 400 !== (url !== undefined))
      refuseDirective(directive, status < 400 ? 'needs a URL to redirect to' : `${status} takes no URL`)
    if (url !== undefined && !/^(\/|[a-z][a-z\d+.-]*:)/i.test(url))
      value.wrongValue(directive, "a URL, or a path that starts with '/'", url)
    scope.mappings.redirects.push({ prefix: path as string, status, ...(url && { url }) })
    return undefined
  }
}

const alias: Handler = (directive, { server, scope, section }) => {
  if (section !== undefined) return OTHER_FORM
  const [prefix, target] = argsOf(directive, 'a path and a file or directory', 2)
  const path = server.resolve(directive, target as string)
  scope.mappings.aliases.push({ prefix: value.urlPath(directive, prefix), path })
  return undefined
}

export const ALIAS_DIRECTIVES: Readonly<Record<string, Handler>> = {
  Redirect: redirect(),
  RedirectPermanent: redirect(301),
  RedirectTemp: redirect(302),
  Alias: alias,
}

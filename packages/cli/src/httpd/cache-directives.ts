/** Every directive of the cache modules, and the option that it sets. */

import { nearest, read, readCoreOptions } from '@modcache/core/internal'
import { quoted } from '../errors.js'
import { argsOf, type Directive, refuseDirective } from '../syntax/directive.js'
import { type CacheType, type Context, type Handler, outsideSections, type Server } from './scope.js'
import { directoryOf } from './server-directives.js'
import * as value from './values.js'

const CACHE_TYPES: readonly CacheType[] = ['disk', 'socache', 'mem', 'fd']
const MIN_GC_KB = 64

export type Socache = { type: 'shmcb'; bytes: number | undefined } | { type: 'redis'; url: string }

/** Sets one of core's options that may differ by URL. */
function pathOption(name: string, readValue: value.ValueReader<unknown>): Handler {
  return (directive, { scope, section }) => {
    const options = section?.options() ?? scope.core
    options[name] = readValue(directive)
  }
}

function hostOption(name: string, readValue: value.ValueReader<unknown>): Handler {
  return outsideSections(pathOption(name, readValue))
}

/** Lines accumulate, and None empties the list. */
function listOption(
  name: string,
  expected: string,
  isValid: (word: string) => boolean = () => true,
): Handler {
  return (directive, { scope, section }) => {
    const options = section?.options() ?? scope.core
    let list = (options[name] ?? []) as string[]
    for (const word of argsOf(directive, expected, 1, Infinity)) {
      if (word.toLowerCase() === 'none') list = []
      else if (isValid(word)) list.push(word)
      else value.wrongValue(directive, expected, word)
    }
    options[name] = list
  }
}

function isIgnorableHeader(word: string): boolean {
  const header = value.orUndefined(() => read.headerName(word, 'header'))
  return header !== undefined && header !== 'content-encoding'
}

function storage(
  name: string,
  readValue: (directive: Directive, context: Context) => unknown,
): Record<string, Handler> {
  const set: Handler = (directive, context) => {
    context.scope.storage.set(name, { value: readValue(directive, context), from: directive })
  }
  return { [name]: outsideSections(set) }
}

/** httpd lets these differ by URL, but a provider has one set of limits. */
function limit(name: string, readValue: value.ValueReader<unknown>): Record<string, Handler> {
  const handle: Handler = (directive, { server, scope, section }) => {
    const given = { value: readValue(directive), from: directive }
    if (section === undefined) scope.storage.set(name, given)
    else server.note(directive, `${name} is skipped inside a section, because it applies to a whole provider`)
  }
  return { [name]: handle }
}

function gcRule(list: 'gcUnused' | 'gcClean'): Handler {
  return outsideSections((directive, { scope }) => {
    const [hours, url] = argsOf(directive, 'a number of hours and a path', 2)
    const after =
      value.parseSeconds(hours, 3600) ?? value.wrongValue(directive, 'a number of hours first', hours)
    scope[list].push({ url: value.urlPath(directive, url as string), after })
  })
}

const notNeeded: Handler = (directive, { server }) => {
  server.note(directive, `${directive.name} is not needed, and has no effect`)
}

/** httpd takes a star here for a plain character too, but the line then does nothing that was meant. */
function rulePath(directive: Directive, word: string, server: Server): string {
  if (word.includes('*')) {
    server.note(directive, `'*' is no wildcard in ${directive.name}. A path covers everything under it`)
  }
  return value.urlPath(directive, word)
}

const enable: Handler = (directive, { server, scope, section }) => {
  const [word, path] = section
    ? argsOf(directive, 'a cache type', 1, 2)
    : argsOf(directive, "a cache type and a path, such as 'disk /'", 2)
  const type = CACHE_TYPES.find((candidate) => candidate === word.toLowerCase())
  if (type === undefined) {
    const guess = nearest(word, CACHE_TYPES)
    const advice = guess ? `Did you mean ${guess}?` : `Use one of: ${CACHE_TYPES.join(', ')}`
    refuseDirective(directive, `names the unknown cache type ${quoted(word)}. ${advice}`)
  }
  const url = section && path === undefined ? section.url() : rulePath(directive, path as string, server)
  scope[section ? 'sectionEnable' : 'enable'].push({ type, url, from: directive })
}

const disable: Handler = (directive, { server, scope, section }) => {
  const [word] = argsOf(directive, "a path, or 'on' inside <Location>")
  if (word.toLowerCase() !== 'on') scope.disable.push(rulePath(directive, word, server))
  else
    scope.disable.push(
      section?.url() ?? refuseDirective(directive, "takes 'on' only inside <Location>. Give a path"),
    )
}

const readIgnoreCacheControl = value.choice({ On: true, Off: false, Request: 'request' })

/** Since 2.2, On ignores only the request's directives. The 2.0 manual has it ignore the response's too. */
const ignoreCacheControl: Handler = (directive, context) => {
  const given = readIgnoreCacheControl(directive)
  const meant = given === true && context.server.version !== '2.0' ? 'request' : given
  pathOption('ignoreCacheControl', () => meant)(directive, context)
  if (meant !== true) return
  context.server.note(
    directive,
    "in a file for httpd 2.0, CacheIgnoreCacheControl On also stores responses marked no-cache or no-store. For what 2.2 and later do, give --httpd-version 2.4 or write 'CacheIgnoreCacheControl Request'",
  )
}

const keyBaseUrl = value.single(
  "a scheme and a host with no path, such as 'https://shop.example/'",
  (word) => readCoreOptions({ keyBaseUrl: word }).main.settings.keyBaseUrl,
)

/** httpd took any amount, and the provider has a floor. */
function gcMemory(directive: Directive, { server }: Context): number {
  const bytes = value.kilobytes(directive)
  if (bytes >= MIN_GC_KB * 1024) return bytes
  server.note(
    directive,
    `CacheGcMemUsage is less than a collection needs, so it is raised to ${MIN_GC_KB} KB`,
  )
  return MIN_GC_KB * 1024
}

function socache(directive: Directive): Socache {
  const [word] = argsOf(directive, "a type such as 'shmcb' or 'redis:host:port'")
  const [, type = '', args = ''] = /^([^:]*):?(.*)$/s.exec(word) ?? []
  if (type.toLowerCase() === 'shmcb') {
    const size = /\(([^()]*)\)$/.exec(args)?.[1]
    if (size === undefined) return { type: 'shmcb', bytes: undefined }
    const bytes =
      value.parseBytes(size, 1) || value.wrongValue(directive, 'a size above 0 in the brackets', size)
    return { type: 'shmcb', bytes }
  }
  if (type.toLowerCase() !== 'redis') {
    refuseDirective(
      directive,
      `names the type ${quoted(type)}, which is not supported. Use shmcb or redis:host:port`,
    )
  }
  const url = /^([\w.-]+|\[[\da-f:.]+\])(:\d+)?$/i.test(args) ? URL.parse(`redis://${args}`) : null
  return {
    type: 'redis',
    url: url?.href ?? value.wrongValue(directive, 'one server, as redis:host:port', word),
  }
}

export const CACHE_DIRECTIVES: Readonly<Record<string, Handler>> = {
  CacheEnable: enable,
  CacheDisable: disable,
  CacheMaxExpire: pathOption('maxExpire', value.seconds),
  CacheMinExpire: pathOption('minExpire', value.seconds),
  CacheDefaultExpire: pathOption('defaultExpire', value.seconds),
  CacheLastModifiedFactor: pathOption('lastModifiedFactor', value.factor),
  CacheIgnoreNoLastMod: pathOption('ignoreNoLastMod', value.flag),
  CacheIgnoreCacheControl: ignoreCacheControl,
  CacheIgnoreHeaders: listOption(
    'ignoreHeaders',
    'header names other than Content-Encoding, or None',
    isIgnorableHeader,
  ),
  CacheStorePrivate: pathOption('storePrivate', value.flag),
  CacheStoreNoStore: pathOption('storeNoStore', value.flag),
  CacheStoreExpired: pathOption('storeExpired', value.flag),
  CacheStaleOnError: pathOption('staleOnError', value.choice({ On: true, Off: 0 })),
  CacheHeader: pathOption('header', value.flag),
  CacheDetailHeader: pathOption('detailHeader', value.flag),
  CacheIgnoreQueryString: hostOption('ignoreQueryString', value.flag),
  CacheIgnoreURLSessionIdentifiers: outsideSections(
    listOption('ignoreUrlSessionIdentifiers', 'parameter names, or None'),
  ),
  CacheKeyBaseURL: hostOption('keyBaseUrl', keyBaseUrl),
  CacheLock: hostOption('lock', value.flag),
  CacheLockMaxAge: hostOption('lockMaxAge', value.timeoutSeconds),
  CacheQuickHandler: hostOption('quickHandler', value.flag),

  ...storage('CacheRoot', directoryOf),
  ...storage('CacheSize', value.kilobytes),
  ...storage('CacheDirLevels', value.count),
  ...storage('CacheDirLength', value.count),
  ...limit('CacheMinFileSize', value.bytes),
  ...limit('CacheMaxFileSize', value.bytes),
  ...storage('CacheExpiryCheck', value.flag),
  ...storage('CacheTimeMargin', value.seconds),
  ...storage('CacheGcInterval', value.hours),
  ...storage('CacheGcDaily', value.timeOfDay),
  ...storage('CacheGcMemUsage', gcMemory),
  CacheGcUnused: gcRule('gcUnused'),
  CacheGcClean: gcRule('gcClean'),

  ...limit('MCacheSize', value.kilobytes),
  ...limit('MCacheMaxObjectCount', value.count),
  ...limit('MCacheMinObjectSize', value.bytes),
  ...limit('MCacheMaxObjectSize', value.bytes),
  ...limit('MCacheMaxStreamingBuffer', value.bytes),
  ...storage('MCacheRemovalAlgorithm', value.choice({ LRU: 'lru', GDSF: 'gdsf' })),

  ...storage('CacheSocache', socache),
  ...limit('CacheSocacheMaxSize', value.bytes),
  ...limit('CacheSocacheMinTime', value.seconds),
  ...limit('CacheSocacheMaxTime', value.positiveSeconds),

  CacheLockPath: notNeeded,
  CacheReadSize: notNeeded,
  CacheReadTime: notNeeded,
  CacheSocacheReadSize: notNeeded,
  CacheSocacheReadTime: notNeeded,
  CacheForceCompletion: notNeeded,
  CacheNegotiatedDocs: notNeeded,
}

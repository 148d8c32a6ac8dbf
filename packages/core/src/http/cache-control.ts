/** Cache-Control (RFC 9111 §5.2, RFC 5861) and its targeted form (RFC 9213). Times are in seconds. */

import { parseDictionary } from 'structured-headers'
import { MAX_DELTA_SECONDS, nameList, parseDeltaSeconds, splitList } from './fields.js'
import { memoize } from './memoize.js'

export interface ResponseDirectives {
  readonly noStore: boolean
  /** The unqualified forms of `no-cache` and `private`. */
  readonly noCache: boolean
  readonly private: boolean
  /** The headers that the qualified forms name, which this cache must not replay. */
  readonly unsharedHeaders: readonly string[]
  readonly public: boolean
  readonly mustRevalidate: boolean
  readonly proxyRevalidate: boolean
  readonly mustUnderstand: boolean
  readonly immutable: boolean
  readonly maxAge: number | undefined
  readonly sMaxage: number | undefined
  readonly staleWhileRevalidate: number | undefined
  readonly staleIfError: number | undefined
}

export interface RequestDirectives {
  readonly noStore?: boolean
  readonly noCache?: boolean
  readonly onlyIfCached?: boolean
  readonly maxAge?: number
  readonly minFresh?: number
  readonly maxStale?: number
  readonly staleIfError?: number
}

/** The one value that stands for a request with no directive that matters. */
export const NO_REQUEST_DIRECTIVES: RequestDirectives = {}

/** Each directive's arguments, one for each time it occurs. Undefined stands for none. */
type Directives = Map<string, (string | undefined)[]>

function parseDirectives(text: string): Directives {
  // A quote that is never closed must not hide a later `private`.
  const isBalanced = text.replace(/\\./g, '').split('"').length % 2 === 1
  const directives: Directives = new Map()
  for (const member of isBalanced ? splitList(text) : text.split(',')) {
    const [, name = '', rest = ''] = /^([\w-]*)(.*)$/s.exec(member.trim()) ?? []
    const key = name.toLowerCase()
    const occurrences = directives.get(key) ?? []
    occurrences.push(parseArgument(rest))
    directives.set(key, occurrences)
    // Likewise a semicolon or a space written for a comma.
    for (const word of rest
      .replace(/"(?:[^"\\]|\\.)*"/g, '')
      .toLowerCase()
      .split(/[;\s]+/)) {
      if (word === 'private' || word === 'no-store' || word === 'no-cache') directives.set(word, [undefined])
    }
  }
  return directives
}

/** Malformed text gives '', which is valid for no directive. */
function parseArgument(rest: string): string | undefined {
  if (rest === '') return undefined
  const quoted = /^="((?:[^"\\]|\\.)*)"$/.exec(rest)?.[1]
  return quoted?.replace(/\\(.)/g, '$1') ?? /^=([^\s";]*)$/.exec(rest)?.[1] ?? ''
}

/** §4.2.1: the first occurrence counts, and an invalid one allows no time at all. */
function seconds(directives: Directives, name: string): number | undefined {
  const occurrences = directives.get(name)
  return occurrences && (parseDeltaSeconds(occurrences[0]) ?? 0)
}

/** A stale window needs its number (RFC 5861). Without one it is absent, so that options and defaults apply. */
function staleWindow(directives: Directives, name: string): number | undefined {
  return directives
    .get(name)
    ?.map(parseDeltaSeconds)
    .find((value) => value !== undefined)
}

function toResponseDirectives(directives: Directives): ResponseDirectives {
  const noCache = directives.get('no-cache')?.map(nameList) ?? []
  const isPrivate = directives.get('private')?.map(nameList) ?? []
  return {
    noStore: directives.has('no-store'),
    noCache: noCache.some((names) => names.length === 0),
    private: isPrivate.some((names) => names.length === 0),
    unsharedHeaders: [...noCache, ...isPrivate].flat(),
    public: directives.has('public'),
    mustRevalidate: directives.has('must-revalidate'),
    proxyRevalidate: directives.has('proxy-revalidate'),
    mustUnderstand: directives.has('must-understand'),
    immutable: directives.has('immutable'),
    maxAge: seconds(directives, 'max-age'),
    sMaxage: seconds(directives, 's-maxage'),
    staleWhileRevalidate: staleWindow(directives, 'stale-while-revalidate'),
    staleIfError: staleWindow(directives, 'stale-if-error'),
  }
}

export const parseResponseDirectives: (text: string) => ResponseDirectives = memoize((text) =>
  toResponseDirectives(parseDirectives(text)),
)

export const parseRequestDirectives: (text: string) => RequestDirectives = memoize((text) => {
  const directives = parseDirectives(text)
  const isAnyStaleness = directives.has('max-stale') && directives.get('max-stale')?.[0] === undefined
  const parsed: RequestDirectives = {
    noStore: directives.has('no-store'),
    noCache: directives.has('no-cache'),
    onlyIfCached: directives.has('only-if-cached'),
    maxAge: seconds(directives, 'max-age'),
    minFresh: seconds(directives, 'min-fresh'),
    maxStale: isAnyStaleness ? MAX_DELTA_SECONDS : seconds(directives, 'max-stale'),
    staleIfError: staleWindow(directives, 'stale-if-error'),
  }
  const isEmpty = Object.values(parsed).every((value) => value === undefined || value === false)
  return isEmpty ? NO_REQUEST_DIRECTIVES : parsed
})

const TIMED_DIRECTIVES = new Set(['max-age', 's-maxage', 'stale-while-revalidate', 'stale-if-error'])

/** Null when the field is empty or invalid, and so counts as absent (RFC 9213 §2.1). */
export const parseTargetedDirectives: (text: string) => ResponseDirectives | null = memoize((text) => {
  let members: ReturnType<typeof parseDictionary>
  try {
    members = parseDictionary(text)
  } catch {
    return null
  }
  const directives: Directives = new Map()
  for (const [name, [value]] of members) {
    if (TIMED_DIRECTIVES.has(name)) {
      // §2.1: a value of the wrong type is not to be consumed.
      if (Number.isInteger(value)) directives.set(name, [String(value)])
    } else if (value !== false) {
      directives.set(name, [typeof value === 'string' ? value : undefined])
    }
  }
  return members.size === 0 ? null : toResponseDirectives(directives)
})

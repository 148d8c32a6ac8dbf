/** What the directives of the main server, or of one virtual host, add up to. */

import type { LocationOptions, UrlPattern } from '@modcache/core'
import { type Place, refuse } from '../errors.js'
import { MAX_PORTS } from '../limits.js'
import { type Directive, type Note, noteAt } from '../syntax/directive.js'
import type { HttpdVersion } from '../syntax/versions.js'
import type { ListenAddress, ProxyRule, Skipped } from './types.js'

/** A value and its directive, for errors that show only when values are put together. */
export interface Given<T> {
  readonly value: T
  readonly from: Directive
}

export type CacheType = 'mem' | 'fd' | 'disk' | 'socache'

export interface Enable {
  readonly type: CacheType
  readonly url: UrlPattern
  readonly from: Directive
}

interface GcRule {
  readonly url: string
  readonly after: number
}

/** Core's options under their own names, except that CacheStaleOnError On is still `true`. */
export type CoreOptions = Record<string, unknown>

export class Scope {
  readonly from: Place
  /** The length of the arguments that its rules were made from. */
  textLength = 0
  readonly core: CoreOptions = {}
  /** Directives of the providers, by name as the manual spells it. */
  readonly storage = new Map<string, Given<unknown>>()
  readonly gcUnused: GcRule[] = []
  readonly gcClean: GcRule[] = []
  readonly enable: Enable[] = []
  readonly sectionEnable: Enable[] = []
  readonly disable: UrlPattern[] = []
  readonly locations: (CoreOptions & Pick<LocationOptions, 'url'>)[] = []

  /** A virtual host's addresses. Port 0 is any port. */
  readonly addresses: ListenAddress[] = []
  serverName: string | undefined
  readonly aliases: string[] = []
  documentRoot: string | undefined
  readonly proxyPass: Given<ProxyRule>[] = []
  readonly sectionProxyPass: Given<ProxyRule>[] = []
  readonly proxyPassReverse: { prefix: string; upstream: string }[] = []
  readonly proxyDefaults: Pick<ProxyRule, 'preserveHost' | 'timeout'> = {}
  readonly sectionPreserveHost: { prefix: string; value: boolean }[] = []

  constructor(from: Place) {
    this.from = from
  }

  get ruleCount(): number {
    const lists = [this, this.core, ...this.locations].flatMap(Object.values).filter(Array.isArray)
    return lists.reduce((sum, list) => sum + list.length, 0) - this.aliases.length - this.addresses.length
  }
}

/** The whole file. */
export class Server {
  readonly main: Scope
  readonly virtualHosts: Scope[] = []
  readonly listen: ListenAddress[] = []
  /** Of Listen and of the virtual hosts. */
  readonly ports = new Set<number>()
  readonly skipped: Skipped[] = []
  readonly serverRoot: string | undefined
  readonly version: HttpdVersion
  readonly #notes = new Map<string, Note>()

  constructor(file: string, serverRoot: string | undefined, version: HttpdVersion) {
    this.version = version
    this.main = new Scope({ file, line: 0 })
    this.serverRoot = serverRoot
  }

  get notes(): Note[] {
    return [...this.#notes.values()]
  }

  /** Once only, however many virtual hosts inherit the line. */
  note(place: Place, message: string): void {
    this.#notes.set(`${place.file}\n${place.line}\n${message}`, noteAt(place, message))
  }

  countPort(place: Place, port: number): void {
    if (port !== 0) this.ports.add(port)
    if (Math.max(this.ports.size, this.listen.length) > MAX_PORTS) {
      refuse(place, `the configuration has more than ${MAX_PORTS} ports or Listen lines`)
    }
  }

  skip({ file, line }: Place, name: string, hazard?: string): void {
    this.skipped.push(hazard === undefined ? { file, line, name } : { file, line, name, hazard })
  }
}

/** A <Location> or <LocationMatch>. */
export interface Section {
  /** Read on demand: a pattern that we cannot translate matters only around a directive that we use. */
  url(): UrlPattern
  options(): CoreOptions
}

export interface Context {
  readonly server: Server
  readonly scope: Scope
  readonly section: Section | undefined
}

export type Handler = (directive: Directive, context: Context) => void

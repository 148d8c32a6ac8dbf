/** What the directives of the main server, or of one virtual host, add up to. */

import path from 'node:path'
import type { LocationOptions, UrlPattern } from '@modcache/core'
import { type Place, quoted, refuse } from '../errors.js'
import { MAX_PORTS } from '../limits.js'
import { type Directive, type Note, noteAt, refuseDirective } from '../syntax/directive.js'
import { resolveFrom } from '../syntax/parse.js'
import type { HttpdVersion } from '../syntax/versions.js'
import { HAZARDS } from './hazards.js'
import type {
  HazardKind,
  HostRoutes,
  ListenAddress,
  ProxyRule,
  RequestLog,
  SectionRules,
  Skipped,
  VariableRule,
} from './types.js'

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

export interface RankedSection {
  readonly rules: SectionRules
  /** Sections are merged in the order of these numbers. */
  readonly rank: readonly number[]
}

/** A SetEnvIf or a relative. `rule` is undefined if its condition cannot be worked out. */
export interface VariableLine {
  readonly directive: Directive
  readonly context: Context
  readonly rule: Omit<VariableRule, 'sets'> | undefined
  readonly settings: ReadonlyMap<string, boolean>
}

export interface ProxyTls {
  caFile?: string
  caPath?: string
  verify?: boolean
  checkName?: boolean
  checkCn?: boolean
}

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
  /** The exclusions that `SetEnvIf … no-proxy` makes. */
  readonly noProxy: Given<ProxyRule>[] = []
  readonly proxyTls: ProxyTls = {}
  readonly proxyPassReverse: { prefix: string; upstream: string }[] = []
  readonly proxyDefaults: Pick<ProxyRule, 'preserveHost' | 'timeout'> = {}
  readonly sectionPreserveHost: { prefix: string; value: boolean }[] = []
  /** The members of each balancer, by its name in lower case. */
  readonly balancers = new Map<string, string[]>()
  readonly mappings: Required<Pick<HostRoutes, 'redirects' | 'aliases'>> = { redirects: [], aliases: [] }
  timeout: number | undefined
  sslEngine: Given<boolean> | undefined
  readonly certificateFiles: Record<'cert' | 'key' | 'chain', string[]> = { cert: [], key: [], chain: [] }
  /** A format can still be a nickname. */
  readonly logs: Given<RequestLog>[] = []
  /** By nickname in lower case. That of TransferLog is empty. */
  readonly logFormats = new Map<string, string>()

  /** The rules outside any section, and the sections that have rules. */
  readonly rules: SectionRules = {}
  readonly sections: RankedSection[] = []
  readonly #added = new Set<RankedSection>()

  constructor(from: Place) {
    this.from = from
  }

  addSection(section: RankedSection): void {
    if (this.#added.has(section)) return
    const { directory = '', files = '', location = '' } = section.rules
    this.textLength += `${directory}${files}${location}`.length
    this.#added.add(section)
    this.sections.push(section)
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
  /** The ports whose Listen line says `https`. */
  readonly httpsPorts = new Map<number, Given<boolean>>()
  readonly forwardProxyLines: Directive[] = []
  readonly remoteIpLines: Directive[] = []
  readonly variableLines: VariableLine[] = []
  /** Lines that admit everyone, in sections that are skipped. They matter only if another rule keeps someone out. */
  readonly skippedGrants: { directive: Directive; title: string }[] = []
  readonly globalLogs: Given<RequestLog>[] = []
  pidFile: string | undefined
  typesConfig: string | undefined
  readonly runAs: { user?: string; group?: string } = {}
  readonly #skipped = new Map<string, Skipped>()
  readonly serverRoot: string | undefined
  readonly version: HttpdVersion
  readonly #notes = new Map<string, Note>()

  constructor(file: string, serverRoot: string | undefined, version: HttpdVersion) {
    this.version = version
    this.main = new Scope({ file, line: 0 })
    this.serverRoot = serverRoot
  }

  get scopes(): Scope[] {
    return [this.main, ...this.virtualHosts]
  }

  get skipped(): Skipped[] {
    return [...this.#skipped.values()]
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

  skip({ file, line }: Place, name: string, kind?: HazardKind, isOtherForm = false): void {
    const how = isOtherForm ? ' in a way that modcache does not support' : ''
    const skipped = { file, line, name, ...(kind && { hazard: HAZARDS[kind] + how, kind }) }
    this.#skipped.set(`${file}\n${line}\n${name}`, skipped)
  }

  /** A path in a directive, as an absolute one. */
  resolve(directive: Directive, word: string): string {
    const resolved = resolveFrom(this.serverRoot ?? path.dirname(directive.file), word)
    if (!path.isAbsolute(resolved)) this.note(directive, `${quoted(resolved)} is a Windows path`)
    return resolved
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
  readonly section?: Section
  /** The <Location>, <Directory> or <Files> around the directive. `ranked` is missing if its pattern cannot be read. */
  readonly container?: {
    readonly title: string
    readonly isForFiles: boolean
    readonly ranked?: RankedSection
  }
}

/** What a handler returns for a form of its directive that modcache does not support. The line is then skipped. */
export const OTHER_FORM = 'other form'

// biome-ignore lint/suspicious/noConfusingVoidType: most handlers support every form, and return nothing
export type Handler = (directive: Directive, context: Context) => typeof OTHER_FORM | void

/** `rules` gives those of the section that the directive is in, or else of its host. */
export type RuleHandler = (
  directive: Directive,
  rules: () => SectionRules,
  isInSection: boolean,
) => typeof OTHER_FORM | undefined

/** The rules of the section that a directive is in, or else of its host. */
export function rulesOf({ scope, container }: Context): SectionRules {
  if (container?.ranked === undefined) return scope.rules
  scope.addSection(container.ranked)
  return container.ranked.rules
}

export function outsideSections(handler: Handler): Handler {
  return (directive, context) => {
    if (context.section !== undefined) {
      refuseDirective(
        directive,
        'is not allowed inside <Location>. Move it to the server or the virtual host',
      )
    }
    return handler(directive, context)
  }
}

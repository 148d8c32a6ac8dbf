/** Reads a file into a tree of directives, settling variables, conditions and includes as httpd does: in order. */

import { existsSync } from 'node:fs'
import path from 'node:path'
import { CONFIG_ERROR_CODE, codeOf, type Place, quoted, refuse } from '../errors.js'
import { MAX_CONFIG_BYTES, MAX_DEPTH, MAX_LINE_LENGTH } from '../limits.js'
import { argsOf, type Directive, type Note, noteAt, refuseDirective, titleOf } from './directive.js'
import { readEnvvars } from './envvars.js'
import { Files, type Source } from './files.js'
import { type Line, UNDECODED } from './lines.js'
import { Modules } from './modules.js'
import { type HttpdVersion, versionHolds, versionNeededBy } from './versions.js'
import { splitWords, withoutComment } from './words.js'

export interface ReadOptions {
  /** Where `${NAME}` is looked up after `Define`. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>
  /** Names for `<IfDefine>`, as httpd's `-D` gives them. */
  defines?: readonly string[]
  /** Default: 2.0, unless the file names a directive or a module that came later. */
  httpdVersion?: HttpdVersion
}

interface Tree {
  readonly directives: Directive[]
  readonly serverRoot: string | undefined
  readonly notes: Note[]
  readonly version: HttpdVersion
}

/** An open section. What it holds goes into `into`, or nowhere when a condition around it is false. */
interface Open {
  readonly section: Directive
  readonly into: Directive[] | undefined
}

const CONDITIONS = ['<ifmodule', '<ifdefine', '<iffile', '<ifversion']

/** The directives that are settled here, and are not in the tree. */
export const PARSER_DIRECTIVES: readonly string[] = [
  ...CONDITIONS,
  ...['define', 'undefine', 'loadmodule', 'serverroot', 'include', 'includeoptional'],
]

export function parseFile(file: string, options: ReadOptions): Tree {
  // A LoadModule counts wherever in the file it stands, so a first reading only finds those.
  const sources = new Map<string, Source>()
  const survey = new Parser(file, options, sources, undefined)
  try {
    survey.parse()
  } catch (error) {
    if (codeOf(error) !== CONFIG_ERROR_CODE) throw error
  }
  const tree = new Parser(file, options, sources, survey.loaded).parse()
  return { ...tree, version: options.httpdVersion ?? tree.version }
}

export function resolveFrom(base: string, file: string): string {
  return /^[a-z]:[/\\]/i.test(file) ? file : path.resolve(base, file)
}

class Parser {
  readonly loaded = new Modules()
  readonly #file: string
  readonly #env: NonNullable<ReadOptions['env']>
  readonly #files: Files
  /** The httpd that <IfVersion> finds. */
  readonly #runsAs: HttpdVersion
  /** The modules that the whole file loads. Undefined during the survey. */
  readonly #modules: Modules | undefined
  readonly #defined: Set<string>
  readonly #variables = new Map<string, string>()
  readonly #including: string[] = []
  readonly #notes: Note[] = []
  #serverRoot: string | undefined
  #envvars: ReadonlyMap<string, string> | undefined
  #replacedLength = 0
  #version: HttpdVersion = '2.0'

  constructor(
    file: string,
    options: ReadOptions,
    sources: Map<string, Source>,
    modules: Modules | undefined,
  ) {
    this.#file = file
    this.#env = options.env ?? process.env
    this.#defined = new Set(options.defines)
    this.#files = new Files(sources)
    this.#modules = modules
    this.#runsAs = options.httpdVersion ?? '2.4'
  }

  parse(): Tree {
    const directives: Directive[] = []
    this.#readFile(this.#file, { file: this.#file, line: 0 }, directives, 0)
    return { directives, serverRoot: this.#serverRoot, notes: this.#notes, version: this.#version }
  }

  #readFile(file: string, from: Place, top: Directive[], outerDepth: number): void {
    const { identity, lines } = this.#files.read(file, from)
    if (this.#including.includes(identity)) refuse(from, `Include cycle: ${quoted(file)} includes itself`)
    this.#including.push(identity)
    const open: Open[] = []
    for (const line of lines) {
      const into = open.length === 0 ? top : open.at(-1)?.into
      if (line.hidesNext && into !== undefined) {
        this.#notes.push(noteAt(line, 'this comment ends in a backslash, so the next line is part of it'))
      }
      const directive = this.#directiveOf(line)
      if (directive === undefined) continue
      const needed = versionNeededBy(directive)
      if (needed > this.#version) this.#version = needed
      const depth = outerDepth + open.length + 1
      if (directive.key.startsWith('</')) close(open.pop()?.section, directive)
      else if (depth > MAX_DEPTH) refuse(line, `sections and includes are nested more than ${MAX_DEPTH} deep`)
      else if (directive.key.startsWith('<'))
        open.push({ section: directive, into: into && this.#enter(directive, into) })
      else if (into !== undefined) this.#run(directive, into, depth)
    }
    const unclosed = open.pop()?.section
    if (unclosed !== undefined) refuseDirective(unclosed, 'is not closed in this file')
    this.#including.pop()
  }

  #directiveOf(line: Line): Directive | undefined {
    const written = withoutComment(line.text)
    if (written === '') return undefined
    const { text, unknown } = this.#replaceVariables(line, written)
    const isSection = text.startsWith('<')
    if (isSection && !text.endsWith('>')) refuse(line, `${quoted(text)} lacks its closing '>'`)
    const { words, hasOpenQuote } = splitWords(isSection ? text.slice(0, -1) : text)
    const [name, ...args] = words
    if (name === undefined) return undefined
    let flaw: string | undefined
    if (unknown !== undefined) flaw = `uses \${${unknown}}, which neither Define nor the environment sets`
    else if (hasOpenQuote) flaw = 'has a quote that is not closed'
    else if (text.includes(UNDECODED)) flaw = 'has characters in a legacy code page. Save the file as UTF-8'
    return { file: line.file, line: line.line, name, key: name.toLowerCase(), args, flaw, children: [] }
  }

  #replaceVariables(line: Line, written: string): { text: string; unknown: string | undefined } {
    let unknown: string | undefined
    let length = written.length
    const text = written.replace(/\$\{([^${}]+)\}/g, (reference, name: string) => {
      const value = this.#variables.get(name.toLowerCase()) ?? this.#env[name] ?? this.#envvar(name)
      if (typeof value !== 'string') {
        unknown ??= name
        return reference
      }
      length += value.length
      this.#replacedLength += value.length
      if (length > MAX_LINE_LENGTH || this.#replacedLength > MAX_CONFIG_BYTES) {
        refuse(line, `the text is too long once \${${name}} is replaced`)
      }
      return value
    })
    return { text: text.trim(), unknown }
  }

  #envvar(name: string): string | undefined {
    this.#envvars ??= readEnvvars(this.#file, this.#files)
    return this.#envvars.get(name)
  }

  #enter(section: Directive, into: Directive[]): Directive[] | undefined {
    if (!CONDITIONS.includes(section.key) || (section.key === '<iffile' && section.flaw !== undefined)) {
      into.push(section)
      return section.children
    }
    if (section.key === '<ifversion') return versionHolds(section, this.#runsAs) ? into : undefined
    const isModule = section.key === '<ifmodule'
    const words = argsOf(section, 'one name', 1, section.args[0] === '!' ? 2 : 1).join('')
    const isNegated = words.startsWith('!')
    const name = words.slice(Number(isNegated))
    const holds = isModule ? this.#hasModule(name) : this.#hasName(section, name)
    if (isModule && !holds && !isNegated) {
      this.#notes.push(noteAt(section, `the file does not load ${name}, so this section is left out`))
    }
    return holds === isNegated ? undefined : into
  }

  #hasName({ key, file }: Directive, name: string): boolean {
    if (key === '<ifdefine') return this.#defined.has(name)
    return existsSync(resolveFrom(this.#serverRoot ?? path.dirname(file), name))
  }

  #hasModule(name: string): boolean {
    return (this.#modules ?? this.loaded).has(name, this.#modules === undefined)
  }

  #run(directive: Directive, into: Directive[], depth: number): void {
    if (!PARSER_DIRECTIVES.includes(directive.key)) {
      into.push(directive)
      return
    }
    // The survey may have passed over a section that defines what this line needs.
    if (this.#modules === undefined && directive.flaw !== undefined && directive.key !== 'loadmodule') return
    switch (directive.key) {
      case 'define': {
        // Unlike other arguments, a value may be empty.
        const args = directive.args.map((arg, index) => (index === 1 ? arg || ' ' : arg))
        const [name] = argsOf({ ...directive, args }, 'a name and an optional value', 1, 2)
        const value = directive.args[1]
        this.#defined.add(name)
        if (value !== undefined) this.#variables.set(name.toLowerCase(), value)
        return
      }
      case 'undefine': {
        const [name] = argsOf(directive, 'one name')
        this.#defined.delete(name)
        this.#variables.delete(name.toLowerCase())
        return
      }
      case 'loadmodule':
        this.loaded.load(directive.args[0] ?? '')
        // Whoever reads the tree has to know of a module that runs scripts.
        if (/^php\d*_module$/i.test(directive.args[0] ?? '')) into.push(directive)
        return
      case 'serverroot':
        this.#serverRoot = resolveFrom(path.dirname(directive.file), argsOf(directive, 'one directory')[0])
        return
      case 'include':
      case 'includeoptional':
        for (const file of this.#included(directive)) this.#readFile(file, directive, into, depth)
    }
  }

  #included(include: Directive): string[] {
    const [pattern] = argsOf(include, 'one file, directory or wildcard')
    // Debian's files have no ServerRoot, and name each other from the directory of the main one.
    const bases = this.#serverRoot ? [this.#serverRoot] : [include.file, this.#file].map(path.dirname)
    for (const base of new Set(bases)) {
      const files = this.#files.find(include, base, pattern)
      if (files.length > 0) return files
    }
    if (include.key === 'includeoptional') return []
    const where = resolveFrom(bases[0] as string, pattern)
    return refuseDirective(
      include,
      `finds no file at ${quoted(where)}. Use IncludeOptional if it may be missing`,
    )
  }
}

function close(section: Directive | undefined, end: Directive): void {
  if (section === undefined) refuseDirective(end, 'closes no section')
  if (end.key.slice(2) !== section.key.slice(1)) {
    refuseDirective(end, `does not close the ${titleOf(section)} of line ${section.line}`)
  }
}

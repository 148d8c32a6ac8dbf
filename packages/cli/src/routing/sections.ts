/** Which of a host's sections apply to a request, and what they add up to. */

import path from 'node:path'
import { decodePath, isPlainPath, loosePatternTest, patternTest, resolvePath } from '@modcache/core/internal'
import { covers } from '../httpd/host-routes.js'
import type { SectionRules } from '../httpd/types.js'
import { INDEX } from './files.js'

/** One way to read a request. A proxied one has no file, so <Directory> and <Files> do not apply to it. */
interface Reading {
  readonly url: string
  readonly file: string | undefined
}

type Test = (reading: Reading) => boolean

export class Sections {
  readonly #all: readonly { rules: SectionRules; matches: Test }[]
  readonly #guards: readonly { rules: SectionRules; tests: readonly [exact: Test, loose: Test] }[]

  constructor(sections: readonly SectionRules[]) {
    this.#all = sections.map((rules) => ({ rules, matches: testOf(rules, false) }))
    this.#guards = sections
      .filter((rules) => rules.require !== undefined || rules.allowDeny !== undefined)
      .map((rules) => ({ rules, tests: [testOf(rules, false), testOf(rules, true)] }))
  }

  /** The sections for the path as the server behind is most likely to read it. `sentPath` is still escaped. */
  matching(sentPath: string, file: string | undefined, index?: string): SectionRules[] {
    const reading = readingsOf(sentPath, file, index).at(-1) as Reading
    return this.#all.filter(({ matches }) => matches(reading)).map(({ rules }) => rules)
  }

  /** The host's own rules and its <Directory> sections, which alone say how links in a directory are treated. */
  ofDirectory(directory: string): SectionRules[] {
    const reading = { url: '', file: path.join(directory, path.sep) }
    return this.#all
      .filter(({ rules, matches }) => !rules.location && !rules.files && matches(reading))
      .map(({ rules }) => rules)
  }

  /**
   * The sections with access rules, once for each way to read the path. An upstream or a file system may ignore
   * letter case, doubled and final slashes or `;parameters`, so a client must be admitted under every reading.
   */
  guarding(sentPath: string, file: string | undefined, index?: string): SectionRules[][] {
    if (this.#guards.length === 0) return []
    return readingsOf(sentPath, file, index).flatMap((reading) =>
      ([0, 1] as const).map((at) =>
        this.#guards.filter(({ tests }) => tests[at](reading)).map(({ rules }) => rules),
      ),
    )
  }
}

/** The most tidied comes last. httpd judges a directory's URL, and then that of its index. */
function readingsOf(sentPath: string, file: string | undefined, index: string = INDEX): Reading[] {
  const urls = isPlainPath(sentPath) ? [sentPath] : spellingsOf(sentPath)
  const readings = urls.map((url) => ({ url, file }))
  if (!file?.endsWith(path.sep)) return readings
  return [...readings, ...urls.map((url) => ({ url: url + index, file: file + index }))]
}

function spellingsOf(sentPath: string): string[] {
  const decoded = decodePath(sentPath, true)
  const unescapedLast = decodePath(resolvePath(sentPath), true)
  return [decodePath(sentPath, false), path.posix.normalize(decoded), unescapedLast, resolvePath(decoded)]
}

function testOf({ directory, files, location }: SectionRules, isLoose: boolean): Test {
  const inDirectory = directory === undefined ? undefined : matcherOf(directory, isLoose)
  const hasName = files && matcherOf(files, isLoose)
  const atLocation = location === undefined ? undefined : matcherOf(location, isLoose)
  return ({ url, file }) =>
    (!atLocation || atLocation(url)) &&
    (!inDirectory || (file !== undefined && inDirectory(file))) &&
    (!hasName || (file !== undefined && hasName(file.slice(file.lastIndexOf(path.sep) + 1))))
}

/** A loose test ignores letter case, and a final slash that a pattern does not expect. */
function matcherOf(pattern: string | RegExp, isLoose: boolean): (text: string) => boolean {
  if (typeof pattern !== 'string') return (isLoose ? loosePatternTest : patternTest)(pattern)
  const fold = (text: string): string => (isLoose ? text.toLowerCase() : text)
  const prefix = fold(pattern.replace(/\/+/g, '/'))
  return (text) => covers(prefix, fold(text))
}

/** Finds and reads configuration files, within one budget for them all. */

import { closeSync, openSync, readdirSync, readSync, realpathSync, type Stats, statSync } from 'node:fs'
import path from 'node:path'
import { patternTest } from '@modcache/core/internal'
import { causeOf, codeOf, type Place, quoted, refuse } from '../errors.js'
import { MAX_CONFIG_BYTES, MAX_DEPTH, MAX_INCLUDE_STEPS, MAX_LINES } from '../limits.js'
import type { Directive } from './directive.js'
import { type Line, readLines } from './lines.js'
import { hasWildcard, wildcardRegExp } from './patterns.js'

export interface Source {
  /** The same by whichever link the file was reached. */
  readonly identity: string
  readonly lines: readonly Line[]
  readonly bytes: number
}

const CHUNK_BYTES = 64 * 1024
const TOO_LARGE = `the configuration is larger than ${MAX_CONFIG_BYTES / 1024 / 1024} MB`

export class Files {
  #bytes = 0
  #lines = 0
  #steps = 0
  readonly #sources: Map<string, Source>

  /** `sources` outlives one reading of the configuration, because a pipe can be read only once. */
  constructor(sources: Map<string, Source>) {
    this.#sources = sources
  }

  read(file: string, from: Place): Source {
    this.#step(from, 1)
    const source = this.#sources.get(file) ?? attempt(from, file, () => load(file, from))
    this.#sources.set(file, source)
    this.#bytes += source.bytes
    if (this.#bytes > MAX_CONFIG_BYTES) refuse(from, TOO_LARGE)
    this.#lines += source.lines.length
    if (this.#lines > MAX_LINES) refuse(from, `the configuration has more than ${MAX_LINES} lines`)
    return source
  }

  /** The files that an Include names, in httpd's order. A directory stands for everything below it. */
  find(include: Directive, base: string, pattern: string): string[] {
    const { root } = path.parse(pattern)
    let found = [root || base]
    for (const segment of pattern.slice(root.length).split(path.sep === '/' ? '/' : /[/\\]/)) {
      const matches = hasWildcard(segment) ? patternTest(wildcardRegExp(include, segment)) : undefined
      this.#step(include, found.length)
      found = found.flatMap((parent) => {
        if (matches === undefined) return parent + path.sep + segment
        return this.#list(include, parent)
          .filter((name) => matches(name) && (segment.startsWith('.') || !name.startsWith('.')))
          .map((name) => path.join(parent, name))
      })
    }
    return found.flatMap((file) => this.#filesAt(include, path.normalize(file), 0))
  }

  #filesAt(include: Directive, file: string, depth: number): string[] {
    const stats = statOf(include, file)
    if (stats === undefined) return []
    if (stats.isFile()) return [file]
    // Opening a named pipe would wait for a writer for ever.
    if (!stats.isDirectory()) refuse(include, `${quoted(file)} is not a regular file`)
    if (depth > MAX_DEPTH) refuse(include, `directories are nested more than ${MAX_DEPTH} deep`)
    return this.#list(include, file).flatMap((name) =>
      this.#filesAt(include, path.join(file, name), depth + 1),
    )
  }

  #list(include: Directive, directory: string): string[] {
    if (!statOf(include, directory)?.isDirectory()) return []
    const names = attempt(include, directory, () => readdirSync(directory))
    this.#step(include, names.length)
    return names.sort()
  }

  #step(from: Place, count: number): void {
    this.#steps += count
    if (this.#steps > MAX_INCLUDE_STEPS) refuse(from, `Include reaches more than ${MAX_INCLUDE_STEPS} paths`)
  }
}

export function isRegularFile(file: string): boolean {
  try {
    return statSync(file).isFile()
  } catch {
    return false
  }
}

function load(file: string, from: Place): Source {
  const descriptor = openSync(file, 'r')
  try {
    const chunks: Buffer[] = []
    const scratch = Buffer.allocUnsafe(CHUNK_BYTES)
    let bytes = 0
    for (let length = readSync(descriptor, scratch); length > 0; length = readSync(descriptor, scratch)) {
      bytes += length
      if (bytes > MAX_CONFIG_BYTES) refuse(from, TOO_LARGE)
      chunks.push(Buffer.from(scratch.subarray(0, length)))
    }
    const identity = statSync(file).isFile() ? realpathSync(file) : file
    return { identity, lines: readLines(Buffer.concat(chunks), file), bytes }
  } finally {
    closeSync(descriptor)
  }
}

function statOf(from: Place, file: string): Stats | undefined {
  return attempt(from, file, () => {
    try {
      return statSync(file)
    } catch (error) {
      if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined
      throw error
    }
  })
}

function attempt<T>(from: Place, file: string, operation: () => T): T {
  try {
    return operation()
  } catch (error) {
    const { errno } = error as NodeJS.ErrnoException
    if (errno === undefined) throw error
    return refuse(from, `cannot read ${from.line === 0 ? 'the file' : quoted(file)}: ${causeOf(error)}`)
  }
}

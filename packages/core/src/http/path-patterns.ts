/**
 * Draws patterns such as `/products/:id` from the paths that reach a wildcard route, in bounded memory.
 *
 * A segment's own shape can make it `:id`, `:name` or `*.js`. A plain word stays, until its place has had so many
 * different words that it must hold a name. The first segment is the exception: its words are the site's sections, so
 * the known ones stay and only further ones become `:name`.
 */

import { MAX_PATTERN_DEPTH, MAX_PATTERN_NODES, MAX_PATTERN_SECTIONS, MAX_PATTERN_WORDS } from '../limits.js'

interface Place {
  readonly children: Map<string, Place>
  /** Any word that is not among the children is a name. */
  holdsNames: boolean
}

/** Up to two words of letters, as in `about-us` or `.well-known`, or a version such as `v2`. */
const WORD = /^([._]?[a-z]{1,16}([-_][a-z]{1,16})?|v\d{1,2}|)$/i
const PLACEHOLDER = /^(:id|:name|\*\.[a-z][a-z\d]{0,4})$/
const EXTENSION = /.(\.[a-z][a-z\d]{0,4})$/i

export class PathPatterns {
  readonly #root: Place = { children: new Map(), holdsNames: false }
  #size = 0

  /** How many places it remembers. */
  get size(): number {
    return this.#size
  }

  /** Learns from the URL's path, and gives its pattern. Given an earlier pattern, it gives what that has become. */
  of(url: string): string {
    if (!url.startsWith('/')) return '/*'
    const end = url.search(/[?#;]/)
    const segments = url.slice(1, end === -1 ? undefined : end).split('/', MAX_PATTERN_DEPTH + 1)
    let place = this.#root
    let pattern = ''
    for (const [depth, segment] of segments.entries()) {
      if (segment === '*' || depth === MAX_PATTERN_DEPTH) return `${pattern}/*`
      const label = this.#labelAt(place, segment)
      const next = this.#enter(place, label)
      if (next === undefined) return `${pattern}/*`
      pattern += `/${label}`
      place = next
    }
    return pattern
  }

  #labelAt(place: Place, segment: string): string {
    if (place.children.has(segment)) return segment
    const label = shapeOf(segment)
    if (place.children.has(label)) return label
    const isRoot = place === this.#root
    if (!place.holdsNames && place.children.size >= (isRoot ? MAX_PATTERN_SECTIONS : MAX_PATTERN_WORDS)) {
      place.holdsNames = true
      if (!isRoot) for (const known of place.children.keys()) if (isWord(known)) this.#forget(place, known)
    }
    const isKept = !place.holdsNames || label === '' || label === ':id'
    return isKept ? label : ':name'
  }

  /** Undefined when there is no room for another place. */
  #enter({ children }: Place, label: string): Place | undefined {
    if (children.has(label) || this.#size >= MAX_PATTERN_NODES) return children.get(label)
    const place = { children: new Map(), holdsNames: false }
    // Joining makes a copy. A part of the URL would keep the whole of it in memory.
    children.set([...label].join(''), place)
    this.#size++
    return place
  }

  #forget({ children }: Place, label: string): void {
    const place = children.get(label) as Place
    for (const child of place.children.keys()) this.#forget(place, child)
    children.delete(label)
    this.#size--
  }
}

function isWord(label: string): boolean {
  return label !== '' && !PLACEHOLDER.test(label)
}

function shapeOf(segment: string): string {
  if (WORD.test(segment) || PLACEHOLDER.test(segment)) return segment
  const extension = EXTENSION.exec(segment)?.[1]
  if (extension !== undefined) return `*${extension.toLowerCase()}`
  return /^[\da-f-]+$|^[a-z]*\d[a-z\d]*$/i.test(segment) ? ':id' : ':name'
}

/** The notes and skipped directives of a configuration, as lines for standard error. */

import { describePlace } from '../errors.js'
import type { HazardKind, HttpdConfig, Skipped } from '../httpd/types.js'

export function findingLines({ notes, skipped }: HttpdConfig): string[] {
  const harmless = new Map<string, { first: Skipped; count: number }>()
  for (const directive of skipped.filter(({ hazard }) => hazard === undefined)) {
    const { first = directive, count = 0 } = harmless.get(directive.name.toLowerCase()) ?? {}
    harmless.set(directive.name.toLowerCase(), { first, count: count + 1 })
  }
  return [
    ...notes.map((note) => `${describePlace(note)}: note: ${note.message}`),
    ...[...harmless.values()].map(
      ({ first, count }) =>
        `${describePlace(first)}: skipped ${first.name}${count > 1 ? ` (and ${count - 1} more)` : ''}`,
    ),
    ...skipped
      .filter(({ hazard }) => hazard !== undefined)
      .map(
        (directive) =>
          `${describePlace(directive)}: warning: skipped ${directive.name}, which ${directive.hazard}`,
      ),
  ]
}

export function hazardKindsOf({ skipped }: HttpdConfig): HazardKind[] {
  return [...new Set(skipped.flatMap(({ kind }) => kind ?? []))]
}

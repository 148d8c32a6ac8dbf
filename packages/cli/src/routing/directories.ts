/** What a host's sections say of the way to a file: the index of a directory, and symbolic links. */

import { lstatSync, statSync } from 'node:fs'
import path from 'node:path'
import { SCRIPT_PATH } from '../httpd/scripts.js'
import type { SectionRules } from '../httpd/types.js'
import { orUndefined } from '../httpd/values.js'
import { isRegularFile } from '../syntax/files.js'
import type { FilePlace } from './files.js'
import type { Sections } from './sections.js'

/** The place with the index that DirectoryIndex chooses: the first that exists. Synchronous, since rules depend on it. */
export function withIndex<Place extends FilePlace>(place: Place, sections: readonly SectionRules[]): Place {
  const names = sections.findLast((section) => section.directoryIndex)?.directoryIndex
  if (names === undefined) return place
  const index = names.find((name) => isRegularFile(place.file + name))
  if (index === undefined) return { ...place, isHidden: true }
  return { ...place, index, isScript: place.isScript || SCRIPT_PATH.test(index) }
}

/** Whether the way to the file has a link that the Options of the link's directory do not allow. */
export function crossesBarredLink(file: string, sections: Sections): boolean {
  for (let link = file; link !== path.dirname(link); link = path.dirname(link)) {
    const rules = sections.ofDirectory(path.dirname(link))
    const follows = rules.findLast((section) => section.followSymLinks !== undefined)?.followSymLinks ?? true
    const checksOwner = rules.findLast(
      (section) => section.symLinksIfOwnerMatch !== undefined,
    )?.symLinksIfOwnerMatch
    if (follows && !checksOwner) continue
    const stats = orUndefined(() => lstatSync(link))
    if (!stats?.isSymbolicLink()) continue
    if (!checksOwner || orUndefined(() => statSync(link).uid) !== stats.uid) return true
  }
  return false
}

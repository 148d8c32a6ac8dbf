/** The `envvars` file that Debian's apache2ctl loads from beside the main file, which names the user and the logs. */

import path from 'node:path'
import { CONFIG_ERROR_CODE, codeOf } from '../errors.js'
import { type Files, isRegularFile } from './files.js'

/** Only plain assignments count, as for the default instance, whose `$SUFFIX` is empty. Nothing is run. */
export function readEnvvars(mainFile: string, files: Files): Map<string, string> {
  const file = path.join(path.dirname(mainFile), 'envvars')
  if (!isRegularFile(file)) return new Map()
  try {
    const assignments = files.read(file, { file, line: 0 }).lines.flatMap(({ text }) => {
      const [, name, , value] =
        /^export +(\w+)=(["']?)([\w./:@-]*)\2$/.exec(text.replaceAll('$SUFFIX', '')) ?? []
      return name === undefined ? [] : [[name, value as string] as const]
    })
    return new Map(assignments)
  } catch (error) {
    if (codeOf(error) === CONFIG_ERROR_CODE) return new Map()
    throw error
  }
}

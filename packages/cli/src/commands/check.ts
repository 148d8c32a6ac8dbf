import { readHttpdConfig } from '../httpd/read.js'
import { findingLines, hazardKindsOf } from '../print/findings.js'
import { registerCalls } from '../print/register-calls.js'
import { printableJson, sayError } from '../print/terminal.js'
import { CONFIG_FLAGS, readArguments, readOptionsOf, theOne } from './arguments.js'

export async function run(args: string[]): Promise<void> {
  const { values, operands } = readArguments(args, { json: { type: 'boolean' }, ...CONFIG_FLAGS }, 1)
  const file = theOne('the file to check', [values.config, ...operands])
  const config = readHttpdConfig(file, readOptionsOf(values))
  for (const line of findingLines(config)) sayError(line)
  const kinds = hazardKindsOf(config)
  if (kinds.length > 0) {
    sayError(
      `Nothing does the work of the lines marked 'warning'. To run without them, modcache serve needs --accept ${kinds.join(',')} or --ignore-unsupported.`,
    )
  }
  const { notes: _notes, skipped: _skipped, ...options } = config
  process.stdout.write(values.json ? `${printableJson(options, 2)}\n` : registerCalls(config))
}

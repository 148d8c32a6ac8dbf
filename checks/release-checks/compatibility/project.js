/** A user's project that holds the samples, and whose imports lead into one built checkout. */

import { execFile } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import ts from 'typescript'
import { userEnv } from '../test/support/consumer.js'

/** The samples' other imports, each with the folder of the checkout that has it installed. */
const LIBRARIES = {
  '@keyv/redis': 'packages/cli',
  '@types/node': '.',
  fastify: 'packages/cli',
  'fastify-plugin': 'packages/cli',
  tap: '.',
}

/** It gets the samples for every release and those for `version`. `files` maps the names of further files to their text. */
export function createProject(dir, checkout, version, files) {
  const link = (name, target) => {
    const from = path.join(dir, 'node_modules', name)
    fs.mkdirSync(path.dirname(from), { recursive: true })
    fs.symlinkSync(path.join(checkout, target), from, 'junction')
  }
  link('@modcache', 'packages')
  for (const [name, folder] of Object.entries(LIBRARIES)) link(name, path.join(folder, 'node_modules', name))
  for (const folder of ['every-release', version])
    fs.cpSync(path.join(import.meta.dirname, 'samples', folder), dir, { recursive: true })
  for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files }))
    fs.writeFileSync(path.join(dir, name), text)

  const sources = fs.readdirSync(dir).filter((name) => name.endsWith('.ts'))
  const program = ts.createProgram(
    sources.map((name) => path.join(dir, name)),
    {
      strict: true,
      skipLibCheck: true,
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      lib: ['lib.es2023.d.ts'],
      types: ['node'],
      typeRoots: [path.join(dir, 'node_modules/@types')],
    },
  )
  const typeErrors = ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), ts.createCompilerHost({}))
  program.emit()

  /** Resolves to what a script prints. If the script fails, the error holds all of its output. */
  const run = (...args) =>
    promisify(execFile)(process.execPath, args, {
      cwd: dir,
      env: { ...userEnv, TAP_TIMEOUT: '300' },
      maxBuffer: Number.POSITIVE_INFINITY,
      timeout: 300_000,
    }).then(({ stdout }) => stdout)

  return { dir, program, typeErrors, run }
}

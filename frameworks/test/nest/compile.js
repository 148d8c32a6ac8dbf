/** Compiles the Nest app in fixtures/nest for one version of Nest. */

import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import ts from 'typescript'

const FRAMEWORKS = path.resolve(import.meta.dirname, '../..')
const PACKAGES = path.resolve(FRAMEWORKS, '../packages')

/** Returns the folder of the compiled app, and the compiler's complaints. `samples` are only type-checked. */
export function compileNestApp(t, { version, type }, samples) {
  const project = path.join(FRAMEWORKS, `nest-${version}`)
  t.testdirName = path.join(project, '.tap', 'app')
  const dir = t.testdir({
    'package.json': JSON.stringify({ type }),
    samples: { ...samples, 'package.json': '{"type":"module"}' },
  })
  fs.cpSync(path.join(import.meta.dirname, '../fixtures/nest'), dir, { recursive: true })

  // A link would not find this version of Nest, so the package is copied. Its source comes too, to be type-checked.
  const copy = path.join(dir, 'node_modules/@modcache/nestjs')
  for (const name of ['package.json', 'dist', 'src'])
    fs.cpSync(path.join(PACKAGES, 'nestjs', name), path.join(copy, name), { recursive: true })
  for (const name of ['@fastify/error', 'fastify-plugin'])
    link(path.join(PACKAGES, 'nestjs/node_modules', name), path.join(dir, 'node_modules', name))
  link(path.join(PACKAGES, 'cache-disk'), path.join(dir, 'node_modules/@modcache/cache-disk'))

  const sourcesIn = (folder) =>
    fs
      .readdirSync(folder)
      .filter((name) => name.endsWith('.ts'))
      .map((name) => path.join(folder, name))
  const program = ts.createProgram(
    [dir, path.join(dir, 'samples'), path.join(copy, 'src')].flatMap(sourcesIn),
    {
      module: ts.ModuleKind.NodeNext,
      target: ts.ScriptTarget.ES2023,
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      emitDecoratorMetadata: true,
      types: ['node'],
      typeRoots: [path.join(PACKAGES, '../node_modules/@types')],
      // As in a user's project, the linked packages see the Fastify that Nest pins.
      paths: { fastify: [createRequire(`${project}/`).resolve('fastify').replace(/js$/, 'd.ts')] },
    },
  )
  program.emit()
  const host = { getCanonicalFileName: String, getCurrentDirectory: () => dir, getNewLine: () => '\n' }
  return { dir, complaints: ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host) }
}

function link(target, at) {
  fs.mkdirSync(path.dirname(at), { recursive: true })
  fs.symlinkSync(target, at, 'junction')
}

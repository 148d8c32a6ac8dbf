import path from 'node:path'
import t from 'tap'
import ts from 'typescript'
import { filesUnder, PUBLISHED, ROOT, readText } from './support/workspace.js'

const SRC = path.join(ROOT, 'packages/core/src')

/** Each part of core may import from itself and from those before it. */
const LAYERS = [
  'limits.ts',
  'errors.ts',
  'http',
  'contract',
  'memory',
  'policy',
  'options',
  'api.ts',
  'engine',
  'fastify',
]

/** The quick handler learns from Fastify's replies, and the plugin installs it: the two are one layer. */
const layerOf = (file) =>
  LAYERS.indexOf(path.relative(SRC, file).split(path.sep)[0].replace('node', 'fastify'))
const importsOf = (file) => [...readText(file).matchAll(/^(?:import|export) (type )?[^';]*?from '([^']+)'/gm)]

t.test("core's imports run one way", async (t) => {
  const upward = filesUnder(SRC, '.ts').flatMap((file) =>
    importsOf(file)
      .filter(([, , specifier]) => specifier.startsWith('.') && layerOf(file) !== -1)
      .map(([, , specifier]) => path.resolve(path.dirname(file), specifier.replace(/js$/, 'ts')))
      .filter((target) => layerOf(target) > layerOf(file) || layerOf(target) === -1)
      .map((target) => `${path.relative(SRC, file)} -> ${path.relative(SRC, target)}`),
  )
  t.strictSame(upward, [])
})

/** One circle for each import that leads back to a file on the way to it. */
function circlesAmong(files, targetsOf) {
  const finished = new Set()
  const visit = (file, trail) => {
    if (trail.includes(file)) return [[...trail.slice(trail.indexOf(file)), file]]
    if (finished.has(file)) return []
    const circles = targetsOf(file).flatMap((target) => visit(target, [...trail, file]))
    finished.add(file)
    return circles
  }
  return files.flatMap((file) => visit(file, []))
}

t.test('no files import one another in a circle, not even for types', async (t) => {
  const sample = { a: ['b', 'd'], b: ['c', 'd'], c: ['b'], d: [] }
  t.strictSame(
    circlesAmong(['a'], (name) => sample[name]),
    [['b', 'c', 'b']],
  )
  const targetsOf = (file) =>
    ts
      .preProcessFile(readText(file))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => path.resolve(path.dirname(file), fileName.replace(/js$/, 'ts')))
  for (const { name, dir } of PUBLISHED) {
    const circles = circlesAmong(filesUnder(path.join(dir, 'src'), '.ts'), targetsOf)
    t.strictSame(
      circles.map((circle) => circle.map((file) => path.relative(dir, file)).join(' -> ')),
      [],
      name,
    )
  }
})

t.test('the policy and the parsers read no clock', async (t) => {
  const files = ['policy', 'http'].flatMap((dir) => filesUnder(path.join(SRC, dir), '.ts'))
  t.strictSame(
    files.filter((file) => /Date\.now|new Date\(\)|performance\.now/.test(readText(file))),
    [],
  )
})

t.test('each package declares just what it imports', async (t) => {
  for (const { name, dir, dependencies = {}, peerDependencies = {} } of PUBLISHED) {
    const imported = filesUnder(path.join(dir, 'src'), '.ts')
      .flatMap((file) => [
        ...readText(file).matchAll(
          /(?:^import |\} from |^import .* from |(?<!\.)import\()'((?:@[\w-]+\/)?[\w-]+)(?:\/[\w-]+)?'/gm,
        ),
      ])
      .map(([, specifier]) => specifier)
    const needed = [...new Set(imported)].filter((specifier) => !(specifier in peerDependencies))
    t.strictSame(needed.sort(), Object.keys(dependencies).sort(), name)
  }
})

import { existsSync } from 'node:fs'
import path from 'node:path'
import t from 'tap'
import ts from 'typescript'
import { errorCodes, needsFramework, PAGES, ROOT, readText, samplesOf } from './support/workspace.js'

t.test('every code sample compiles', async (t) => {
  const samples = PAGES.flatMap((page) =>
    samplesOf(page)
      .filter((sample) => !needsFramework(page, sample))
      .map(({ language, code }, index) => [
        `${path.relative(ROOT, page).replace(/\W/g, '-')}-${index + 1}.${language}`,
        `${code}\nexport {}\n`,
      ]),
  )
  const globals = "import '@modcache/core'\ndeclare global { const app: import('fastify').FastifyInstance }\n"
  const files = { ...Object.fromEntries(samples), 'globals.ts': globals }
  // Inside this package, so that imports resolve as they would in a project that has installed everything.
  t.testdirName = path.join(import.meta.dirname, '../.tap/samples')
  const dir = t.testdir(files)
  const options = {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    strict: true,
    allowJs: true,
    noEmit: true,
    skipLibCheck: true,
    types: ['node'],
  }
  const program = ts.createProgram(
    Object.keys(files).map((name) => path.join(dir, name)),
    options,
  )
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${path.basename(file?.fileName ?? '')}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`,
    )
  t.strictSame(problems, [])
  t.ok(samples.length > 10)
})

t.test('every link leads somewhere', async (t) => {
  const anchorsOf = (page) =>
    [...readText(page).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const broken = PAGES.flatMap((page) =>
    [...readText(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
      .filter(([, file, anchor]) => {
        const target = file ? path.resolve(path.dirname(page), file) : page
        return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor))
      })
      .map(([link]) => `${path.relative(ROOT, page)}: ${link}`),
  )
  t.strictSame(broken, [])
})

t.test(
  'the README lists every page, and the references every reason, error code and core option',
  async (t) => {
    const missing = (names, page) => names.filter((name) => !readText(page).includes(name))
    const quoted = (file, pattern) => [...readText(file).matchAll(pattern)].map(([, name]) => `\`${name}\``)
    const pages = PAGES.map((page) => path.relative(ROOT, page)).filter((page) => page.startsWith('docs'))
    t.strictSame(missing(pages, 'README.md'), [])
    t.strictSame(
      missing(quoted('packages/core/src/policy/reasons.ts', /'([a-z-]+)'/g), 'docs/decisions.md'),
      [],
    )
    t.strictSame(
      missing(quoted('packages/core/src/options/types.ts', /^ {2}(\w+)\?:/gm), 'docs/options.md'),
      [],
    )
    t.strictSame(missing(errorCodes(), 'docs/options.md'), [])
  },
)

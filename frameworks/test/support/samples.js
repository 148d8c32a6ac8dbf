import path from 'node:path'
import { needsFramework, PAGES, samplesOf } from '../../../checks/release-checks/test/support/workspace.js'

/** The code samples of the docs that need a framework to compile, as files. */
export function frameworkSamples() {
  const samples = PAGES.flatMap((page) =>
    samplesOf(page)
      .filter((sample) => needsFramework(page, sample))
      .map(({ code }, index) => [`${path.basename(page, '.md')}-${index + 1}.ts`, code]),
  )
  const globals = "import '@modcache/core'\ndeclare global { const app: import('fastify').FastifyInstance }\n"
  return { ...Object.fromEntries(samples), 'globals.ts': globals }
}

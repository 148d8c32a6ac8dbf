/** Each version runs in a process of its own, because @nestjs/graphql keeps state in a global. */

import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { send } from '../../../checks/integration/test/support/app.js'
import { frameworkSamples } from '../support/samples.js'
import { testAccess } from './access.js'
import { compileNestApp } from './compile.js'
import { testInternals } from './internals.js'
import { testResponses } from './responses.js'
import { testSetup } from './setup.js'

export async function testNest(t, flavour) {
  const { dir, complaints } = compileNestApp(t, flavour, frameworkSamples())
  t.equal(complaints, '', "the app, the package's source and the docs' samples type-check")
  const nest = await import(pathToFileURL(path.join(dir, 'app.js')))
  const { ModCacheModule, rootModule } = nest

  async function serve(t, app) {
    t.teardown(() => app.close())
    await app.listen(0, '127.0.0.1')
    const base = await app.getUrl()
    const ask = (url, headers, method = 'GET', body) => send(base, url, { headers, method, body })
    return { app, base, ask, calls: app.get(nest.Calls) }
  }

  /** Nothing may be logged, but for the exceptions that the app throws on purpose. */
  async function start(t, options, { hasGraphQl, before } = {}) {
    const problems = []
    const app = await nest.create(
      rootModule(options && ModCacheModule.forRoot(options), hasGraphQl),
      problems,
    )
    await before?.(app)
    t.teardown(() => {
      const unexpected = problems.filter((line) => !/\bexpected\b/.test(line))
      if (unexpected.length > 0) throw new Error(unexpected.join('\n'))
    })
    return serve(t, app)
  }

  for (const suite of [testAccess, testResponses, testSetup, testInternals]) suite(t, { nest, serve, start })
}

import { readFileSync } from 'node:fs'
import { createRequire, syncBuiltinESMExports } from 'node:module'
import { SpanKind } from '@opentelemetry/api'
import { HttpInstrumentation } from '@opentelemetry/instrumentation-http'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import t from 'tap'
import { startApp, until } from './support/app.js'

const exporter = new InMemorySpanExporter()
const tracing = new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
tracing.register()
new HttpInstrumentation().setTracerProvider(tracing)
// The instrumentation patches node:http when that is next required.
createRequire(import.meta.url)('node:http')
syncBuiltinESMExports()

const docs = readFileSync(new URL('../../../docs/admin.md', import.meta.url), 'utf8')
const [, sample] = /^### OpenTelemetry.*?^```js\n(.*?)^```/ms.exec(docs)
// Inside this package, so that the sample's import resolves.
t.testdirName = `${import.meta.dirname}/../.tap/sample`
await import(`${t.testdir({ 'sample.js': sample })}/sample.js`)

for (const quickHandler of [false, true]) {
  t.test(
    `the sample in the docs puts each outcome on its span, with quickHandler: ${quickHandler}`,
    async (t) => {
      const { send } = await startApp(t, { core: { quickHandler } })
      // The quick handler tests itself at start-up, with requests that have spans too.
      exporter.reset()
      // Each request closes its connection, so even a quick hit goes through the server's `request` event.
      for (const path of ['/products/1', '/products/1', '/products/1', '/cookie']) await send(path)
      const outcomes = () =>
        exporter
          .getFinishedSpans()
          .filter(({ kind }) => kind === SpanKind.SERVER)
          .map(({ attributes }) =>
            ['status', 'provider', 'reason'].map((key) => attributes[`modcache.${key}`]),
          )
      await until(() => outcomes().some(([, , reason]) => reason !== undefined))
      t.strictSame(outcomes(), [
        ['miss', undefined, undefined],
        ['hit', 'mem', undefined],
        ['hit', 'mem', undefined],
        ['miss', undefined, 'set-cookie'],
      ])
    },
  )
}

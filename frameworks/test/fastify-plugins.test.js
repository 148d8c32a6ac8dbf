import path from 'node:path'
import autoload from '@fastify/autoload'
import awsLambda from '@fastify/aws-lambda'
import { FastifyOtelInstrumentation } from '@fastify/otel'
import { InMemorySpanExporter, NodeTracerProvider, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-node'
import Fastify from 'fastify'
import t from 'tap'
import { buildApp, collectLog, fakeClock, get } from '../../checks/integration/test/support/app.js'
import { isHit } from './support/visitors.js'

for (const isFirst of [true, false]) {
  t.test(
    `@fastify/otel names spans after the handler (${isFirst ? 'before' : 'after'} the cache)`,
    async (t) => {
      const exporter = new InMemorySpanExporter()
      const otel = new FastifyOtelInstrumentation()
      otel.setTracerProvider(new NodeTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] }))
      const install = (app) => app.register(otel.plugin())
      const app = await buildApp(t, {}, { before: isFirst ? install : undefined })
      if (!isFirst) await install(app)
      app.get('/', { config: { cache: { ttl: 60 } } }, async function listProducts() {
        return []
      })
      await get(app, '/')
      t.ok(isHit(await get(app, '/')))
      const names = exporter.getFinishedSpans().map(({ name }) => name)
      t.strictSame(
        names.filter((name) => name.startsWith('handler')),
        Array(2).fill('handler - listProducts'),
      )
    },
  )
}

t.test('@fastify/aws-lambda: a stale entry is refreshed in the foreground', async (t) => {
  const clock = fakeClock(t)
  const { lines, fastify } = collectLog()
  const app = await buildApp(t, {}, { fastify })
  const invoke = awsLambda(app)
  const requestIds = []
  app.addHook('onRequest', async (request) => {
    requestIds.push(request.awsLambda.context.awsRequestId)
  })
  let calls = 0
  app.get('/', { config: { cache: { ttl: 10, staleWhileRevalidate: 60 } } }, async () => `call ${++calls}`)
  const ask = async (awsRequestId) =>
    (await invoke({ httpMethod: 'GET', path: '/', headers: { host: 'shop.example' } }, { awsRequestId })).body
  t.strictSame([await ask('a'), await ask('b')], ['call 1', 'call 1'])
  clock.advance(20)
  t.strictSame([await ask('c'), await ask('d')], ['call 2', 'call 2'])
  t.strictSame(requestIds, ['a', 'b', 'c', 'd'])
  t.strictSame(lines, [])
})

for (const isWrapped of [true, false]) {
  t.test(`@fastify/autoload, from a file ${isWrapped ? 'with' : 'without'} fastify-plugin`, async (t) => {
    // Inside this workspace, so that the files find their imports.
    t.testdirName = path.join(import.meta.dirname, `../.tap/autoload-${isWrapped}`)
    const dir = t.testdir({
      plugins: {
        'cache.mjs': `
          import cacheMem from '@modcache/cache-mem'
          import modCache from '@modcache/core'
          import fastifyPlugin from 'fastify-plugin'
          async function cache(app) {
            await app.register(modCache)
            await app.register(cacheMem)
          }
          export default ${isWrapped ? 'fastifyPlugin(cache)' : 'cache'}`,
      },
      routes: {
        'root.mjs':
          "export default async (app) => app.get('/', { config: { cache: { ttl: 60 } } }, () => 'page')",
      },
    })
    const { lines, fastify } = collectLog()
    const app = Fastify(fastify)
    t.teardown(() => app.close())
    for (const folder of ['plugins', 'routes']) app.register(autoload, { dir: path.join(dir, folder) })
    await get(app, '/')
    t.equal(isHit(await get(app, '/')), isWrapped)
    t.strictSame(
      lines.map(({ msg }) => /fastify-plugin/.test(msg)),
      isWrapped ? [] : [true],
    )
  })
}

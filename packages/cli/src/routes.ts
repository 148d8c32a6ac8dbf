/**
 * `@modcache/cli/routes`: a plugin that routes as httpd does, and applies the rules of its sections.
 *
 * Every upstream, and the files, get routes with a constraint of their own, and one function picks the
 * constraint for a request. The rules are hooks of the app, so they hold for hits and for its other routes too.
 */

import type { IncomingMessage } from 'node:http'
import { URL_CONSTRAINT } from '@modcache/core/internal'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { proxyOptionsOf } from './httpd/host-routes.js'
import type { HostRoutes } from './httpd/types.js'
import { registerCompression } from './routing/compression.js'
import { declareFiles, type FilePlace } from './routing/files.js'
import { finish, type Routed, screen } from './routing/hooks.js'
import { checkOptions, type HttpdRoutesOptions } from './routing/options.js'
import { destinationFinder, Hosts, pathOf } from './routing/router.js'
import { Sections } from './routing/sections.js'
import { tryInternalsFor } from './routing/trials.js'

const FILES = 'files'
const ROUTED: unique symbol = Symbol('modcache.routed')

async function plugin(app: FastifyInstance, options: HttpdRoutesOptions): Promise<void> {
  checkOptions(options)
  await tryInternalsFor(options.hosts)
  const { websocket } = options
  const hosts = new Hosts(options.hosts)
  const route = routerFor(hosts, options.hosts)
  const proxies = options.hosts
    .flatMap((host) => host.proxyPass)
    .filter((rule) => rule.upstream !== undefined)
  const targets = new Map(proxies.map((rule) => [rule, JSON.stringify(proxyOptionsOf(rule))]))
  const sections = options.hosts.flatMap((host) => host.sections ?? [])
  const hasFiles = options.hosts.some((host) => host.documentRoot ?? host.aliases)
  const mayCompress = sections.some((section) => section.deflate)

  // A plain proxy gets no hooks: they cost time, and an onSend hook makes a stream of every body.
  const isPlain = hosts.only && !hosts.only.redirects && !proxies.some((rule) => rule.pattern)
  if (!isPlain || hasFiles || sections.length > 0) {
    app.addHook('onRequest', (request, reply, done) => {
      if (!screen(request, reply, route(request.raw), hosts)) done()
    })
  }
  const editsResponses = sections.some((section) => section.headers ?? section.expiresActive)
  if (editsResponses || mayCompress || options.hosts.some((host) => host.proxyPassReverse)) {
    app.addHook('onError', (request, _reply, _error, done) => {
      route(request.raw).hasOwnAnswer = true
      done()
    })
    app.addHook('onSend', (request, reply, _payload, done) => {
      finish(reply, route(request.raw), mayCompress)
      done()
    })
  }

  app.addConstraintStrategy({
    name: URL_CONSTRAINT,
    storage() {
      const handlers = new Map()
      return {
        get: (target) => handlers.get(target) ?? null,
        set: (target, handler) => void handlers.set(target, handler),
      }
    },
    deriveConstraint(request): string {
      const { destination } = route(request)
      if (destination.kind === 'proxy') return targets.get(destination.rule) as string
      return destination.kind === 'file' ? FILES : destination.kind
    },
  })

  async function mount(target: string, declare: (scope: FastifyInstance) => Promise<void>): Promise<void> {
    await app.register(async (scope: FastifyInstance): Promise<void> => {
      scope.addHook('onRoute', (route) => {
        route.constraints = { ...route.constraints, [URL_CONSTRAINT]: target }
      })
      if (mayCompress) await registerCompression(scope)
      await declare(scope)
    })
  }

  if (hasFiles)
    await mount(FILES, (scope) => declareFiles(scope, ({ raw }) => route(raw).destination as FilePlace))
  for (const [target, rule] of new Map([...targets].map(([rule, target]) => [target, rule]))) {
    const { cacheProxy } = await import('@modcache/proxy')
    await mount(
      target,
      async (scope) => void (await scope.register(cacheProxy, { ...proxyOptionsOf(rule), websocket })),
    )
  }
}

/** Routes each request once, however many hooks ask. */
function routerFor(hosts: Hosts, all: readonly HostRoutes[]): (request: IncomingMessage) => Routed {
  const tables = new Map(
    all.map((host) => [
      host,
      { find: destinationFinder(host), sections: host.sections && new Sections(host.sections) },
    ]),
  )
  function route(request: IncomingMessage): Routed {
    const host = hosts.of(request)
    const { find, sections } = (host && tables.get(host)) ?? {}
    const destination = find?.(request) ?? { kind: 'nowhere' }
    const path = pathOf(request.url ?? '')
    const file = destination.kind === 'file' ? destination.file : undefined
    return {
      host,
      destination,
      sections: sections?.matching(path, file) ?? [],
      guards: sections?.guarding(path, file) ?? [],
      hasOwnAnswer: false,
    }
  }
  return (request: IncomingMessage & { [ROUTED]?: Routed }) => {
    request[ROUTED] ??= route(request)
    return request[ROUTED]
  }
}

export const httpdRoutes: FastifyPluginAsync<HttpdRoutesOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cli/routes',
})

export type { HttpdRoutesOptions }
export default httpdRoutes

/**
 * `@modcache/cli/routes`: a plugin that routes as httpd does, and applies the rules of its sections.
 *
 * Every upstream, and the files, get routes with a constraint of their own, and one function picks the
 * constraint for a request. The rules are hooks of the app, so they hold for hits and for its other routes too.
 */

import type { IncomingMessage } from 'node:http'
import { rootCertificates } from 'node:tls'
import { MEETS_CONSTRAINT, URL_CONSTRAINT } from '@modcache/core/internal'
import type { CacheProxyOptions } from '@modcache/proxy'
import type { FastifyInstance, FastifyPluginAsync } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { quoted } from './errors.js'
import { proxyKeyOf, proxyOptionsOf } from './httpd/host-routes.js'
import type { HostRoutes, UpstreamTls } from './httpd/types.js'
import { codingsIn, registerCompression } from './routing/compression.js'
import { declareFiles, type FilePlace } from './routing/files.js'
import { finish, finishFile, screen } from './routing/hooks.js'
import { hasLabelRules, parseTypeTable, type TypeTable } from './routing/labels.js'
import { readNamedFiles } from './routing/named-files.js'
import { checkOptions, type HttpdRoutesOptions } from './routing/options.js'
import { routerFor } from './routing/routed.js'
import { Hosts } from './routing/router.js'
import { tryInternalsFor } from './routing/trials.js'

const FILES = 'files'

async function plugin(app: FastifyInstance, options: HttpdRoutesOptions): Promise<void> {
  checkOptions(options)
  await tryInternalsFor(options.hosts)
  const { websocket, namedFiles = readNamedFiles(options.hosts) } = options
  const hosts = new Hosts(options.hosts)
  const tables = typeTablesOf(app, options.hosts, namedFiles)
  const route = routerFor(hosts, options.hosts, tables)
  const proxies = options.hosts
    .flatMap((host) => host.proxyPass)
    .filter((rule) => rule.upstream !== undefined)
  const targets = new Map(proxies.map((rule) => [rule, proxyKeyOf(rule)]))
  const sections = options.hosts.flatMap((host) => host.sections ?? [])
  const hasFiles = options.hosts.some((host) => host.documentRoot ?? host.aliases)
  const codings = codingsIn(sections)
  const mayLabel = proxies.length > 0 && (tables.size > 0 || sections.some(hasLabelRules))

  // A plain proxy gets no hooks: they cost time, and an onSend hook makes a stream of every body.
  const isPlain =
    hosts.only && !hosts.only.redirects && !proxies.some((rule) => rule.pattern ?? rule.addsSlash)
  if (!isPlain || hasFiles || sections.length > 0) {
    app.addHook('onRequest', (request, reply, done) => {
      if (!screen(request, reply, route(request.raw), hosts)) done()
    })
  }
  const editsResponses = sections.some((section) => section.headers ?? section.expiresActive)
  if (
    editsResponses ||
    mayLabel ||
    codings.length > 0 ||
    options.hosts.some((host) => host.proxyPassReverse)
  ) {
    app.addHook('onError', (request, _reply, _error, done) => {
      route(request.raw).hasOwnAnswer = true
      done()
    })
    app.addHook('onSend', (request, reply, _payload, done) => {
      finish(reply, route(request.raw), codings, mayLabel)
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
    deriveConstraint: targetOf,
  })

  function targetOf(request: IncomingMessage): string {
    const { destination } = route(request)
    if (destination.kind === 'proxy') return targets.get(destination.rule) as string
    return destination.kind === 'file' ? FILES : destination.kind
  }

  async function mount(target: string, declare: (scope: FastifyInstance) => Promise<void>): Promise<void> {
    await app.register(async (scope: FastifyInstance): Promise<void> => {
      scope.addHook('onRoute', (route) => {
        route.constraints = { ...route.constraints, [URL_CONSTRAINT]: target }
        route.config = Object.assign({}, route.config, {
          [MEETS_CONSTRAINT]: (raw: IncomingMessage) => targetOf(raw) === target,
        })
      })
      if (codings.length > 0) await registerCompression(scope, codings)
      await declare(scope)
    })
  }

  if (hasFiles)
    await mount(FILES, (scope) =>
      declareFiles(
        scope,
        ({ raw }) => route(raw).destination as FilePlace,
        (reply, name) => finishFile(reply, name, route(reply.request.raw)),
      ),
    )
  for (const [target, rule] of new Map([...targets].map(([rule, target]) => [target, rule]))) {
    const { cacheProxy } = await import('@modcache/proxy')
    await mount(
      target,
      async (scope) =>
        void (await scope.register(cacheProxy, {
          ...proxyOptionsOf(rule),
          ...tlsOptionsOf(rule.tls, namedFiles),
          websocket,
        })),
    )
  }
}

function typeTablesOf(
  app: FastifyInstance,
  hosts: readonly HostRoutes[],
  namedFiles: Readonly<Record<string, string>>,
): Map<string, TypeTable> {
  const tables = new Map<string, TypeTable>()
  for (const file of new Set(hosts.flatMap((host) => host.typesConfig ?? []))) {
    const text = namedFiles[file]
    if (text !== undefined) tables.set(file, parseTypeTable(text))
    else app.log.warn(`cannot read the TypesConfig ${quoted(file)}, so the built-in types are used`)
  }
  return tables
}

function tlsOptionsOf(
  given: UpstreamTls | undefined,
  namedFiles: Readonly<Record<string, string>>,
): Pick<CacheProxyOptions, 'replyFrom'> {
  if (given === undefined) return {}
  const connect = {
    ca: given.ca?.map((place) => namedFiles[place] ?? '').concat(given.verify ? [] : rootCertificates),
    ...(given.verify === false && { rejectUnauthorized: false }),
    ...(given.checkName === false && { checkServerIdentity: () => undefined }),
  }
  return { replyFrom: { undici: { connect } } }
}

export const httpdRoutes: FastifyPluginAsync<HttpdRoutesOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cli/routes',
})

export type { HttpdRoutesOptions }
export default httpdRoutes

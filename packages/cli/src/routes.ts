/**
 * `@modcache/cli/routes`: a plugin that routes as httpd does, by virtual host and then by the first ProxyPass.
 *
 * Every upstream, and the files, get routes with a constraint of their own, and one function picks the
 * constraint for a request.
 */

import type { IncomingMessage } from 'node:http'
import { read, URL_CONSTRAINT } from '@modcache/core/internal'
import type { FastifyInstance, FastifyPluginAsync, FastifyReply } from 'fastify'
import fastifyPlugin from 'fastify-plugin'
import { withoutFinalSlash } from './httpd/host-routes.js'
import type { HostRoutes, ProxyRule } from './httpd/types.js'
import { declareFiles, hasFile } from './serve/files.js'
import { hostFinder, pathOf, ruleFinder } from './serve/router.js'

export interface HttpdRoutesOptions {
  /** The `hosts` that `readHttpdConfig` returns. */
  hosts: readonly HostRoutes[]
}

const FILES = 'files'

const MAPPING = { prefix: read.text, upstream: read.text }

const readHost = read.object(
  {
    names: read.list(read.text),
    proxyPass: read.list(
      read.object({ ...MAPPING, preserveHost: read.boolean, timeout: read.timeout }, ['prefix']),
    ),
    proxyPassReverse: read.list(read.object(MAPPING, ['prefix', 'upstream'])),
    documentRoot: read.text,
    filesFirst: read.boolean,
  },
  ['names', 'proxyPass'],
)

async function plugin(app: FastifyInstance, options: HttpdRoutesOptions): Promise<void> {
  read.pluginOptions('httpdRoutes', options, { hosts: read.list(readHost) }, ['hosts'])
  const { hosts } = options
  const hostOf = hostFinder(hosts)
  const finders = new Map(hosts.map((host) => [host, ruleFinder(host.proxyPass)]))
  const proxies = hosts.flatMap((host) => host.proxyPass).filter(({ upstream }) => upstream !== undefined)
  const targets = new Map(proxies.map((rule) => [rule, JSON.stringify(rule)]))

  function targetOf({ headers, method, url = '' }: IncomingMessage): string | undefined {
    const host = hostOf(headers.host ?? (headers[':authority'] as string | undefined))
    const rule = host && finders.get(host)?.(pathOf(url))
    if (host === undefined || rule === null) return undefined
    const { documentRoot, filesFirst } = host
    if (rule?.upstream === undefined) return documentRoot === undefined ? undefined : FILES
    const mayBeFile = filesFirst && rule.prefix === '/' && (method === 'GET' || method === 'HEAD')
    return mayBeFile && documentRoot !== undefined && hasFile(documentRoot, url) ? FILES : targets.get(rule)
  }

  async function mount(target: string, declare: (scope: FastifyInstance) => Promise<void>): Promise<void> {
    await app.register(async (scope: FastifyInstance): Promise<void> => {
      scope.addHook('onRoute', (route) => {
        route.constraints = { ...route.constraints, [URL_CONSTRAINT]: target }
      })
      if (hosts.length > 1) {
        // With trustProxy, X-Forwarded-Host names the host in the key. One host's page must not go under another's.
        scope.addHook('onRequest', ({ headers, host }, reply, done) => {
          if (host === (headers.host ?? host) || hostOf(host) === hostOf(headers.host)) done()
          else reply.code(421).send('Host and X-Forwarded-Host name different virtual hosts')
        })
      }
      await declare(scope)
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
    deriveConstraint: (request) => targetOf(request) as string,
  })

  if (hosts.some(({ documentRoot }) => documentRoot !== undefined)) {
    await mount(FILES, (scope) =>
      declareFiles(scope, (request) => hostOf(request.host)?.documentRoot as string),
    )
  }
  for (const [target, rule] of new Map([...targets].map(([rule, target]) => [target, rule]))) {
    await mount(target, async (scope) => {
      if (hosts.some(({ proxyPassReverse }) => proxyPassReverse !== undefined)) {
        scope.addHook('onSend', (request, reply, _payload, done) => {
          rewriteReferences(reply, hostOf(request.host)?.proxyPassReverse ?? [])
          done()
        })
      }
      const { cacheProxy } = await import('@modcache/proxy')
      await scope.register(cacheProxy, rule as Required<ProxyRule>)
    })
  }
}

function rewriteReferences(reply: FastifyReply, rules: NonNullable<HostRoutes['proxyPassReverse']>): void {
  for (const name of ['location', 'content-location']) {
    const reference = reply.getHeader(name)
    if (typeof reference !== 'string') continue
    for (const { prefix, upstream } of rules) {
      const base = withoutFinalSlash(upstream)
      const tail = reference.slice(base.length)
      if (!reference.startsWith(base) || !/^([/?#]|$)/.test(tail)) continue
      // One slash exactly: a reference that starts with two names a host.
      reply.header(name, (encodeURI(decodeURI(withoutFinalSlash(prefix))) + tail).replace(/^[/\\\t]*/, '/'))
      break
    }
  }
}

export const httpdRoutes: FastifyPluginAsync<HttpdRoutesOptions> = fastifyPlugin(plugin, {
  fastify: '5.x',
  name: '@modcache/cli/routes',
})

export default httpdRoutes

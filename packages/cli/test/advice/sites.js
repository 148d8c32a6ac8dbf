/** One set-up, run in each way that the cache can be: as a plugin, by flags, or from an httpd configuration. */

import { utimesSync } from 'node:fs'
import path from 'node:path'
import modCacheAdmin from '@modcache/admin'
import cacheMem from '@modcache/cache-mem'
import modCache from '@modcache/core'
import proxy from '@modcache/proxy'
import Fastify from 'fastify'
import { openAdmin } from '../../dist/serve/admin.js'
import { askOf, buildApp } from '../../dist/serve/app.js'
import { readServeFlags } from '../../dist/serve/flags.js'
import { planOf } from '../../dist/serve/plan.js'
import { TOKEN } from '../support/command.js'
import { configFile, directoryWith } from '../support/config.js'
import { freePorts, send, startOrigin } from '../support/http.js'

export const FRESH = { 'cache-control': 'max-age=30' }
const LOCAL = { host: '127.0.0.1', port: 0 }

/** A set-up with every default filled in, and its own copy of whatever following advice can change. */
export function setupOf(given) {
  const setup = { url: '/shop/page', status: 200, body: 'page', calls: [], ...given }
  setup.sends = { ...(given.sends ?? FRESH) }
  for (const name of ['headers', 'core', 'location', 'mem', 'proxy']) setup[name] = { ...given[name] }
  for (const name of ['flags', 'lines', 'inLocation'])
    setup[name] = (given[name] ?? []).map((text) => text.replace('NEW_DIRECTORY', () => directoryWith()))
  setup.cache = given.cache === false ? false : { ...given.cache }
  return setup
}

/** `hold` delays the answer, and `answer` can replace its status and headers. */
async function answerOf(setup, request) {
  setup.calls.push(request)
  await setup.hold?.(setup.calls.length)
  return { ...setup, ...setup.answer?.(request, setup.calls.length) }
}

async function upstreamOf(t, setup) {
  if (setup.isDown) return `http://127.0.0.1:${(await freePorts(1))[0]}`
  async function handle(request, response) {
    const { status, sends, body } = await answerOf(setup, request)
    response.writeHead(status, { 'content-length': body.length, ...sends }).end(body)
  }
  return (await startOrigin(t, { handle })).url
}

async function asPlugin(t, setup, declare) {
  const app = Fastify({ forceCloseConnections: true })
  t.teardown(() => app.close())
  await app.register(modCache, { ...setup.core, locations: [{ url: '/shop', ...setup.location }] })
  await (setup.provide ? setup.provide(app) : app.register(cacheMem, setup.mem))
  await app.register(modCacheAdmin, { token: TOKEN })
  if (setup.hookSends) app.addHook('onSend', async (_request, reply) => void reply.headers(setup.hookSends))
  await declare(app)
  const url = await app.listen(LOCAL)
  return siteOf(app, url, url, '/_cache')
}

async function asCommand(t, setup, flags, lines) {
  const location = ['<Location /shop>', ...setup.inLocation, '</Location>']
  const file = lines && ['--config', configFile([...lines, ...setup.lines, ...location].join('\n'))]
  const given = readServeFlags([...flags, ...setup.flags, ...(file ?? []), '--admin', '0', '--quiet'])
  const plan = planOf(given)
  const app = await buildApp(plan)
  const admin = await openAdmin(LOCAL, TOKEN, { asks: [askOf(app)] }, plan, given)
  t.teardown(() => {
    app.server.closeAllConnections()
    return Promise.all([admin.close(), app.close()])
  })
  return siteOf(app, await app.listen(LOCAL), `http://127.0.0.1:${admin.address.port}`, '')
}

function siteOf(app, url, adminUrl, prefix) {
  const headers = { authorization: `Bearer ${TOKEN}` }
  return {
    app,
    send: ({ url: target, method, headers, requestBody }) =>
      send(url, target, { method, headers, body: requestBody }),
    admin: async (route) => JSON.parse((await send(adminUrl, prefix + route, { headers })).body),
  }
}

function rootOf({ body }) {
  const root = directoryWith({ 'shop/page': body })
  utimesSync(path.join(root, 'shop/page'), 0, 0)
  return root
}

export const WAYS = {
  plugin: (t, setup) =>
    asPlugin(t, setup, (app) =>
      app.get('/shop/:name', { config: { cache: setup.cache } }, async (request, reply) => {
        const { status, sends, body } = await answerOf(setup, request)
        reply.code(status).headers(sends)
        if (setup.replyOptions) reply.modCache.set(setup.replyOptions)
        return setup.handle ? setup.handle(request, reply) : body
      }),
    ),
  proxy: (t, setup) =>
    asPlugin(t, setup, async (app) => {
      await app.register(proxy, { upstream: await upstreamOf(t, setup), ...setup.proxy })
    }),
  flags: async (t, setup) =>
    asCommand(t, setup, ['--upstream', await upstreamOf(t, setup)], setup.hasFile && []),
  conf: async (t, setup) =>
    asCommand(
      t,
      setup,
      [],
      [`CacheEnable ${setup.store ?? 'mem'} /`, `ProxyPass / ${await upstreamOf(t, setup)}/`],
    ),
  'flags for files': (t, setup) => asCommand(t, setup, ['--root', rootOf(setup)], setup.hasFile && []),
  'conf for files': (t, setup) =>
    asCommand(t, setup, [], ['CacheEnable mem /', `DocumentRoot ${rootOf(setup)}`]),
}

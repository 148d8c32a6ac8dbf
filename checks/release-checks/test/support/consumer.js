/** A user's project, outside the checkout. */

import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import net from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { ROOT, samplesOf } from './workspace.js'

// pnpm's and tap's settings must not reach npm, or the programs under test.
const isOurs = (name) =>
  /^(npm_(?!config_(registry|cache|userconfig))|pnpm_|tap_|_tap|node_options|node_path)/i.test(name)
export const userEnv = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isOurs(name)))

const TSC_FLAGS = '--strict --module nodenext --target es2023 --lib es2023 --types node --skipDefaultLibCheck'

export async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

export function createConsumer(t) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'modcache-consumer-'))
  t.teardown(() => fs.rmSync(dir, { recursive: true, force: true }))
  const write = (name, text) => fs.writeFileSync(path.join(dir, name), text)
  const run = (command, ...args) => execFileSync(command, args, { cwd: dir, env: userEnv, encoding: 'utf8' })
  write('package.json', '{ "private": true }')

  /** Starts a server, asks it twice, stops it, and returns the second Cache-Status. */
  async function secondStatus(args, url) {
    const child = spawn(process.execPath, args, {
      cwd: dir,
      env: userEnv,
      stdio: ['ignore', 'ignore', 'inherit'],
    })
    const exit = once(child, 'exit')
    try {
      while (
        !(await fetch(url).then(
          (response) => response.text(),
          () => false,
        ))
      ) {
        if (child.exitCode !== null) throw new Error(`${args[0]} ended with status ${child.exitCode}`)
        await setTimeout(100)
      }
      return (await fetch(url)).headers.get('cache-status')
    } finally {
      child.kill()
      await exit
    }
  }

  const compile = (...args) =>
    run('node', 'node_modules/typescript/bin/tsc', ...TSC_FLAGS.split(' '), ...args)

  /** The specifiers for which `require()` gives nothing. It throws if one cannot be loaded. */
  function emptyModules(specifiers) {
    const program =
      'JSON.stringify(process.argv.slice(1).filter((name) => !Object.keys(require(name)).length))'
    return JSON.parse(run('node', '-p', program, ...specifiers))
  }

  /** Runs the README's service, as `adapt` rewrites it. */
  async function runReadmeService(name, adapt = (code) => code) {
    const port = await freePort()
    write(name, adapt(samplesOf(path.join(ROOT, 'README.md'))[0].code.replace('port: 3000', `port: ${port}`)))
    if (name.endsWith('.mts')) compile(name)
    return secondStatus([name.replace('.mts', '.mjs')], `http://localhost:${port}/products/1`)
  }

  /** Compiles the service of @modcache/nestjs's README as a Nest project does, and runs it. */
  async function runNestService(name, adapt = (code) => code) {
    const port = await freePort()
    const [{ code }] = samplesOf(path.join(ROOT, 'packages/nestjs/README.md'))
    write(name, adapt(code.replace('listen(3000', `listen(${port}`)))
    compile('--skipLibCheck', '--experimentalDecorators', '--emitDecoratorMetadata', name)
    return secondStatus([name.replace(/ts$/, 'js')], `http://localhost:${port}/products`)
  }

  /** The distinct statuses of the status page and the files that it names. `scope` is what imports start with. */
  function loadStatusPage(scope) {
    const program = `
      import Fastify from 'fastify'
      const app = Fastify()
      await app.register(import('${scope}/core'))
      await app.register(import('${scope}/cache-mem'))
      await app.register(import('${scope}/admin'), { authorize: () => true })
      const page = await app.inject('/_cache/')
      const files = page.body.match(/assets\\/[\\w.]+/g).map((name) => app.inject('/_cache/' + name))
      console.log(JSON.stringify([page, ...(await Promise.all(files))].map((each) => each.statusCode)))
      await app.close()`
    write('status-page.mjs', program)
    return [...new Set(JSON.parse(run('node', 'status-page.mjs')))]
  }

  return {
    dir,
    emptyModules,
    loadStatusPage,
    write,
    run,
    secondStatus,
    runReadmeService,
    runNestService,
    install: (...specs) => run('npm', 'install', '--no-audit', '--no-fund', ...specs),
    installed: () =>
      run('npm', 'ls', '--all', '--parseable').match(/(?<=node_modules\/)(@[^/]+\/)?[^/\n]+$/gm),
  }
}

export const TYPESCRIPT = ['typescript@5.9', '@types/node@20']

export const nestOf = (version) =>
  ['common', 'core', 'platform-fastify'].map((name) => `@nestjs/${name}@${version}`)

export function asCommonJs(code) {
  const required = code.replace(/^import (\w+) from (.*)$/gm, 'const $1 = require($2)')
  return `(async () => {\n${required}\n})()`
}

/** Compiles only if the types of options, `config.cache` and `app.modCache` have arrived. */
export const TYPE_CHECKS = `
export function misuse() {
  // @ts-expect-error
  app.register(modCache, { maxExpires: 1 })
  // @ts-expect-error
  app.register(cacheMem, { removalAlgorithm: 'fifo' })
  // @ts-expect-error
  app.get('/', { config: { cache: { ttl: true } } }, () => '')
  // @ts-expect-error
  app.modCache.purge({ url: '/', group: 'a' })
  return app.modCache.stats().then((stats): number => stats.hits)
}
`

/** The same for the other plugins. The compiler also checks each declaration file that these imports reach. */
export const OTHER_TYPE_CHECKS = `
import admin from '@modcache/admin'
import cacheDisk from '@modcache/cache-disk'
import cacheFd from '@modcache/cache-fd'
import cacheKeyv from '@modcache/cache-keyv'
import httpdRoutes from '@modcache/cli/routes'
import cluster from '@modcache/cluster'
import proxy from '@modcache/proxy'
export type { HttpdConfig } from '@modcache/cli'
export type { Provider } from '@modcache/core/provider'

export function misuseOthers() {
  app.register(admin, { token: 'secret' }).register(cluster, { ipc: true })
  // @ts-expect-error
  app.register(admin, { token: 1 })
  // @ts-expect-error
  app.register(cacheDisk, { root: 1 })
  // @ts-expect-error
  app.register(cacheFd, { name: 1 })
  // @ts-expect-error
  app.register(cacheKeyv, { keyv: 1 })
  // @ts-expect-error
  app.register(httpdRoutes, { hosts: 1 })
  // @ts-expect-error
  app.register(cluster, { redis: 1 })
  // @ts-expect-error
  app.register(proxy, { upstream: 1 })
}
`

/** Installs the commit that is checked out, not the working tree. */

import { once } from 'node:events'
import http from 'node:http'
import { pathToFileURL } from 'node:url'
import t from 'tap'
import {
  asCommonJs,
  createConsumer,
  freePort,
  nestOf,
  OTHER_TYPE_CHECKS,
  TYPE_CHECKS,
  TYPESCRIPT,
} from '../test/support/consumer.js'
import { ROOT, readText } from '../test/support/workspace.js'

const HIT = /^modcache; hit/
const consumer = createConsumer(t)
// NestJS 11 pins this version.
consumer.install(`git+${pathToFileURL(ROOT)}`, 'fastify@5.11.3', ...TYPESCRIPT)

t.test("the app's Fastify is the only one", async (t) => {
  const copies = JSON.parse(consumer.run('npm', 'query', '#fastify'))
  t.strictSame(
    copies.map(({ version }) => version),
    ['5.11.3'],
  )
})

t.test('Nest comes only if the app installs it', async (t) => {
  t.notMatch(consumer.installed().join(' '), /@nestjs|rxjs/)
})

t.test('the plugins', async (t) => {
  const fromGit = (code) => code.replaceAll("'@modcache/", "'modcache/")
  t.match(await consumer.runReadmeService('service.mjs', fromGit), HIT, 'from ESM')
  t.match(
    await consumer.runReadmeService('service.cjs', (code) => asCommonJs(fromGit(code))),
    HIT,
    'from require()',
  )
  t.match(
    await consumer.runReadmeService('typed.mts', (code) => fromGit(code + TYPE_CHECKS + OTHER_TYPE_CHECKS)),
    HIT,
    'from strict TypeScript',
  )
  t.strictSame(consumer.loadStatusPage('modcache'), [200])
  consumer.install(...nestOf(11))
  t.match(await consumer.runNestService('nest.cts', fromGit), HIT, 'in Nest')
  const subpaths = Object.keys(JSON.parse(readText('package.json')).exports)
  t.strictSame(consumer.emptyModules(subpaths.map((subpath) => `modcache${subpath.slice(1)}`)), [])
})

t.test('the command', async (t) => {
  const origin = http.createServer((_request, response) =>
    response.setHeader('cache-control', 'max-age=60').end('page'),
  )
  await once(origin.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => origin.close())
  const listen = `127.0.0.1:${await freePort()}`
  const args = [
    'node_modules/.bin/modcache',
    'serve',
    '--upstream',
    `http://127.0.0.1:${origin.address().port}`,
    '--listen',
    listen,
  ]
  t.match(await consumer.secondStatus(args, `http://${listen}/`), HIT)
  t.match(consumer.run('npx', 'modcache', '--version'), /^\d+\.\d+\.\d+/)
})

import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import Fastify from 'fastify'
import t from 'tap'
import { buildApp } from '../../../checks/integration/test/support/app.js'
import modCacheCluster from '../dist/index.js'
import { readOptions } from '../dist/options.js'

/** Never connected to: each use fails before that. */
const redis = 'redis://127.0.0.1:6379'

t.test('defaults', async (t) => {
  t.has(readOptions({ ipc: true }), { name: 'default', leaseMs: 2000, serveDuringOutage: false })
})

t.test('bad options are refused by name', async (t) => {
  for (const [options, message] of [
    [{}, /one of \{ redis/],
    [{ ipc: false }, /one of \{ redis/],
    [{ redis, ipc: true }, /one of \{ redis/],
    [{ redis: 'localhost:6379' }, /redis must be a URL.*localhost:6379/],
    [{ redis: 'http://127.0.0.1' }, /redis must be a URL/],
    [{ redis: `${redis}/shop` }, /redis must be a URL/],
    [{ redis: 'redis://:100%@127.0.0.1' }, /redis must be a URL/],
    [{ redis: [] }, /at least one URL/],
    [{ redis: [redis, 5] }, /redis\[1\] must be a URL/],
    [{ redis: null }, /redis must be/],
    [{ redis: { sentinels: [redis] } }, /redis.master must be/],
    [{ redis, lease: 0 }, /lease must be from 0.1 to 60 seconds/],
    [{ redis, lease: 2000 }, /lease must be from 0.1 to 60 seconds/],
    [{ redis, name: 'a{b}' }, /name must be/],
    [{ redis, tls: {} }, /rediss:/],
    [{ redis, leese: 1 }, /Did you mean lease/],
  ]) {
    t.throws(() => readOptions(options), { message }, JSON.stringify(options))
  }
})

t.test('an error does not repeat a password', async (t) => {
  for (const url of ['http://user:se/cr@et@host', 'redis://:se#cret@host', 'user:secret@host:6379']) {
    t.throws(() => readOptions({ redis: url }), { message: /but is '(\w+:\/\/)?…@host(:6379)?'$/ })
  }
})

t.test('a wrong set-up is named at the start', async (t) => {
  const start = async (app, ...all) => {
    for (const options of all) await app.register(modCacheCluster, options)
    await app.ready()
  }
  const code = 'FST_MODCACHE_CLUSTER_SETUP'
  await t.rejects(start(Fastify(), { redis }), { code, message: /core first/ })
  await t.rejects(start(await buildApp(t), { redis }, { redis }), { code, message: /already registered/ })
  await t.rejects(start(await buildApp(t), { ipc: true }), { code, message: /workers of node:cluster/ })
  await t.rejects(start(await buildApp(t), { redis, shared: ['keyv'] }), {
    message: /shared\[0\] must be one of 'mem'/,
  })
})

t.test('a worker whose primary has not called setupPrimary does not start', async (t) => {
  const file = join(import.meta.dirname, 'support/forgetful-primary.js')
  t.match(`${spawnSync(process.execPath, [file]).stdout}`, /must call setupPrimary\(\)/)
})

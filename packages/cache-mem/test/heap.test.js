import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import t from 'tap'

t.jobs = 2

/** Runs an app in a process of its own, and resolves to all that it logged or printed. */
async function outputOf(options, { flags = [], NODE_OPTIONS = '', before = '', after = '' }) {
  const program = `
    import cacheMem from '@modcache/cache-mem'
    import modCache from '@modcache/core'
    import Fastify from 'fastify'
    ${before}
    const app = Fastify({ logger: { level: 'warn' } })
    await app.register(modCache).register(cacheMem, ${JSON.stringify(options)})
    ${after}`
  const args = [...flags, '--input-type=module', '--eval', program]
  const settings = { cwd: import.meta.dirname, env: { ...process.env, NODE_OPTIONS } }
  return (await promisify(execFile)(process.execPath, args, settings)).stdout
}

const SMALL = '--max-old-space-size=48'

for (const [name, options, node, expected] of [
  ['a flag', { size: '256mb' }, { flags: [SMALL] }, /size of 256 MB.* limited to 48 MB.*size=228 /],
  ['NODE_OPTIONS', {}, { NODE_OPTIONS: '--max_old_space_size=48' }, /size of 64 MB.* limited to 48 MB/],
  [
    'a flag that overrides it',
    { size: '256mb' },
    { NODE_OPTIONS: SMALL, flags: ['--max-old-space-size=228'] },
    /^$/,
  ],
  ['few entries', { size: '256mb', maxObjectCount: 1000 }, { flags: [SMALL] }, /^$/],
  ["V8's own limit", { size: '1000gb', maxObjectCount: 1e9 }, {}, /size of 1024000 MB.* limited to \d+/],
]) {
  t.test(`the warning about the heap, with ${name}`, async (t) =>
    t.match(await outputOf(options, node), expected),
  )
}

t.test('the cache goes on if the allocation that prompts a collection fails', async (t) => {
  const before = `
    const { allocUnsafeSlow } = Buffer
    let refusals = 0
    Buffer.allocUnsafeSlow = (size) => {
      if (size > 2 ** 26) throw new RangeError(\`refusal \${++refusals}\`)
      return allocUnsafeSlow(size)
    }`
  const after = `
    const headers = { 'cache-control': 'max-age=600', 'x-padding': 'x'.repeat(60_000) }
    app.get('/*', (_request, reply) => reply.headers(headers).send('body'))
    let count = 0
    while (refusals === 0 && count < 5000) await app.inject(\`/\${++count}\`)
    console.log(refusals, (await app.inject(\`/\${count}\`)).headers['cache-status'])`
  t.match(await outputOf({ size: '1mb', removalAlgorithm: 'lru' }, { before, after }), /^1 modcache; hit/)
})

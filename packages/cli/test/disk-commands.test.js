import { spawnSync } from 'node:child_process'
import path from 'node:path'
import cacheDisk from '@modcache/cache-disk'
import modCache from '@modcache/core'
import Fastify from 'fastify'
import t from 'tap'
import { BIN, modcache, needs, serve, start, until } from './support/command.js'
import { configFile, directoryWith } from './support/config.js'
import { send, startOrigin } from './support/http.js'

const list = async (cache) => JSON.parse((await modcache(['ls', cache, '--json'])).stdout)

/** A running server whose disk cache holds these paths. */
async function filled(t, paths, lines = '') {
  const origin = await startOrigin(t, {
    handle({ url }, response) {
      response.setHeader('cache-control', 'max-age=7200').setHeader('age', '90').setHeader('etag', '"a"')
      response
        .setHeader('cache-groups', url.includes('grouped') ? '"sale"' : '"other"')
        .end('x'.repeat(20_480))
    },
  })
  const config = configFile(`CacheRoot pages\nCacheEnable disk /\nProxyPass / ${origin.url}/\n${lines}`)
  const root = path.join(path.dirname(config), 'pages')
  const { url } = await serve(t, ['--config', config])
  const statusOf = async (target) => (await send(url, target, { headers: { host: 'shop.example' } })).cache
  for (const target of paths) await statusOf(target)
  await until(async () => (await list(root)).length === paths.length)
  return { config, root, statusOf }
}

t.test('ls shows URL, status, size, age and time left', async (t) => {
  const { config, root } = await filled(t, ['/a?b=1'])
  const [row] = await list(config)
  t.match(row, { url: 'http://shop.example/a?b=1', status: 200, size: 20_480, groups: ['other'] })
  t.ok(row.age >= 90 && Math.abs(row.age + row.ttl - 7200) <= 1, JSON.stringify(row))
  t.match(await modcache(['ls', root]), {
    status: 0,
    stdout:
      /^STATUS +SIZE +AGE +LEFT +URL\n200 +20 KB +\dm( \d+s)? +1h 5\dm +http:\/\/shop.example\/a\?b=1\n$/,
    stderr: /^1 entry, 20 KB in bodies\n$/,
  })
})

t.test('purge reaches a running server by URL, prefix and group', async (t) => {
  const paths = ['/a', '/ab', '/caf%C3%A9', '/p/1', '/p/2', '/grouped', '/soft']
  const { root, statusOf } = await filled(t, paths)
  for (const args of [
    ['--url', 'http://shop.example/a'],
    ['--url', 'http://other.example/ab'],
    ['--url', '/café'],
    ['--prefix', '/p/'],
    ['--group', 'sale'],
    ['--url', '/soft', '--soft'],
  ]) {
    t.match(
      await modcache(['purge', root, ...args]),
      { status: 0, stdout: /^(purged|marked stale): / },
      args.join(' '),
    )
  }
  const rows = await list(root)
  t.same(rows.map(({ url, ttl }) => `${url} ${ttl > 0}`).sort(), [
    'http://shop.example/ab true',
    'http://shop.example/soft false',
  ])
  const outcomes = await Promise.all(
    paths.map(async (target) => /hit|uri-miss|stale/.exec(await statusOf(target))[0]),
  )
  t.same(outcomes, ['uri-miss', 'hit', 'uri-miss', 'uri-miss', 'uri-miss', 'uri-miss', 'stale'])
})

t.test('purge --path covers every query of one path', async (t) => {
  const { root } = await filled(t, ['/a', '/a?b=1', '/ab'])
  t.match(await modcache(['purge', root, '--path', '/a']), { status: 0 })
  t.same(
    (await list(root)).map(({ url }) => url),
    ['http://shop.example/ab'],
  )
})

t.test("given a configuration, purge spells the URL as that one's keys do", async (t) => {
  const { config, root } = await filled(
    t,
    ['/a'],
    'CacheKeyBaseURL https://keys.example\nCacheIgnoreQueryString On\nCacheEnable mem /m',
  )
  t.match(await modcache(['purge', config, '--url', 'http://shop.example/a?b']), {
    stdout: 'https://keys.example/a in',
    stderr: /keeps what it holds in mem/,
  })
  t.same(await list(root), [])
})

t.test('the cache can be named by a flag, and a URL without one', async (t) => {
  const { config, root } = await filled(t, ['/a', '/b', '/c'])
  t.match(await modcache(['purge', root, '/a']), { status: 0 })
  t.match(await modcache(['purge', '--root', root, 'http://shop.example/b']), { status: 0 })
  t.match(await modcache(['purge', '--config', config, '--prefix', '/*']), { stderr: /no wildcard/ })
  const { stdout } = await modcache(['ls', '--config', config, '--json'])
  t.same(
    JSON.parse(stdout).map(({ url }) => url),
    ['http://shop.example/c'],
  )
  t.match(await modcache(['clean', '--root', root, '--size', '0']), { stdout: /kept 0 B/ })
})

t.test('of hosts that share a root, the smallest CacheSize is the one to clean to', async (t) => {
  const { root } = await filled(t, ['/a'])
  const hosts = ['CacheSize 1', 'CacheSize 10M', ''].map(
    (line, at) => `<VirtualHost *>\nServerName h${at}\n${line}\n</VirtualHost>`,
  )
  const config = configFile(`CacheRoot "${root}"\nCacheEnable disk /\n${hosts.join('\n')}`)
  t.match((await modcache(['clean', config])).stdout, 'removed 1 of 1')
})

t.test('clean shrinks the cache under a running server, and a dry run removes nothing', async (t) => {
  const paths = Array.from({ length: 10 }, (_, at) => `/${at}`)
  const { config, root, statusOf } = await filled(t, paths, 'CacheSize 10M')
  const planned = await modcache(['clean', root, '--size', '100K', '--dry-run'])
  const count = Number(/would remove (\d+) of 10 entries/.exec(planned.stdout)[1])
  t.ok(count >= 6 && count < 10, planned.stdout)
  t.match(
    await modcache(['clean', config]),
    { stdout: /removed 0 of 10 entries/, stderr: /^$/ },
    'CacheSize is the default',
  )
  t.match((await modcache(['clean', root, '--size', '100kb'])).stdout, `removed ${count} of 10`)
  t.equal((await list(root)).length, 10 - count)
  const statuses = await Promise.all(paths.map(statusOf))
  t.equal(statuses.filter((status) => status.includes('hit')).length, 10 - count)
})

t.test('stored text cannot reach the terminal as an escape', async (t) => {
  const root = directoryWith()
  const app = Fastify()
  await app.register(modCache)
  await app.register(cacheDisk, { root })
  app.get('/*', { config: { cache: { ttl: 60, groups: ['\x1b]0;a\x07\x9b2J\u202e'] } } }, async () => 'body')
  await app.inject('/%1b[2J%c2%9b%0a')
  await app.close()
  for (const flags of [[], ['--json']]) {
    const { stdout } = await modcache(['ls', root, ...flags])
    t.match(stdout, '/%1B[2J%C2%9B%0A')
    t.notMatch(stdout, /[^\n -~]/)
  }
  t.same((await list(root))[0].groups, ['\x1b]0;a\x07\x9b2J\u202e'], 'the JSON still holds the text')
})

const hasScript = spawnSync('script', ['--version']).status === 0

t.test('progress shows on a terminal', needs("util-linux's script", hasScript), async (t) => {
  const { root } = await filled(t, ['/a'])
  const onTerminal = (words) =>
    start('script', ['-qec', `"$NODE" "$BIN" ${words}`, '/dev/null'], {
      env: { NODE: process.execPath, BIN, ROOT: root },
    }).ended
  t.match((await onTerminal('ls "$ROOT" > /dev/null')).stdout, 'listed 1 entry')
  t.match((await onTerminal('clean "$ROOT" --size 0')).stdout, /scanned \d+ entr.*removed 1 of 1/s)
})

t.test('wrong arguments change nothing and say why', async (t) => {
  const empty = directoryWith({ 'notes.txt': 'mine' })
  const cases = [
    [['ls', '/nowhere'], 1, /cannot find '\/nowhere'/],
    [['ls', configFile('CacheEnable mem /')], 1, /enables no disk cache/],
    [['clean', empty, '--size', '0'], 1, /holds no cache/],
    [['clean', empty], 2, /give the size/],
    [['clean', empty, '--size', 'half'], 2, /--size takes/],
    [['purge', empty], 2, /exactly one of/],
    [['purge', empty, '/a', '--url', '/b'], 2, /exactly one of/],
    [['purge', '--root', empty, '/a', '/b'], 2, /exactly one of/],
    [['purge', '--url', '/a'], 2, /name the cache directory/],
    [['ls', '--root', empty, empty], 2, /unexpected argument/],
    [['clean', empty, '--max', '1'], 2, /'--max'\nUsage: modcache clean CACHE \[--size SIZE\]/],
    [['purge', empty, '--url', '/a', '--url', '/b'], 2, /--url is given twice/],
    [['purge', empty, '--prefix', ''], 2, /empty value/],
    [['purge', empty, '--url', 'a.example/b'], 1, /must be a path/],
  ]
  for (const [args, status, stderr] of cases)
    t.match(await modcache(args), { status, stderr }, String(stderr))
})

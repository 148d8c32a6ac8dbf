import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import t from 'tap'
import { hasRedis, startRedis } from '../../cache-keyv/test/support/redis.js'
import { modcache, needs } from './support/command.js'
import { configFile, fixture } from './support/config.js'
import { startOrigin } from './support/http.js'

/** Pastes what `check` prints into a module, and runs it on a new app. */
async function paste(t, file) {
  const { stdout } = await modcache(['check', file])
  const source = stdout.replace(/from '(.+)'/g, (_, name) => `from '${import.meta.resolve(name)}'`)
  const module = path.join(path.dirname(file), 'pasted.mjs')
  writeFileSync(
    module,
    `import Fastify from '${import.meta.resolve('fastify')}'\nexport const app = Fastify({ trustProxy: true })\n${source}`,
  )
  const { app } = await import(pathToFileURL(module))
  t.teardown(() => app.close())
  return { app, stdout }
}

t.test('the printed calls run, with the plain plugins where those are enough', async (t) => {
  const origin = await startOrigin(t)
  const file = configFile(
    `CacheRoot "it's a \\\\ cache"
    CacheEnable disk /api
    <LocationMatch "/small/|\\.txt$">
      CacheEnable fd
      CacheEnable mem
    </LocationMatch>
    ProxyPass /api ${origin.url}/v1
    DocumentRoot site`,
    { 'site/a.txt': 'text', 'site/.env': 'secret', 'site/a.php': 'secret' },
  )
  const { app, stdout } = await paste(t, file)
  t.notMatch(stdout, 'httpdRoutes')
  for (const [url, body, provider] of [
    ['/api/x', 'origin /v1/x', 'disk'],
    ['/api/small/x', 'origin /v1/small/x', 'mem'],
  ]) {
    t.equal((await app.inject(url)).body, body)
    t.match((await app.inject(url)).headers['cache-status'], new RegExp(`hit.*detail=${provider}`))
  }
  t.equal((await app.inject('/a.txt')).body, 'text')
  for (const url of ['/.env', '/a.php', '/a.%70hp', '/a.php?a', '/a.php/', '/a.php/.'])
    t.equal((await app.inject(url)).statusCode, 404, url)
})

t.test('the printed calls route virtual hosts and exclusions', async (t) => {
  const [a, b] = await Promise.all(['a', 'b'].map((name) => startOrigin(t, { name })))
  const { app } = await paste(
    t,
    configFile(`<VirtualHost *:80>
      ServerName a.example
      CacheEnable mem /
      ProxyPass /admin !
      ProxyPass / ${a.url}/
    </VirtualHost>
    <VirtualHost *:80>
      ServerName b.example
      ProxyPass / ${b.url}/
    </VirtualHost>`),
  )
  const get = (host, url, headers) => app.inject({ url, headers: { host, ...headers } })
  t.equal(
    (await get('b.example', '/x', { 'x-forwarded-host': 'a.example' })).statusCode,
    421,
    "b's page is not stored as a's",
  )
  t.equal((await get('a.example', '/x')).body, 'a /x')
  t.match((await get('a.example', '/x')).headers['cache-status'], 'hit')
  t.equal((await get('b.example', '/admin')).body, 'b /admin')
  t.equal((await get('a.example', '/admin')).statusCode, 404)
})

t.test("the printed calls apply the file's rules, to the app's own routes too", async (t) => {
  const [a, b] = await Promise.all(['a', 'b'].map((name) => startOrigin(t, { name })))
  const { app, stdout } = await paste(
    t,
    configFile(`User www\nCacheEnable mem /\nRedirect /old http://new.example/\nHeader set X-A "it's"
    ProxyPassMatch ^/m/(.*)$ ${a.url}/$1\nProxyPass /p balancer://p
    <Proxy balancer://p>\nBalancerMember ${a.url}\nBalancerMember ${b.url}\n</Proxy>
    <Location /own>\nRequire ip 10.1\n</Location>`),
  )
  app.get('/own', async () => 'own')
  t.match(stdout, '// Run the app as www.')
  t.match(await app.inject('/m/x'), { body: 'a /x', headers: { 'x-a': "it's" } })
  t.same([(await app.inject('/p/1')).body, (await app.inject('/p/2')).body], ['a /1', 'b /2'])
  t.equal((await app.inject('/old')).statusCode, 302)
  t.equal((await app.inject('/own')).statusCode, 403)
  t.equal((await app.inject({ url: '/own', remoteAddress: '10.1.2.3' })).body, 'own')
})

t.test('the printed calls for every directive run', needs('redis-server', hasRedis), async (t) => {
  const redis = await startRedis()
  const text = readFileSync(fixture('every-directive.conf'), 'utf8')
    .replace('/srv/web cache', '.')
    .replace('6390', redis.port)
  const { app } = await paste(t, configFile(text))
  app.get('/shared', (_request, reply) => reply.header('cache-control', 'max-age=60').send('shared'))
  await app.inject('/shared')
  t.match((await app.inject('/shared')).headers['cache-status'], /hit.*detail=keyv/)
  await app.close()
  await redis.stop()
})

t.test('--json prints only JSON, notes go to standard error, and nothing need exist', async (t) => {
  const file = configFile(`ServerRoot /nowhere
    CacheRoot pages
    DocumentRoot site
    CacheLockPath /tmp
    LogLevel warn
    LogLevel info
    AuthUserFile /secret/path
    <IfDefine ON>
      <LocationMatch ^/a>
        CacheEnable disk
      </LocationMatch>
    </IfDefine>`)
  const { status, stdout, stderr } = await modcache(['check', file, '--json', '-DON'])
  t.equal(status, 0)
  t.same(JSON.parse(stdout), {
    cache: { enable: [{ provider: 'disk', url: { regexp: '^\\/a', flags: '' } }] },
    providers: [{ type: 'disk', options: { root: '/nowhere/pages' } }],
    hosts: [{ names: ['*'], proxyPass: [], documentRoot: '/nowhere/site' }],
    listen: [],
  })
  t.same(stderr.replaceAll(file, 'F').split('\n').slice(0, 3), [
    'F:4: note: CacheLockPath is not needed, and has no effect',
    'F:5: skipped LogLevel (and 1 more)',
    'F:7: warning: skipped AuthUserFile, which restricts access',
  ])
})

t.test('an error gives file, line and cause, and no escape sequence', async (t) => {
  const file = configFile('\nCacheLock \x1b[2J')
  t.match(await modcache(['check', file]), {
    status: 1,
    stdout: /^$/,
    stderr: `${file}:2: CacheLock takes On or Off, not '\\u001b[2J'\n`,
  })
})

t.test('help, version and wrong arguments', async (t) => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'))
  const cases = [
    [['--version'], 0, `${version}\n`],
    [['--help'], 0, /serve.*check.*ls.*purge.*clean/s],
    [['help', 'purge'], 0, /^Usage: modcache purge/],
    [['serve', '-h'], 0, /--ignore-unsupported/],
    [[], 2, /^Usage/],
    [['chekc'], 2, /Did you mean check\?/],
    [['check'], 2, /name the file/],
    [['check', 'a', 'b'], 2, /unexpected argument 'b'/],
    [['check', 'a', '--jsno'], 2, /Did you mean --json\?/],
    [['check', 'nowhere.conf'], 1, /^nowhere.conf: cannot read/],
  ]
  for (const [args, status, text] of cases) {
    t.match(await modcache(args), { status, [status === 0 ? 'stdout' : 'stderr']: text }, args.join(' '))
  }
})

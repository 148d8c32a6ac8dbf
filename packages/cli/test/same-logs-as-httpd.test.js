import { once } from 'node:events'
import { appendFileSync, existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { Agent } from 'node:http'
import { connect as connectHttp2 } from 'node:http2'
import { connect } from 'node:net'
import t from 'tap'
import { withApache, workDirectory } from './support/apache.js'
import { preamble, startBoth } from './support/both-servers.js'
import { reload, serve, until } from './support/command.js'
import { configFile, fixture, read } from './support/config.js'
import { send, startOrigin } from './support/http.js'
import { makeCertificate, withOpenssl } from './support/tls.js'

const linesOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8').split('\n').slice(0, -1) : [])

/** A line is written after its response has been sent. */
async function linesOnceThereAre(count, file, pattern = /./) {
  const matching = () => linesOf(file).filter((line) => pattern.test(line))
  await until(() => matching().length >= count)
  return matching()
}

t.test('both servers write the same lines to the same files', withApache, async (t) => {
  const origin = await startOrigin(t)
  const text =
    preamble(['setenvif', 'proxy', 'proxy_http', 'cache', 'cache_disk']) +
    readFileSync(fixture('logs-for-both.conf'))
  const env = {
    SITE: workDirectory({ 'a.txt': 'four', quiet: 'five!' }),
    ORIGIN: origin.url,
    TZ: 'Asia/Kolkata',
  }
  const servers = await startBoth(t, text, { env, args: ['--quiet'] })

  const logged = []
  for (const { url, work, child } of Object.values(servers)) {
    const agent = new Agent({ keepAlive: true, maxSockets: 1 })
    const get = (path, headers) =>
      send(url, path, { agent, headers: { host: 'Main.example:81', ...headers } })
    await get('/a.txt?b="', { referer: 'a"b\\c\xe9\t.', 'user-agent': 'tests' })
    await get('/quiet')
    await get('/%61.txt?q', { 'x-probe': 'yes', cookie: 'b=1; a=2' })
    for (const _ of [1, 2, 3]) await get('/p/a')
    agent.destroy()

    const request = 'GET /a.txt HTTP/1.1\r\nHost: own.example\r\nConnection: close\r\n\r\n'
    const socket = connect(new URL(url).port, '127.0.0.1')
    socket.write(request)
    const { length } = Buffer.concat(await socket.toArray())
    t.same(await linesOnceThereAre(1, `${work}/own.log`), [`GET /a.txt HTTP/1.1 ${length} ${request.length}`])

    const main = await linesOnceThereAre(4, `${work}/main.log`, /GET \/\S/)
    logged.push({
      main: main.map((line) => line.replace(/\[\d\d\/\w{3}\/\d{4}(:\d\d){3} \+0530\]/, 'time')).sort(),
      probes: await linesOnceThereAre(1, `${work}/probes.log`),
      all: (await linesOnceThereAre(7, `${work}/all.log`, / 200 /)).sort(),
    })
    t.equal(readFileSync(`${work}/server.pid`, 'utf8'), `${child.pid}\n`)
  }
  t.strictSame(logged[1], logged[0])
})

// Started by root, the server becomes nobody, who may not write in the directory.
for (const args of [[], ['--workers', '2']]) {
  t.test(`logs are rotated, and the PidFile is removed: serve ${args.join(' ')}`, async (t) => {
    const work = workDirectory({ a: 'a' })
    const lines = `User nobody\nDocumentRoot ${work}\nPidFile ${work}/pid\nCustomLog ${work}/log %q\n`
    const config = configFile(lines)
    const server = await serve(t, ['--config', config, ...args])
    t.equal(readFileSync(`${work}/pid`, 'utf8'), `${server.child.pid}\n`)

    for (const [at, signal] of ['SIGUSR1', 'SIGHUP'].entries()) {
      for (const _ of [1, 2]) await send(server.url, `/a?${at}`)
      t.same(await linesOnceThereAre(2, `${work}/log`), [`?${at}`, `?${at}`])
      renameSync(`${work}/log`, `${work}/log.${at}`)
      if (at === 1) writeFileSync(config, 'CacheEnable broken')
      await reload(server, signal)
    }
    await send(server.url, '/a?last')
    server.child.kill('SIGTERM')
    await once(server.child, 'exit')
    t.same(linesOf(`${work}/log`), ['?last'], 'also when the reload fails')
    t.notOk(existsSync(`${work}/pid`))
  })
}

t.test('a reload can add a log, which also gets HTTP/2 requests', withOpenssl, async (t) => {
  const work = workDirectory({ a: 'four' })
  const { cert, key, ca } = makeCertificate(work, 'a.example')
  const config = configFile(`DocumentRoot ${work}\n`)
  const server = await serve(t, ['--config', config, '--tls-cert', cert, '--tls-key', key])
  appendFileSync(
    config,
    `<VirtualHost *>\n</VirtualHost>\n<VirtualHost *>\nServerName a.example\nCustomLog ${work}/log "%V %h %r %b"\n</VirtualHost>`,
  )
  await reload(server)
  const session = connectHttp2(server.url, { ca, servername: 'a.example' })
  await session.request({ ':path': '/a', ':authority': 'a.example' }).toArray()
  session.close()
  t.same(await linesOnceThereAre(1, `${work}/log`), ['a.example 127.0.0.1 GET /a HTTP/2.0 4'])
})

t.test("a file that cannot be written is a warning, and another server's PidFile stays", async (t) => {
  const work = workDirectory({ a: 'a', pid: `${process.pid}\n` })
  const lines = `DocumentRoot ${work}\nPidFile ${work}/pid\nCustomLog ${work}/missing/log common\n`
  const server = await serve(t, ['--config', configFile(lines)])
  t.equal((await send(server.url, '/a')).status, 200)
  server.child.kill('SIGTERM')
  t.match(await server.ended, {
    status: 0,
    stderr: /names the running process.*\n.*cannot open the log.*no such file/,
  })
  t.equal(readFileSync(`${work}/pid`, 'utf8'), `${process.pid}\n`)
})

t.test('what a log cannot have gets a note, and is no hazard', async (t) => {
  for (const [line, message] of [
    ['CustomLog "|rotatelogs a 60" common', /starts no programs/],
    ['CustomLog /proc/self/fd/1 common', /standard output/],
    ['CustomLog a common "expr=true"', /only env=/],
    ['CustomLog a "%h %{Age}o"', /does not know '%\{Age\}o'/],
    ['CustomLog a common env=b\nSetEnvIf ^X- . b', /logs do not get its 'b'/],
  ]) {
    const { notes, skipped } = read(line)
    t.match(notes[0], { message }, line)
    t.notOk(skipped.some(({ kind }) => kind))
  }
})

// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders
import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs'
import { Agent } from 'node:http'
import { createServer } from 'node:https'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { ACTED_ON } from '../dist/httpd/walk.js'
import { httpdDirectives, withApache, workDirectory } from './support/apache.js'
import { preamble, startBoth } from './support/both-servers.js'
import { fixture } from './support/config.js'
import { DIRECTIVE_CASES, SHARED_LINES } from './support/directive-cases.js'
import { send, startOrigin } from './support/http.js'
import { makeCertificate, withOpenssl } from './support/tls.js'

const MODULES = `authz_host access_compat alias dir mime negotiation filter deflate brotli expires headers env setenvif
  ssl proxy proxy_http slotmem_shm proxy_balancer lbmethod_byrequests socache_shmcb cache cache_disk cache_socache`
const PADDING = '\nSome words that are worth compressing.'.repeat(10)
const FILES = [
  'a.js',
  'a.css',
  'a.html',
  'a.html.fr',
  'a.odd',
  'folder/index.html',
  'folder/start.html',
  'odd\né/odd\né.txt',
]
/** httpd has a clock of its own, so a lifetime of one second has to pass for real. */
const STALE_AFTER_MS = 2100

/** The part of a header that both servers have in common. */
const COMMON_PART = {
  'x-cache': /^\w+/,
  'x-cache-detail': /^"cache \w+/,
  location: /\/moved.*|^http:\/\/else.*/,
  body: /.*/,
}

const asked = new Set()

function answer(request, response) {
  asked.add(request.headers['x-step'])
  const {
    'x-status': status = 200,
    'x-wait': waits,
    ...headers
  } = JSON.parse(request.headers['x-origin'] ?? '{}')
  const own = {
    'x-url': request.url,
    'x-conditional': 'if-none-match' in request.headers,
    'x-own-host': request.headers.host.includes('.example'),
  }
  const finish = () =>
    response.writeHead(status, { 'content-length': PADDING.length, ...own, ...headers }).end(PADDING)
  if (waits) setTimeout(finish, 2 * STALE_AFTER_MS)
  else finish()
}

function makeSite() {
  const site = workDirectory({
    ...Object.fromEntries(FILES.map((name) => [name, name + PADDING])),
    types: '# A comment\ntext/html html htm\ntext/css\tcss\ntext/javascript js\napplication/none\n',
    'flag.conf': 'Header set X-Flag yes',
  })
  symlinkSync('a.js', `${site}/link.js`)
  symlinkSync('folder', `${site}/linked`)
  makeCertificate(site, 'other', 'other.example')
  const { cert } = makeCertificate(site, 'origin', 'localhost')
  const hash = execFileSync('openssl', ['x509', '-hash', '-noout', '-in', cert], { encoding: 'utf8' }).trim()
  mkdirSync(`${site}/authorities`)
  symlinkSync(cert, `${site}/authorities/${hash}.0`)
  return site
}

async function startTlsOrigin(t, site) {
  const [cert, key] = ['pem', 'key'].map((extension) => readFileSync(`${site}/origin.${extension}`))
  const server = createServer({ cert, key }, answer)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  t.teardown(() => server.close().closeAllConnections())
  return server.address().port
}

/** The host without the lines is for httpd alone. */
function hostsOf({ lines, given }, at) {
  const host = (name, text) =>
    `<VirtualHost *:\${PORT}>\nServerName ${name}.example\nServerAlias www.${name}.example\nProxyPass /c/ \${ORIGIN}/\n${given.replace('%%', () => text)}\n</VirtualHost>`
  return `${host(`with-${at}`, lines)}\n<IfDefine FOREGROUND>\n${host(`without-${at}`, '')}\n</IfDefine>\n`
}

async function play(url, name, { steps, shows }) {
  // One connection for each address, so that httpd has finished storing a response before it reads the next request.
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  const outcomes = []
  for (const [at, { path, origin = {}, headers, isLater, alias, ...options }] of steps.entries()) {
    if (isLater) await sleep(STALE_AFTER_MS)
    const step = `${url} ${name} ${at}`
    const host = `${alias ? 'www.' : ''}${name}.example`
    const sent = { host, 'x-step': step, 'x-origin': JSON.stringify(origin), ...headers }
    const { status, body, headers: got } = await send(url, path, { agent, headers: sent, ...options })
    const values = shows.map(
      (shown) => (COMMON_PART[shown] ?? /.+/).exec({ ...got, body }[shown] ?? '')?.[0] ?? '-',
    )
    outcomes.push([`${status >= 500 ? '5xx' : status}${asked.has(step) ? '*' : ''}`, ...values].join(' '))
  }
  agent.destroy()
  return outcomes.join(' | ')
}

t.test('each directive does what it does under httpd', { ...withApache, ...withOpenssl }, async (t) => {
  const SITE = makeSite()
  const origin = await startOrigin(t, { handle: answer })
  const env = { SITE, ORIGIN: origin.url, TLS_ORIGIN_PORT: await startTlsOrigin(t, SITE) }
  const text = `${preamble(MODULES.split(/\s+/))}${SHARED_LINES}KeepAliveTimeout 60\n${DIRECTIVE_CASES.map(hostsOf).join('')}`
  const { httpd, modcache } = await startBoth(t, text, { env })

  // Only the cases that wait run side by side: with every worker busy, httpd closes idle connections.
  const results = []
  for (const [at, one] of DIRECTIVE_CASES.entries()) {
    const runs = [
      play(httpd.url, `with-${at}`, one),
      play(modcache.url, `with-${at}`, one),
      play(httpd.url, `without-${at}`, one),
    ]
    results.push(Promise.all(runs))
    if (!one.steps.some((step) => step.isLater || step.origin?.['x-wait'])) await results.at(-1)
  }
  for (const [at, { lines, both, unseen }] of DIRECTIVE_CASES.entries()) {
    const [theirs, ours, without] = await results[at]
    t.strictSame(
      { httpd: theirs, modcache: ours, matters: without !== theirs },
      { httpd: both, modcache: both, matters: !unseen },
      lines.replaceAll('\n', ' | '),
    )
  }
})

t.test('every directive that serve acts on is in a comparison with httpd', withApache, async (t) => {
  const compared = [
    SHARED_LINES,
    ...DIRECTIVE_CASES.map(({ lines }) => lines),
    ...['both-servers.conf', 'rules-for-both.conf', 'logs-for-both.conf'].map((name) =>
      readFileSync(fixture(name), 'utf8'),
    ),
  ]
  const names = new Set(
    compared
      .join('\n')
      .toLowerCase()
      .match(/(?<=^ *)<?\w+/gm),
  )
  const inHttpd = httpdDirectives()
  t.same(
    ACTED_ON.filter((name) => inHttpd.includes(name) && !names.has(name)),
    [],
  )
  t.same(
    ACTED_ON.filter((name) => !inHttpd.includes(name) && !/^m?cache/.test(name)),
    [],
    "only cache directives of httpd's earlier versions cannot be compared",
  )
})

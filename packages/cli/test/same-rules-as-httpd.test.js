import { readFileSync, utimesSync } from 'node:fs'
import { Agent } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { gunzipSync } from 'node:zlib'
import t from 'tap'
import { startApache, withApache, workDirectory } from './support/apache.js'
import { serve } from './support/command.js'
import { fixture } from './support/config.js'
import { freePorts, open, startOrigin } from './support/http.js'
import { RULE_CASES } from './support/rule-cases.js'
import { certificateName, makeCertificate, withOpenssl } from './support/tls.js'

const CONFIG = fixture('rules-for-both.conf')
const TEXT = 'Some words that are worth compressing. '.repeat(20)
const FILES = [
  'site/deep/a.txt',
  'site/deep/index.html',
  'site/closed/index.html',
  'site/hidden/a.txt',
  'site/a.bak',
  'site/a.css',
  'other/a.txt',
  'outside/a.txt',
]
const COMPARED = /^(x-.*|cache-control|expires|vary|location|content-encoding|set-cookie)$/
/** httpd has a clock of its own, so a lifetime of one second has to pass for real. */
const STALE_AFTER_MS = 2100

function answer(request, response) {
  const { status, headers } = RULE_CASES[request.headers['x-case'] ?? 0]
  response
    .writeHead(status, { 'content-type': 'text/plain', 'content-length': TEXT.length, ...headers })
    .end(TEXT)
}

/** The two servers answer at different moments, so of a time only that it agrees with max-age is compared. */
function comparable(headers) {
  const kept = Object.fromEntries(Object.entries(headers).filter(([name]) => COMPARED.test(name)))
  const maxAge = Number(/max-age=(\d+)$/.exec(kept['cache-control'])?.[1])
  kept.vary &&= kept.vary.toLowerCase()
  kept.location &&= kept.location.replace(/%../g, (text) => text.toUpperCase())
  if (kept.expires && maxAge > 1e8) kept['cache-control'] = 'up to Expires'
  else if (kept.expires && maxAge >= 0) {
    const startMs = Date.parse(kept.expires) - maxAge * 1000
    kept.expires = Math.abs(startMs - Date.now()) < 60_000 ? 'after max-age' : kept.expires
  }
  return kept
}

async function play(url, origins, at) {
  const { path, steps, sees, shows } = RULE_CASES[at]
  // One connection for each address, so that httpd has finished storing a response before it reads the next request.
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  const seen = () =>
    origins.flatMap(({ requests }) => requests).filter(({ headers }) => headers['x-case'] === `${at}`)
  const outcomes = []
  const details = []
  for (const { isLater, headers, ...options } of steps) {
    if (isLater) await sleep(STALE_AFTER_MS)
    const before = seen()
    const sent = { host: 'rules.example', 'x-case': at, ...headers }
    const response = await open(url, path, { agent, headers: sent, ...options })
    const bytes = Buffer.concat(await response.toArray())
    const fetched = seen().find((request) => !before.includes(request))
    outcomes.push(`${response.statusCode}${fetched ? '*' : ''}${shows ? ` ${response.headers[shows]}` : ''}`)
    details.push({
      headers: comparable(response.headers),
      body:
        response.statusCode === 200 && `${response.headers['content-encoding'] ? gunzipSync(bytes) : bytes}`,
      fetched: fetched && [fetched.url, ...sees.map((name) => fetched.headers[name])],
    })
  }
  agent.destroy()
  return { outcomes: outcomes.join(' '), details }
}

t.test(
  'one configuration gives the same statuses, headers and origin calls',
  { ...withApache, ...withOpenssl },
  async (t) => {
    const origins = await Promise.all([1, 2].map(() => startOrigin(t, { handle: answer })))
    const SITE = workDirectory(Object.fromEntries(FILES.map((name) => [name, name + TEXT])))
    for (const name of FILES) utimesSync(`${SITE}/${name}`, 1e9, 1e9)
    for (const name of ['a.example', 'b.example']) makeCertificate(SITE, name)
    const ports = await freePorts(4)
    const [theirs, ours] = [0, 2].map((at) => ({
      SITE,
      WORK: workDirectory(),
      ORIGIN: origins[0].url,
      OTHER_ORIGIN: origins[1].url,
      PORT: ports[at],
      TLS_PORT: ports[at + 1],
    }))
    const [apache, server] = await Promise.all([
      startApache(t, CONFIG, theirs),
      serve(t, ['--config', CONFIG], { env: ours, listen: false }),
    ])
    t.match(server.stderr, /ProxyRequests On has no effect/)

    for (const [at, { name, both, httpd = both, modcache = both }] of RULE_CASES.entries()) {
      const [reference, own] = [await play(apache.url, origins, at), await play(server.url, origins, at)]
      t.same({ httpd: reference.outcomes, modcache: own.outcomes }, { httpd, modcache }, name)
      if (both) t.strictSame(own.details, reference.details, `${name}: headers and bodies`)
    }
    for (const [asked, given] of [
      ['a', 'a'],
      ['b', 'b'],
      ['www.b', 'b'],
      ['unknown', 'a'],
    ]) {
      const names = [theirs, ours].map(({ TLS_PORT }) => certificateName(TLS_PORT, `${asked}.example`))
      t.same(
        await Promise.all(names),
        [`${given}.example`, `${given}.example`],
        `the certificate for ${asked}`,
      )
    }
  },
)

t.test('the docs list every difference', async (t) => {
  const page = readFileSync(new URL('../../../docs/from-httpd.md', import.meta.url), 'utf8')
  for (const { name } of RULE_CASES.filter(({ httpd }) => httpd)) t.ok(page.includes(`| ${name} |`), name)
})

import { readFileSync } from 'node:fs'
import { Agent } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import t from 'tap'
import { startApache, withApache, workDirectory } from './support/apache.js'
import { serve } from './support/command.js'
import { CASES } from './support/comparison-cases.js'
import { fixture } from './support/config.js'
import { freePorts, send, startOrigin } from './support/http.js'

const CONFIG = fixture('both-servers.conf')
/** httpd has a clock of its own, so a lifetime of one second has to pass for real. */
const STALE_AFTER_MS = 2100

function answer(request, response) {
  const { status, headers, size, isChunked } = CASES[/case-(\d+)/.exec(request.url)?.[1]] ?? CASES[0]
  const validators = [
    ['if-none-match', 'etag'],
    ['if-modified-since', 'last-modified'],
  ]
  const isCurrent = validators.some(([asked, own]) => headers[own] && request.headers[asked] === headers[own])
  request.outcome = isCurrent ? 'validated' : 'miss'
  if (!/^(GET|HEAD)$/.test(request.method)) return response.writeHead(204).end()
  if (isCurrent) return response.writeHead(304, headers).end()
  response.writeHead(status, {
    'content-type': 'text/plain',
    ...headers,
    ...(!isChunked && { 'content-length': size }),
  })
  const body = 'x'.repeat(size)
  if (!isChunked) return response.end(body)
  response.write(body)
  setTimeout(() => response.end(), 100)
}

function environment(origin, port) {
  return { WORK: workDirectory(), ORIGIN: origin.url, PORT: String(port) }
}

/** One connection, so that httpd has finished storing a response before it reads the next request. */
async function play(url, origin, { path, steps }) {
  const agent = new Agent({ keepAlive: true, maxSockets: 1 })
  const seen = () => origin.requests.filter((request) => new RegExp(`${path}(\\D|$)`).test(request.url))
  const outcomes = []
  const responses = []
  for (const { suffix = '', isLater, ...options } of steps) {
    if (isLater) await sleep(STALE_AFTER_MS)
    const before = seen().length
    const { status, body } = await send(url, path + suffix, { agent, ...options })
    outcomes.push(seen()[before]?.outcome ?? 'hit')
    responses.push({ status, length: body.length })
  }
  agent.destroy()
  return { outcomes: outcomes.join(' '), responses }
}

/** Only the cases that wait run side by side: with every worker busy, httpd closes idle connections. */
async function playAll(url, origin) {
  const results = []
  for (const one of CASES) {
    results.push(play(url, origin, one))
    if (!one.steps.some(({ isLater }) => isLater)) await results.at(-1)
  }
  return Promise.all(results)
}

t.test('one configuration gives the same hits and misses', withApache, async (t) => {
  const origin = await startOrigin(t, { handle: answer })
  const [apachePort, ourPort] = await freePorts(2)
  const apache = await startApache(t, CONFIG, environment(origin, apachePort))
  const ours = await serve(t, ['--config', CONFIG], { env: environment(origin, ourPort), listen: false })

  const theirs = await playAll(apache.url, origin)
  const own = await playAll(ours.url, origin)
  for (const [at, { name, both, httpd = both, modcache = both }] of CASES.entries()) {
    t.same({ httpd: theirs[at].outcomes, modcache: own[at].outcomes }, { httpd, modcache }, name)
    t.same(own[at].responses, theirs[at].responses, `${name}: statuses and lengths`)
  }
})

t.test('the docs list every difference', async (t) => {
  const page = readFileSync(new URL('../../../docs/from-httpd.md', import.meta.url), 'utf8')
  for (const { name } of CASES.filter(({ httpd }) => httpd)) t.ok(page.includes(`| ${name} |`), name)
})

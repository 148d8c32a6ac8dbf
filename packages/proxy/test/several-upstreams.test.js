import http from 'node:http'
import cacheProxy from '@modcache/proxy'
import Fastify from 'fastify'
import t from 'tap'
import { Upstreams, upstreamAt } from '../dist/upstreams.js'
import {
  CLIENTS,
  echo,
  refusingUpstream,
  startProxy,
  startScriptedUpstream,
  startUpstream,
} from './support/servers.js'

t.test('upstreams take turns, each with its own Host, path and redirects', async (t) => {
  const redirect = ({ headers, url }, response) =>
    response.writeHead(302, { location: `http://${headers.host}${url}/next` }).end(headers.host + url)
  const urls = []
  for (const base of ['/a', '/b', '']) urls.push((await startUpstream(t, redirect)).url + base)
  const proxy = await startProxy(t, { prefix: '/api', upstream: urls })
  for (const url of [...urls, ...urls]) {
    t.has(await proxy.send('/api/x'), { text: `${url.slice(7)}/x`, headers: { location: '/api/x/next' } })
  }
})

for (const [client, replyFrom] of Object.entries(CLIENTS)) {
  t.test(`${client}: a request that could not connect goes to the next, with all of its body`, async (t) => {
    const good = await startUpstream(t, echo, client)
    const upstream = [(await refusingUpstream(t)).url, (await refusingUpstream(t)).url, good.url]
    const body = 'x'.repeat(300_000)
    for (const headers of [{}, { 'transfer-encoding': 'chunked' }]) {
      const proxy = await startProxy(t, { upstream, replyFrom })
      const seen = (await proxy.send('/', { method: 'POST', headers, body })).json()
      t.same([seen.method, seen.body.length], ['POST', body.length])
    }
  })

  t.test(`${client}: when none can be reached, the client gets 502`, async (t) => {
    const upstream = [(await refusingUpstream(t)).url, (await refusingUpstream(t)).url]
    const proxy = await startProxy(t, { upstream, replyFrom })
    for (let count = 0; count < 5; count++) t.equal((await proxy.send('/')).status, 502)
  })
}

t.test('a GET that an upstream drops goes to one other, and a POST to none', async (t) => {
  const good = await startUpstream(t)
  const dropping = await startScriptedUpstream(t, (socket) => socket.resetAndDestroy())
  const statusOf = async (upstream, method) =>
    (await (await startProxy(t, { upstream })).send('/', { method })).status
  t.equal(await statusOf([dropping.url, good.url], 'POST'), 502)
  t.equal(await statusOf([dropping.url, dropping.url, good.url], 'GET'), 502)
  t.same([dropping.lines.length, good.requests.length], [3, 0])
  t.equal(await statusOf([dropping.url, good.url], 'GET'), 200)
})

t.test('an upstream that keeps failing is left out, and is back once it answers', async (t) => {
  const logged = []
  const fastify = {
    logger: { level: 'info', stream: { write: (line) => logged.push(JSON.parse(line).msg) } },
  }
  const good = await startUpstream(t, (_, response) => response.end('good'))
  const down = await refusingUpstream(t)
  const proxy = await startProxy(t, { upstream: [down.url, good.url] }, { fastify })
  const texts = new Set()
  for (let count = 0; count < 10; count++) texts.add((await proxy.send('/')).text)
  await down.start(http.createServer((_, response) => response.end('back')))
  while (!texts.has('back')) texts.add((await proxy.send('/')).text)
  t.same([...texts], ['good', 'back'])
  t.match(
    logged.filter((message) => message.includes('an upstream')),
    [/left out/, /answers again/],
  )
})

t.test('the schedule of an upstream that is left out', async (t) => {
  let nowMs = 0
  const [a, b, c] = ['a', 'b', 'c'].map((name) => upstreamAt(new URL(`http://${name}`)))
  const upstreams = new Upstreams([a, b, c], { info() {}, warn() {} }, () => nowMs)
  const turns = () =>
    Array.from({ length: 6 }, () => upstreams.first().host)
      .sort()
      .join('')
  const fail = (upstream, times) => {
    for (let count = 0; count < times; count++) upstreams.noteFailure(upstream, new Error('down'))
  }

  fail(a, 2)
  upstreams.noteAnswer(a)
  fail(a, 2)
  t.equal(turns(), 'aabbcc', 'only failures in a row count')
  fail(a, 1)
  t.equal(turns(), 'bbbccc', 'the others share its turns evenly')
  for (const waitMs of [1000, 2000, 4000, 8000, 8000]) {
    nowMs += waitMs - 1
    t.notMatch(turns(), 'a')
    nowMs += 1
    t.match(turns(), /^a[bc]+$/, `one trial after ${waitMs} ms`)
    fail(a, 1)
  }
  fail(b, 3)
  fail(c, 3)
  t.equal(turns(), 'aabbcc', 'when all are left out, all are asked')
  upstreams.noteAnswer(a)
  t.equal(turns(), 'aaaaaa')
  t.equal(upstreams.after(a, [a]), b, 'one that is left out is the last resort')
  t.equal(upstreams.after(a, [a, b, c]), undefined)
})

t.test('an empty list, or a wrong member, stops start-up and is named', async (t) => {
  for (const [upstream, message] of [
    [[], /proxy: upstream .*at least one/],
    [['http://a', 'b'], /proxy: upstream\[1\] /],
    [['http://ann:secret@a'], /'http:\/\/\*\*\*@a'$/],
  ]) {
    const started = Fastify().register(cacheProxy, { upstream }).ready()
    await t.rejects(started, { code: 'FST_MODCACHE_INVALID_OPTION', message })
  }
})

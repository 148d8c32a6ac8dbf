import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import t from 'tap'
import { Recorder } from '../dist/traffic/recorder.js'

setFlagsFromString('--expose-gc')
const collectGarbage = runInNewContext('gc')

function heapBytes() {
  collectGarbage()
  return process.memoryUsage().heapUsed
}

const OUTCOMES = [
  ['miss', { kind: 'stored', fwd: 'uri-miss', ttl: 60 }],
  ['miss', { kind: 'not-stored', fwd: 'uri-miss', reason: 'private' }],
  ['hit', { kind: 'hit', provider: 'mem', ttl: 60 }],
]

function decisionOf(url, [status, outcome], origin = 'http://shop.example') {
  return { status, outcome, method: 'GET', origin, url, route: '/*', statusCode: 200, bytes: 1, via: 'route' }
}

t.test('a million distinct URLs take little memory, and do not hide the one that misses most', async (t) => {
  const recorder = new Recorder()
  const before = heapBytes()
  for (let at = 0; at < 1_000_000; at++) {
    // Three hours in all, so that the history and the periods of misses turn over.
    const nowMs = recorder.startedAtMs + at * 11
    recorder.decided(decisionOf(`/page/${at}?p${at}=1`, OUTCOMES[at % 3], `http://${at}.example`), nowMs)
    if (at % 200 === 0) recorder.decided(decisionOf('/often', OUTCOMES[1]), nowMs)
  }
  const grownBytes = heapBytes() - before
  t.ok(grownBytes < 4 * 2 ** 20, `${grownBytes} bytes`)
  t.equal(recorder.urls.top[0].name, 'http://shop.example/often')
  t.equal(recorder.recent.of('/often')[0].count, 5000)
})

t.test('long URLs are not kept alive by the parts of them that are shown', async (t) => {
  const recorder = new Recorder()
  const before = heapBytes()
  for (let at = 0; at < 2000; at++) {
    const url = Buffer.from(`/a/rather/long/path/${at}?token=${'x'.repeat(16_000)}`).toString()
    recorder.decided(decisionOf(url, OUTCOMES[at % 2]), recorder.startedAtMs)
  }
  const grownBytes = heapBytes() - before
  t.ok(grownBytes < 4 * 2 ** 20, `${grownBytes} bytes`)
  t.match(recorder.urls.top[0].name, /\?token=…$/)
})

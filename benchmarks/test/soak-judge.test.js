import t from 'tap'
import { judge } from '../dist/soak/judge.js'
import { contentOf, etagOf, resourceAt } from '../dist/soak/resources.js'

const resource = resourceAt('/local/private/2')

/** Ada asks, after versions 0 and 1 were purged. */
function faultOf({ version = 2, user = 'ada', headers, more, held, cut = (body) => body, ...received }) {
  const ask = { method: 'GET', path: resource.path, headers: { cookie: 'user=ada', ...headers } }
  const body = cut(contentOf(resource, version, user))
  const sent = { etag: etagOf(version, user), 'content-range': 'bytes 10-19/1024', ...more }
  return judge(
    { resource, ask, oldest: 2, newest: 3, held },
    { ending: 'complete', status: 200, headers: sent, body, ...received },
  ).fault
}

const half = (body) => body.subarray(0, 512)
const asksForFailure = { 'x-fault': 'mid-body' }
const collapsed = { 'cache-status': 'modcache; fwd=uri-miss; collapsed; ttl=60' }
const asksForRange = { range: 'bytes=10-19' }

t.test('right answers pass', async (t) => {
  t.equal(faultOf({}), undefined)
  t.equal(faultOf({ version: 3 }), undefined)
  t.equal(faultOf({ status: 304, held: 2 }), undefined)
  t.equal(faultOf({ status: 206, headers: asksForRange, cut: (body) => body.subarray(10, 20) }), undefined)
  t.equal(faultOf({ ending: 'left', cut: half }), undefined)
  t.equal(faultOf({ ending: 'broken', headers: asksForFailure, cut: half }), undefined)
  t.equal(faultOf({ ending: 'broken', more: { ...collapsed, 'x-doomed': '1' }, cut: half }), undefined)
})

t.test('each kind of wrong answer is named', async (t) => {
  t.match(faultOf({ user: 'bo' }), 'the page for bo went to ada')
  t.match(faultOf({ version: 1 }), 'purged version 1')
  t.match(faultOf({ status: 304, held: 1 }), '304 for purged version 1')
  t.match(faultOf({ status: 304 }), 'status 304')
  t.match(faultOf({ status: 502 }), 'status 502')
  t.match(faultOf({ headers: asksForFailure, cut: half }), '512 bytes passed for the whole 1024')
  t.match(faultOf({ ending: 'broken', cut: half }), 'the origin did not fail')
  t.match(faultOf({ ending: 'broken', more: collapsed, cut: half }), 'the origin did not fail')
  t.match(faultOf({ ending: 'broken', more: { 'x-doomed': '1' }, cut: half }), 'the origin did not fail')
  t.match(faultOf({ ending: 'hung', headers: asksForFailure }), 'no end')
  t.match(faultOf({ ending: 'left', cut: (body) => body.subarray(1, 9) }), 'bytes of no version')
  t.match(faultOf({ status: 206, headers: asksForRange, cut: (body) => body.subarray(0, 10) }), 'no version')
  t.match(faultOf({ cut: () => contentOf(resource, 3, 'ada') }), 'no version with ETag "2-ada"')
})

import { randomBytes } from 'node:crypto'
import { gunzipSync } from 'node:zlib'
import t from 'tap'
import { CodedForms } from '../../dist/engine/coding/forms.js'
import { MAX_QUEUED_RECODING_BYTES, MAX_QUEUED_RECODINGS } from '../../dist/limits.js'

const BODY = Buffer.from('some text '.repeat(100))

function entry(id, size = BODY.length) {
  return { id, origin: 'http://a', path: `/${id}`, groups: [`of ${id}`], requestedAtMs: 1, size }
}

const make = (forms, of, body = BODY) => forms.make(of, 'identity', 'gzip', () => body)

t.test('clients that come together share one reading and one form', async (t) => {
  const forms = new CodedForms(() => 1e6)
  let reads = 0
  const read = () => ++reads && BODY
  const [one, other] = await Promise.all([1, 2].map(() => forms.make(entry('a'), 'identity', 'gzip', read)))
  t.equal(reads, 1)
  t.equal(one, other)
  t.equal(forms.find(entry('a'), 'gzip'), one)
  t.same(gunzipSync(one.bytes), BODY)
})

t.test('each kind of hard purge frees its forms, also those that are being made', async (t) => {
  for (const [by, value] of Object.entries({ url: '/a', prefix: '/a', group: 'of a' })) {
    const forms = new CodedForms(() => 1e6)
    const purge = (more) => forms.purge([{ by, value, soft: false, atMs: 2, ...more }])
    await make(forms, entry('b'))
    const { bytes } = forms
    await make(forms, entry('a'))
    purge({ soft: true })
    purge({ origin: 'http://other' })
    t.equal(forms.bytes, 2 * bytes)
    purge()
    t.equal(forms.bytes, bytes)
    const late = make(forms, entry('a'))
    purge()
    t.ok(await late, 'its own client still gets it')
    t.equal(forms.bytes, bytes)
  }
})

t.test('forms stay within their room, and work within its queue', async (t) => {
  const forms = new CodedForms(() => 50_000)
  const all = Array.from({ length: MAX_QUEUED_RECODINGS }, (_, at) => make(forms, entry(`${at}`)))
  t.equal(make(forms, entry('one more')), undefined)
  await Promise.all(all)
  t.equal(make(forms, entry('huge', MAX_QUEUED_RECODING_BYTES + 1)), undefined)
  t.ok(await make(forms, entry('larger than the room'), randomBytes(60_000)))
  t.ok(forms.bytes > 40_000 && forms.bytes <= 50_000)
  t.equal(forms.pendingCount, 0)
})

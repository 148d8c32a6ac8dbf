import fc from 'fast-check'
import t from 'tap'
import { digestOf } from '../dist/policy/content-digest.js'
import { CookieFilter } from '../dist/policy/cookie-filter.js'
import { withoutTracking } from '../dist/policy/key.js'
import { trackingCookies, trackingParameters } from '../dist/policy/tracking.js'

const SEEDED = { seed: 16, numRuns: 500 }

t.test('values that look alike have different digests', async (t) => {
  const values = [
    ...[undefined, null, 'null', 0, -0, '0', 0n, Number.NaN, false, '', '\ud800', '\ud801', '\ufffd'],
    ...[[], [[]], [undefined], ['a', 'b'], ['ab'], [['a'], 'b'], {}, { a: 'b' }, { a: undefined }],
    ...[
      new Map([['a', 'b']]),
      new Set(['a', 'b']),
      new Date(0),
      Buffer.from('a'),
      Buffer.alloc(0),
      [Buffer.from('a'), ''],
    ],
  ]
  t.equal(new Set(values.map(digestOf).filter(Boolean)).size, values.length)
})

t.test('two JSON values have one digest only if they are the same', async (t) => {
  const small = fc.jsonValue({ maxDepth: 2, stringUnit: fc.constantFrom('a', ' ', '1') })
  const check = (a, b) =>
    digestOf(a) === digestOf(structuredClone(a)) &&
    (digestOf(a) !== digestOf(b) || JSON.stringify(a) === JSON.stringify(b))
  t.doesNotThrow(() => fc.assert(fc.property(small, small, check), SEEDED))
})

t.test('what cannot be seen through has no digest', async (t) => {
  const circular = {}
  circular.self = circular
  for (const value of [
    () => {},
    new (class {})(),
    /a/,
    circular,
    Object.create({ a: 1 }),
    { [Symbol('a')]: 1 },
  ])
    t.equal(digestOf([value]), undefined)
})

t.test('a cookie filter keeps exactly the other cookies, in order', async (t) => {
  const filter = CookieFilter.of({ ignoreCookies: ['a', 'b*'] })
  const pair = fc.tuple(
    fc.constantFrom('a', 'aa', 'b', 'bc', 'c', 'A'),
    fc.constantFrom('', '1', 'a=1', 'x, a=1'),
  )
  const check = (pairs) => {
    const text = (some) => some.map((each) => each.join('=')).join('; ')
    return (
      (filter.apply(text(pairs)) ?? '') === text(pairs.filter(([name]) => name !== 'a' && name[0] !== 'b'))
    )
  }
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(pair), check), SEEDED))
})

t.test('removing tracking parameters leaves the others as they were sent', async (t) => {
  const tracking = ['utm_x=1', 'gclid', '%67clid=2']
  const pair = fc.constantFrom(...tracking, 'a=utm_x', 'gclid2=1', 'b=%26gclid=1', 'UTM_x=1')
  const check = (pairs) => {
    const urlOf = (some) => (some.length === 0 ? '/a' : `/a?${some.join('&')}`)
    return withoutTracking(urlOf(pairs)) === urlOf(pairs.filter((each) => !tracking.includes(each)))
  }
  t.doesNotThrow(() => fc.assert(fc.property(fc.array(pair), check), SEEDED))
})

t.test('the lists spare names that identify a user or change a page', async (t) => {
  const cookies =
    'session=1; connect.sid=1; PHPSESSID=1; _gaexp=1; __utmx=1; ajs_user_id=1; hubspotutk=1; _garden_session=1'
  t.equal(CookieFilter.of({ ignoreCookies: trackingCookies }).apply(cookies), cookies)
  const url = '/a?ref=1&source=1&token=1&code=1&mc_eid=1&_hsenc=1&pk=1'
  t.equal(withoutTracking(url), url)
  t.ok(trackingParameters.includes('utm_*'))
})

import fc from 'fast-check'
import t from 'tap'
import {
  parseRequestDirectives,
  parseResponseDirectives,
  parseTargetedDirectives,
} from '../dist/http/cache-control.js'
import { parseGroups } from '../dist/http/cache-groups.js'
import { formatHttpDate, parseHttpDate } from '../dist/http/dates.js'
import { listIncludes } from '../dist/http/etag.js'
import { parseAge } from '../dist/http/fields.js'
import { selectRange } from '../dist/http/range.js'

fc.configureGlobal({ seed: 1, numRuns: 500 })

const NOW = Date.UTC(2026, 0, 1)
const EXAMPLE = Date.UTC(1994, 10, 6, 8, 49, 37)
const headerText = fc.string({ unit: fc.constantFrom(...'"\\,;= \t-01a*W/', 'max-age', 'private', 'bytes=') })

t.test('dates', async (t) => {
  const valid = [
    'Sun, 06 Nov 1994 08:49:37 GMT',
    'Sunday, 06-Nov-94 08:49:37 GMT',
    'Sun Nov  6 08:49:37 1994',
    'SUN, 06 NOV 1994 08:49:37 gmt',
  ]
  for (const text of valid) t.equal(parseHttpDate(text, NOW), EXAMPLE, text)
  const invalid = [
    '0',
    '-1',
    '2030',
    '2030-01-01T00:00:00Z',
    'Sun, 06 Nov 1994 08:49:37 UTC',
    'Sun, 6 Nov 1994 08:49:37 GMT',
    'Sun, 31 Nov 1994 08:49:37 GMT',
    'Sun, 06 Nov 1994 24:00:00 GMT',
    'Sun 06 Nov 1994 08:49:37 GMT',
  ]
  for (const text of invalid) t.equal(parseHttpDate(text, NOW), undefined, text)
  t.same(
    ['76', '77'].map((year) =>
      new Date(parseHttpDate(`Monday, 01-Jan-${year} 00:00:00 GMT`, NOW)).getUTCFullYear(),
    ),
    [2076, 1977],
  )
  fc.assert(
    fc.property(
      fc.integer({ min: 0, max: 2 ** 37 }),
      (seconds) => parseHttpDate(formatHttpDate(seconds * 1000), NOW) === seconds * 1000,
    ),
  )
})

t.test('Age', async (t) => {
  const cases = [
    ['007', 7],
    ['5, 9', 5],
    [['5', '9'], 5],
    ['9'.repeat(30), 2 ** 31],
    ['-1'],
    ['1.0'],
    ['7;a', 7],
    [''],
  ]
  for (const [value, age] of cases) t.equal(parseAge(value), age, `${value}`)
})

t.test('response directives', async (t) => {
  const cases = {
    'MAX-AGE=5, max-age=9': { maxAge: 5 },
    'max-age="5"': { maxAge: 5 },
    'a="max-age=9, private", max-age=5': { maxAge: 5, private: false },
    "max-age='5'": { maxAge: 0 },
    'max-age =5': { maxAge: 0 },
    'max-age=5.5': { maxAge: 0 },
    'max-age': { maxAge: 0 },
    'private="A, b", no-cache=c': { private: false, noCache: false, unsharedHeaders: ['c', 'a', 'b'] },
    'private=""': { private: true },
    'private="a", private': { private: true },
    'max-age=5; private': { private: true },
    'public no-store': { noStore: true },
    'a="unclosed, private': { private: true },
  }
  for (const [text, expected] of Object.entries(cases))
    t.hasStrict(parseResponseDirectives(text), expected, text)
})

t.test('no text before a final private hides it', async (t) => {
  const isPrivate = (before) => parseResponseDirectives(`${before}, private`).private
  t.doesNotThrow(() => fc.assert(fc.property(headerText, isPrivate)))
})

t.test('request directives', async (t) => {
  t.hasStrict(parseRequestDirectives('max-stale, Min-Fresh=3, only-if-cached'), {
    maxStale: 2 ** 31,
    minFresh: 3,
    onlyIfCached: true,
  })
  t.strictSame(parseRequestDirectives('no-transform, unknown=1'), {})
})

t.test('targeted directives', async (t) => {
  t.hasStrict(parseTargetedDirectives('max-age=5;a=b, private=?0, must-revalidate'), {
    maxAge: 5,
    private: false,
    mustRevalidate: true,
  })
  t.equal(parseTargetedDirectives('max-age="5"').maxAge, undefined)
  for (const text of ['', 'Max-Age=5', 'max-age=5, &']) t.equal(parseTargetedDirectives(text), null, text)
})

t.test('groups and entity tags', async (t) => {
  t.strictSame(parseGroups(['"a, b";p=1', 'token']), ['a, b', 'token'])
  t.strictSame([parseGroups(undefined), parseGroups('')], [[], []])
  for (const unreadable of ['"unclosed', '"a", 5', 'products, 7f3a', '"café"', '("a" "b")', '"a" "b"'])
    t.equal(parseGroups(unreadable), undefined, unreadable)
  t.same(
    [listIncludes('"a\\", "b"', '"b"'), listIncludes('"a,b"', '"b"'), listIncludes('"a"', undefined)],
    [true, false, false],
  )
})

t.test('any text parses to sound values', async (t) => {
  const isSeconds = (value) =>
    value === undefined || (Number.isInteger(value) && value >= 0 && value <= 2 ** 31)
  const isSound = (text, size) => {
    const range = selectRange(text, size)
    const times = [
      parseResponseDirectives(text).maxAge,
      parseRequestDirectives(text).maxAge,
      parseTargetedDirectives(text)?.maxAge,
      parseAge(text),
    ]
    return (
      times.every(isSeconds) &&
      (typeof range !== 'object' || (range.start >= 0 && range.start <= range.end && range.end < size))
    )
  }
  const ranges = fc
    .tuple(fc.option(fc.nat(20), { nil: '' }), fc.option(fc.nat(20), { nil: '' }))
    .map((ends) => `bytes=${ends.join('-')}`)
  t.doesNotThrow(() => fc.assert(fc.property(fc.oneof(headerText, ranges), fc.nat(15), isSound)))
})

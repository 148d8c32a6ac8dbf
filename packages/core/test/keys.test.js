import { createHash } from 'node:crypto'
import fc from 'fast-check'
import t from 'tap'
import { asSentBytes, canonicalPath, parseOrigin } from '../dist/http/url.js'
import { variantOf } from '../dist/http/vary.js'
import { readCoreOptions } from '../dist/options/settings.js'
import { keyedUrlOf, targetOf } from '../dist/policy/key.js'
import { Rules } from '../dist/policy/rules.js'

fc.configureGlobal({ seed: 1, numRuns: 500 })

const holds = (t, ...parts) => t.doesNotThrow(() => fc.assert(fc.property(...parts)))
const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 4 })

/** No two different values may map to one result. Small alphabets make near misses common. */
function isInjective(values, map) {
  return new Set(values.map(map)).size === new Set(values.map((value) => JSON.stringify(value))).size
}

t.test('different parts give different keys', async (t) => {
  const text = textOf('a', '/', ':', '"', ']', '[', ',', 'http://')
  const origins = text.map((host) => parseOrigin('http', host)?.origin).filter(Boolean)
  const parts = fc.tuple(
    origins,
    text.map((path) => `/${path}`),
    fc.array(fc.array(text, { maxLength: 2 }), { minLength: 1, maxLength: 2 }),
  )
  holds(t, fc.array(parts, { minLength: 50, maxLength: 80 }), (all) =>
    isInjective(
      all,
      ([origin, url, scope]) => targetOf(scope.map((part) => JSON.stringify(part)).join(''), origin, url).key,
    ),
  )
})

const variantFor = (headers) =>
  variantOf(Object.keys(headers), {
    field: (name) => headers[name]?.value,
    has: (name) => headers[name]?.isKept,
  })

t.test('different header values give different variants', async (t) => {
  const sent = fc.record({ value: textOf('a', ':', '"', '\\', 'null', 'removed'), isKept: fc.boolean() })
  const headers = fc.record({ 'x-a': fc.option(sent), 'x-b': fc.option(sent) })
  holds(t, fc.array(headers, { minLength: 20, maxLength: 40 }), (all) => isInjective(all, variantFor))
})

t.test('a variant keeps the name that stored entries have', async (t) => {
  t.equal(
    variantFor({ 'x-a': { value: '1, 2', isKept: true }, 'x-b': null }),
    createHash('sha256').update('[["x-a","1,2"],["x-b",null]]').digest('base64url'),
  )
})

t.test('sortQuery keeps every parameter, and the order of repeated names', async (t) => {
  const { settings } = readCoreOptions({ sortQuery: true }).main
  const pairs = fc.array(fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.nat(9)), { minLength: 1 })
  holds(t, pairs, (list) => {
    const sorted = ['a', 'b', 'c'].flatMap((name) => list.filter((pair) => pair[0] === name))
    return keyedUrlOf(`/?${new URLSearchParams(list)}`, settings) === `/?${new URLSearchParams(sorted)}`
  })
})

const escapeSome = (bytes, choices) =>
  [...bytes]
    .map((char, at) =>
      char === '%' || choices[at] ? `%${char.charCodeAt(0).toString(16).padStart(2, '0')}` : char,
    )
    .join('')

t.test('every way to escape a URL has one printable canonical path', async (t) => {
  holds(
    t,
    fc.string({ unit: 'grapheme' }),
    fc.array(fc.boolean()),
    fc.array(fc.boolean()),
    (text, one, other) => {
      const [a, b] = [one, other].map((choices) =>
        canonicalPath(`/${escapeSome(asSentBytes(text), choices)}`),
      )
      return a === b && /^[!-~]+$/.test(a)
    },
  )
})

t.test('disable covers every spelling of its path', async (t) => {
  const rules = new Rules(readCoreOptions({ disable: ['/my/account'] }).main, ['mem'])
  const slash = fc.constantFrom('/', '//', '/./', '/x/../', '/%2e/', '/x/%2E%2e/', ';a=b/')
  const word = (text) =>
    fc.tuple(fc.mixedCase(fc.constant(text)), fc.array(fc.boolean())).map((parts) => escapeSome(...parts))
  holds(
    t,
    fc.tuple(slash, word('my'), slash, word('account'), fc.constantFrom('', '/', 's', '/x')),
    (parts) => rules.isDisabled(`/${parts.join('')}`),
  )
  t.notOk(rules.isDisabled('/my/acc'))
})

import t from 'tap'
import { PathPatterns } from '../dist/http/path-patterns.js'
import { MAX_PATTERN_DEPTH, MAX_PATTERN_NODES } from '../dist/limits.js'

const wordOf = (number) => [...String(number)].map((digit) => 'ghijklmnop'[digit]).join('')

t.test('the shape of a segment decides whether it stays', async (t) => {
  for (const [url, pattern] of [
    ['/', '/'],
    ['/about-us/', '/about-us/'],
    ['/api/v2/products/17?token=secret', '/api/v2/products/:id'],
    ['/orders/0b9c7f0e-6d1c-4b53-9d57-0e6f1c1f7a11/lines', '/orders/:id/lines'],
    ['/2026/12/how-we-made-it/', '/:id/:id/:name/'],
    ['/_next/static/main-3f2a.JS', '/_next/static/*.js'],
    ['/wiki/Caf%C3%A9', '/wiki/:name'],
    ['/cart;jsessionid=secret', '/cart'],
    ['/a/b/c/d/e/f/g/h', '/a/b/c/d/e/*'],
    ['http://user:secret@shop.example/a', '/*'],
  ]) {
    t.equal(new PathPatterns().of(url), pattern, url)
  }
})

t.test('a place with many words holds a name, and so do its earlier patterns', async (t) => {
  const patterns = new PathPatterns()
  const early = patterns.of('/users/alice/posts')
  t.equal(early, '/users/alice/posts')
  for (let at = 0; at < 50; at++) patterns.of(`/users/${wordOf(at)}/posts`)
  t.equal(patterns.of(early), '/users/:name/posts')
  t.equal(patterns.size, 3)
})

t.test("a scanner's guesses do not take the names of a site's sections away", async (t) => {
  const patterns = new PathPatterns()
  patterns.of('/products/1')
  for (let at = 0; at < 5000; at++) patterns.of(`/${wordOf(at)}`)
  t.strictSame([patterns.of('/products/2'), patterns.of('/late')], ['/products/:id', '/:name'])
})

function covers(pattern, url) {
  const segments = url.replace(/[?#;].*/s, '').split('/')
  const labels = pattern.split('/')
  const isOpen = labels.at(-1) === '*'
  const fits = (label, at) =>
    /^(:id|:name|\*)$/.test(label) ||
    (label.startsWith('*.') ? segments[at].toLowerCase().endsWith(label.slice(1)) : label === segments[at])
  return (isOpen ? segments.length >= labels.length : segments.length === labels.length) && labels.every(fits)
}

for (const seed of [1, 2, 3, 4]) {
  t.test(`any path gets a short, plain and stable pattern that covers it: seed ${seed}`, async (t) => {
    let state = seed
    const below = (bound) => {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
      return Math.floor((state / 2 ** 32) * bound)
    }
    const word = () => wordOf(below(4 ** seed))
    const odd = ['', '..', '*', ':id', '%2F', '<b>', '`', 'é', '\n', 'x'.repeat(500), 'a;b=1', 'a#b', 'a?b/c']
    const makers = [
      word,
      word,
      word,
      () => below(1e6),
      () => `${word()}.${word()}`,
      () => odd[below(odd.length)],
    ]
    const patterns = new PathPatterns()
    const failures = []
    for (let run = 0; run < 10_000; run++) {
      const url = Array.from({ length: 1 + below(8) }, () => `/${makers[below(makers.length)]()}`).join('')
      const pattern = patterns.of(url)
      const holds =
        covers(pattern, url) &&
        /^[\w./:*-]+$/.test(pattern) &&
        pattern.length <= 35 * MAX_PATTERN_DEPTH + 2 &&
        patterns.of(url) === pattern &&
        covers(patterns.of(pattern), url) &&
        patterns.size <= MAX_PATTERN_NODES
      if (!holds) failures.push([url, pattern])
    }
    t.strictSame(failures.slice(0, 3), [])
  })
}

import t from 'tap'
import { startProxy, startUpstream } from './support/servers.js'

/** Checks what the client gets when the upstream sends each key of `cases`, in which UP is its host. */
async function check(t, { base, ...options }, cases) {
  const upstream = await startUpstream(t, ({ headers: { reference } }, response) => {
    response.writeHead(302, { location: reference, 'content-location': reference }).end()
  })
  const proxy = await startProxy(t, { ...options, upstream: upstream.url + base })
  const fill = (text) => text.replace('UP', new URL(upstream.url).host)
  for (const [sent, expected] of Object.entries(cases)) {
    const { headers } = await proxy.send(`${options.prefix ?? ''}/x`, {
      headers: { host: 'shop.test', reference: fill(sent) },
    })
    t.same([headers.location, headers['content-location']], Array(2).fill(fill(expected ?? sent)), sent)
  }
}

t.test("references into the upstream's path are mapped, and others left alone", (t) =>
  check(
    t,
    { prefix: '/api', base: '/base' },
    {
      'http://UP/base/a%2fb?c=/base#d': '/api/a%2fb?c=/base#d',
      'HTTP://UP/base': '/api',
      '//UP/base/': '/api/',
      '/base?q': '/api?q',
      '/base/a': '/api/a',
      '/basement': null,
      'http://UP/elsewhere': null,
      'https://UP/base/a': null,
      'http://other.test/base/a': null,
      'http://UP@other.test/base/a': null,
      'http://shop.test/base/a': null,
      '../a': null,
      'mailto:a@shop.test': null,
      'http://[bad/base': null,
    },
  ),
)

t.test('an upstream with no path', (t) =>
  check(
    t,
    { prefix: '/api', base: '' },
    { 'http://UP': '/api', '/login': '/api/login', '//other.test/a': null },
  ),
)

t.test('a mapped path never becomes the name of another host', (t) =>
  check(
    t,
    { base: '/base' },
    {
      '/base': '/',
      'http://UP/base?q': '/?q',
      '/base//other.test': '/.//other.test',
      'http://UP/base/\\other.test': '/./\\other.test',
      '/base/\t/other.test': '/./\t/other.test',
    },
  ),
)

t.test("with preserveHost, the path is mapped under the client's host", (t) =>
  check(
    t,
    { prefix: '/api', base: '/base', preserveHost: true },
    { 'https://shop.test/base/a': 'https://shop.test/api/a', 'http://UP/base/a': '/api/a' },
  ),
)

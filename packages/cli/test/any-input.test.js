// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders
import { readFileSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { readHttpdConfig } from '@modcache/cli'
import fc from 'fast-check'
import t from 'tap'
import { registerCalls } from '../dist/print/register-calls.js'
import { buildApp } from '../dist/serve/app.js'
import { directoryWith, fixture } from './support/config.js'

const SEED = Number(process.env.SEED ?? 7)
const directory = directoryWith({ other: 'CacheEnable mem /other' })
const file = path.join(directory, 'httpd.conf')
const sample = readFileSync(fixture('every-directive.conf'), 'utf8')

/** Options, or undefined after the reader's own error. Anything else is thrown. */
function outcomeOf(content) {
  writeFileSync(file, content)
  try {
    return readHttpdConfig(file, { env: {} })
  } catch (error) {
    const isClear =
      error.code === 'FST_MODCACHE_CONFIG' && Number.isInteger(error.line) && !/\p{Cc}/u.test(error.message)
    if (!isClear) throw error
    return undefined
  }
}

const linesOf = (line, maxLength) =>
  fc.array(line, { maxLength, size: 'max' }).map((lines) => lines.join('\n'))
const words = (...parts) =>
  fc
    .tuple(...parts.map((part) => (Array.isArray(part) ? fc.constantFrom(...part) : part)))
    .map((all) => all.join(' '))
const section = (name, argument, body) =>
  fc.tuple(fc.constantFrom(...argument), body).map(([word, text]) => `<${name} ${word}>\n${text}\n</${name}>`)

t.test('any input gives options or an error with a place', async (t) => {
  const names = [
    ...new Set(sample.match(/\bM?Cache\w+/g)),
    'Include',
    'IncludeOptional',
    'Define',
    'Listen',
    'ProxyPass',
    'ProxyPassReverse',
    'ServerName',
    'ServerAlias',
    'LoadModule',
    'Header',
    'Header set',
    'RequestHeader add',
    'ExpiresDefault',
    'ExpiresByType',
    'Require ip',
    'Allow from',
    'Redirect',
    'Alias',
    'ProxyPassMatch',
    'SSLCertificateFile',
    '<Directory',
    '</Directory>',
    'SetEnvIf',
    '<Location',
    '</Location>',
    '<VirtualHost',
    '</VirtualHost>',
    '<IfModule',
    '</IfModule>',
    '__proto__',
    'constructor',
  ]
  const word = fc.oneof(
    fc.constantFrom(
      '',
      '""',
      '/',
      '/%',
      'on',
      'mem',
      'disk',
      '0',
      '9'.repeat(30),
      '1M',
      '!',
      '~',
      '>',
      '*',
      '[',
      '[z-a]',
      '(',
      '\\',
      '#',
      '"',
      '${A}',
      'A',
      'other',
      'httpd.conf',
      'http://a',
      '__proto__',
      'redis:a:99999',
    ),
    fc.string({ unit: 'binary', maxLength: 6 }).map((text) => text.replaceAll('/', '')),
  )
  const soup = linesOf(
    words(
      names,
      fc.array(word, { maxLength: 3 }).map((all) => all.join(' ')),
    ),
    3,
  )
  const damaged = fc
    .tuple(fc.nat(sample.length), fc.nat(20), word)
    .map(([at, cut, text]) => sample.slice(0, at) + text + sample.slice(at + cut))
  const counts = { read: 0, refused: 0 }
  const input = fc.oneof(soup, damaged, fc.uint8Array({ maxLength: 40 }))
  fc.assert(
    fc.property(input, (content) => void counts[outcomeOf(content) ? 'read' : 'refused']++),
    { seed: SEED, numRuns: 4000 },
  )
  t.ok(counts.read > 200 && counts.refused > 200, JSON.stringify(counts))
})

t.test('whatever the reader accepts starts, and prints as valid code', async (t) => {
  const urls = ['/', '/a', '/a/', '/a/b', '/%61', '/é', '/a:b', '//a', "/it's", '/(a)']
  const numbers = ['0', '1', '10', '64', '5000', '2M', '1T', '0.0001']
  const numeric = [...sample.matchAll(/(M?Cache\w+) [\d.]+$/gm)].map(([, name]) => name)
  const line = fc.oneof(
    words(['CacheEnable'], ['mem', 'fd', 'disk', 'socache'], urls),
    words(numeric, numbers),
    words(['Redirect', 'Redirect 307', 'Alias'], urls, urls),
    words(['ProxyPassMatch'], urls, ['!', 'http://127.0.0.1:1', 'http://127.0.0.1:1/$1', 'balancer://a/$1']),
    fc.constant(
      '<Proxy balancer://a>\nBalancerMember http://127.0.0.1:1\nBalancerMember http://127.0.0.1:2/b/\n</Proxy>',
    ),
    ...['Location', 'Directory', 'Files', 'DirectoryMatch'].map((name) =>
      section(
        name,
        [...urls, '*', '/*.a'],
        fc.constantFrom(
          'Require ip 10. ::/0 1.2.3.4/255.0.0.0',
          'Deny from all',
          'Header set __proto__ ""',
          'ExpiresByType a/b M99999999999',
          'AddOutputFilterByType DEFLATE a/b',
        ),
      ),
    ),
    words(['ProxyPass', 'ProxyPassReverse'], urls, [
      '!',
      'http://127.0.0.1:1',
      'balancer://a/x',
      'http://127.0.0.1:1/x/',
      'http://127.0.0.1:1 timeout=0.0001',
    ]),
    words(['ServerName', 'ServerAlias'], ['a', 'b.a', '*.a', '*', '[::1]', '__proto__', 'a:1', '.', '*..']),
    fc.constantFrom(
      'DocumentRoot .',
      'CacheRoot two',
      'CacheSocache shmcb:x(10)',
      'CacheSocache redis:127.0.0.1:1',
      'CacheStaleOnError On',
      'Listen 81',
    ),
    section(
      'Location',
      [...urls, '/*.a', '~ ^/$'],
      fc.constantFrom('CacheEnable mem', 'CacheDisable on', 'CacheMaxExpire 1', 'ProxyPass !'),
    ),
  )
  const block = fc.oneof(
    { arbitrary: line, weight: 4 },
    { arbitrary: section('VirtualHost', ['*', '*:80', '*:81 *:82'], linesOf(line, 4)), weight: 1 },
  )
  const AsyncFunction = (async () => {}).constructor
  let started = 0
  const starts = async (text) => {
    const config = outcomeOf(`CacheRoot one\n${text}`)
    if (config === undefined) return
    new AsyncFunction(registerCalls(config).replace(/^import .*/gm, ''))
    await (await buildApp(config)).close()
    started++
  }
  await fc.assert(fc.asyncProperty(linesOf(block, 10), starts), {
    seed: SEED,
    numRuns: Number(process.env.RUNS ?? 150),
  })
  t.ok(started > 50, `${started} started`)
})

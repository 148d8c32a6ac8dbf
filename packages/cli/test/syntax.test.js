// biome-ignore-all lint/suspicious/noTemplateCurlyInString: httpd's variables look like placeholders
import { readFileSync, symlinkSync } from 'node:fs'
import path from 'node:path'
import { readHttpdConfig } from '@modcache/cli'
import t from 'tap'
import { configFile, directoryWith, fixture, read, refuses } from './support/config.js'

const namesIn = (words, options) =>
  read(`CacheIgnoreURLSessionIdentifiers ${words}`, options).cache.ignoreUrlSessionIdentifiers
const disabledBy = (text, options) => read(text, options).cache.disable ?? []
const rootOf = (file) => readHttpdConfig(file).providers[0].options.root

t.test('quotes, escapes and comments', async (t) => {
  t.same(namesIn(`"a b" 'c "d"' "e\\"f" 'g\\'h' it's`), ['a b', 'c "d"', 'e"f', "g'h", "it's"])
  t.same(namesIn(String.raw`"c:\new\table" a\\b \d+\.x`), ['c:\\new\\table', 'a\\b', '\\d+\\.x'])
  t.same(namesIn(`a#b "c #d" # it's a comment`), ['a#b', 'c #d'])
  t.same(namesIn('“a b” ‘c’'), ['a b', 'c'])
  t.same(disabledBy('<Location /a> # here\nCacheDisable on\n</Location> # done'), ['/a'])
  refuses(t, 'CacheRoot "/a', 1, /quote that is not closed/)
  refuses(t, 'CacheRoot /my cache', 1, /Quote a path with spaces/)
})

t.test('lines are joined, then comments go, then variables are replaced, then words are split', async (t) => {
  t.same(namesIn('a\\\nb \\\n c'), ['ab', 'c'])
  t.same(disabledBy('# a comment \\\nCacheDisable /a'), [])
  t.same(namesIn('${A} # ${UNKNOWN}', { env: { A: 'x #y' } }), ['x', '#y'])
  refuses(t, 'CacheLock \\\n On\nCacheLock \\\n maybe', 3, /On or Off/)
})

t.test('a variable comes from Define, then from the environment', async (t) => {
  const text =
    'CacheDisable /${A}\nDefine A defined\nDefine E ""\nCacheDisable /${A}${E}\nUnDefine A\nCacheDisable /${A}/2'
  t.same(disabledBy(text, { env: { A: 'env' } }), ['/env', '/defined', '/env/2'])
  refuses(t, '\nCacheRoot ${NOWHERE}', 2, /uses \$\{NOWHERE\}/)
  refuses(t, 'CacheRoot ${constructor}', 1, /neither Define nor the environment/)
  t.match(read('ErrorLog ${NOWHERE}/log').skipped, [{ name: 'ErrorLog' }])
})

t.test('<IfDefine> follows Define and -D', async (t) => {
  const text = ['A', '!A', 'B', '!B']
    .map((name) => `<IfDefine ${name}>\nCacheDisable /${name}\n</IfDefine>`)
    .join('\n')
  t.same(disabledBy(text), ['/!A', '/!B'])
  t.same(disabledBy(`Define A\n${text}`, { defines: ['B'] }), ['/A', '/B'])
  t.same(disabledBy('<IfDefine X>\nInclude missing\nCacheWrong\n</IfDefine>'), [])
})

t.test('<IfModule> follows the cache modules that the file loads', async (t) => {
  const names = [
    'mod_disk_cache.c',
    'cache_disk_module',
    'mem_cache_module',
    '!mod_mem_cache.c',
    'mod_proxy.c',
    '!proxy_module',
  ]
  const text = names.map((name, at) => `<IfModule ${name}>\nCacheDisable /${at}\n</IfModule>\n`).join('')
  t.same(disabledBy(text), ['/0', '/1', '/2', '/4'])
  t.same(disabledBy(`LoadModule alias_module a.so\n${text}`), ['/0', '/1', '/2', '/4'])
  const load = 'LoadModule cache_disk_module a.so\n'
  for (const variant of [
    load + text,
    text + load,
    `<IfModule !mod_cache_disk.c>\n${load}</IfModule>\n${text}`,
  ]) {
    t.same(disabledBy(variant), ['/0', '/1', '/3', '/4'])
  }
  t.same(disabledBy(`${text}Include load`, { files: { load } }), ['/0', '/1', '/3', '/4'])
})

t.test('<IfModule> is false for what the LoadModule lines lack', async (t) => {
  const names = ['LiteSpeed', 'mod_ssl.c', 'mod_headers.c', 'mod_cache.c', 'mod_log_config.c', 'event.c']
  const text = names.map((name) => `<IfModule ${name}>\nCacheDisable /${name}\n</IfModule>\n`).join('')
  const found = (lines) => disabledBy(lines + text).map((url) => url.slice(1))
  t.same(found(''), names.slice(1), 'a fragment loads nothing, and has every module')
  t.same(
    found('LoadModule alias_module a\n'),
    names.slice(2, 5),
    'a partial list hides nothing that protects',
  )
  t.same(found('LoadModule mpm_event_module a\n'), names.slice(4), 'a whole list is exact')
})

t.test('Include takes files, wildcards and directories, in order', async (t) => {
  const files = Object.fromEntries(
    ['d/b.conf', 'd/a.conf', 'd/.hidden.conf', 'd/c.txt', 'e/x/a.conf'].map((name) => [
      name,
      `CacheDisable /${name}`,
    ]),
  )
  t.same(disabledBy('Include d/*.conf', { files }), ['/d/a.conf', '/d/b.conf'])
  t.same(disabledBy('Include e\nInclude */?/[a-c].conf', { files }), ['/e/x/a.conf', '/e/x/a.conf'])
  t.same(disabledBy('IncludeOptional none/*.conf\nIncludeOptional none.conf', { files }), [])
  t.same(disabledBy('<Location /a>\nInclude off\n</Location>', { files: { off: 'CacheDisable on' } }), ['/a'])
  refuses(t, '\nInclude d/*.none', 2, /finds no file/, { files })
  t.throws(() => read('Include other', { files: { other: '\n\nCacheLock 1' } }), { file: /other$/, line: 3 })
})

t.test('a relative path is relative to ServerRoot, or else to its file', async (t) => {
  const file = configFile('CacheEnable disk /\nInclude sub/a', {
    'sub/a': 'Include b\nInclude sub/c',
    'sub/b': 'CacheRoot pages',
    'sub/c': '',
  })
  t.equal(rootOf(file), path.join(path.dirname(file), 'sub', 'pages'))
  const root = directoryWith({ more: 'CacheEnable disk /' })
  t.equal(rootOf(configFile(`CacheRoot pages\nServerRoot ${root}\nInclude more`)), path.join(root, 'pages'))
  t.equal(rootOf(configFile('CacheEnable disk /\nCacheRoot c:/pages')), 'c:/pages')
})

t.test('sections must match', async (t) => {
  refuses(t, '\n<Location />', 2, /<Location> is not closed/)
  refuses(t, '</IfModule>', 1, /closes no section/)
  refuses(t, '<IfModule a>\n</Location>', 2, /does not close the <IfModule> of line 1/)
  refuses(t, '<Location /', 1, /lacks its closing/)
  refuses(t, '{ "json": true }', 1, /not a directive/)
})

t.test('a file reads the same however it was saved', async (t) => {
  const clean = readFileSync(fixture('every-directive.conf'), 'utf8')
  const crlf = clean.replaceAll('\n', '\r\n')
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  const inCase = (change) =>
    clean.replace(/^ *<?\/?\w{2,}|\b(On|Off|Request|GDSF|mem|fd|disk|socache|redis|mod_cache\.c)\b/gm, change)
  const variants = {
    CRLF: crlf,
    CR: clean.replaceAll('\n', '\r'),
    'a byte-order mark': `\ufeff${clean}`,
    'UTF-16 LE': utf16(`\ufeff${crlf}`),
    'UTF-16 BE': utf16(`\ufeff${crlf}`).swap16(),
    'UTF-16 with no mark': utf16(clean),
    'a Latin-1 comment': Buffer.from(
      `# Größe\n${clean.replace('CacheLock On', 'CacheLock On # café')}`,
      'latin1',
    ),
    'a Shift JIS comment that ends in 0x5C': Buffer.from(
      clean.replace('Define', '# \x95\x5c\nDefine'),
      'latin1',
    ),
    tabs: clean.replace(/^ +|(?<=Cache\w+) /gm, '\t'),
    'no-break spaces': clean.replaceAll(' ', '\u00a0'),
    'no-break spaces in Latin-1': Buffer.from(clean.replaceAll(' ', '\u00a0'), 'latin1'),
    'trailing blanks': clean.replaceAll('\n', '  \n'),
    'upper case': inCase((word) => word.toUpperCase()),
    'lower case': inCase((word) => word.toLowerCase()),
    'no final newline': clean.trimEnd(),
    'Ctrl-Z': `${crlf}\x1a`,
  }
  for (const [name, content] of Object.entries(variants)) t.strictSame(read(content), read(clean), name)
})

t.test('a value in an unknown code page is not guessed', async (t) => {
  refuses(t, Buffer.from('\nCacheRoot /größe', 'latin1'), 2, /legacy code page. Save the file as UTF-8/)
  t.same(disabledBy(Buffer.concat([Buffer.from('# é\n', 'latin1'), Buffer.from('CacheDisable /é')])), ['/é'])
  refuses(t, Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 0, 1]), 1, /not a text file/)
})

t.test('cycles, absurd nesting and huge input are refused', async (t) => {
  refuses(t, 'Include a', 2, /Include cycle/, { files: { a: '\nInclude httpd.conf' } })
  const linked = configFile('Include link')
  symlinkSync(linked, path.join(path.dirname(linked), 'link'))
  t.throws(() => readHttpdConfig(linked), /Include cycle/)
  refuses(t, '<IfDefine a>\n'.repeat(100_000), 65, /nested more than 64 deep/)
  refuses(t, '#\n'.repeat(2_100_000), 0, /larger than 4 MB/)
  refuses(t, 'a\n'.repeat(100_001), 0, /more than 100000 lines/)
  refuses(t, 'a \\\n'.repeat(40_000), 1, /line is longer/)
  refuses(t, `Define A x\n${'Define A ${A}${A}\n'.repeat(40)}`, 17, /too long once/)
  const doubling = Object.fromEntries(
    Array.from({ length: 41 }, (_, at) => [at, at < 40 ? `Include ${at + 1}\n`.repeat(2) : '']),
  )
  t.throws(() => read('Include 0', { files: doubling }), /more than 20000 paths/)
  refuses(t, 'Include *a*a*a*b', 1, /more than 3 stars/)
  refuses(t, 'CacheDisable /a\n'.repeat(1001), 0, /more than 1000 rules/)
  const hosts = (count, lines) =>
    Array.from(
      { length: count },
      (_, at) => `<VirtualHost *>\nServerName h${at}\n${lines(at)}\n</VirtualHost>\n`,
    ).join('')
  t.throws(() => read('CacheDisable /a\n'.repeat(900) + hosts(200, () => '')), /100000 rules in all/)
  t.throws(
    () => read(`CacheDisable /${'a'.repeat(60_000)}\n`.repeat(9) + hosts(200, () => '')),
    /32 MB of them/,
  )
  refuses(
    t,
    hosts(31, (at) => `ProxyPass / http://h${at}`),
    121,
    /more than 30 hosts/,
  )
})

t.test('what is not a readable file is refused', { skip: process.platform === 'win32' }, async (t) => {
  t.throws(() => readHttpdConfig('/dev/zero'), /larger than 4 MB/)
  refuses(t, 'Include /dev/zero', 1, /not a regular file/)
  t.throws(() => readHttpdConfig('nowhere.conf'), {
    message: 'nowhere.conf: cannot read the file: no such file or directory',
  })
  t.throws(() => readHttpdConfig(directoryWith()), /directory/)
})

// MODCACHE_TEST_TREE names a tree of files to serve in place of the generated one.

import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve, sep } from 'node:path'
import t from 'tap'
import { request, startExample } from './support/example.js'
import { nginxCommand, startNginx } from './support/nginx.js'

const skip = nginxCommand === undefined && 'nginx is not installed'
if (skip && process.env.MODCACHE_REQUIRE_TOOLS) throw new Error(`${skip}, and MODCACHE_REQUIRE_TOOLS is set`)
if (skip) console.error(`SKIPPED: ${skip}`)

function generateTree(root) {
  const sizes = {
    empty: 0,
    'a b/100%.txt': 1,
    'caf\u00e9?#.html': 300,
    '..hidden': 10,
    'over-mem.bin': 3 << 20,
  }
  for (let at = 0; at < 60; at++) sizes[`${['en', 'images', 'style/css'][at % 3]}/${at}.html`] = at ** 3
  for (const [name, outputLength] of Object.entries(sizes)) {
    const path = join(root, name)
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, createHash('shake128', { outputLength }).update(name).digest())
    utimesSync(path, new Date('2020-01-01'), new Date('2020-01-01'))
  }
  return root
}

t.test('every file comes through whole twice, and nginx is asked once', { skip }, async (t) => {
  const directory = t.testdir()
  const root = resolve(process.env.MODCACHE_TEST_TREE ?? generateTree(join(directory, 'site')))
  const files = readdirSync(root, { recursive: true }).filter((name) =>
    statSync(join(root, name), { throwIfNoEntry: false })?.isFile(),
  )
  // The example keeps the first in disk and the second in mem.
  const pages = ['/', '/manual/'].flatMap((prefix) =>
    files.map((file) => ({ file, path: prefix + file.split(sep).map(encodeURIComponent).join('/') })),
  )
  const nginx = await startNginx(t, directory, root)
  const { base } = await startExample(t, { UPSTREAM: nginx.url })

  const wrong = []
  let bytes = 0
  for (const isHit of [false, true]) {
    const queue = pages.values()
    const client = async () => {
      for (const { file, path } of queue) {
        const { status, cacheStatus, body } = await request(base + path)
        const isRight = status === 200 && body.equals(readFileSync(join(root, file)))
        // On a busy machine a large body may still be on its way to disk, and is then shared from its fetch.
        if (!isRight || /; (hit|collapsed)/.test(cacheStatus) !== isHit)
          wrong.push({ path, status, cacheStatus, isRight })
        bytes += body.length
      }
    }
    await Promise.all(Array.from({ length: 4 }, client))
  }

  // The example itself asks for / when it starts.
  const logged = (await nginx.stop()).filter((line) => line !== 'GET /')
  t.ok(files.length > 0)
  t.same(wrong.slice(0, 10), [])
  t.same(logged.toSorted(), pages.map(({ path }) => `GET ${path}`).toSorted())
  t.comment(
    `${files.length} files, ${2 * pages.length} requests, ${bytes} bytes, ${logged.length} lines in nginx's log`,
  )
})

import { renameSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import t from 'tap'
import { modcache, serve, until } from './support/command.js'
import { send, startOrigin } from './support/http.js'

t.test('purges hold for two workers on one disk, after the clock has stepped back', async (t) => {
  const dir = t.testdir({ offset: '3600000' })
  const [root, offsetFile] = [path.join(dir, 'cache'), path.join(dir, 'offset')]
  const setOffset = (ms) => {
    writeFileSync(`${offsetFile}.new`, String(ms))
    renameSync(`${offsetFile}.new`, offsetFile)
  }
  let version = 0
  const origin = await startOrigin(t, {
    handle: ({ method }, response) => {
      if (method === 'POST') response.writeHead(204).end()
      else response.setHeader('cache-control', 'max-age=86400').end(`version ${version}`)
    },
  })
  const server = await serve(t, ['--upstream', origin.url, '--workers', '2', '--disk', root], {
    nodeFlags: ['--require', path.join(import.meta.dirname, 'support/stepped-clock.cjs')],
    env: { CLOCK_OFFSET_FILE: offsetFile },
  })
  const isCached = async (url) => /; hit/.test((await send(server.url, url)).cache)
  // Connections go to the workers in turn, so a round of four meets both.
  const round = async (url) => {
    const bodies = new Set()
    for (let count = 0; count < 4; count++) bodies.add((await send(server.url, url)).body)
    return [...bodies]
  }

  for (let step = 1; step <= 4; step++) {
    const url = `/page/${step}`
    await until(() => isCached(url))
    if (step % 2 === 0) await send(server.url, url)
    setOffset(3_600_000 - step * 30_000)
    version++
    t.equal((await send(server.url, url, { method: 'POST' })).status, 204)
    t.strictSame(await round(url), [`version ${version}`])
    await until(() => isCached(url))
  }

  const listed = async () => (await modcache(['ls', root])).stdout.includes('/page/1')
  t.ok(await listed())
  t.equal((await modcache(['purge', root, '--url', '/page/1'])).status, 0)
  t.notOk(await listed(), 'so does a purge by a command whose clock is an hour behind')
})

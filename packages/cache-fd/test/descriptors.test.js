import { spawn } from 'node:child_process'
import { once } from 'node:events'
import fs from 'node:fs'
import http from 'node:http'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { draft } from '@modcache/provider-tests'
import t from 'tap'
import { get, serve } from './support/app.js'
import { bytes, KIB, MIB, openFiles, put, settled, tempDir, until } from './support/files.js'
import { createProvider, offer } from './support/provider.js'

t.test('one descriptor is kept for each entry, and none after a purge or a close', async (t) => {
  const before = openFiles()
  const { app, dir, get, stats } = await serve(t, { fd: { maxObjectCount: 5 } })
  const names = Array.from({ length: 30 }, (_, index) => `${index}.bin`)
  for (const [index, name] of names.entries()) put(dir, name, bytes(index * 10 * KIB, name))
  await Promise.all(
    names.flatMap((name) => [get(`/${name}`), get(`/${name}`), get(`/${name}`, { method: 'HEAD' })]),
  )
  await until(() => openFiles() === before + 5)
  t.match(await stats(), { entries: 5, errors: 0 })
  await app.modCache.purge({ prefix: '/' })
  await until(() => openFiles() === before)
  await get('/1.bin')
  await app.close()
  await until(() => openFiles() === before)
})

t.test('clients that leave during a fill or a hit leave no descriptor', async (t) => {
  const before = openFiles()
  const { app, dir, get, start, stats } = await serve(t)
  put(dir, 'big', Buffer.alloc(32 * MIB))
  ;(await start('/big')).destroy()
  // The fill goes on without its client, and its entry keeps one.
  await until(async () => (await stats()).entries === 1 && openFiles() === before + 1)
  t.equal((await get('/big')).source, 'fd')
  const hits = await Promise.all([start('/big'), start('/big'), start('/big')])
  t.equal(openFiles() <= before + 2, true, 'readers share the descriptor')
  await app.modCache.clear()
  for (const hit of hits) hit.destroy()
  await until(() => openFiles() === before)
})

t.test('a descriptor closes after its last reader, even when the provider has closed', async (t) => {
  const before = openFiles()
  const provider = createProvider(t)
  const body = bytes(2 * MIB)
  const entry = await offer(provider, put(tempDir(t), 'a', body))
  const [first, second] = [provider.open(entry), provider.open(entry)]
  provider.close()
  t.ok((await buffer(first)).equals(body))
  t.equal(openFiles(), before + 1)
  second.read()
  second.destroy()
  t.equal(openFiles(), before + 1, 'not under a pending read')
  await once(second, 'close')
  t.equal(openFiles(), before)
})

t.test('unfinished writes are bounded, and one that ends after the close keeps nothing', async (t) => {
  const before = openFiles()
  const provider = createProvider(t)
  const sourcePath = put(tempDir(t), 'a', 'a')
  const begin = () => provider.begin(draft(), { sourcePath })
  const writers = Array.from({ length: 256 }, begin)
  t.equal(begin(), undefined)
  for (const writer of writers) writer.abort()
  const late = begin()
  t.equal(late.write(Buffer.from('a')), true)
  provider.close()
  t.equal(late.commit(), false)
  t.equal(openFiles(), before)
})

t.test('deleted files that nobody asks for are let go, a slice at a time', async (t) => {
  const intervals = t.capture(globalThis, 'setInterval', setInterval)
  const before = openFiles()
  const provider = createProvider(t, { maxObjectCount: 300 })
  const dir = tempDir(t)
  const paths = Array.from({ length: 260 }, (_, index) => put(dir, `${index}`, 'body'))
  await settled(paths.at(-1))
  for (const path of paths) await offer(provider, path)
  fs.rmSync(paths[0])
  fs.rmSync(paths.at(-1))
  const [sweep] = intervals()[0].args
  sweep()
  t.equal(openFiles(), before + 259)
  sweep()
  t.equal(openFiles(), before + 258)
})

const LIMIT = 128

async function serveWithLowLimit(t, fileCount) {
  const dir = tempDir(t)
  const names = Array.from({ length: fileCount }, (_, index) => `${index}.txt`)
  for (const name of names) put(dir, name, name)
  const script = join(import.meta.dirname, 'support/few-descriptors.js')
  const child = spawn('sh', ['-c', `ulimit -n ${LIMIT} && exec "$@"`, 'sh', process.execPath, script, dir], {
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    env: { ...process.env, NODE_OPTIONS: '' },
  })
  const agent = new http.Agent({ keepAlive: true, maxSockets: 1 })
  t.teardown(() => {
    agent.destroy()
    child.disconnect()
    return once(child, 'exit')
  })
  const [base] = await once(child, 'message')
  return {
    names,
    async ask(action) {
      child.send(action)
      return (await once(child, 'message'))[0]
    },
    /** Gives the source, or what went wrong. */
    async fetch(name, options = { agent }) {
      const { status, body, source } = await get(`${base}/${name}`, options)
      return status === 200 && `${body}` === name ? source : `${status} ${body}`
    },
  }
}

const linuxOnly = { skip: process.platform !== 'linux' && 'only Linux tells its limit' }

t.test(
  'with more files than the process may open, half of its descriptors stay free',
  linuxOnly,
  async (t) => {
    const { names, ask, fetch } = await serveWithLowLimit(t, 2 * LIMIT)
    const sources = new Set()
    for (const name of names) sources.add(`${await fetch(name)}, ${await fetch(name)}`)
    t.strictSame([...sources], ['origin, fd'], 'every file is served, and then kept')
    const { entries, errors } = await ask('report')
    t.ok(entries > 8 && entries < LIMIT / 2, `${entries} entries`)
    t.equal(errors, 0)
    const crowd = await Promise.all(names.slice(0, LIMIT / 8).map((name) => fetch(name, {})))
    t.strictSame([...new Set(crowd)], ['origin'], 'a crowd still finds sockets and files')
  },
)

t.test('on EMFILE hits go on, and entries make way for the miss', async (t) => {
  const { names, ask, fetch } = await serveWithLowLimit(t, 19)
  const [first, second, third] = names.splice(0, 3)
  for (const name of names) await fetch(name)
  await ask('takeAll')
  t.equal(await fetch(names[0]), 'fd', 'a hit needs no descriptor')
  t.equal(await fetch(first), 'origin', 'a miss is served')
  t.match(await ask('takeAll'), { entries: 16 / 2 + 1, errors: 1, warnings: ['EMFILE'] })

  await ask('giveOneBack')
  t.equal(await fetch(second), 'origin', 'the last descriptor goes to the response')

  await ask('giveAllBack')
  t.strictSame([await fetch(third), await fetch(third)], ['origin', 'fd'], 'caching resumes')
})

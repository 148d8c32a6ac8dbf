/**
 * Tests the provider on the real @keyv/sqlite, whose native module keeps it out of this workspace.
 * Run it from a directory in which `npm install keyv@5 @keyv/sqlite` has been run.
 */

import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { draft, testProvider } from '@modcache/provider-tests'
import Keyv from 'keyv'
import { until } from '../support/app.js'
import { closing, fetchText, providerOn, store } from '../support/keyv.js'
import { subjectOn } from '../support/subject.js'

const ROUNDS = 50
const { KeyvSqlite } = createRequire(`${process.cwd()}/`)('@keyv/sqlite')
const open = (path) => new Keyv(new KeyvSqlite({ uri: `sqlite://${path}`, busyTimeout: 5000 }))

if (process.send) servePurges(process.argv[2])
else await runTests((await import('tap')).default)

function servePurges(path) {
  const provider = providerOn(open(path))
  process.on('message', async (purge) => {
    await provider.purge(purge)
    process.send('done')
  })
  process.on('disconnect', () => process.exit())
}

async function storeSurely(provider, overrides) {
  let entry
  await until(async () => {
    entry = await store(provider, draft(overrides))
    return entry
  })
  return entry
}

async function runTests(t) {
  const directory = mkdtempSync(join(tmpdir(), 'modcache-sqlite-'))
  t.setTimeout(300_000)
  t.teardown(() => rmSync(directory, { recursive: true }))
  const newDatabase = async () => {
    const path = join(directory, `${crypto.randomUUID()}.sqlite`)
    const keyv = open(path)
    await keyv.store.query('PRAGMA journal_mode = WAL')
    await keyv.disconnect()
    return path
  }

  await t.test('two processes purge at the same moment', async (t) => {
    const path = await newDatabase()
    const provider = providerOn(closing(t, open(path)))
    const purgers = ['/a', '/b'].map((value) => ({ value, child: fork(import.meta.filename, [path]) }))
    let lost = 0
    let emptied = 0
    for (let round = 0; round < ROUNDS; round++) {
      const entries = []
      for (const path of ['/kept', '/a', '/b']) entries.push(await storeSurely(provider, { path }))
      const atMs = draft().requestedAtMs
      for (const { value, child } of purgers) child.send({ by: 'prefix', value, soft: false, atMs })
      await Promise.all(purgers.map(({ child }) => once(child, 'message')))
      const [kept, ...purged] = await Promise.all(entries.map((entry) => fetchText(provider, entry)))
      if (purged.some(Boolean)) lost++
      if (kept === undefined) emptied++
    }
    for (const { child } of purgers) child.disconnect()
    t.equal(lost, 0, `of ${ROUNDS} rounds, ${lost} lost a purge and ${emptied} emptied the cache`)
  })

  await t.test("the docs' statement removes expired records, and only those", async (t) => {
    const keyv = closing(t, open(await newDatabase()))
    await keyv.set('expired', 'x', -2000)
    await keyv.set('lasting', 'x', 600_000)
    await keyv.set('for ever', 'x')
    const page = readFileSync(new URL('../../../../docs/keyv.md', import.meta.url), 'utf8')
    await keyv.store.query(/```sql\n(.*)/.exec(page)[1])
    t.strictSame(await keyv.store.query('SELECT count(*) AS n FROM keyv'), [{ n: 2 }])
  })

  await t.test('the contract', async (t) => {
    let path
    let first
    // The suite counts open files, and a Keyv's are not the provider's. So the first one is opened ahead of it.
    t.beforeEach(async (t) => {
      path = await newDatabase()
      first = [closing(t, open(path))]
      await first[0].set('opened', true)
    })
    const connect = (t) => first.pop() ?? closing(t, open(path))
    testProvider(
      t,
      subjectOn(() => connect),
    )
  })
}

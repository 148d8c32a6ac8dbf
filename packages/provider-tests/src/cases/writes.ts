import type { Cases } from '../rig.js'
import { bytes, chunksOf, draft, KIB } from '../samples.js'

export const writes: Cases = {
  async 'nothing is visible before the commit'(t, rig) {
    const driver = await rig.create()
    const sent = draft()
    const body = bytes(200 * KIB, 'unfinished')
    const writer = await driver.prepare(sent, body)
    t.strictSame(await driver.ids(sent), [])
    t.equal(await writer.commit(), true)
    t.ok((await driver.fetch(sent))?.equals(body), 'all of it is visible after')
  },

  async 'a commit replaces the same variant, which is served until then'(t, rig) {
    const driver = await rig.create()
    const old = await driver.store(draft(), 'old')
    const next = draft()
    const writer = await driver.prepare(next, Buffer.from('newer'))
    t.equal(`${await driver.fetch(old)}`, 'old')
    t.equal(await writer.commit(), true)
    t.strictSame(await driver.ids(next), [next.id])
    t.equal(`${await driver.fetch(next)}`, 'newer')
  },

  async 'an abort leaves nothing, and keeps the old entry'(t, rig) {
    const driver = await rig.create()
    const old = await driver.store(draft(), 'old')
    const body = bytes(200 * KIB, 'aborted')
    for (const path of [old.path, '/new']) {
      for (const length of [0, 100 * KIB, body.length]) {
        const sent = draft({ path })
        const writer = await driver.begin(sent, body)
        if (length > 0) await writer.write(body.subarray(0, length))
        await writer.abort()
        await writer.abort()
        t.strictSame(
          await driver.ids(sent),
          path === old.path ? [old.id] : [],
          `${path}, after ${length} bytes`,
        )
        t.equal(await driver.read({ ...sent, size: length }), undefined, 'no body is left')
      }
    }
    t.equal(`${await driver.fetch(old)}`, 'old')
  },

  async 'an abort can come while a write or a commit is pending'(t, rig) {
    const driver = await rig.create()
    const body = bytes(300 * KIB, 'interrupted')
    const written = draft({ path: '/write' })
    const first = await driver.begin(written, body)
    const [, abortedWrite] = await Promise.allSettled([first.write(body), first.abort()])
    t.equal(abortedWrite.status, 'fulfilled')
    t.strictSame(await driver.ids(written), [])

    const committed = draft({ path: '/commit' })
    const second = await driver.prepare(committed, body)
    const [commit, abortedCommit] = await Promise.allSettled([second.commit(), second.abort()])
    const isStored = commit.status === 'fulfilled' && commit.value
    t.equal(abortedCommit.status, 'fulfilled')
    t.ok((await driver.fetch(committed))?.equals(body) ?? !isStored, 'the body is whole, or was not stored')
  },

  async 'an abort after the commit has no effect'(t, rig) {
    const driver = await rig.create()
    const sent = draft()
    const body = bytes(200 * KIB, 'kept')
    const writer = await driver.prepare(sent, body)
    await writer.commit()
    await writer.abort()
    t.ok((await driver.fetch(sent))?.equals(body))
  },

  async 'writers of one variant never mix their bytes'(t, rig) {
    const driver = await rig.create()
    const rivals = []
    for (let index = 0; index < 5; index++) {
      const sent = draft()
      const body = bytes(128 * KIB, sent.id)
      rivals.push({ sent, body, chunks: chunksOf(body, 16 * KIB), writer: await driver.begin(sent, body) })
    }
    for (let turn = 0; turn < 8; turn++) {
      await Promise.all(rivals.map(({ writer, chunks }) => writer.write(chunks[turn] as Buffer)))
    }
    await Promise.all(rivals.map(async ({ writer }) => (await writer.commit()) || writer.abort()))

    const ids = await driver.ids(draft())
    const winner = rivals.find(({ sent }) => sent.id === ids[0])
    t.equal(ids.length, 1, 'one of them is kept')
    t.ok(winner && (await driver.fetch(winner.sent))?.equals(winner.body), 'with its own body')
  },

  async 'a reader beside a writer gets a whole version or a miss'(t, rig) {
    const driver = await rig.create()
    const sizeOf = (id: string): number => 60 * KIB + 100 * Number.parseInt(id.slice(0, 2), 16)
    const replace = async (): Promise<void> => {
      const sent = draft()
      await driver.store(sent, bytes(sizeOf(sent.id), sent.id))
    }
    const check = async (): Promise<boolean> => {
      const [entry, ...others] = await driver.lookup(draft())
      const body = entry && (await driver.read(entry))
      if (entry === undefined || body === undefined) return others.length === 0
      return (
        others.length === 0 && body.equals(bytes(entry.size, entry.id)) && entry.size === sizeOf(entry.id)
      )
    }
    await replace()
    let wrong = 0
    for (let round = 0; round < 15; round++) {
      let isWriting = true
      const writing = replace().finally(() => {
        isWriting = false
      })
      const reading = async (): Promise<void> => {
        for (let read = 0; isWriting && read < 20; read++) if (!(await check())) wrong++
      }
      await Promise.all([writing, reading()])
    }
    t.equal(wrong, 0)
  },
}

import { MAX_VARIANTS } from '@modcache/core/provider'
import type { Cases } from '../rig.js'
import { draft, purgeBy } from '../samples.js'

/** Texts that mean something to a file system, an object, a pattern or a store, in pairs that are easily confused. */
const AWKWARD = [
  ...['/a/b', '/a_b', '/a%2Fb', '/a//b', '/a/b/', '/A/B', '/a\\b', '/a:b', '/a b'],
  ...['.', '..', '../escaped', '/./x', 'NUL', '__proto__', 'constructor', 'undefined'],
  ...['*', '/a*', '/a?b', '/[ab]', '%', '_', '{a}', '"\'`', '$&'],
]
const NOT_IN_PATHS = ['a\0b', 'a\0c', 'a\r\nb', '\u00e9', 'e\u0301', '\u{1f511}']
const LONG = 'x'.repeat(8000)

export const keys: Cases = {
  async 'a key holds one entry for each variant, newest first'(t, rig) {
    const driver = await rig.create()
    const de = await driver.store(draft({ variant: 'de' }))
    const en = await driver.store(draft({ variant: 'en' }))
    const fr = await driver.store(draft({ variant: 'fr' }))
    t.strictSame(await driver.ids(de), [fr.id, en.id, de.id])
    const newEn = await driver.store(draft({ variant: 'en' }))
    t.strictSame(await driver.ids(de), [newEn.id, fr.id, de.id])
    for (const entry of [de, fr, newEn]) t.equal(`${await driver.fetch(entry)}`, entry.id, entry.variant)
  },

  async 'variants that are committed side by side are all kept'(t, rig) {
    const driver = await rig.create()
    const drafts = [...'abcdefgh'].map((variant) => draft({ variant }))
    await Promise.all(drafts.map((sent) => driver.store(sent)))
    t.strictSame((await driver.ids(draft())).sort(), drafts.map((sent) => sent.id).sort())
  },

  async 'past MAX_VARIANTS the oldest variants go'(t, rig) {
    const driver = await rig.create()
    const newestFirst: string[] = []
    for (let index = 0; index < MAX_VARIANTS + 3; index++) {
      newestFirst.unshift((await driver.store(draft({ variant: `v${index}` }))).id)
    }
    t.strictSame(await driver.ids(draft()), newestFirst.slice(0, MAX_VARIANTS))
  },

  async 'hundreds of keys each keep their own entry'(t, rig) {
    const driver = await rig.create()
    const drafts = Array.from({ length: 300 }, (_, index) => draft({ path: `/item/${index}` }))
    for (let at = 0; at < drafts.length; at += 10) {
      await Promise.all(drafts.slice(at, at + 10).map((sent) => driver.store(sent)))
    }
    const lost: string[] = []
    for (const sent of drafts) if (`${await driver.fetch(sent)}` !== sent.id) lost.push(sent.path)
    t.strictSame(lost, [])
  },

  async 'any text can be a key, a path, an origin or a variant'(t, rig) {
    const driver = await rig.create()
    const drafts = [
      ...[...AWKWARD, ...NOT_IN_PATHS, `${LONG}1`, `${LONG}2`].map((key) => draft({ key })),
      ...[...AWKWARD, `/${LONG}1`, `/${LONG}2`].map((path) => draft({ key: `path ${path}`, path })),
      ...AWKWARD.map((text) => draft({ origin: `http://${text}` })),
      ...AWKWARD.map((variant) => draft({ path: '/varied', variant })),
      draft({ key: 'ab', variant: 'c' }),
      draft({ key: 'a', variant: 'bc' }),
    ]
    for (const sent of drafts) await driver.store(sent)
    const confused: string[] = []
    for (const sent of drafts) {
      const isOwn = (await driver.lookup(sent)).every((entry) => entry.key === sent.key)
      if (!isOwn || `${await driver.fetch(sent)}` !== sent.id)
        confused.push(sent.key.slice(0, 60) + sent.variant)
    }
    t.strictSame(confused, [])
  },

  async 'keys that UTF-8 cannot tell apart never answer for each other'(t, rig) {
    const driver = await rig.create()
    await driver.offer(draft({ key: 'user \ud800' }), Buffer.from('private'))
    for (const key of ['user \ud801', 'user \ufffd']) t.strictSame(await driver.ids(draft({ key })), [])
  },

  async 'the value of a purge is text, not a pattern'(t, rig) {
    const driver = await rig.create()
    const bystander = await driver.store(draft({ path: '/a/b', groups: ['ab'] }))
    for (const text of ['*', 'a*', '.*', 'a?', '[a]', 'a%', 'a_', '__proto__', '../ab', 'AB']) {
      const byGroup = await driver.store(draft({ path: '/member', groups: [text] }))
      const byUrl = await driver.store(draft({ path: `/${text}` }))
      await driver.provider.purge(purgeBy('group', text))
      await driver.provider.purge(purgeBy('url', `/${text}`))
      const byPrefix = await driver.store(draft({ path: `/${text}/b` }))
      await driver.provider.purge(purgeBy('prefix', `/${text}`))
      t.strictSame(await driver.survivors({ bystander, byGroup, byUrl, byPrefix }), ['bystander'], text)
    }
  },
}

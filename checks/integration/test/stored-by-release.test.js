/** What version 0.1.0 stored still opens, and goes only to those who could have it under today's rules. */

import { cpSync, readFileSync } from 'node:fs'
import cacheDisk from '@modcache/cache-disk'
import t from 'tap'
import cacheKeyv from '../../../packages/cache-keyv/dist/index.js'
import { Keyv } from '../../../packages/cache-keyv/test/support/keyv.js'
import { buildApp, get, statusOf } from './support/app.js'
import { addPages, bodyOf, FILLED_AT_MS, PAGES, USERS } from './support/release-site.js'

const FIXTURE = new URL('fixtures/stored-by-0.1/', import.meta.url)

// The clock stands just after the fixture was written, so that it never expires.
Date.now = () => FILLED_AT_MS + 5000

const STORES = {
  disk: async (app, t) => {
    const root = t.testdir()
    cpSync(new URL('disk', FIXTURE), root, { recursive: true })
    await app.register(cacheDisk, { root })
  },
  keyv: async (app) => {
    const keyv = new Keyv()
    const records = JSON.parse(readFileSync(new URL('keyv.json', FIXTURE)))
    for (const [key, record] of Object.entries(records)) await keyv.set(key, record)
    await app.register(cacheKeyv, { keyv })
  },
}

for (const [store, addStore] of Object.entries(STORES)) {
  const openSite = async (t, options) => {
    const app = await buildApp(t, { providerTimeout: 20, ...options }, { mem: false })
    await addStore(app, t)
    addPages(app, 'today')
    return app
  }

  /** `only-if-cached` leaves the entry in place for the next user. */
  const whoGets = async (app, name) => {
    const users = []
    for (const [user, headers] of Object.entries(USERS)) {
      const { body } = await get(app, `/${name}`, { ...headers, 'cache-control': 'only-if-cached' })
      if (body === bodyOf(name, '0.1')) users.push(user)
    }
    return users
  }

  t.test(`${store}: who gets each entry`, async (t) => {
    const app = await openSite(t)
    await app.ready()
    const paths = new Set()
    for await (const { url } of app.modCache.entries()) paths.add(url.split('/').at(-1))
    if (store === 'disk') t.strictSame([...paths].sort(), Object.keys(PAGES).sort(), 'each page is there')
    for (const [name, { goesTo }] of Object.entries(PAGES))
      t.strictSame(await whoGets(app, name), goesTo, name)
  })

  t.test(`${store}: storeCredentialed brings back what a cookie fetched, and no more`, async (t) => {
    const app = await openSite(t, { storeCredentialed: true })
    t.strictSame(await whoGets(app, 'members-only'), Object.keys(USERS))
    for (const name of ['private-overwritten', 'private-in-send-hook', 'forbidden'])
      t.strictSame(await whoGets(app, name), [], name)
  })

  t.test(`${store}: a refused entry is replaced, and the others obey purges`, async (t) => {
    const app = await openSite(t)
    t.has(statusOf(await get(app, '/members-only')), { stored: true })
    t.equal((await get(app, '/members-only')).body, bodyOf('members-only', 'today'))
    await app.modCache.purge({ group: 'products' })
    await app.modCache.purge({ url: '/public' })
    t.strictSame([await whoGets(app, 'groups'), await whoGets(app, 'public')], [[], []])
  })
}

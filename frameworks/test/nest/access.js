import { statusOf } from '../../../checks/integration/test/support/app.js'
import { ANN, BOB, isHit } from '../support/visitors.js'

export function testAccess(t, { nest, serve, start }) {
  for (const quickHandler of [false, true]) {
    t.test(`guards run before every lookup (quickHandler: ${quickHandler})`, async (t) => {
      const { ask } = await start(t, { quickHandler })
      for (const kind of ['decorated', 'configured', 'by-header']) {
        // The second pair look anonymous to the cache, so only the guard stands between them and a stranger.
        for (const [id, users] of [
          [ANN, BOB],
          [{ 'x-member': 'ann' }, { 'x-member': 'bob' }],
        ].entries()) {
          const url = `/members/${kind}/${id}`
          const { body } = await ask(url, users[0])
          for (const user of [...users, ...users]) {
            const response = await ask(url, user)
            t.ok(isHit(response) && response.body === body, url)
          }
          t.equal((await ask(url)).statusCode, 401)
          t.equal((await ask(url, {}, 'HEAD')).statusCode, 401)
        }
      }
    })
  }

  t.test('max-age alone does not share a personal page', async (t) => {
    const { ask } = await start(t, {})
    t.equal((await ask('/members/personal', ANN)).body, 'ann')
    t.equal((await ask('/members/personal', BOB)).body, 'bob')
    t.equal((await ask('/members/personal')).statusCode, 401)
  })

  t.test('key sees the user that a guard set', async (t) => {
    const { ask } = await start(t, {})
    for (const url of ['/profile', '/profile/longer', '/scoped']) {
      for (const isRepeat of [false, true]) {
        for (const [name, user] of Object.entries({ ann: ANN, bob: BOB })) {
          const response = await ask(url, user)
          t.strictSame([response.body.split(' ')[0], isHit(response)], [name, isRepeat], url)
        }
      }
      t.equal((await ask(url)).statusCode, 401)
    }
  })

  t.test("a controller's options reach its own methods, and no other's", async (t) => {
    const { ask } = await start(t, {})
    for (const url of ['/uncached-profile', '/profile/never']) {
      await ask(url, ANN)
      t.notOk(isHit(await ask(url, ANN)), url)
    }
    await ask('/profile/longer', ANN)
    t.ok(statusOf(await ask('/profile/longer', ANN)).ttl > 3000)
    await ask('/members/both', ANN)
    t.equal((await ask('/members/both', ANN)).body, 'kept 1', 'beside @RouteConfig')
  })

  t.test('ThrottlerGuard counts hits', async (t) => {
    const { ask, calls } = await start(t, {})
    const seen = []
    for (let n = 0; n < 4; n++) {
      const { statusCode, headers } = await ask('/members/throttled', ANN)
      seen.push([statusCode, headers['x-ratelimit-remaining']])
    }
    t.strictSame(seen, [
      [200, '2'],
      [200, '1'],
      [200, '0'],
      [429, undefined],
    ])
    t.equal(calls.counts.throttled, 1)
  })

  t.test('middleware runs before every lookup', async (t) => {
    const { ask, calls } = await start(t, { quickHandler: true })
    for (let n = 0; n < 3; n++) await ask('/products')
    t.equal((await ask('/products', { 'x-banned': '1' })).statusCode, 403)
    t.strictSame(calls.counts, { middleware: 4, list: 1 })
  })

  t.test('skip sees the user, and the method can set the lifetime and groups', async (t) => {
    const { app, ask } = await start(t, {})
    const bodies = async (...users) => {
      const responses = []
      for (const user of users) responses.push((await ask('/members/news', user)).body)
      return responses
    }
    t.strictSame(await bodies(BOB, BOB, ANN, ANN, BOB), ['1', '1', '2', '3', '1'])
    await app.get(nest.ModCacheService).purge({ groups: ['news'] })
    const url = `${await app.getUrl()}/members/news`
    t.match(await app.get(nest.ModCacheService).warm([url], { headers: BOB }), [
      { outcome: { kind: 'stored' } },
    ])
    t.strictSame(await bodies(BOB), ['4'])
  })

  t.test("a method's groups add to its controller's", async (t) => {
    const { app, ask } = await serve(
      t,
      await nest.createForTest(nest.rootModule(nest.ModCacheModule.forRoot())),
    )
    for (const [path, ...groups] of [
      ['/shelves/listed', 'shelves', 'own'],
      ['/shelves/computed', 'shelves', 'configured', 'own'],
      ['/racks/listed', 'racks', 'own'],
      ['/racks/computed', 'racks', 'configured', 'own'],
    ]) {
      for (const group of groups) {
        const { body } = await ask(path)
        t.equal((await ask(path)).body, body)
        await app.get(nest.ModCacheService).purge({ group })
        t.not((await ask(path)).body, body, `${group} purges ${path}`)
      }
    }
    t.not(
      (await ask('/shelves/mistaken')).body,
      (await ask('/shelves/mistaken')).body,
      'a bad list stores nothing',
    )
  })

  t.test('a safe POST is cached by its body, after the guards', async (t) => {
    const { ask } = await start(t, {})
    const search = (user, word) =>
      ask(
        '/members/search',
        { ...user, 'content-type': 'application/json' },
        'POST',
        JSON.stringify({ word }),
      )
    for (const user of [ANN, BOB]) {
      t.equal((await search(user, 'a')).body, 'a 1')
      t.equal((await search(user, 'b')).body, 'b 2')
    }
    t.equal((await search({}, 'a')).statusCode, 401)
  })

  t.test("static assets are cached, but not what Nest's resolvers answer", async (t) => {
    const root = t.testdir({ 'logo.svg': '<svg/>' })
    const before = (app) => {
      app.useStaticAssets({ root, prefix: '/assets/', maxAge: '1h' })
    }
    const { ask } = await start(t, { ignoreNoLastMod: true }, { hasGraphQl: true, before })
    await ask('/assets/logo.svg')
    t.ok(isHit(await ask('/assets/logo.svg')))
    const url = `/graphql?query=${encodeURIComponent('{ secret(id: "1") }')}`
    t.notMatch((await ask(url)).body, 'secret 1')
    const answer = await ask(url, { 'x-member': 'ann' })
    t.match([answer.body, statusOf(answer)], ['secret 1', { detail: 'no-store' }])
    t.notMatch((await ask(url)).body, 'secret 1')
  })
}

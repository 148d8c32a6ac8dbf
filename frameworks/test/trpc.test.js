import { initTRPC, TRPCError } from '@trpc/server'
import { fastifyTRPCPlugin } from '@trpc/server/adapters/fastify'
import t from 'tap'
import { buildApp } from '../../checks/integration/test/support/app.js'
import { ANN, BOB, clientOf, isHit, STRANGER, userOf } from './support/visitors.js'

/** The recipe of docs/frameworks.md. */
function sharePublicQueries({ info, errors, type, eagerGeneration }) {
  const isPublic = type === 'query' && info?.calls.every(({ path }) => path.startsWith('public.'))
  const isGood = errors.length === 0 && !eagerGeneration
  return { headers: { 'cache-control': isPublic && isGood ? 's-maxage=60' : 'private' } }
}

async function start(t, responseMeta) {
  const app = await buildApp(t)
  const trpc = initTRPC.create()
  const member = trpc.procedure.use(({ ctx, next }) => {
    if (ctx.user === undefined) throw new TRPCError({ code: 'UNAUTHORIZED' })
    return next()
  })
  let calls = 0
  const router = trpc.router({
    public: {
      news: trpc.procedure.query(() => ++calls),
      broken: trpc.procedure.query(() => Promise.reject(new Error('expected'))),
    },
    me: member.query(({ ctx }) => ctx.user),
    publish: member.mutation(async () => {
      await app.modCache.purge({ prefix: '/trpc/' })
    }),
  })
  const createContext = ({ req }) => ({ user: userOf(req.headers) })
  await app.register(fastifyTRPCPlugin, {
    prefix: '/trpc',
    trpcOptions: { router, createContext, responseMeta },
  })
  return clientOf(app)
}

const dataOf = ({ body }) => [JSON.parse(body)].flat().map(({ result }) => result?.data)

t.test('a public query is shared until a mutation purges it', async (t) => {
  const ask = await start(t, sharePublicQueries)
  await ask('/trpc/public.news', ANN)
  for (const visitor of [ANN, BOB, STRANGER]) {
    const response = await ask('/trpc/public.news', visitor)
    t.strictSame([dataOf(response), isHit(response)], [[1], true])
  }
  t.equal((await ask('/trpc/publish', ANN, {})).statusCode, 200)
  t.strictSame(dataOf(await ask('/trpc/public.news')), [2])
})

t.test('a batch is shared only if all of it is public and has succeeded', async (t) => {
  const ask = await start(t, sharePublicQueries)
  const allPublic = '/trpc/public.news,public.news?batch=1'
  await ask(allPublic, ANN)
  t.ok(isHit(await ask(allPublic, BOB)))
  for (const headers of [{}, { 'trpc-accept': 'application/jsonl' }]) {
    await ask('/trpc/public.news,public.broken?batch=1', headers)
    t.notOk(isHit(await ask('/trpc/public.news,public.broken?batch=1', headers)))
  }
  for (const [visitor, name] of [
    [ANN, 'ann'],
    [BOB, 'bob'],
    [STRANGER, undefined],
  ])
    t.equal(dataOf(await ask('/trpc/public.news,me?batch=1', visitor))[1], name)
})

t.test("max-age on everything does not leak past tRPC's middleware", async (t) => {
  const ask = await start(t, () => ({ headers: { 'cache-control': 'max-age=60' } }))
  for (let round = 0; round < 2; round++) {
    t.strictSame(dataOf(await ask('/trpc/me', ANN)), ['ann'])
    t.strictSame(dataOf(await ask('/trpc/me', BOB)), ['bob'])
    t.equal((await ask('/trpc/me')).statusCode, 401)
    t.equal(isHit(await ask('/trpc/public.news')), round > 0)
  }
})

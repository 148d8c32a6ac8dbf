import { getOperationAST, parse } from 'graphql'
import mercurius from 'mercurius'
import t from 'tap'
import { buildApp } from '../../checks/integration/test/support/app.js'
import { ANN, BOB, clientOf, isHit, STRANGER, userOf } from './support/visitors.js'

function isQuery({ body }) {
  try {
    return getOperationAST(parse(body.query), body.operationName)?.operation === 'query'
  } catch {
    return false
  }
}

/** The recipe of docs/frameworks.md, unless `location` says otherwise. */
async function start(t, location = { key: (request) => userOf(request.headers) ?? '' }) {
  const app = await buildApp(t, {
    locations: [{ url: '/graphql', safePost: isQuery, ttl: '1m', ...location }],
  })
  const state = { calls: 0, stock: 0 }
  const counted = (resolve) => (_root, values, context) => {
    state.calls++
    return resolve(values, userOf(context.reply.request.headers))
  }
  const refuse = () => Promise.reject(new Error('sign in'))
  await app.register(mercurius, {
    allowBatchedQueries: true,
    schema: `
      type Query { stock: Int, double(n: Int!): Int, me: String }
      type Mutation { restock: Int }`,
    resolvers: {
      Query: {
        stock: counted(() => state.stock),
        double: counted(({ n }) => 2 * n),
        me: counted((_values, user) => user ?? refuse()),
      },
      Mutation: { restock: counted(() => ++state.stock) },
    },
  })
  app.graphql.addHook('onResolution', async ({ errors }, { reply }) => {
    if (errors) reply.modCache.noStore()
  })
  const ask = await clientOf(app)
  async function run(body, visitor = STRANGER) {
    const response = await ask('/graphql', visitor, body)
    return { isHit: isHit(response), ...JSON.parse(response.body) }
  }
  return { ask, run, state }
}

t.test('a query is cached by its text and variables', async (t) => {
  const { ask, run, state } = await start(t)
  const query = 'query ($n: Int!) { double(n: $n) }'
  for (const isHit of [false, true]) {
    for (const n of [1, 2])
      t.strictSame(await run({ query, variables: { n } }), { isHit, data: { double: 2 * n } })
    t.equal((await run({ query: '{ stock }' })).isHit, isHit)
  }
  t.equal(state.calls, 3)
  await ask('/graphql?query={stock}')
  t.ok(isHit(await ask('/graphql?query={stock}')), 'by GET too')
})

t.test('a mutation always runs, and invalidates the queries', async (t) => {
  const { run } = await start(t)
  const both = 'query Read { stock } mutation Write { restock }'
  await run({ query: both, operationName: 'Read' })
  t.ok((await run({ query: both, operationName: 'Read' })).isHit)
  for (const restock of [1, 2])
    t.strictSame(await run({ query: both, operationName: 'Write' }), { isHit: false, data: { restock } })
  for (const restock of [3, 4])
    t.match(await run([{ query: 'mutation { restock }' }]), { isHit: false, 0: { data: { restock } } })
  t.strictSame(await run({ query: both, operationName: 'Read' }), { isHit: false, data: { stock: 4 } })
})

t.test('an answer with errors is not stored', async (t) => {
  const { run } = await start(t)
  for (const query of ['{ me }', '{ stock me }', '{ unknown }', '{ broken']) {
    await run({ query })
    t.match(await run({ query }), { isHit: false, errors: [{}] }, query)
  }
})

t.test('with a key, each user has their own answers', async (t) => {
  const { run } = await start(t)
  for (const isHit of [false, true]) {
    t.strictSame(await run({ query: '{ me }' }, ANN), { isHit, data: { me: 'ann' } })
    t.strictSame(await run({ query: '{ me }' }, BOB), { isHit, data: { me: 'bob' } })
    t.match(await run({ query: '{ me }' }), { isHit: false, data: { me: null } })
  }
})

t.test("without a key, the location's ttl is for strangers alone", async (t) => {
  const { run } = await start(t, {})
  for (const isHit of [false, true]) {
    t.strictSame(await run({ query: '{ me }' }, ANN), { isHit: false, data: { me: 'ann' } })
    t.strictSame(await run({ query: '{ me }' }, BOB), { isHit: false, data: { me: 'bob' } })
    t.match(await run({ query: '{ me }' }), { data: { me: null } })
    t.equal((await run({ query: '{ stock }' })).isHit, isHit)
  }
})

import t from 'tap'
import { checkSameAnswers, withPerfectCache } from '../dist/shop/judge.js'
import { stepsOf } from '../dist/shop/visitors.js'

const outcomeOf = (meaning, body, headers = {}, status = 200) => ({
  step: { method: 'GET', path: '/p', read: meaning && { meaning } },
  answer: { status, headers, body: Buffer.from(body) },
  queries: 2,
})

t.test(
  'the perfect cache fetches for a new meaning, a changed body and a write, and for nothing else',
  async (t) => {
    const trace = [
      ['a', 'old', 2],
      ['a', 'old', 0],
      ['b', 'old', 2],
      [undefined, '', 2],
      [undefined, '', 2],
      ['b', 'old', 0],
      ['a', 'new', 2],
      ['a', 'new', 0],
    ]
    t.strictSame(
      withPerfectCache(trace.map(([meaning, body]) => outcomeOf(meaning, body))).map(
        ({ queries }) => queries,
      ),
      trace.map(([, , queries]) => queries),
    )
  },
)

t.test("a body, status or CORS header that is not the twin's is rejected", async (t) => {
  const allowing = (site) => ({ 'access-control-allow-origin': site })
  const twin = [outcomeOf('a', 'one', allowing('x'))]
  t.doesNotThrow(() => checkSameAnswers([outcomeOf('a', 'one', { ...allowing('x'), age: '1' })], twin))
  for (const wrong of [
    outcomeOf('a', 'two', allowing('x')),
    outcomeOf('a', 'one', allowing('y')),
    outcomeOf('a', 'one', allowing('x'), 203),
  ]) {
    t.throws(() => checkSameAnswers([wrong], twin), /Request 1, GET \/p, gave/)
  }
})

t.test(
  'the visitors repeat, spell one meaning in several ways, and give no request two meanings',
  async (t) => {
    const steps = stepsOf(2000, 1)
    t.strictSame(stepsOf(50, 1), steps.slice(0, 50))
    const reads = steps.filter(({ read }) => read)
    const distinct = (partsOf) => new Set(reads.map((step) => JSON.stringify(partsOf(step)))).size
    const requestOf = ({ path, headers, account }) => [path, headers, account]
    t.equal(
      distinct((step) => [requestOf(step), step.read.meaning]),
      distinct(requestOf),
    )
    t.ok(distinct(({ path, read }) => [path, read.meaning]) > distinct(({ read }) => read.meaning))
  },
)

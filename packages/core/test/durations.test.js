import t from 'tap'
import { duration } from '../dist/options/read.js'

t.test('a duration without a unit is in seconds', async (t) => {
  for (const [value, ms] of [
    [5, 5000],
    ['5', 5000],
    ['5 ', 5000],
    [' 5\n', 5000],
    ['.5', 500],
    ['0.5', 500],
    ['5ms', 5],
    ['.5 m', 30_000],
  ])
    t.equal(duration(value, 'ttl'), ms, JSON.stringify(value))
})

t.test('or is refused, and never read as milliseconds', async (t) => {
  for (const value of ['5.', '+5', '-5', '-.5s', '1e3', '0x10', '5 5', '5 apples', '', ' ', Number.NaN, true])
    t.throws(() => duration(value, 'ttl'), { code: 'FST_MODCACHE_INVALID_OPTION' }, JSON.stringify(value))
})

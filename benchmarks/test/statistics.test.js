import t from 'tap'
import { median, orderOfRound, ratio, roundedDown, spread } from '../dist/statistics.js'

t.test('the median orders by value, and takes the mean of two middles', async (t) => {
  t.equal(median([100, 9, 20]), 20)
  t.equal(median([100, 9, 20, 30]), 25)
  t.equal(median([7]), 7)
  t.throws(() => median([]), RangeError)
})

t.test('the spread is the range as a share of the median', async (t) => {
  t.equal(spread([90, 100, 115]), 0.25)
  t.equal(spread([5]), 0)
})

t.test('a ratio pairs each round with the same round', async (t) => {
  t.strictSame(ratio([160, 10, 90], [200, 100, 60]), { middle: 0.8, lowest: 0.1, highest: 1.5 })
})

t.test('a ratio just short of a target does not print as the target', async (t) => {
  t.strictSame([0.8499, 0.85, 0.29, 2].map(roundedDown), ['0.84', '0.85', '0.29', '2.00'])
})

t.test('every contender runs in each round, and each gets a turn at going first', async (t) => {
  const orders = [0, 1, 2, 3].map((round) => orderOfRound(['a', 'b', 'c'], round).join(''))
  t.strictSame(orders, ['abc', 'bca', 'cab', 'abc'])
})

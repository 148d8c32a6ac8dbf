import t from 'tap'
import { rangePatienceMs } from '../../dist/policy/patience.js'

const AT_1_MB_A_SECOND = { headMs: 10, bodyMs: 1000, size: 1_000_000, silentMs: 0 }

for (const [name, offset, progress, expected] of [
  ['bytes that are 50 ms away', 1_050_000, {}, 100],
  ['bytes that are 200 ms away', 1_200_000, {}, 0],
  ['the same, from an origin that takes 500 ms to answer', 1_200_000, { headMs: 500 }, 500],
  ['near bytes, after 30 ms of silence', 1_000_000, { silentMs: 30 }, 70],
  ['near bytes, after a stall', 1_000_000, { silentMs: 100 }, 0],
  ['any bytes, before the first has come', 9e9, { size: 0, bodyMs: 40, silentMs: 40 }, 60],
  ['the end of a young body of unknown length', Infinity, { bodyMs: 25 }, 75],
  ['the end of an older one', Infinity, { bodyMs: 100 }, 0],
]) {
  t.equal(rangePatienceMs(offset, { ...AT_1_MB_A_SECOND, ...progress }), expected, name)
}

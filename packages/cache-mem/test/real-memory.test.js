import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import t from 'tap'

t.test('the default cache, full of 1 KiB responses and evicting', async (t) => {
  const args = ['--expose-gc', join(import.meta.dirname, 'support/churn.js')]
  // tap's loaders and coverage would be in the heap too.
  const output = execFileSync('env', ['NODE_OPTIONS=', 'NODE_V8_COVERAGE=', process.execPath, ...args])
  const { entries, bytes, live, liveOld, peakOld } = JSON.parse(output)
  t.ok(entries >= 24_000, `holds ${entries}`)
  t.ok(live <= bytes, `counts ${bytes} bytes for the ${live} that it keeps alive`)
  t.ok(peakOld < 2 * liveOld, `does not let garbage pile up: at most ${peakOld} bytes for ${liveOld}`)
})

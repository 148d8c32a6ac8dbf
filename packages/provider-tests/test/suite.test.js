import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { isEntry } from '@modcache/core/provider'
import defaultExport, { draft, testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { faults } from './support/faults.js'
import { InspectableMapProvider, MapProvider, subjectOf } from './support/map-provider.js'

t.test('a sound provider passes, with every optional test', async (t) => {
  testProvider(t, subjectOf(MapProvider))
})

t.test('so does one with the optional methods', async (t) => {
  testProvider(t, subjectOf(InspectableMapProvider))
})

t.test('a provider with one fault fails', async (t) => {
  const { status, stdout } = spawnSync(
    process.execPath,
    [join(import.meta.dirname, 'support/run-faults.js')],
    {
      encoding: 'utf8',
      env: { TAP_DIAG: '0' },
    },
  )
  const failed = [...stdout.matchAll(/^not ok \d+ - (.+?)(?: #.*)?$/gm)].map(([, name]) => name)
  t.strictSame(
    failed,
    faults.map(({ name }) => name),
  )
  t.equal(status, 1)
})

t.test('draft gives valid entries in order, and merges overrides', async (t) => {
  const [first, second] = [draft(), draft({ path: '/other', meta: { status: 404 } })]
  t.ok(isEntry({ ...first, size: 0 }) && isEntry({ ...second, size: 0 }))
  t.ok(second.requestedAtMs > first.requestedAtMs)
  t.not(second.id, first.id)
  t.not(second.key, first.key)
  t.match(second.meta, { version: 1, status: 404 })
})

t.test('the suite is also the default export', async (t) => {
  t.equal(defaultExport, testProvider)
})

import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import t from 'tap'
import { EXPECTED, EXPECTED_WITH_DEFAULTS } from '../dist/expected.js'
import { providerFaults } from '../dist/report.js'
import { scoreOf } from '../dist/score.js'
import { loadTests, startOrigin } from '../dist/suite.js'

const tests = await loadTests()
const FAILURE = ['Assertion', 'no']

function runMain(names, env) {
  const main = fileURLToPath(new URL('../dist/main.js', import.meta.url))
  return spawnSync(process.execPath, [main, ...names], { env, encoding: 'utf8' })
}

t.test("the suite's published results score as its own pages show them", async (t) => {
  const published = (name) =>
    scoreOf(tests, createRequire(import.meta.url)(`http-cache-tests/results/${name}.json`), [])
  t.same(published('squid').required, { passed: 120, total: 157 })
  t.same(published('apache').optimal, { passed: 59, total: 86 })
})

t.test('a test counts only if all that it depends on pass, checks included', async (t) => {
  const chain = [
    { id: 'a', kind: 'check' },
    { id: 'b', depends_on: ['a'] },
    { id: 'c', kind: 'optimal', depends_on: ['b'] },
  ]
  t.has(scoreOf(chain, { a: true, b: true, c: true }, []), {
    required: { passed: 1 },
    optimal: { passed: 1 },
  })
  t.has(scoreOf(chain, { a: FAILURE, b: true, c: true }, []), {
    required: { passed: 0 },
    optimal: { passed: 0 },
  })
})

t.test(
  'an unlisted failure, an unexpected pass, a test not run and a stale listing are surprises',
  async (t) => {
    const some = ['listed', 'unlisted', 'passing', 'missing'].map((id) => ({ id }))
    const expected = [{ ids: ['listed', 'passing', 'renamed'] }]
    t.same(scoreOf(some, { listed: FAILURE, unlisted: FAILURE, passing: true }, expected).surprises, [
      'unlisted (required) failed: Assertion: no',
      'passing passed, but is listed as a failure',
      'missing (required) failed: it was not run',
      'renamed is listed, but is no required or optimal test',
    ])
  },
)

t.test('a provider that failed or was not used fails the run', async (t) => {
  const faults = (disk) => providerFaults({ providers: { disk } }, { storesIn: 'disk' })
  t.same(faults({ entries: 9, errors: 0 }), [])
  t.same(faults({ entries: 0, errors: 0 }), ['the provider disk holds 0 entries'])
  t.same(faults({ entries: 9, errors: 2 }), ['the provider disk failed 2 times'])
})

t.test('each expected failure is in the docs, and a required one cites a section', async (t) => {
  const page = readFileSync(new URL('../../../docs/conformance.md', import.meta.url), 'utf8')
  for (const { ids, reason } of new Set([...EXPECTED, ...EXPECTED_WITH_DEFAULTS])) {
    t.same(
      ids.filter((id) => !page.includes(`\`${id}\``)),
      [],
    )
    const isRequired = tests.some(({ id, kind = 'required' }) => kind === 'required' && ids.includes(id))
    if (isRequired) t.match(reason, /RFC 9111 §\d/)
  }
})

t.test("the suite's origin listens on loopback and serves no files", async (t) => {
  const origin = await startOrigin()
  t.teardown(() => origin.close().closeAllConnections())
  const { address, port } = origin.address()
  t.equal(address, '127.0.0.1')
  t.equal((await fetch(`http://${address}:${port}/package.json`)).status, 404)
})

t.test('without redis-server keyv is skipped aloud, or fails where tools are required', async (t) => {
  const PATH = t.testdir()
  t.match(runMain(['keyv'], { PATH }), { status: 0, stdout: 'SKIPPED keyv' })
  t.match(runMain(['keyv'], { PATH, MODCACHE_REQUIRE_TOOLS: '1' }), { status: 1, stderr: 'redis-server' })
})

t.test('an unknown configuration is named', async (t) => {
  t.match(runMain(['tape']), { status: 1, stderr: "no configuration 'tape'. Use: mem" })
})

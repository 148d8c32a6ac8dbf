import { readFileSync } from 'node:fs'
import t from 'tap'
import { withSomeResults } from '../dist/report/docs.js'

const PAGE = readFileSync(new URL('../../docs/performance.md', import.meta.url), 'utf8')
const HARDWARE = /^- (Hardware: .*)$/m.exec(PAGE)[1]

const resultOf = (name, measured) => ({
  name,
  title: `Title of ${name}`,
  method: 'Counted.',
  table: [
    ['Server', 'Calls'],
    ['one', measured],
  ],
  verdicts: [{ what: `calls in ${name}`, measured, range: '', target: 'at most 2', isReached: true }],
})
const linesOf = (page) => page.split('\n').map((line) => line.replace(/ +/g, ' ').replace(/-{3,}/g, '-'))

t.test('a run of no scenario leaves the page as it is', async (t) => {
  t.equal(withSomeResults(PAGE, [], ['Command: `x`']), PAGE)
})

t.test(
  'a new scenario is added, with the conditions that the summary lacks, and nothing is lost',
  async (t) => {
    const page = withSomeResults(PAGE, [resultOf('new', '1.5')], ['Command: `x`', HARDWARE])
    const kept = new Set(linesOf(page))
    t.strictSame(
      linesOf(PAGE).filter((line) => !kept.has(line)),
      [],
    )
    t.ok(kept.has('| calls in new | 1.5 | | at most 2 | reached |'))
    t.match(page, /\| one +\| +1\.5 \|\n\n- Command: `x`\n<!-- scenarios:end -->/)
  },
)

t.test('a scenario that is run again replaces its section and its targets, in their places', async (t) => {
  const write = (page, ...results) => withSomeResults(page, results, ['Command: `x`'])
  const first = write(PAGE, resultOf('hit', '1.5'), resultOf('new', '1.5'))
  t.equal(write(first, resultOf('hit', '0.5')), write(PAGE, resultOf('hit', '0.5'), resultOf('new', '1.5')))
  t.equal(first.match(/^`hit`: /gm).length, 1)
  t.ok(first.indexOf('### Title of hit') < first.indexOf('`serve`: '))
})

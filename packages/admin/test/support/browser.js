import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { chromium } from 'playwright-core'
import t from 'tap'
import { TOKEN } from './app.js'
import { findProgram } from './programs.js'

// A browser is slow on a busy machine.
t.setTimeout(600_000)

const { path: executablePath, skip } = findProgram('chromium')
const browser = skip ? undefined : await chromium.launch({ executablePath })
t.teardown(() => browser?.close())

export { skip }

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

/** Opens the page, signed in. `problems` has its errors, what its policy blocked, and its requests to other hosts. */
export async function openPage(t, { base }, { path = '/_cache/', password = TOKEN, ...options } = {}) {
  const page = await browser.newPage({ httpCredentials: { username: 'any', password }, ...options })
  t.teardown(() => page.close())
  page.setDefaultTimeout(90_000)
  const problems = []
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('console', (message) => /Policy|Trusted/.test(message.text()) && problems.push(message.text()))
  page.on('request', (request) => request.url().startsWith(base) || problems.push(request.url()))
  await page.goto(base + path, { waitUntil: 'commit' })
  const shows = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor()
  await shows('#connection', 'Live')
  return { page, problems, shows }
}

export async function accessibilityFaults(page) {
  await page.evaluate(AXE)
  const { violations } = await page.evaluate(() => window.axe.run())
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(', ')}`)
}

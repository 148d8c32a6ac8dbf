/** Runs tap files side by side, each in a process of its own, and prints only what a reader needs. */

import { execFile } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

/** Tests spend part of their time waiting, so one more than there are cores keeps those busy. */
const JOBS = Math.min(os.availableParallelism() + 1, 8)
const TIMEOUT_SECONDS = 300

/** The paths, from `root`, of every `*.test.js` in the workspace. */
export function findTestFiles(root) {
  const list = (folder, options) =>
    fs.existsSync(path.join(root, folder))
      ? fs.readdirSync(path.join(root, folder), options).map((name) => `${folder}/${name}`)
      : []
  return [...list('packages'), ...list('checks'), 'example', 'benchmarks']
    .flatMap((folder) => list(`${folder}/test`, { recursive: true }))
    .filter((file) => file.endsWith('.test.js') && !file.includes('/.tap/'))
}

/** Resolves to whether all have passed. */
export async function runTestFiles(root, files) {
  if (files.length === 0) throw new Error('No test file matches')
  const startMs = performance.now()
  const queue = files.values()
  const results = []
  async function work() {
    for (const file of queue) {
      results.push(await runFile(root, file))
      process.stdout.write(results.at(-1).isOk ? '.' : 'F')
    }
  }
  await Promise.all(Array.from({ length: JOBS }, work))
  console.log(`\n${summaryOf(results, performance.now() - startMs)}`)
  return results.every(({ isOk }) => isOk)
}

function runFile(root, file) {
  const startMs = performance.now()
  const env = { TAP_TIMEOUT: `${TIMEOUT_SECONDS}`, ...process.env }
  return new Promise((resolve) => {
    execFile(process.execPath, [file], { cwd: root, env, maxBuffer: 1 << 28 }, (error, stdout, stderr) => {
      // A file that ends before its tests have may still exit with 0.
      const totals = /^# \{ total: \d+, pass: (\d+)|^1\.\.0 # SKIP/m.exec(stdout)
      const skips = [...stdout.matchAll(/# SKIP (.*)/g)].map(([, reason]) => reason)
      const seconds = (performance.now() - startMs) / 1000
      resolve({
        file,
        isOk: !error && totals !== null,
        passed: Number(totals?.[1] ?? 0),
        skips,
        seconds,
        stdout,
        stderr,
      })
    })
  })
}

function summaryOf(results, ms) {
  const failed = results.filter(({ isOk }) => !isOk)
  const slowest = results.toSorted((a, b) => b.seconds - a.seconds).slice(0, Number(process.env.SLOWEST ?? 0))
  const passed = results.reduce((sum, result) => sum + result.passed, 0)
  return [
    ...failed.map(({ file, stdout, stderr }) => `\n--- ${file}\n${withoutPasses(stdout)}${stderr}`),
    ...slowest.map(({ file, seconds }) => `${seconds.toFixed(1)} s ${file}`),
    ...[...new Set(results.flatMap(({ skips }) => skips))].map((reason) => `Skipped: ${reason}`),
    ...failed.map(({ file }) => `FAILED ${file}`),
    `${results.length - failed.length} of ${results.length} files passed, with ${passed} assertions, in ${Math.round(ms / 1000)} s.`,
  ].join('\n')
}

function withoutPasses(tap) {
  return tap.replace(/^ *(ok .*|# Subtest.*|1\.\.\d+|)\n/gm, '')
}

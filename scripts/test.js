/**
 * Runs the quick tests, or with `--slow` the others. Any other argument is a part of a test file's path, and selects
 * those files, slow or not. `SLOWEST=10` lists the files that took longest.
 */

import path from 'node:path'
import { parseArgs } from 'node:util'
import { findTestFiles, runTestFiles } from './run-test-files.js'

/** Parts of paths. These start browsers, other servers or many processes, wait out timeouts, or try thousands of inputs. */
const SLOW = [
  '/differential/',
  '/ordeal.',
  '/processes.',
  'admin/test/memory.',
  'admin/test/page.',
  'admin/test/serve.',
  'cache-disk/test/collection.',
  'cache-disk/test/failures.',
  'cache-keyv/test/connection.',
  'cache-keyv/test/footprint.',
  'cache-keyv/test/other-stores.',
  'cache-keyv/test/outages.',
  'cache-mem/test/real-memory.',
  'cli/test/advice/',
  'cli/test/any-input.',
  'cli/test/clock-step.',
  'cli/test/disk-commands.',
  'cli/test/flags.',
  'cli/test/hand-over.',
  'cli/test/internals.',
  'cli/test/redis.',
  'cli/test/reload.',
  'cli/test/routing.',
  'cli/test/same-',
  'cli/test/serve.',
  'cli/test/service.',
  'cluster/test/one-fetch.',
  'cluster/test/outages.',
  'cluster/test/redis-replies.',
  'example/test/',
  'integration/test/many-purges.',
  'proxy/test/restarts.',
  'shield/failing-origin.',
  'shield/model.',
  'shield/readers.',
]

const root = path.dirname(import.meta.dirname)
const { values, positionals } = parseArgs({
  options: { slow: { type: 'boolean', default: false } },
  allowPositionals: true,
})
const hasPart = (file, parts) => parts.some((part) => file.includes(part))
const files = findTestFiles(root).filter((file) =>
  positionals.length > 0 ? hasPart(file, positionals) : hasPart(file, SLOW) === values.slow,
)
process.exitCode = (await runTestFiles(root, files)) ? 0 : 1

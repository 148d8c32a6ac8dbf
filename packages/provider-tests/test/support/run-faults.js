/** Meant to fail: runs, for each fault, the one test that should notice it. */

import { testProvider } from '@modcache/provider-tests'
import t from 'tap'
import { faults } from './faults.js'
import { subjectOf } from './map-provider.js'

for (const { name, noticedBy, Faulty } of faults) {
  const only = { test: (title, run) => title.startsWith(noticedBy) && t.test(name, run) }
  testProvider(only, subjectOf(Faulty))
}

import type { Test } from 'tap'
import { bodies } from './cases/bodies.js'
import { changes } from './cases/changes.js'
import { checkpoints } from './cases/checkpoints.js'
import { damage } from './cases/damage.js'
import { boundedInspection, inspection } from './cases/inspection.js'
import { keys } from './cases/keys.js'
import { lifecycle } from './cases/lifecycle.js'
import { limits } from './cases/limits.js'
import { manyGroups } from './cases/many-groups.js'
import { purges } from './cases/purges.js'
import { sharing } from './cases/sharing.js'
import { writes } from './cases/writes.js'
import { type Cases, Rig } from './rig.js'
import type { ProviderSubject } from './subject.js'

/** Adds the provider contract to `t`, as one subtest for each promise that it makes. */
export function testProvider(t: Test, subject: ProviderSubject): void {
  const groups: Cases[] = [bodies, writes, keys, changes, purges, lifecycle, inspection, checkpoints]
  if (subject.share) groups.push(sharing)
  if (subject.createBounded) groups.push(limits, boundedInspection)
  if (subject.manyGroups) groups.push(manyGroups)
  if (subject.damage) groups.push(damage)

  for (const [name, run] of groups.flatMap((cases) => Object.entries(cases))) {
    t.test(name, async (t) => {
      const rig = new Rig(t, subject)
      try {
        await run(t, rig)
      } finally {
        await rig.close()
      }
    })
  }
}

export { type DraftOverrides, draft } from './samples.js'
export type { BoundedProvider, ProviderSubject } from './subject.js'
export default testProvider

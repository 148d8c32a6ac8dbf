/** `node test/measure/faults.js [rounds]`: kills a writer, deletes the root and fills the disk at random moments. */

import { ordeal } from '../support/ordeal.js'
import { mountSmallDisk, NO_MOUNT } from '../support/small-disk.js'

const rounds = Number(process.argv[2] ?? 200)
const disk = mountSmallDisk()
if (disk === undefined) console.log(`Skipping the full disk: ${NO_MOUNT}`)

const results = {}
try {
  for (const [name, harm] of Object.entries({
    SIGKILL: 'kill',
    'deleted root': 'delete-root',
    'full disk': disk,
  })) {
    if (harm === undefined) continue
    const teardowns = []
    results[name] = await ordeal({ teardown: (undo) => teardowns.push(undo) }, harm, rounds, 1)
    for (const undo of teardowns) await undo()
  }
} finally {
  disk?.unmount()
}
console.table(results)
const isHarmed = ({ wrong, broken, purged, leftoversAfter, miscountedBytes, resumes }) =>
  wrong || broken || purged || leftoversAfter || miscountedBytes || !resumes
if (Object.values(results).some(isHarmed)) process.exitCode = 1
